package concolic

import (
	"halts/lia"
	"halts/llvm"
)

// float computes a floating-point operation. The tape does not learn of it, so no turn leads through one.
func (m *Machine) float(in *llvm.Instr) value {
	a, b, from := m.argument(0), m.argument(len(in.Args)-1), in.Args[0].Type
	n, ok := in.FoldFloat(from.Wrap(lia.Int(a.Value)), from.Wrap(lia.Int(b.Value)))
	if !ok || a.object|b.object != 0 || from.Bits > 64 || in.Type.Bits > 64 {
		return value{object: unmodelled}
	}
	bits, _ := llvm.Signed(64).Wrap(n).Int64()
	m.computesFloats = true
	return number(bits)
}

// ComputesFloats reports whether any run so far has computed in floating point.
func (m *Machine) ComputesFloats() bool { return m.computesFloats }
