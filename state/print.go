package state

import (
	"fmt"
	"strings"
)

// Lines describes a normal state: its variables, its objects with their cells, and its facts.
func (s *State) Lines() []string {
	var lines []string
	roots := s.roots()
	for i, v := range roots[:len(roots)-len(s.Pinned)] {
		name := s.describeRoot(i).Name
		switch {
		case name == "" && i < len(s.Live):
			name = fmt.Sprintf("%%%d", s.Live[i])
		case name == "":
			name = "result"
		}
		lines = append(lines, name+" = "+s.format(v))
	}
	for _, b := range s.Bases() {
		lines = append(lines, s.describeObject(b)...)
	}
	for v, t := range s.Identities {
		lines = append(lines, fmt.Sprintf("v%d at the entry = %s", v, t))
	}
	_, known := s.Knowledge.Connected(Terms(s.Slots())...)
	for _, c := range known {
		lines = append(lines, c.String())
	}
	return lines
}

func (s *State) String() string { return strings.Join(s.Lines(), "; ") }

func (s *State) describeObject(b Base) []string {
	o := s.Object(b)
	rest := [...]string{"uninitialised", "initial", "arbitrary", "buckets"}[o.Rest]
	line := fmt.Sprintf("%s: %s bytes, otherwise %s", s.objectName(b), o.Size, rest)
	if o.Rest == Buckets {
		line += fmt.Sprintf(" from %s up to %s", o.Table.From, o.Table.To)
	}
	if o.Linked {
		line += fmt.Sprintf(", %s nodes linked at %v", o.Length, o.Ways())
	}
	if o.Doubly {
		line += fmt.Sprintf(" and back at %d", o.Back)
	}
	for i, set := range [...]bool{o.Dead, o.Escaped, o.Modified} {
		if set {
			line += [...]string{", ended", ", escaped", ", modified"}[i]
		}
	}
	lines := []string{line}
	for c := range o.AllCells {
		lines = append(lines, fmt.Sprintf("%s[%s] ↪%s %s", s.objectName(b), c.Offset, c.Type, s.format(c.Value)))
	}
	if r := o.Stretch; r != nil {
		line := fmt.Sprintf("%s[%s up to %s] ↪%s multiples of %s", s.objectName(b), r.From, r.To, r.Type, r.Factor)
		for slope, l := range r.Limits {
			line += fmt.Sprintf("%s from %s to %s", [...]string{"", ", above their indices by"}[slope], l.Low, l.High)
		}
		lines = append(lines, line)
	}
	return lines
}

func (s *State) objectName(b Base) string {
	switch {
	case b > 0:
		return fmt.Sprintf("%s#%d", s.Object(b).Name, b)
	case b.IsPart():
		return "owned"
	case b.IsObject():
		return "@" + s.Object(b).Name
	}
	return [...]string{"", "unknown", "uninitialised", "dangling"}[-b]
}

func (s *State) format(v Value) string {
	switch {
	case v.Step != 0:
		return fmt.Sprintf("%s, in steps of %d", v.Term, v.Step)
	case v.Base == None:
		return v.Term.String()
	case v.Last:
		return fmt.Sprintf("&last(%s)[%s]", s.objectName(v.Base), v.Term)
	}
	return fmt.Sprintf("&%s[%s]", s.objectName(v.Base), v.Term)
}
