// Package enact gives contracts their meaning, as code that the usual analysis then decides.
//
// The analysis already knows how to prove that a program has no fault. So a clause that must hold becomes a
// test whose failure is a fault, and a clause that may be assumed becomes a test whose failure drops the run:
//
//	requires n > 0;      before a call:     if (!(n > 0)) fault();
//	                     before the body:   n = any(); assume(n > 0);
//
// Proofs, counterexamples and their checkers then need no rules of their own for ACSL.
//
//	check.go      puts a test of each requires before the calls of its function
//	last.go       ends a run behind its last such test
//	assigns.go    holds the writes of a function against its assigns
//	stub.go       makes a function without a body do what its contract allows
//	result.go     lets a caller use the result of such a function, where that is ensured to be valid
//	driver.go     makes every state that meets a function's requires, and calls it
//	loopbound.go  holds a loop against its loopbound pragma
//
// All of them write code (code.go) that computes terms (term.go) and tests conditions (test.go) in the same
// way. A driver reads the clauses as facts about blocks (facts.go, blocks.go). It builds lists and trees that
// are written (tree.go), and makes other linked data on demand (lazy.go). reach.go tells what a function can
// get at, runs.go what it may run, and escape.go which globals its arguments may lead into.
package enact

import (
	"cmp"
	"maps"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// Program is a program with code for contracts.
type Program struct {
	*llvm.Program
	Checks []Check
	// Unchecked are those that have no code, with the reason in their Clause.
	Unchecked []Check

	functions map[*llvm.Function]*llvm.Function // ours for those of the written program, where they differ
	globals   map[*llvm.Global]*llvm.Global
	sources   map[*llvm.Block]*llvm.Block
	lastID    llvm.InstrID
}

// Check is one clause, held against one place.
type Check struct {
	Pos      llvm.Pos
	Function *llvm.Function // that holds the place
	Subject  string         // what must keep the clause: "the call of f"
	Clause   string

	// These are for a requires.
	Callee    *llvm.Function
	Condition *contract.Expr

	Head *llvm.Block // for a loop bound, as it was written
}

// checkFile is the File in the position of a check's code. The Line counts the checks.
const checkFile = "<contract>"

// Plain returns p as it is.
func Plain(p *llvm.Program) *Program {
	plain := &Program{Program: p}
	for _, f := range p.Functions {
		for in := range f.Instructions {
			plain.lastID = max(plain.lastID, in.ID)
		}
	}
	return plain
}

// CheckAt returns the check whose code has the position, or nil. A fault there means that it fails.
func (p *Program) CheckAt(pos llvm.Pos) *Check {
	if pos.File != checkFile {
		return nil
	}
	return &p.Checks[pos.Line-1]
}

// Function returns what has become of a function of the written program.
func (p *Program) Function(f *llvm.Function) *llvm.Function { return cmp.Or(p.functions[f], f) }

func (p *Program) global(g *llvm.Global) *llvm.Global { return cmp.Or(p.globals[g], g) }

// Source returns the block of the written program that b begins, or else b.
func (p *Program) Source(b *llvm.Block) *llvm.Block { return cmp.Or(p.sources[b], b) }

// unit is a program while it gains code.
type unit struct {
	*Program
	instances map[instance]*llvm.Function
}

// extend returns a program that can gain functions and globals, and leaves p as it is.
func (p *Program) extend() *unit {
	q, inner := *p, *p.Program
	inner.Functions, inner.Globals = slices.Clone(p.Functions), slices.Clone(p.Globals)
	q.Program, q.Checks, q.Unchecked = &inner, slices.Clip(p.Checks), slices.Clip(p.Unchecked)
	return &unit{&q, map[instance]*llvm.Function{}}
}

// detach copies all bodies, so that they can change too.
func (u *unit) detach() {
	functions := map[*llvm.Function]*llvm.Function{}
	globals := map[*llvm.Global]*llvm.Global{}
	sources := map[*llvm.Block]*llvm.Block{}
	for i, f := range u.Functions {
		u.Functions[i] = copyOf(f)
		functions[f] = u.Functions[i]
		for j, b := range f.Blocks {
			sources[functions[f].Blocks[j]] = u.Source(b)
		}
	}
	for i, g := range u.Globals {
		copied := *g
		copied.Data = slices.Clone(g.Data)
		u.Globals[i], globals[g] = &copied, &copied
	}
	u.Aliases = nil
	u.EachOperand(func(v *llvm.Operand) {
		v.Function, v.Global = cmp.Or(functions[v.Function], v.Function), cmp.Or(globals[v.Global], v.Global)
	})
	u.functions, u.globals, u.sources = compose(u.functions, functions), compose(u.globals, globals), sources
}

// compose returns the map that takes both steps, or only the second for a key that the first lacks.
func compose[T comparable](first, second map[T]T) map[T]T {
	both := maps.Clone(second)
	for from, to := range first {
		both[from] = second[to]
	}
	return both
}

func copyOf(f *llvm.Function) *llvm.Function {
	g := *f
	g.Registers, g.Blocks = slices.Clone(f.Registers), nil
	for _, b := range f.Blocks {
		g.NewBlock().Loop = b.Loop
	}
	for i, b := range f.Blocks {
		for _, in := range b.Instrs {
			copied := *in
			copied.Args = slices.Clone(in.Args)
			g.Blocks[i].Instrs = append(g.Blocks[i].Instrs, &copied)
		}
		for _, s := range b.Succs {
			g.Blocks[i].Succs = append(g.Blocks[i].Succs, g.Blocks[s.Index])
		}
	}
	return &g
}

// check adds the code that holds the run against a clause.
func (c *coder) check(check Check, test func(no *llvm.Block)) {
	u, pos, own := c.unit, c.pos, c.own
	u.Checks = append(u.Checks, check)
	c.pos, c.own = llvm.Pos{File: checkFile, Line: int32(len(u.Checks))}, false
	c.demand(test)
	if c.err != nil {
		check.Clause += ": " + c.err.Error()
		u.Unchecked = append(u.Unchecked, check)
		u.Checks[len(u.Checks)-1].Clause = ""
	}
	c.pos, c.own, c.err = pos, own, nil
}
