package interp

import (
	"halts/lia"
	"halts/llvm"
)

// Step is a branch that a run has taken in the user's code.
type Step struct {
	Pos    llvm.Pos
	Time   int64      // how many instructions came before it
	Values []Variable // the integer variables in registers that matter from there on
}

// Variable is a variable with its value.
type Variable struct {
	Name  string
	Value lia.Num
	Shape *llvm.Shape // may be nil
}

// The most steps that a trace keeps, and the most variables of each.
const maxSteps, maxVariables = 64, 12

// trace holds the last steps, in a ring.
type trace struct {
	steps []Step
	count int
}

func (m *machine) noteBranch(in *llvm.Instr, target *llvm.Block) {
	t := &m.trace
	if len(t.steps) < maxSteps {
		t.steps = append(t.steps, Step{})
	}
	step := &t.steps[t.count]
	step.Pos = in.Pos
	step.Time = m.steps
	step.Values = step.Values[:0]
	t.count = (t.count + 1) % maxSteps
	for _, r := range m.function.live(target) {
		register, v := &m.function.Registers[r], m.registers[r]
		if register.Name != "" && v.base == nil && register.Type.Kind == llvm.Integer && len(step.Values) < maxVariables {
			step.Values = append(step.Values, Variable{register.Name, v.n, register.Shape})
		}
	}
}

func (t *trace) inOrder() []Step {
	oldest := t.count % max(len(t.steps), 1)
	return append(t.steps[oldest:len(t.steps):len(t.steps)], t.steps[:oldest]...)
}
