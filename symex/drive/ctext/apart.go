package ctext

import (
	"path/filepath"
	"slices"
	"strings"

	"halts/llvm"
)

// Two files that each have a static function `next` do not fit into one translation unit. The harness then
// includes only the file of the entry, and the others are compiled beside it. Since it does not see their
// declarations, it binds stubs and globals by their symbols, and sets what is of their types by offsets.

// include chooses the sources that the harness includes, and returns the others.
func (h *harness) include(sources []string) (included, others []string) {
	if h.isBeside() {
		h.declared = map[*llvm.Shape]bool{}
		return nil, sources
	}
	own := slices.IndexFunc(sources, func(source string) bool { return isSameFile(source, h.Entry.Pos.File) })
	if own < 0 || len(sources) == 1 || !hasNamesakes(h.Program) {
		return sources, nil
	}
	h.declared = map[*llvm.Shape]bool{}
	h.declare(h.Entry.Shape)
	for _, r := range h.Entry.Registers {
		h.declare(r.Shape)
	}
	return sources[own : own+1], slices.Delete(slices.Clone(sources), own, own+1)
}

// isBeside reports whether the harness includes nothing, and has no main: the program's own breaks a contract.
// The stubs then give way to the real functions, if those are linked too. They cannot name a structure.
func (h *harness) isBeside() bool {
	if h.Breach == nil || h.Entry.Name != "main" {
		return false
	}
	return !slices.ContainsFunc(h.undefined(), func(f *llvm.Function) bool { return f.ByAddress })
}

func (h *harness) linkage() string {
	if h.isBeside() {
		return "__attribute__((weak)) "
	}
	return ""
}

func isSameFile(a, b string) bool {
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	return a == b
}

// hasNamesakes reports whether two files define the same name.
func hasNamesakes(p *llvm.Program) (found bool) {
	files := map[string]string{}
	define := func(name string, at llvm.Pos) {
		if file, known := files[name]; known && file != at.File {
			found = true
		}
		files[name] = at.File
	}
	for _, f := range p.Functions {
		if f.HasBody() && !f.Model {
			define(f.Source, f.Pos)
		}
	}
	for _, g := range p.Globals {
		if !g.External && identifier.MatchString(g.Source) {
			define(g.Source, g.Pos)
		}
	}
	return found
}

// declare notes that the entry's file knows a type, and those that it is made of.
func (h *harness) declare(s *llvm.Shape) {
	if s != nil && !h.declared[s] {
		h.declared[s] = true
		h.declare(s.Elem)
		for _, m := range s.Members {
			h.declare(m.Shape)
		}
	}
}

func (h *harness) isApart() bool { return h.declared != nil }

// isForeign reports whether the harness may lack the declaration of a global.
func (h *harness) isForeign(g *llvm.Global) bool {
	return h.isApart() && !g.Static && (g.External || h.isBeside() || g.Pos.File != h.Entry.Pos.File)
}

// global returns the name and the shape by which the harness knows a global.
func (h *harness) global(g *llvm.Global) (string, *llvm.Shape) {
	if h.isForeign(g) {
		return "halts_global_" + g.Source, nil
	}
	return g.Source, g.Shape
}

// variable declares a name. A type that the harness may not know gives way to one that is passed alike.
func (h *harness) variable(s *llvm.Shape, name string) string {
	switch {
	case !h.isApart() || isRecord(s) || s.Kind == llvm.FloatShape:
		return s.C.Declare(name)
	case s.Kind == llvm.VoidShape:
		return "void " + name
	case s.Kind == llvm.PointerShape:
		return "void *" + name
	}
	return scalarType(s.Scalar) + " " + name
}

// instructions says how to compile the harness, with the other sources if there are any.
func (h *harness) instructions(others []string) (advice, arguments string) {
	if len(others) == 0 {
		return "It includes the program, so compile it alone", "THIS_FILE.c"
	}
	arguments = "THIS_FILE.c " + comment(strings.Join(others, " "))
	if h.isBeside() {
		return "Compile it together with the program", arguments
	}
	if h.Program.Function("main") != nil {
		arguments = "-Dmain=halts_main " + arguments
	}
	return "It includes the entry's file, so compile it with the others", arguments
}
