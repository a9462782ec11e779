package enact

import (
	"slices"

	"halts/llvm"
)

// runs tells which functions a call may run. A call through a pointer may run each whose address is taken, and code
// without a body each of those that may have been handed out, however long ago:
//
//	void (*hook)(void) = tick;
//	int main(void) { poll(); }        poll may run tick
type runs struct {
	program          *llvm.Program
	taken, handedOut []*llvm.Function
	isKnown          bool // those two lists are made when they are first needed
}

// of returns the functions that an instruction may start.
func (r *runs) of(in *llvm.Instr) []*llvm.Function {
	callee := in.Callee()
	switch {
	case in.Op != llvm.Call && in.Op != llvm.Unsupported:
		return nil
	case callee != nil && callee.HasBody():
		return []*llvm.Function{callee}
	}
	r.findTaken()
	if callee != nil {
		return r.handedOut
	}
	return r.taken
}

func (r *runs) findTaken() {
	if r.isKnown {
		return
	}
	r.isKnown = true
	for _, f := range r.program.Taken() {
		if f.HasBody() && !slices.Contains(r.taken, f) {
			r.taken = append(r.taken, f)
		}
	}
	if len(r.taken) > 0 {
		possible, _ := r.program.HandedOut()
		r.handedOut = slices.DeleteFunc(slices.Clone(r.taken), func(f *llvm.Function) bool { return !possible[f] })
	}
}

// from returns some functions and all that they may run, without going into those that are left out.
func (r *runs) from(starts, leftOut []*llvm.Function) (all []*llvm.Function) {
	seen := map[*llvm.Function]bool{}
	for _, f := range slices.Concat(starts, leftOut) {
		seen[f] = true
	}
	all = slices.Clone(starts)
	for i := 0; i < len(all); i++ {
		for in := range all[i].Instructions {
			for _, f := range r.of(in) {
				if !seen[f] {
					seen[f], all = true, append(all, f)
				}
			}
		}
	}
	return all
}

// Reaches reports whether a call of a function of the written program may come to a check.
func (p *Program) Reaches(f *llvm.Function) bool {
	return len(p.Checks) > 0 && p.leadToCheck(&runs{program: p.Program}, []*llvm.Function{p.Function(f)})
}

// leadToCheck reports whether a call of one of some functions may come to a check.
func (p *Program) leadToCheck(r *runs, functions []*llvm.Function) bool {
	for _, f := range r.from(functions, nil) {
		for in := range f.Instructions {
			if p.CheckAt(in.Pos) != nil {
				return true
			}
		}
	}
	return false
}
