package svcomp

import (
	"regexp"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
)

// Formula is something that a property file may ask, by the name that it has in an answer.
type Formula string

// The formulas that halts reads.
const (
	Termination     Formula = "termination"
	NoOverflow      Formula = "no-overflow"
	ValidDeref      Formula = "valid-deref"
	ValidFree       Formula = "valid-free"
	ValidMemtrack   Formula = "valid-memtrack"
	ValidMemcleanup Formula = "valid-memcleanup"
)

// formulas has the text of each, without white space.
var formulas = map[string]Formula{
	"Fend": Termination, "G!overflow": NoOverflow, "Gvalid-deref": ValidDeref, "Gvalid-free": ValidFree, "Gvalid-memtrack": ValidMemtrack,
	"Gvalid-memcleanup": ValidMemcleanup,
}

func (f Formula) isAboutMemory() bool { return f != Termination && f != NoOverflow }

// Property is what a property file asks: one formula, or several about memory.
type Property struct {
	Entry    string
	Formulas []Formula
}

// Asks reports whether f is among the formulas.
func (p Property) Asks(f Formula) bool { return slices.Contains(p.Formulas, f) }

// IsAboutMemory reports whether the formulas are about memory.
func (p Property) IsAboutMemory() bool { return slices.ContainsFunc(p.Formulas, Formula.isAboutMemory) }

// IsTermination reports whether termination is the question, as it is without a property file.
func (p Property) IsTermination() bool { return len(p.Formulas) == 0 || p.Asks(Termination) }

// ReadProperty reads a property file. An error is an *llvm.Error.
func ReadProperty(path string) (Property, error) {
	text, err := read(path)
	if err != nil {
		return Property{}, err
	}
	return ParseProperty(path, text)
}

// ParseProperty is ReadProperty for a text.
func ParseProperty(path string, text []byte) (p Property, err error) {
	check := regexp.MustCompile(`^CHECK\(init\((\w+)\(\)\),LTL\((.*)\)\)$|`)
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.Join(strings.Fields(line), "")
		if line == "" {
			continue
		}
		match, pos := check.FindStringSubmatch(line), llvm.Pos{File: path, Line: int32(i + 1)}
		entry, f := match[1], formulas[match[2]]
		switch {
		case f == "":
			return Property{}, llvm.Errorf(pos,
				"the only property files that halts reads are those for termination, no-overflow and memory safety, such as %s",
				specification("main"))
		case p.Entry != "" && (entry != p.Entry || !f.isAboutMemory() || !p.IsAboutMemory()):
			return Property{}, llvm.Errorf(pos, "only formulas about memory, with one entry, go together in a property file")
		}
		p.Entry, p.Formulas = entry, append(p.Formulas, f)
		if p.Asks(ValidMemtrack) && p.Asks(ValidMemcleanup) {
			return Property{}, llvm.Errorf(pos, "valid-memtrack and valid-memcleanup do not go together in a property file")
		}
	}
	if p.Entry == "" {
		return p, llvm.Errorf(llvm.Pos{File: path, Line: 1}, "the file has no property")
	}
	return p, nil
}

func specification(entry string) string { return "CHECK( init(" + entry + "()), LTL(F end) )" }

// Answer returns what a report says of the property, in the competition's words. A memory error ends a
// run, so one of a kind that is not asked about leaves the answer open.
func (p Property) Answer(r *report.Report) string {
	result, broken := &r.Termination, Termination
	switch {
	case p.Asks(NoOverflow):
		result, broken = r.NoOverflow, NoOverflow
	case p.Asks(ValidMemtrack) && r.MemorySafety.Verdict != report.Refuted:
		result, broken = r.NoLeaks, ValidMemtrack // its proof is one of memory safety too
	case p.Asks(ValidMemcleanup) && r.MemorySafety.Verdict != report.Refuted:
		result, broken = r.NoLeaks, ValidMemcleanup
	case p.IsAboutMemory() && r.IsInvalidFree():
		result, broken = &r.MemorySafety, ValidFree
	case p.IsAboutMemory():
		result, broken = &r.MemorySafety, ValidDeref
	}
	switch {
	case result == nil:
	case result.Verdict == report.Proved:
		return "true"
	case result.Verdict == report.Refuted && (p.Asks(broken) || p.IsTermination()):
		return "false(" + string(broken) + ")"
	}
	return "unknown"
}
