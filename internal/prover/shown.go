package prover

import (
	"slices"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive"
	"halts/symex/drive/ctext"
	"halts/symex/exact"
)

// A trial's run starts in a driver, and passes through checks. The user has written neither, so this
// file tells it as a call of the user's function with arguments, and makes its harness.

// captureSteps is how far a run is followed beyond its last input.
const captureSteps = 2_000_000

// show describes a run of a trial from f, which ends with the message at pos.
func (a *analysis) show(t *trial, f *llvm.Function, run *exact.Counterexample, pos llvm.Pos, message string) *report.Counterexample {
	written, text := t.withoutChecks(run), a.captured(t, t.program.Function(f), run)
	if text == nil {
		return describeRun(written, pos)
	}
	text.Pos, text.Reason = pos, message
	if run.Head == nil || t.program.CheckAt(run.Function.Pos) != nil {
		text.Fault = message
	}
	at := run.Pos
	if run.Head != nil {
		at = run.Function.Pos
	}
	if check := t.program.CheckAt(at); check != nil {
		text.Breach = &ctext.Breach{Callee: check.Callee, Clause: check.Condition}
	}
	if f.Name == "main" && (text.Breach == nil || text.Breach.Callee == nil || text.Breach.Callee.HasBody()) {
		return describeRun(written, pos) // it needs nothing but its inputs
	}
	isArgument := func(c interp.Choice) bool {
		if c.Instr == nil { // a static variable stays an input, which has the note that no caller may be able to set it so
			return c.Origin.Global == nil || c.Origin.Global.IsVisible()
		}
		return c.Instr.Loan != nil || c.Instr.Pos == f.Pos
	}
	shown := a.drivenCounterexample(&drive.Run{Entry: f, Arguments: text.Arguments(), Overflow: run.Overflow,
		Stem:  slices.DeleteFunc(written.Stem, isArgument),
		Trace: slices.DeleteFunc(written.Trace, func(s interp.Step) bool { return s.Pos == f.Pos })}, pos)
	shown.Driver, shown.Condition, shown.Invariant = text.Harness, run.Condition, run.Invariant
	return shown
}

// withoutChecks returns a run without the branches of the checks, and with their inputs at the user's own
// positions.
func (t *trial) withoutChecks(run *exact.Counterexample) *exact.Counterexample {
	written := *run
	written.Entry, written.Stem = t.entry, slices.Clone(run.Stem)
	written.Trace = slices.DeleteFunc(slices.Clone(run.Trace), func(s interp.Step) bool { return t.program.CheckAt(s.Pos) != nil })
	for i, choice := range written.Stem {
		if check := t.program.CheckAt(choice.Pos); check != nil {
			written.Stem[i].Pos = check.Pos
		}
	}
	return &written
}

// captured replays a run, to learn the arguments of f. It returns nil if no arguments would tell the
// run: it goes on taking inputs for ever, or it has a command line.
func (a *analysis) captured(t *trial, f *llvm.Function, run *exact.Counterexample) *ctext.Run {
	if len(run.Cycle) > 0 || f.Name == "main" && f.Params > 0 {
		return nil
	}
	type key struct {
		llvm.Origin
		global string // the run may be one of the shrunk program, which has globals of its own
	}
	keyOf := func(o llvm.Origin) (k key) {
		k.Origin = o
		if o.Global != nil {
			k.Global, k.global = nil, o.Global.Name
		}
		return k
	}
	values, steps := map[key]lia.Num{}, int64(captureSteps)
	for _, c := range run.Stem {
		values[keyOf(c.Origin)], steps = c.Value, captureSteps+c.Time
	}
	config := interp.Config{
		Semantics: t.world.Semantics,
		Entry:     t.entry,
		Steps:     steps,
		Choose:    func(c interp.Choice) lia.Num { return values[keyOf(c.Origin)] },
	}
	found := interp.Capture(t.program.Program, config, f, t.program.StandsFor)
	if found.World == nil {
		return nil
	}
	found.Outcome.Choices = slices.DeleteFunc(found.Outcome.Choices, func(c interp.Choice) bool {
		if c.Instr == nil || c.Instr.Loan != nil {
			return true
		} else if c.Model == "" {
			return false
		}
		model := t.program.Program.Function(c.Model)
		return model != nil && !model.HasBody()
	})
	found.Outcome.Stem = len(found.Outcome.Choices)
	return &ctext.Run{Program: t.program.Program, Entry: f, World: found.World, Outcome: found.Outcome, Sized: true}
}
