package drive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/symex/drive/concolic"
)

// A reason tells what ought to change in a round and does not, and what it is computed from:
//
//	at += packet[at + 1];    // packet[at + 1] is 0, so at stays 0
//
// The round is run once more, and each value carries along the reads, results and variables that went
// into it. If no variable that steers is assigned at all, the reason is in the last branches.

// fact is something that the user has a name for, with its value.
type fact struct {
	name    string
	value   concolic.Shown
	text    bool // it is a character
	outside bool
	pointer bool
}

// explainer follows one round.
type explainer struct {
	course *concolic.Course
	start  concolic.Event
	rounds int

	frames   map[int]map[llvm.Reg][]fact // what has gone into the registers, at each depth
	calls    map[int]*llvm.Instr         // at which each depth waits
	memory   map[concolic.Shown][]fact
	read     map[concolic.Shown]fact // the first read of each address
	updates  []update
	branches [][]fact
}

// update is a variable or a place that a round assigns.
type update struct {
	fact
	from   []fact
	isDeep bool // a callee assigns it
}

// maxFacts is the most that one value remembers, and that a reason lists.
const maxFacts = 3

func reason(m *concolic.Machine, inputs concolic.Inputs, b *lia.Budget) string {
	r := m.Run(concolic.Goal{Repeat: true}, inputs, b)
	e := explainer{course: m.Course, rounds: r.Period, frames: map[int]map[llvm.Reg][]fact{}, calls: map[int]*llvm.Instr{},
		memory: map[concolic.Shown][]fact{}, read: map[concolic.Shown]fact{}}
	m.Observe(inputs, b, func(event concolic.Event) {
		if event.Arrival == r.Start && r.Start > 0 {
			e.start = event
		} else if e.start.Arrival > 0 && event.Instr != nil {
			e.follow(event)
		}
	})
	return e.String()
}

func (e *explainer) registers(depth int) map[llvm.Reg][]fact {
	if e.frames[depth] == nil {
		e.frames[depth] = map[llvm.Reg][]fact{}
	}
	return e.frames[depth]
}

// variable returns a register of the cycle's function as it is at the head, if it has a name and steers.
func (e *explainer) variable(r llvm.Reg) (fact, bool) {
	v := e.course.Function.Registers[r]
	return fact{name: v.Name, value: e.start.State[r], pointer: v.Type.Kind == llvm.Pointer}, v.Name != "" && e.start.State[r].Known
}

// facts returns what has gone into some operands.
func (e *explainer) facts(depth int, operands ...llvm.Operand) (all []fact) {
	for _, a := range operands {
		if a.Kind != llvm.IsRegister {
			continue
		}
		facts, assigned := e.registers(depth)[a.Reg]
		if !assigned && depth == e.start.Depth {
			if v, named := e.variable(a.Reg); named {
				facts = []fact{v}
			}
		}
		all = merge(all, facts)
	}
	return all
}

func merge(all, more []fact) []fact {
	for _, f := range more {
		if len(all) <= maxFacts && !slices.ContainsFunc(all, func(g fact) bool { return g.name == f.name }) {
			all = append(slices.Clip(all), f)
		}
	}
	return all
}

func (e *explainer) follow(event concolic.Event) {
	in, depth := event.Instr, event.Depth
	switch {
	case event.Enters:
		e.frames[depth+1], e.calls[depth] = nil, in
		for i, a := range in.Args[1:] {
			e.registers(depth + 1)[llvm.Reg(i)] = e.facts(depth, a)
		}
	case in.Op == llvm.Return && e.calls[depth-1] != nil:
		facts := e.facts(depth, in.Args...)
		if event.Function.Model {
			facts = []fact{{name: resultOf(event.Function.Source + "()"), value: event.Value}}
		}
		e.assign(depth-1, e.calls[depth-1].Dst, facts)
	case in.Op == llvm.Branch || in.Op == llvm.Switch:
		if facts := e.facts(depth, in.Args...); len(facts) > 0 && !event.Function.Model && len(e.branches) < 1000 {
			e.branches = append(e.branches, facts)
		}
	case in.Op == llvm.Store:
		e.memory[event.Address] = e.facts(depth, in.Args[1])
		if old, steers := e.read[event.Address]; steers && old.value == event.Value {
			e.note(update{old, e.memory[event.Address], depth > e.start.Depth})
		}
	case in.Op == llvm.Load:
		e.assign(depth, in.Dst, e.load(event))
	case in.Op == llvm.Call || in.Op == llvm.Input:
		e.assign(depth, in.Dst, []fact{{name: resultOf(calleeOf(event.Function, in)), value: event.Value, outside: true}})
	default:
		e.assign(depth, in.Dst, e.facts(depth, in.Args...))
	}
}

func (e *explainer) load(event concolic.Event) []fact {
	in := event.Instr
	facts, stored := e.memory[event.Address]
	if in.Place == nil || event.Function.Model {
		return facts
	}
	f := fact{in.Place.String(), event.Value, in.Type == llvm.Signed(8), in.Volatile, in.Type.Kind == llvm.Pointer}
	if _, known := e.read[event.Address]; !known && !stored {
		e.read[event.Address] = f
	}
	if first, known := e.read[event.Address]; known && stored {
		return facts
	} else if known {
		return []fact{first} // one name for one place
	}
	return []fact{f}
}

func (e *explainer) assign(depth int, r llvm.Reg, facts []fact) {
	if r == llvm.NoReg {
		return
	}
	e.registers(depth)[r] = facts
	if depth == e.start.Depth {
		if v, named := e.variable(r); named {
			e.note(update{v, facts, false})
		}
	}
}

func (e *explainer) note(u update) {
	if i := slices.IndexFunc(e.updates, func(v update) bool { return v.name == u.name }); i >= 0 {
		e.updates[i] = u
	} else {
		e.updates = append(e.updates, u)
	}
}

func (e *explainer) String() string {
	e.keepSteps()
	var causes []fact
	var effects []string
	for _, u := range e.updates[:min(len(e.updates), 2)] {
		causes, effects = merge(causes, e.telling(u.from)), append(effects, e.effect(u.fact))
	}
	if len(causes) == 0 || e.rounds > 2 {
		causes = e.deciding()
	}
	effect := cmp.Or(list(effects), "nothing changes")
	if e.course.IsRecursion() {
		effect = e.course.Function.Source + " is called again in the same state"
	} else if e.rounds > 1 && len(effects) > 0 {
		effect += fmt.Sprintf(" after %d rounds", e.rounds)
	}
	var said []string
	for _, f := range causes[:min(len(causes), maxFacts)] {
		said = append(said, f.name+" is "+f.String())
	}
	if len(said) == 0 {
		return effect
	}
	return list(said) + ", so " + effect
}

func list(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// keepSteps keeps the updates that look like steps: those from the variable's own value, or else those
// that the cycle's own function computes from what it reads.
func (e *explainer) keepSteps() {
	isOwn := func(u update) bool { return slices.ContainsFunc(u.from, func(f fact) bool { return f.name == u.name }) }
	someAreOwn := slices.ContainsFunc(e.updates, isOwn)
	e.updates = slices.DeleteFunc(e.updates, func(u update) bool {
		return !isOwn(u) && (someAreOwn || len(u.from) == 0 || u.isDeep || u.from[0].outside)
	})
}

// deciding returns what the branches have depended on: the values from outside, and what the last ones read.
func (e *explainer) deciding() (causes []fact) {
	for _, facts := range e.branches {
		causes = merge(causes, slices.DeleteFunc(e.telling(facts), func(f fact) bool { return !f.outside }))
	}
	var last []fact
	for i := len(e.branches) - 1; i >= 0 && len(causes)+len(last) < 2; i-- {
		last = merge(slices.DeleteFunc(e.telling(e.branches[i]), func(f fact) bool { return f.outside }), last)
	}
	return merge(causes, last)
}

// telling drops the facts that explain nothing: addresses, and what is itself to be explained.
func (e *explainer) telling(facts []fact) []fact {
	return slices.DeleteFunc(slices.Clone(facts), func(f fact) bool {
		return f.value.Object != 0 || slices.ContainsFunc(e.updates, func(u update) bool { return u.name == f.name })
	})
}

func (e *explainer) effect(f fact) string {
	switch {
	case e.rounds > 1 && f.value.Object != 0:
		return f.name + " comes back"
	case e.rounds > 1:
		return f.name + " comes back to " + f.String()
	case f.value.Object != 0:
		return f.name + " stays where it is"
	}
	return f.name + " stays " + f.String()
}

func (f fact) String() string {
	if n := f.value.Number; f.text && ' ' <= n && n <= '~' {
		return fmt.Sprintf("%q", rune(n))
	}
	if f.pointer && f.value.Number == 0 {
		return "NULL"
	}
	return fmt.Sprint(f.value.Number)
}
