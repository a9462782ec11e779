package reason

import (
	"fmt"
	"maps"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/interp"
)

// Run runs the program once, and describes the first reason that this shows to be false.
func (p *Probed) Run(config interp.Config) string {
	if p.program == nil {
		return ""
	}
	w := &watcher{Probed: p, entries: map[*llvm.Block]string{}, latest: map[stay]*visit{}}
	for _, f := range p.program.Functions {
		if f.HasBody() {
			w.entries[f.Blocks[0]] = f.Source
		}
	}
	config.Inspect, config.Returns, config.Cache = w.inspect, w.leave, p.cache
	if o := interp.Run(p.program, config); o.Overflow != nil { // a proof assumes that nothing overflows
		return ""
	}
	return w.fault
}

// watcher follows the probes of one run.
type watcher struct {
	*Probed
	entries map[*llvm.Block]string // the names of the functions
	shown   []interp.Value         // the operands for the next head
	latest  map[stay]*visit
	fault   string
}

// stay is a loop or recursion in one call.
type stay struct {
	*probe
	depth int
}

func (w *watcher) inspect(b *llvm.Block, view interp.View) bool {
	if b.Index > 0 {
		return true
	}
	named := func() stay {
		id, _ := view.Register(0).Number.Int64()
		return stay{w.probes[id], view.Depth() - 1}
	}
	switch w.entries[b] {
	case "halts_signed", "halts_unsigned", "halts_pointer":
		w.shown = append(w.shown, view.Register(0))
	case "halts_enter":
		delete(w.latest, named())
	case "halts_head":
		w.arrive(named())
	}
	return w.fault == ""
}

func (w *watcher) leave(depth int) {
	maps.DeleteFunc(w.latest, func(s stay, _ *visit) bool { return s.depth >= depth })
}

func (w *watcher) arrive(s stay) {
	before := w.latest[s]
	for depth := s.depth - 1; s.Kind == report.Recursion && before == nil && depth >= 0; depth-- {
		before = w.latest[stay{s.probe, depth}]
	}
	v := s.visit(before, w.shown)
	w.latest[s], w.shown = v, nil
	if s.maxRounds >= 0 {
		s.isTested = true
	}
	if fault := s.judge(v); fault != "" {
		w.fault = fmt.Sprintf("line %d says %q, but %s", s.Line, s.Message, fault)
	}
}
