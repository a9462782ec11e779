package prover

import (
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
)

// entriesOf returns the functions that runs start in: the named one, or main, or else all that other
// files may call. A library has more of those than it has names for:
//
//	static void spin(void) { for (;;); }
//	const struct ops my_ops = { spin };
//
// A proof must cover each function that may be handed out, but only one that surely is may refute.
// The others are marked as Hypothetical.
func entriesOf(p *llvm.Program, name string) ([]*llvm.Function, error) {
	definitions := slices.DeleteFunc(slices.Clone(p.Functions), func(f *llvm.Function) bool { return !f.HasBody() || f.Model })
	wanted := name
	if name == "" {
		wanted = "main"
	}
	if i := slices.IndexFunc(definitions, func(f *llvm.Function) bool { return f.Source == wanted || f.Name == wanted }); i >= 0 {
		return definitions[i : i+1], nil
	}
	if name != "" {
		return nil, fmt.Errorf("--entry %s: the program defines no such function", name)
	}
	possible, sure := p.HandedOut()
	definitions = slices.DeleteFunc(definitions, func(f *llvm.Function) bool { return !possible[f] })
	if len(definitions) == 0 {
		return nil, fmt.Errorf("the program has no main, and no function that another file could call; name a static one with --entry")
	}
	for _, f := range definitions {
		if !sure[f] {
			f.Hypothetical = true
		}
	}
	return definitions, nil
}

// assumedOfCallers returns what is assumed of the code that runs at the wish of the world outside.
func (a *analysis) assumedOfCallers() (assumptions []string) {
	if a.world.CallsPointer() && (a.world.Library || a.world.Exposed) {
		assumptions = append(assumptions, "a call through a pointer of unknown origin returns")
	}
	isErrno := func(g *llvm.Global) bool { return g.OfLibrary && g.Source == "errno" }
	if (a.world.Library || len(a.Contracts) > 0) && len(a.entries) > 0 && slices.ContainsFunc(a.written.Globals, isErrno) {
		assumptions = append(assumptions, "no range of a contract holds errno")
	}
	var handlers []string
	for _, f := range a.world.Interrupts.Handlers {
		handlers = append(handlers, f.Source)
	}
	if len(handlers) > 0 {
		assumptions = append(assumptions, "these interrupt handlers return and are safe: "+strings.Join(handlers, ", "))
	}
	return assumptions
}
