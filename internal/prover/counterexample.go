package prover

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"halts/internal/its"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/libc"
	"halts/symex/drive"
	"halts/symex/exact"
)

// maxInputSteps is the most inputs that the steps of a counterexample show.
const maxInputSteps = 64

// counterexample puts a run into the user's terms. It ends, or repeats, at pos.
func (a *analysis) counterexample(c *exact.Counterexample, pos llvm.Pos) *report.Counterexample {
	written := *c
	written.Entry = a.world.Original(c.Entry)
	return describeRun(&written, pos)
}

// drivenCounterexample does the same for a run whose arguments the search has made.
func (a *analysis) drivenCounterexample(r *drive.Run, pos llvm.Pos) *report.Counterexample {
	run := &exact.Counterexample{Entry: r.Entry, Stem: r.Stem, Cycle: r.Cycle, Trace: r.Trace, Overflow: r.Overflow, Varies: r.Varies}
	out := describeRun(run, pos)
	out.Inputs = slices.Insert(out.Inputs, 0, integerArguments(r)...)
	for _, argument := range r.Arguments {
		out.Arguments = append(out.Arguments, report.Argument{Name: argument.Name, Value: argument.Value, Global: argument.Global})
	}
	out.Driver = r.Harness
	return out
}

// integerArguments returns the arguments of a run that are plain integers, which a report also lists as inputs.
func integerArguments(r *drive.Run) (inputs []report.Input) {
	for i, argument := range r.Arguments {
		if _, isNumber := new(big.Int).SetString(argument.Value, 10); !isNumber || i >= r.Entry.Params {
			continue
		}
		if parameter := r.Entry.Registers[i]; parameter.Type.Kind == llvm.Integer && !parameter.Shape.IsFloat() {
			inputs = append(inputs, report.Input{
				Value:    argument.Value,
				Type:     parameter.Type,
				Source:   report.FromArgument,
				Name:     argument.Name,
				Location: report.At(r.Entry.Pos),
			})
		}
	}
	return inputs
}

// describeRun takes a run whose entry is that of the program as it was written.
func describeRun(c *exact.Counterexample, pos llvm.Pos) *report.Counterexample {
	out := &report.Counterexample{
		Location:  report.At(pos),
		Entry:     c.Entry.Source,
		Varies:    c.Varies,
		Condition: c.Condition,
		Invariant: c.Invariant,
		Overflows: c.Overflow,
	}
	out.Inputs, out.Repeated, out.Path, out.Steps = []report.Input{}, []report.Input{}, []report.Location{}, []report.Step{}
	type timed struct {
		time int64
		report.Step
	}
	var steps []timed
	for i, choice := range slices.Concat(c.Stem, c.Cycle) {
		if choice.Instr != nil && choice.Instr.Name == libc.Truth && (choice.Value.Is(0) || choice.Value.Is(1)) {
			continue // any library may give 1
		}
		if choice.Instr != nil && choice.Instr.Name == libc.ReallocFrees && choice.Value.Is(0) {
			continue // most calls have another size
		}
		in := input(choice, c.Entry)
		if i < len(c.Stem) {
			out.Inputs = append(out.Inputs, in)
		} else {
			out.Repeated = append(out.Repeated, in)
		}
		if len(steps) < maxInputSteps {
			steps = append(steps, timed{choice.Time, report.Step{Location: in.Location, Message: in.Describe()}})
		}
	}
	for _, step := range c.Trace {
		out.Path = append(out.Path, report.At(step.Pos))
		steps = append(steps, timed{step.Time, report.Step{Location: report.At(step.Pos), Message: describeStep(step)}})
	}
	slices.SortStableFunc(steps, func(x, y timed) int { return cmp.Compare(x.time, y.time) })
	for _, step := range steps {
		out.Steps = append(out.Steps, step.Step)
	}
	return out
}

// describeStep gives the values at a branch. The report adds its source text.
func describeStep(step interp.Step) string {
	var values []string
	for _, v := range step.Values {
		text := v.Value.String()
		if v.Shape.IsFloat() {
			text = llvm.FloatText(v.Shape.Scalar, v.Value)
		}
		values = append(values, v.Name+" = "+text)
	}
	if len(values) == 0 {
		return report.ABranch
	}
	return report.ABranch + ", with " + strings.Join(values, ", ")
}

// input tells where a value that the interpreter was given comes from, in the user's terms.
func input(c interp.Choice, entry *llvm.Function) report.Input {
	in := report.Input{Value: c.Value.String(), Type: c.Type, Source: report.Uninitialised, Name: "memory", Location: report.At(c.Pos)}
	switch instr := c.Instr; {
	case c.Origin.Global != nil:
		in.Source, in.Name, in.Location = report.FromGlobal, c.Origin.Global.Source, report.At(c.Origin.Global.Pos)
		in.Static = !c.Origin.Global.IsVisible() && c.Instr == nil
		if c.Origin.Global.Size != c.Type.Size() {
			in.Name += fmt.Sprintf(" at byte %d", c.Origin.Offset)
		}
	case instr == nil:
		in.Source, in.Name, in.Location = report.FromArgument, entry.Registers[c.Origin.Count].Name, report.At(entry.Pos)
	case c.Origin.Offset < 0:
		in.Source, in.Name = report.FromMalloc, "malloc"
	case instr.Op == llvm.Input && strings.HasPrefix(instr.Name, its.Choice):
		in.Source, in.Name = report.FromChoice, strings.TrimPrefix(instr.Name, its.Choice)
	case instr.Op == llvm.Input && strings.HasPrefix(instr.Name, libc.Choice):
		in.Source, in.Name = report.FromChoice, strings.TrimPrefix(instr.Name, libc.Choice)
	case instr.Op == llvm.Input:
		in.Source, in.Name = report.FromFunction, cmp.Or(c.Model, instr.Name)
	case instr.Callee() != nil:
		in.Source, in.Name = report.FromFunction, instr.Callee().Source
	case instr.Place != nil:
		in.Name = instr.Place.String()
	case instr.Name != "":
		in.Name, in.IsVariable = instr.Name, instr.Op == llvm.Undefined
	}
	if c.Instr != nil && c.Instr.Volatile {
		in.Source = report.FromVolatile
	}
	if isFloat(c, entry) {
		in.Float = llvm.FloatText(c.Type, c.Value)
	}
	return in
}

// isFloat reports whether an input is known to be the bits of a float or a double.
func isFloat(c interp.Choice, entry *llvm.Function) bool {
	switch {
	case c.Type.Bits != 32 && c.Type.Bits != 64:
		return false
	case c.Origin.Global != nil:
		return c.Origin.Global.Shape.IsFloat()
	case c.Instr == nil:
		return entry.Registers[c.Origin.Count].Shape.IsFloat()
	}
	f := c.Instr.Callee()
	return c.Instr.Floating || f != nil && f.Shape != nil && f.Shape.Elem.IsFloat()
}
