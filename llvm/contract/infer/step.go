package infer

import (
	"halts/llvm"
	"strings"
)

// This file has the rule of each kind of instruction, for the analysis of uses.go.

// step notes what an instruction does with its arguments, and passes their origins on to its result.
func (u *uses) step(f *llvm.Function, in *llvm.Instr) {
	s := site{u, f, in}
	u.noteConstants(f, in)
	if in.Op == llvm.Mul && len(s.arg(0))+len(s.arg(1)) > 0 && in.Args[0].Kind == in.Args[1].Kind {
		u.multiplies = true
	}
	switch op := in.Op; {
	case op == llvm.Load:
		s.give(u.access(s.arg(0), in.Type.Size(), false)...)
		if in.Place != nil && strings.HasSuffix(in.Place.String(), "]") {
			pointers(s.arg(0), func(p *source) { p.subscripted = true })
		}
	case op == llvm.Store:
		for _, field := range u.access(s.arg(0), in.Type.Size(), true) {
			field.changes = field.changes || !field.loaded
		}
	case op == llvm.Offset:
		s.offset()
	case op == llvm.MemCopy || op == llvm.MemSet:
		s.copyOrFill()
	case op == llvm.Free || op == llvm.Realloc:
		pointers(s.arg(0), func(p *source) { p.freed, p.optional = true, true })
	case op == llvm.Call && in.Callee() != nil && in.Callee().HasBody():
		s.call()
	case op == llvm.Return && len(in.Args) > 0:
		u.flow(register{f, llvm.NoReg}, s.arg(0)...)
	case op.IsComparison() && in.Args[0].Type.Kind == llvm.Pointer || op == llvm.Distance:
		for i := range 2 {
			noteCompared(s.arg(i), s.arg(1-i), in.Args[1-i].Kind == llvm.IsConstant)
		}
	case op == llvm.Branch || op == llvm.Switch:
		s.branch()
	case op <= llvm.Select:
		s.compute()
	}
}

// site is an instruction that is being looked at.
type site struct {
	*uses
	f  *llvm.Function
	in *llvm.Instr
}

// arg returns the origins of an argument.
func (s site) arg(i int) []origin {
	if s.in.Args[i].Kind != llvm.IsRegister {
		return nil
	}
	return s.values[register{s.f, s.in.Args[i].Reg}]
}

// give adds origins to the result.
func (s site) give(origins ...origin) {
	if s.in.Dst != llvm.NoReg {
		s.flow(register{s.f, s.in.Dst}, origins...)
	}
}

func (s site) offset() {
	mark(s.arg(1), func(n *source) { n.matters, n.indexes = true, true })
	index := s.in.Args[1]
	n, _ := index.Value.Int64()
	for _, o := range s.arg(0) {
		o.offset += n * s.in.Size
		o.varies = o.varies || index.Kind != llvm.IsConstant
		s.give(o)
	}
}

func (s site) copyOrFill() {
	mark(s.arg(2), func(n *source) { n.matters = true })
	size, _ := s.in.Args[2].Value.Int64()
	s.accessBlock(s.arg(0), size, true)
	if s.in.Op == llvm.MemCopy {
		s.accessBlock(s.arg(1), size, false)
	}
}

func (s site) call() {
	callee := s.in.Callee()
	for i := range s.in.Args[1:] {
		s.flow(register{callee, llvm.Reg(i)}, s.arg(i+1)...)
	}
	s.give(s.values[register{callee, llvm.NoReg}]...)
}

func (s site) branch() {
	mark(s.arg(0), func(n *source) { n.matters = true })
	for _, o := range s.arg(0) {
		o.scanned = o.scanned || o.loaded
	}
}

func (s site) compute() {
	if s.in.Op == llvm.Div || s.in.Op == llvm.Rem {
		mark(s.arg(1), func(n *source) { n.matters, n.divides = true, true })
	}
	for i := range s.in.Args {
		s.give(s.arg(i)...)
	}
}

// noteCompared notes that a pointer is compared with another, which may be a constant.
func noteCompared(origins, others []origin, isConstant bool) {
	pointers(origins, func(s *source) {
		s.optional = s.optional || isConstant
		pointers(others, func(t *source) { s.meets = appendNew(s.meets, t) })
	})
}

// mark changes the numbers among some origins.
func mark(origins []origin, change func(*source)) {
	for _, o := range origins {
		if !o.isPointer() {
			change(o.source)
		}
	}
}

// pointers changes the pointers among some origins.
func pointers(origins []origin, change func(*source)) {
	for _, o := range origins {
		if o.isPointer() && !o.loaded {
			change(o.source)
		}
	}
}
