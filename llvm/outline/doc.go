// Package outline makes, for one loop or recursion of real code, a tiny program that has all its runs.
//
// Real functions are long, and work on memory that we know nothing of. But what ends a loop is
// mostly two or three numbers. An outline keeps just those, as registers:
//
//	while (r->pos < r->len) {         pos = any; len = any;
//	    if (!check(r, r->pos))        while (pos < len)
//	        return -1;                    pos = pos + 1;
//	    r->pos++;
//	}
//
// It is an ordinary program without memory or calls, so the symbolic execution and the ranking, with
// their checkers, decide it in about a millisecond. The steps, and the words for their results:
//
//	scene      a function with its small callees inlined, as a graph of values (scene.go, value.go)
//	summary    what a function that is not inlined may write (summary.go)
//	promise    how its result and its outputs relate to its inputs (promise.go)
//	view       the values once each read is traced to the write that it sees (view.go, memory.go, alias.go)
//	focus      one cycle of a scene, and the choices of which branches to keep (focus.go)
//	outline    the program for one such choice (emit.go)
//
// It is sound because every step only adds runs. A branch that is not kept may go either way. A
// read that some write may have changed gives any value, and so does a call's result. An access
// that is kept only rules out the runs in which it is invalid.
//
// An audit (audit.go) uses the same outlines to show a function memory safe.
//
// The exception is a condition (condition.go, links.go): something that the outline takes for
// granted, and reports, so that the user can see on what the proof rests.
package outline

import (
	"sync"

	"halts/llvm"
	"halts/llvm/calls"
	"halts/llvm/shrink"
)

// Program is what all outlines of a program share. It is safe for concurrent use.
type Program struct {
	*shrink.Program
	llvm.Semantics
	Calls *calls.Graph
	// Holds tells for each of an outline's claims whether it is proved: no run reaches the
	// Unreachable whose line is the claim's index.
	Holds Judge

	// NewJudge returns such a function with the budget of one audit.
	NewJudge func() Judge

	obligations sync.Map // for each callee, the function that gives its obligation
	deepSizes   func() map[*llvm.Function]int
	promised    sync.Map // for each output, the function that gives its promises
	summaries   func() *summaries
	sizes       map[*llvm.Function]int // the instructions of each definition
}

// Judge decides the claims of an outline. It returns nil if it cannot.
type Judge func(o *Outline, claims int) []bool

// New prepares a program for outlining.
func New(p *shrink.Program, g *calls.Graph, s llvm.Semantics, holds Judge, newJudge func() Judge) *Program {
	program := &Program{Program: p, Semantics: s, Calls: g, Holds: holds, NewJudge: newJudge, sizes: map[*llvm.Function]int{}}
	program.summaries = sync.OnceValue(program.summarise)
	program.deepSizes = sync.OnceValue(program.inlinedSizes)
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			program.sizes[f] += len(b.Instrs)
		}
	}
	return program
}
