package contract

import (
	"slices"
	"strings"
)

// Conditions returns what c requires, as ACSL. A nil contract requires nothing.
func (c *Contract) Conditions() []string {
	texts := []string{}
	for i := 0; c != nil && i < len(c.Requires); i++ {
		texts = append(texts, c.Requires[i].String())
	}
	return texts
}

// Clauses returns the whole of c as ACSL, in the order that the language asks for.
func (c *Contract) Clauses() (texts []string) {
	for _, condition := range c.Conditions() {
		texts = append(texts, "requires "+condition+";")
	}
	var places []string
	for _, place := range c.Assigns {
		if place.Op == Range {
			place = Apply(Deref, place)
		}
		places = append(places, place.String())
	}
	if c.HasAssigns && len(places) == 0 {
		texts = append(texts, `assigns \nothing;`)
	} else if c.HasAssigns {
		texts = append(texts, "assigns "+strings.Join(places, ", ")+";")
	}
	for _, clause := range c.Ensures {
		texts = append(texts, "ensures "+clause.String()+";")
	}
	return texts
}

// Merge returns one contract for each function, which says all that its several contracts say.
func Merge(contracts []*Contract) (merged []*Contract) {
	for _, c := range contracts {
		i := slices.IndexFunc(merged, func(m *Contract) bool { return m.Function == c.Function })
		if i < 0 {
			merged = append(merged, c)
			continue
		}
		both := *merged[i]
		both.Requires, both.Ensures = union(both.Requires, c.Requires), union(both.Ensures, c.Ensures)
		if both.HasAssigns && c.HasAssigns {
			// Both contracts hold, so a place may be written only if both allow it.
			isForbidden := func(e *Expr) bool { return !slices.ContainsFunc(c.Assigns, e.Same) }
			both.Assigns = slices.DeleteFunc(slices.Clone(both.Assigns), isForbidden)
		} else if c.HasAssigns {
			both.Assigns, both.HasAssigns = c.Assigns, true
		}
		merged[i] = &both
	}
	return merged
}

func union(these, those []Clause) []Clause {
	these = slices.Clone(these)
	for _, c := range those {
		if !slices.ContainsFunc(these, func(d Clause) bool { return d.Same(c.Expr) }) {
			these = append(these, c)
		}
	}
	return these
}

// Same reports whether e and f are one tree, whatever their parameters are called.
func (e *Expr) Same(f *Expr) bool {
	switch {
	case e.Op != f.Op || e.Index != f.Index || !e.Value.Equal(f.Value):
		return false
	case e.Global != f.Global || e.Member.Name != f.Member.Name || e.Predicate != f.Predicate:
		return false
	case e.Op != Parameter && e.Name != f.Name:
		return false
	case e.Op == Cast && e.Shape.Elem.Size != f.Shape.Elem.Size:
		return false
	case e.Shape != nil && f.Shape != nil && (e.Op == Deref || e.Op == Field):
		if e.Shape.Scalar != f.Shape.Scalar || e.Member.Offset != f.Member.Offset {
			return false
		}
	}
	return slices.EqualFunc(e.Args, f.Args, (*Expr).Same)
}

// IsFixedAddress reports whether e is a number that is cast to a pointer.
func (e *Expr) IsFixedAddress() bool { return e.Op == Cast && e.Args[0].Op == Number }

// IsAboutMachine reports whether e says that some bytes at a fixed address are valid, as a device's registers are.
// No caller can make that true or false.
func (e *Expr) IsAboutMachine() bool {
	if e.Op != Valid && e.Op != ValidRead {
		return false
	}
	bytes := e.Args[0]
	if bytes.Op == Range && bytes.Args[1].Op == Number && bytes.Args[2].Op == Number {
		bytes = bytes.Args[0]
	}
	return bytes.IsFixedAddress()
}
