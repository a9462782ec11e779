package drive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/libc"
	"halts/symex/drive/concolic"
)

// maxCauses is the most that a Wait lists.
const maxCauses = 4

func describeAll(sites []concolic.Site, file string) (texts []string) {
	slices.SortStableFunc(sites, func(a, b concolic.Site) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
	for _, site := range sites {
		if text := describe(site, file); len(texts) < maxCauses && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// describe names a value from outside, for a reader of that file.
func describe(s concolic.Site, file string) string {
	at := fmt.Sprintf("line %d", s.Pos.Line)
	if s.Pos.File != file || s.Pos.Line == 0 {
		at = llvm.Pos{File: s.Pos.File, Line: s.Pos.Line}.String()
	}
	callee := calleeOf(s.Caller, s.Instr)
	if s.Callee != nil {
		callee = s.Callee.Source + "()"
	}
	switch {
	case s.Instr.Name == llvm.Assembly || s.Callee != nil && s.Callee.Source == llvm.Assembly:
		return "the assembly at " + at
	case s.Instr.Op == llvm.Load && s.Instr.Place != nil:
		return fmt.Sprintf("the read of %s at %s", s.Instr.Place, at)
	case s.Instr.Op == llvm.Load:
		return "the volatile read at " + at
	case s.Written:
		return fmt.Sprintf("what %s writes at %s", callee, at)
	}
	return resultOf(callee) + " at " + at
}

// resultOf names the result of a call, where the library's models may have put a choice or a function of their own.
func resultOf(callee string) string {
	if choice, ok := strings.CutPrefix(callee, libc.Choice); ok {
		return strings.TrimSuffix(choice, "()")
	}
	if strings.HasPrefix(callee, "__halts_") {
		return "what the library gives"
	}
	return "the result of " + callee
}

// calleeOf names what an instruction of f calls, as in "disk->read()".
func calleeOf(f *llvm.Function, in *llvm.Instr) string {
	switch {
	case in.Op == llvm.Input:
		return in.Name + "()"
	case in.Op != llvm.Call:
	case in.Callee() != nil:
		return in.Callee().Source + "()"
	default:
		if name := nameOf(f, in.Args[0]); strings.HasPrefix(name, "*") {
			return "(" + name + ")()"
		} else if name != "" {
			return name + "()"
		}
	}
	return "the callback"
}

// maxCopies is how many copies nameOf follows.
const maxCopies = 4

// nameOf returns the variable or the place that an operand is read from, or "".
func nameOf(f *llvm.Function, a llvm.Operand) string {
	for i := 0; i < maxCopies && a.Kind == llvm.IsRegister; i++ {
		switch in := onlyAssignment(f, a.Reg); {
		case f.Registers[a.Reg].Name != "" || in == nil:
			return f.Registers[a.Reg].Name
		case in.Op == llvm.Load && in.Place != nil:
			return in.Place.String()
		case in.Op == llvm.Copy || in.Op == llvm.Convert:
			a = in.Args[0]
		}
	}
	return ""
}

func onlyAssignment(f *llvm.Function, r llvm.Reg) (only *llvm.Instr) {
	for _, b := range f.Blocks {
		for _, in := range b.Instrs {
			if in.Dst == r && only != nil {
				return nil
			} else if in.Dst == r {
				only = in
			}
		}
	}
	return only
}
