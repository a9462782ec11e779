// Package drive finds real runs of library functions, for which nobody has written a driver: one that
// never leaves a cycle (hang.go), one that waits in it (wait.go), and one that passes through it
// (passes.go). For
//
//	for (; rec + 1 < stop; rec += rec[0])
//
// it finds that the loop hangs for rec = {0x00, 0x00} and stop = rec + 2, since rec[0] is 0.
//
// Package concolic runs a function on arguments that it makes as it goes, and offers the turns that the
// run did not take. The search (search.go) takes those first that are new and lead towards the cycle, and
// package tape finds inputs for them. None of that is trusted: each run is replayed by package interp,
// which alone decides whether it repeats for ever. Then its inputs are made small (shrink.go), explained
// (reason.go), and written as C by package ctext.
package drive

import (
	"sync"

	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
)

// Searcher searches one program. It is safe for concurrent use, and no answer depends on another.
type Searcher struct {
	program   *llvm.Program
	semantics llvm.Semantics
	entries   []*llvm.Function
	calls     func() *concolic.Calls
}

// New returns a searcher for the linked program, as it was written.
func New(p *llvm.Program, s llvm.Semantics, entries []*llvm.Function) *Searcher {
	return &Searcher{p, s, entries, sync.OnceValue(func() *concolic.Calls { return concolic.NewCalls(p) })}
}

// Cycle is a loop, by its head, or a recursion, by the entry block of one of its functions.
type Cycle struct {
	Function *llvm.Function
	Head     *llvm.Block
}

func (s *Searcher) task(c Cycle) concolic.Task {
	return concolic.Task{Course: concolic.NewCourse(s.calls(), c.Function, c.Head), Entry: c.Function,
		Ints: s.semantics.Ints, Target: s.program.Target}
}

// replay returns how the interpreter is to repeat the machine's last run.
func (s *Searcher) replay(m *concolic.Machine, r concolic.Result, w *interp.World) interp.Config {
	c := interp.Config{Semantics: s.semantics, Entry: m.Entry, World: w, Steps: 2*r.Steps + 1000}
	if r.Period > 0 {
		c.Lasso = &interp.Lasso{Head: m.Course.Head, Body: m.Course.Body, Start: r.Start, Period: r.Period}
		c.Steps *= replayedRounds
	}
	return c
}

// replayedRounds is how many rounds the interpreter may need to see that one repeats.
const replayedRounds = 8

// instrsInAStep is how many instructions the interpreter executes in one step of a budget.
const instrsInAStep = 6
