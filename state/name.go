package state

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// A name ends up in a reason or a bound, so it must be true of the state at hand. The text of the
// access that made a cell need not be: after p++, what was p[1] is p[0]. So a cell is named from a
// pointer that points into its object now.

// handle is a name for an offset into an object.
type handle struct {
	name   string
	offset lia.Term
	object *llvm.Shape // what lies there
	isSelf bool        // it names the object, and not a pointer to it
}

// SlotNames returns what the user would call each slot. A slot without a name has an empty one.
// A pointer's name stands for its offset in bytes.
func (s *State) SlotNames() []string {
	names, _ := s.DescribeSlots()
	return names
}

// DescribeSlots returns the names of the slots, and the shapes that are known, by slot.
func (s *State) DescribeSlots() ([]string, map[int]*llvm.Shape) {
	names, shapes := make([]string, len(s.Identities)), map[int]*llvm.Shape{}
	handles := map[Base]handle{}
	roots := s.roots()
	for i, v := range roots[:len(roots)-len(s.Pinned)] {
		root := s.describeRoot(i)
		shapes[len(names)] = root.Shape
		names = append(names, root.Name)
		if handles[v.Base].name == "" && root.Type.Kind == llvm.Pointer {
			handles[v.Base] = handle{name: root.Name, offset: v.Term, object: root.Shape.Pointee()}
		}
	}
	for _, b := range s.Bases() {
		o, h := s.Object(b), s.bestHandle(b, handles[b])
		if b > 0 {
			names = append(names, format("size(%s)", h.name), format("length(%s)", h.name))
		}
		for i := range len(o.Cells) + len(o.Loose) {
			c := o.cell(i)
			name, shape := s.cellName(c, o, h)
			if c.isBucket() {
				names = append(names, format("index(%s)", name))
			} else if i >= len(o.Cells) {
				names = append(names, format("offset(%s)", name))
			}
			shapes[len(names)] = shape
			names = append(names, name)
			if handles[c.Value.Base].name == "" && c.Type.Kind == llvm.Pointer {
				handles[c.Value.Base] = handle{name: name, offset: c.Value.Term, object: shape.Pointee()}
			}
		}
		if o.Rest == Buckets {
			names = append(names, "", "")
		}
		if o.Stretch != nil {
			names = append(names, make([]string, len(o.Stretch.terms()))...)
		}
	}
	return names, shapes
}

// bestHandle returns the object's own name, or else the pointer to it. The pointer is also preferred
// for a caller's variable, whose name means nothing in this function.
func (s *State) bestHandle(b Base, pointer handle) handle {
	switch o := s.Object(b); {
	case o.Name == "" || o.Kind == Foreign:
	case o.Global != nil:
		return handle{name: o.Name, object: o.Global.Shape, isSelf: true}
	case pointer.name == "" || slices.Contains(s.Locals, b):
		return handle{name: o.Name, isSelf: true}
	}
	return pointer
}

func format(pattern, name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf(pattern, name)
}

// fixedPart matches a part of a variable that is the same whenever it is named, such as x.bytes[2].
var fixedPart = regexp.MustCompile(`^\w+(\.\w+|\[\d+\])*$`)

// cellName returns the name of a cell of the object that h leads into, and its shape if that is known.
func (s *State) cellName(c *Cell, o *Object, h handle) (string, *llvm.Shape) {
	gap, size, text := c.Offset.Sub(h.offset), c.Type.Size(), ""
	if c.Site != nil && c.Site.Place != nil {
		text = c.Site.Place.String()
	}
	start, fixed := FixedOffset(gap)
	pointer := h.name
	if strings.HasPrefix(pointer, "*") {
		pointer = "(" + pointer + ")"
	}
	selector, part := h.object.Part(start, size)
	switch whole := fixed && start == 0 && o.Size.Is(size); {
	case h.name == "":
		return "", nil
	case o.Loan != nil && c.Offset.Is(llvm.HeightOffset):
		return "the number of links ahead of " + h.name, nil
	case !fixed:
		return pointer + "[" + cmp.Or(s.indexOf(gap, size), "...") + "]", nil
	case h.isSelf && (part != nil || whole):
		return h.name + selector, part
	case part != nil && strings.HasPrefix(selector, "."):
		return pointer + "->" + selector[1:], part
	case h.isSelf && strings.HasPrefix(text, h.name+"."):
		if fixedPart.MatchString(text) {
			return text, nil
		}
	case start == 0 && !h.isSelf && (whole || !strings.HasSuffix(text, "]")):
		return "*" + h.name, part
	case start%size == 0 && h.isArrayOf(size, text):
		return fmt.Sprintf("%s[%d]", pointer, start/size), h.object
	}
	return fmt.Sprintf("*(%s + %d bytes)", h.name, start), nil
}

// isArrayOf reports whether h leads into an array of elements of that size. If its type is not known,
// the text of an access tells.
func (h handle) isArrayOf(size int64, access string) bool {
	if h.object == nil {
		return strings.HasSuffix(access, "]")
	}
	return h.object.Size == size
}

// indexOf returns the name of a register that holds offset / size, or "".
func (s *State) indexOf(offset lia.Term, size int64) string {
	for _, r := range s.Live {
		if v := s.Registers.Get(int(r)); v.Base == None && v.Term.Scale(lia.Int(size)).Equal(offset) {
			return s.Function.Registers[r].Name
		}
	}
	return ""
}

// VariableNames returns a name for each variable of a general state, such as Merge returns.
func (s *State) VariableNames() []string {
	names := make([]string, s.Knowledge.Len())
	slots, slotNames := s.Slots(), s.SlotNames()
	for _, exactly := range []bool{true, false} {
		for i, slot := range slots {
			t := slot.Term
			if len(t.Monomials) != 1 || slotNames[i] == "" || names[t.Monomials[0].Var] != "" {
				continue
			}
			m, name := t.Monomials[0], slotNames[i]
			if _, isVariable := t.AsVar(); isVariable {
				names[m.Var] = name
			} else if !exactly {
				names[m.Var] = solvedFor(name, m.Coef, t.Const)
			}
		}
	}
	return names
}

// solvedFor returns the name of v, where name = coefficient * v + constant.
func solvedFor(name string, coefficient, constant lia.Num) string {
	t := lia.Var(0).Term().Plus(constant.Neg()).Scale(lia.Int(int64(coefficient.Sign())))
	name = t.Format(func(lia.Var) string { return name })
	if !constant.IsZero() || coefficient.Sign() < 0 {
		name = "(" + name + ")"
	}
	if coefficient.IsUnit() {
		return name
	}
	return name + "/" + coefficient.Abs().String()
}
