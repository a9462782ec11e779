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
