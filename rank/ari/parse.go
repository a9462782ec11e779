package ari

import (
	"slices"

	"halts/rank"
)

// File is a system with the places that its parts were read from.
type File struct {
	rank.System
	Declared []Place // of each location
	Rules    []Place // of each transition. A rule with a disjunction gives several
}

// Place is a line and a column.
type Place struct{ Line, Column int32 }

// Parse reads a system. Every error is an *Error.
func Parse(text []byte) (f *File, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			f, err = nil, fault
		default:
			panic(fault)
		}
	}()
	p := parser{File: &File{}, locations: map[string]int{}, seen: map[string]bool{}}
	commands := read(string(text))
	for _, command := range commands { // a rule may come before a declaration that it needs
		p.declare(command)
	}
	for _, command := range commands {
		switch name, arguments := command.application(); name {
		case "entrypoint":
			p.Start = p.location(arguments[0])
		case "rule":
			p.rule(command, arguments)
		}
	}
	for _, needed := range []string{"format", "entrypoint"} {
		if !p.seen[needed] {
			return nil, &Error{1, 1, "the file has no (" + needed + " ...)"}
		}
	}
	return p.File, nil
}

type parser struct {
	*File
	locations  map[string]int
	signatures [][]sort        // of each location: the sorts of its arguments, and last its own
	seen       map[string]bool // the kinds of command
}

func (p *parser) declare(command *node) {
	name, arguments := command.application()
	switch first := append(arguments, &node{})[0].word; {
	case !command.isList || len(arguments) == 0:
		command.fail("expected a command such as (fun ...) or (rule ...)")
	case p.seen[name] && (name == "format" || name == "entrypoint"):
		command.fail("there is a second %s", name)
	case name == "format" && first != "LCTRS", name == "theory" && first != "Ints":
		command.fail("halts reads only (format LCTRS) with (theory Ints)")
	case name == "fun":
		p.declareLocation(command, arguments)
	case name != "format" && name != "theory" && name != "entrypoint" && name != "rule" && name != "meta-info":
		command.fail("unknown command %s", name)
	}
	p.seen[name] = true
}

func (p *parser) declareLocation(command *node, arguments []*node) {
	if len(arguments) != 2 || arguments[0].isList {
		command.fail("expected (fun NAME SORT)")
	}
	name, sorts := arguments[0].word, arguments[1:]
	if _, known := p.locations[name]; known {
		command.fail("%s is declared twice", name)
	}
	if arrow, rest := sorts[0].application(); arrow == "->" && len(rest) > 0 {
		sorts = rest
	}
	var signature []sort
	for _, n := range sorts {
		signature = append(signature, readSort(n))
	}
	p.signatures = append(p.signatures, signature)
	p.locations[name] = len(p.Locations)
	p.Locations = append(p.Locations, rank.Location{Name: name, Vars: make([]string, len(sorts)-1)})
	p.Declared = append(p.Declared, Place{command.line, command.column})
}

func (p *parser) location(n *node) int {
	name, _ := n.application()
	l, known := p.locations[name]
	if !known {
		n.fail("%s is not declared", name)
	}
	return l
}

// side returns the location and the arguments of a side of a rule.
func (p *parser) side(n *node) (int, []*node) {
	l := p.location(n)
	name, arguments := n.application()
	if want := len(p.Locations[l].Vars); len(arguments) != want {
		n.fail("%s takes %d arguments, not %d", name, want, len(arguments))
	}
	return l, arguments
}

// rule reads (rule LEFT RIGHT :guard FORMULA :var (VARIABLES)), and adds a transition for each of its cases.
func (p *parser) rule(command *node, parts []*node) {
	guard, declarations := attributes(command, parts)
	from, before := p.side(parts[0])
	to, after := p.side(parts[1])
	if left, right := p.signatures[from][len(before)], p.signatures[to][len(after)]; left != right {
		parts[1].fail("the left side is of sort %s, and the right side of sort %s", left, right)
	}
	r := newRule(p, rank.Transition{From: from, To: to}, declarations)
	r.match(before)
	for i, argument := range after {
		r.Update = append(r.Update, r.value(argument, &sortClass{sort: p.signatures[to][i]}))
	}
	cases := disjunction{nil}
	if guard != nil {
		cases = r.formula(guard, true)
	}
	if len(r.definitions) > 0 {
		cases = conjoin(command, append(r.definitions, cases))
	}
	r.confineBools()
	for _, constraints := range cases {
		t := r.Transition
		t.Guard = append(constraints, r.Guard...)
		p.Transitions = append(p.Transitions, t.Simplified(len(before)))
		p.Rules = append(p.Rules, Place{command.line, command.column})
	}
}

// attributes returns what follows :guard and :var among the parts of a rule. Each may be nil.
func attributes(command *node, parts []*node) (guard, declarations *node) {
	if len(parts)%2 != 0 {
		command.fail("expected (rule LEFT RIGHT), with :guard FORMULA and :var ((NAME SORT) ...) if it needs them")
	}
	for pair := range slices.Chunk(parts[2:], 2) {
		switch key := pair[0]; {
		case key.word == ":guard" && guard == nil:
			guard = pair[1]
		case key.word == ":var" && declarations == nil:
			declarations = pair[1]
		default:
			key.fail("expected :guard or :var, each at most once")
		}
	}
	return guard, declarations
}
