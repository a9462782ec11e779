package prover

import (
	"errors"

	"halts/llvm"
	"halts/rank"
	"halts/rank/ari"
	"halts/symex"
)

// ErrStopped says that the time was up before there was a result.
var ErrStopped = errors.New("stopped before an answer; a longer --timeout may help")

// firstGraph returns the cheapest graph of the whole program, however long it takes.
func firstGraph(p *llvm.Program, options Options) (*symex.Graph, error) {
	a, err := prepare(p, options)
	if err != nil {
		return nil, err
	}
	g := symex.Build(a.world, a.quick().Precision, a.budget(1<<62, nil))
	if g == nil {
		return nil, ErrStopped
	}
	return g, nil
}

// Graph returns the symbolic execution graph of a program, in Graphviz's language.
func Graph(p *llvm.Program, options Options) (string, error) {
	g, err := firstGraph(p, options)
	if err != nil {
		return "", err
	}
	return g.DOT(), nil
}

// Systems returns one transition system, from whose start a run can go into that of any recursion
// or outermost loop of that graph. For the user's own system it returns that.
func Systems(p *llvm.Program, options Options) (string, error) {
	if options.System != nil {
		return ari.Format(options.System), nil
	}
	g, err := firstGraph(p, options)
	if err != nil {
		return "", err
	}
	systems := g.Recursions()
	for _, c := range g.Contexts {
		for _, loop := range g.Loops(c) {
			if loop.Outer == nil {
				systems = append(systems, g.LoopSystem(c, loop))
			}
		}
	}
	all := &rank.System{Locations: []rank.Location{{Name: "the start"}}}
	for _, s := range systems {
		shift := len(all.Locations) - 1 // they share location 0
		all.Locations = append(all.Locations, s.Locations[1:]...)
		for _, t := range s.Transitions {
			t.To += shift
			if t.From != 0 {
				t.From += shift
			}
			all.Transitions = append(all.Transitions, t)
		}
	}
	return ari.Format(all), nil
}
