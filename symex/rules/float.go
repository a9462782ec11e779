package rules

import (
	"halts/lia"
	"halts/llvm"
	"halts/state"
)

// float executes a floating-point operation. An exact path computes it on constants. A graph does not,
// since the bits of a float would only put huge numbers into states that are then merged.
func (m *Machine) float(in *llvm.Instr) state.Value {
	a, b := m.argument(0), m.argument(len(in.Args)-1)
	isNumber := func(v state.Value) bool { return v.Term.IsConst() && v.Equal(state.Int(v.Term)) }
	if m.Mode != Abstract && isNumber(a) && isNumber(b) {
		if n, ok := in.FoldFloat(a.Term.Const, b.Term.Const); ok {
			return state.Int(lia.Constant(n))
		}
	}
	return m.path.ArbitraryValue(in.Type)
}
