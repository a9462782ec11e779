package outline

import (
	"cmp"
	"slices"

	"halts/llvm"
	"halts/llvm/calls"
)

// Each function is summarised once, after its callees: what it may write, and which of its
// arguments it may keep. The functions of a recursion are summarised again until nothing changes.
//
//	void put(struct out *o, char c) { o->buffer[o->used++] = c; }
//
// writes the bytes of "used" behind its first argument, and something through "o->buffer".
//
// A call that is not inlined has those effects, with its own arguments in the place of the parameters. It is
// sound because every writer of the function adds to the summary, and where there are too many to keep apart
// they give way to one effect that includes them all.

// summary is what a function and all that it calls may do to memory.
type summary struct {
	writes []summarised
	has    map[summarised]bool
	counts map[target]int // the writes to each target
	keeps  []bool         // for each parameter: the pointer may be stored, returned or handed to unseen code
}

func newSummary(parameters int) *summary {
	return &summary{has: map[summarised]bool{}, counts: map[target]int{}, keeps: make([]bool, parameters)}
}

// target is a parameter or a global, or with neither the memory behind any other pointer.
type target struct {
	parameter int // plus 1
	global    *llvm.Global
}

// summarised is an effect in terms of a target. Its address is nil.
type summarised struct {
	effect
	target
	offset  int64
	indexed bool // the offset is not known
}

// The most writes that are kept apart: to one target, and through other pointers.
const (
	maxWrites      = 48
	maxOtherWrites = 160
)

// summaries are those of all functions, with what they show of the globals. One has escaped if a pointer that
// we do not follow may lead to it.
type summaries struct {
	of               map[*llvm.Function]*summary
	escaped, written map[*llvm.Global]bool
	lent             map[*llvm.Global]bool // a call is given its address, so a parameter may lead into it
}

// isUnchanging reports whether g keeps its initial contents, although it is not declared constant.
func (all *summaries) isUnchanging(g *llvm.Global) bool { return !all.escaped[g] && !all.written[g] }

// keeps reports whether a call may keep its argument i.
func (all *summaries) keeps(t calls.Targets, i int) bool {
	return t.Outside || slices.ContainsFunc(t.Functions, func(f *llvm.Function) bool {
		return !f.HasBody() || i < f.Params && (all.of[f].keeps[i] || f.Registers[i].Type.Kind != llvm.Pointer)
	})
}

// summariesSoFar returns the summaries, which for the scene of a summary are still being made.
func (s *Scene) summariesSoFar() *summaries {
	if s.making != nil {
		return s.making
	}
	return s.summaries()
}

// summarise makes the summaries of the whole program.
func (p *Program) summarise() *summaries {
	all := &summaries{
		of:      map[*llvm.Function]*summary{},
		escaped: map[*llvm.Global]bool{},
		written: map[*llvm.Global]bool{},
		lent:    map[*llvm.Global]bool{},
	}
	for _, g := range slices.Concat(p.Globals, p.Variables) {
		all.escaped[g] = all.escaped[g] || g.IsVisible() || g.Shared || p.Partial
		for _, d := range g.Data {
			all.escaped[d.Value.Global] = true
		}
	}
	for _, component := range p.Calls.Components {
		var views []*view
		for _, f := range component {
			all.of[f] = newSummary(f.Params)
			views = append(views, p.Scene(f, nil, Inlining{}).newView(0, nil))
		}
		for grown := true; grown; grown = grown && p.Calls.Recursion(component[0]) != nil {
			grown = false
			for _, v := range views {
				grown = all.grow(v) || grown
			}
		}
	}
	return all
}

// grow adds what the scene of v does to its function's summary, and reports whether that is new.
func (all *summaries) grow(v *view) (grown bool) {
	s := all.of[v.root.function]
	size := len(s.has)
	v.making = all
	clear(v.effects)
	for root := range v.leaked(all) {
		if i := slices.Index(v.parameters, root); i >= 0 && !s.keeps[i] {
			s.keeps[i], grown = true, true
		}
		all.escaped[root.global] = true
	}
	for _, b := range v.blocks {
		for _, w := range b.writers {
			all.noteLoans(v, w)
			for _, e := range v.effectsOf(w) {
				all.addEffect(s, v, e)
			}
		}
	}
	return grown || len(s.has) > size
}

// noteLoans notes the globals whose addresses a call is given.
func (all *summaries) noteLoans(v *view, w *value) {
	for _, arg := range w.args {
		if w.in.Op == llvm.Call && arg.t.Kind == llvm.Pointer {
			for _, root := range v.origins(v.of(arg)) {
				all.lent[root.global] = true
			}
		}
	}
}

// addEffect adds an effect of the scene of v to its summary, in terms that a caller knows.
func (all *summaries) addEffect(s *summary, v *view, e effect) {
	address := e.address
	e.address, e.surely = nil, false
	if address == nil {
		s.add(summarised{effect: e})
		return
	}
	base, offset := split(address)
	for _, root := range v.origins(base) {
		w := summarised{
			effect:  e,
			target:  target{slices.Index(v.parameters, root) + 1, root.global},
			offset:  offset,
			indexed: root != base,
		}
		all.written[root.global] = true
		switch {
		case w.target != target{}:
			s.add(w)
		case !isObject(root): // what the function has made itself did not exist before the call
			pointer := cmp.Or(v.nameOf(root), "a pointer") + " in " + v.root.function.Source + "()"
			s.add(summarised{effect: effect{member: e.member, pointer: pointer}})
		}
	}
}

// add adds a write. The one that makes its target full also replaces all earlier writes to that target.
func (s *summary) add(w summarised) {
	if w.indexed {
		w.offset, w.size = 0, 0
	}
	if s.isFull(w) {
		w = w.blurred()
	}
	if s.has[w] {
		return
	}
	s.writes = append(s.writes, w)
	s.has[w] = true
	if w.variable != nil || s.isFull(w) {
		return
	}
	s.counts[w.target]++
	if s.isFull(w) {
		all := s.writes
		s.writes = slices.DeleteFunc(slices.Clone(all), s.isFull)
		for _, old := range all {
			if s.isFull(old) && !slices.Contains(s.writes, old.blurred()) {
				s.writes, s.has[old.blurred()] = append(s.writes, old.blurred()), true
			}
		}
	}
}

// isFull reports whether the writes to the target of w are too many to keep apart.
func (s *summary) isFull(w summarised) bool {
	if w.target == (target{}) {
		return w.variable == nil && s.counts[w.target] >= maxOtherWrites
	}
	return s.counts[w.target] >= maxWrites
}

// blurred returns a write that stands for w and for all like it.
func (w summarised) blurred() summarised {
	switch {
	case w.target != target{}:
		return summarised{effect: effect{member: anyMember}, target: w.target, indexed: true}
	case w.unseen != "":
		return summarised{effect: effect{member: anyMember, unseen: "the other functions without a body", named: w.named}}
	}
	return summarised{effect: effect{member: anyMember, pointer: "other pointers", wild: w.wild}}
}

// anyMember stands for the names of too many fields.
const anyMember = "*"

// callEffects returns what a call may change, in the terms of its scene.
func (v *view) callEffects(call *value, known *summaries) (effects []effect) {
	if c := call.block.obliged; c != nil {
		return c.effects(v)
	}
	targets := v.Calls.Of(call.in)
	if targets.Outside {
		effects = append(effects, effect{unseen: cmp.Or(v.nameOf(call.args[0]), "the callback") + "()"})
	}
	// The callback may call each of the others, and an audit's conditions are on it as a whole.
	if targets.Outside && v.strict != nil {
		return effects
	}
	var writes []summarised
	for _, f := range targets.Functions {
		switch {
		case f.Name == llvm.Assembly:
			effects = append(effects, effect{unseen: "the assembly", named: true})
		case !f.HasBody():
			effects = append(effects, effect{unseen: cmp.Or(f.Source, f.Name) + "()", named: true})
		case f.Params >= len(call.args):
			effects = append(effects, effect{wild: true})
		default:
			writes = append(writes, known.of[f].writes...)
		}
	}
	if len(targets.Functions) > 1 {
		joint := newSummary(0)
		for _, w := range writes {
			joint.add(w)
		}
		writes = joint.writes
	}
	for _, w := range writes {
		effects = append(effects, v.instantiate(w, call))
	}
	return effects
}

// instantiate returns what a write of a summary is at one call.
func (v *view) instantiate(w summarised, call *value) effect {
	var base *value
	switch {
	case w.global != nil:
		base = v.symbol(w.global, nil)
	case w.parameter > 0:
		base = converted(call.args[w.parameter], v.Target.Pointer(), call.block)
	default:
		return w.effect
	}
	if w.indexed {
		base = movedBy(base, newLeaf(llvm.Signed(64), call.block, ghost, nil))
	}
	w.address = v.of(moved(base, w.offset))
	return w.effect
}
