package tape

import (
	"testing"

	"halts/llvm"
)

var u8, u32, s32 = Type{Bits: 8}, Type{Bits: 32}, Type{32, true}

func constant(n int64) Number { return Number{Value: n} }

// A problem computes conditions from three inputs: two bytes and a word. The last is the goal.
type problem func(t *Tape, a, b, n Number) []Number

func (p problem) on(values [3]int64) (*Tape, []Number) {
	t := &Tape{}
	return t, p(t, t.Input(0, u8, values[0]), t.Input(1, u8, values[1]), t.Input(2, u32, values[2]))
}

func TestSolve(t *testing.T) {
	table := &llvm.Global{Size: 256, Data: []llvm.Datum{{Offset: 77, Value: llvm.Constant(llvm.Unsigned(8), llvm.Bool.Max())}}}
	for name, c := range map[string]struct {
		problem
		solvable bool
	}{
		"two bytes": {func(t *Tape, a, b, _ Number) []Number {
			return []Number{t.Apply(llvm.Equal, s32, t.Apply(llvm.Or, s32, t.Apply(llvm.Shl, s32, a, constant(8)), b), constant(0x1234))}
		}, true},
		"a flag beside another": {func(t *Tape, _, _, n Number) []Number {
			return []Number{t.Apply(llvm.And, u32, n, constant(1)), t.Apply(llvm.And, u32, n, constant(0x400))}
		}, true},
		"a sum that wraps": {func(t *Tape, a, _, _ Number) []Number {
			sum := t.Apply(llvm.Add, s32, t.Apply(llvm.Shl, s32, a, constant(3)), constant(8))
			return []Number{t.Apply(llvm.Equal, s32, t.Convert(sum, u8), Number{})}
		}, true},
		"a bound that must follow": {func(t *Tape, a, _, n Number) []Number {
			return []Number{t.Apply(llvm.LessEqual, u32, a, n), t.Apply(llvm.Less, u32, constant(200), a)}
		}, true},
		"a table": {func(t *Tape, a, _, _ Number) []Number {
			return []Number{t.Lookup(table, a.Ref, u8, truth(a.Value == 77))}
		}, true},
		"more than a byte holds": {func(t *Tape, a, _, _ Number) []Number {
			return []Number{t.Apply(llvm.Equal, s32, a, constant(256))}
		}, false},
		"a contradiction": {func(t *Tape, a, _, _ Number) []Number {
			return []Number{t.Apply(llvm.Less, s32, a, constant(5)), t.Apply(llvm.Less, s32, constant(9), a)}
		}, false},
	} {
		values := [3]int64{1, 1, 1}
		tape, numbers := c.on(values)
		var conditions []Condition
		for _, n := range numbers {
			conditions = append(conditions, Condition{Ref: n.Ref, Holds: true})
		}
		last := len(conditions) - 1
		settings, keeps := new(Solver).Solve(tape, conditions[:last], conditions[last], 0)
		if keeps != c.solvable {
			t.Errorf("%s: solved is %v", name, keeps)
		}
		if tape.At(numbers[last].Ref) != numbers[last] {
			t.Errorf("%s: the tape has changed", name)
		}
		for _, s := range settings {
			values[s.Input] = s.Value
		}
		_, numbers = c.on(values)
		for i, n := range numbers {
			if keeps && n.Value == 0 {
				t.Errorf("%s: condition %d fails for %v", name, i, values)
			}
		}
	}
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
