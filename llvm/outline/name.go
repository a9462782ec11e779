package outline

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"halts/llvm"
	"halts/llvm/shrink"
)

// A value has no name of its own, but a report must say "r->len - r->pos". There are two ways to find one.
// nameOf gives what the user would call a value at some moment, which is good enough for a message. A ranking
// function or a bound needs more: headNames gives only expressions that have exactly that value at the head
// of the loop, and falls back on words such as "the earlier n".

// memberOf returns the name of the field that an access names last, or "".
func memberOf(in *llvm.Instr) string {
	if in == nil || in.Place == nil {
		return ""
	}
	text := strings.TrimRight(in.Place.String(), ")")
	start := strings.LastIndexFunc(text, func(c rune) bool { return !isWordRune(c) })
	if start <= 0 || text[0] == '*' || text[start] != '.' && text[start] != '>' {
		return ""
	}
	return text[start+1:]
}

func isWordRune(c rune) bool {
	return c == '_' || c > 127 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

// maxNameDepth is how many reads deep a name goes.
const maxNameDepth = 5

// nameOf returns what the user would call a value, or a pointer that it is an offset from, or "".
func (s *Scene) nameOf(x *value) string {
	name, _ := s.describe(x, maxNameDepth)
	return name
}

// describe returns a name for x and its declared type, going through at most so many reads.
func (s *Scene) describe(x *value, depth int) (string, *llvm.Shape) {
	if x.kind == join && x.cell == nil && x.source != ghost {
		x = s.raw.simplest(x)
	}
	switch {
	case depth == 0:
	case x.name != "":
		return x.name, x.shape
	case x.global != nil:
		return x.global.Source, nil
	case x.cell != nil:
		return s.place(x.cell.read, depth)
	case x.kind == read || x.kind == leaf && x.in != nil && x.in.Op == llvm.Load:
		return s.place(x, depth)
	case x.kind == pure && (x.op == llvm.Offset || x.op == llvm.Convert):
		name, _ := s.describe(x.args[0], depth)
		return name, nil
	case x.kind == leaf && x.in != nil && x.in.Callee() != nil:
		return "the result of " + x.in.Callee().Source + "()", x.in.Callee().Shape.Result()
	case x.kind == leaf && x.source == allocation:
		return x.in.Name, nil
	}
	return "", nil
}

// place names what a read reads. The types give the name in the terms of the scene's own function;
// the text of the read may be a callee's.
func (s *Scene) place(read *value, depth int) (string, *llvm.Shape) {
	if read.in.Op == llvm.Get {
		return read.in.Global.Source, read.in.Global.Shape
	}
	base, offset := s.raw.simplest(read.args[0]), int64(0)
	for inner, more := split(base); inner != base && base.name == ""; inner, more = split(base) {
		base, offset = s.raw.simplest(inner), offset+more
	}
	name, shape := s.describe(base, depth-1)
	if text, part := selected(base, name, shape, offset, read.t); text != "" {
		return text, part
	}
	if read.in.Place != nil {
		return read.in.Place.String() + s.within(read.block), nil
	} else if name != "" {
		return fmt.Sprintf("*(%s + %d bytes)", name, offset), nil
	}
	return "", nil
}

// within returns what follows a name from the text of b, if that is of another function than the scene's own.
func (s *Scene) within(b *block) string {
	if b.frame == s.target {
		return ""
	}
	return " in " + b.frame.function.Source + "()"
}

// selected spells the scalar of type t at an offset from a base of that name and shape, or returns "".
func selected(base *value, name string, shape *llvm.Shape, offset int64, t llvm.Type) (string, *llvm.Shape) {
	object := shape.Pointee()
	if base.global != nil {
		name, object = base.global.Source, base.global.Shape
	} else if base.source == allocation && base.in.Name != "" {
		name, object = base.in.Name, base.shape.Pointee()
	}
	isVariable := base.global != nil || base.source == allocation && base.in.Name != ""
	if name == "" || object == nil || strings.Contains(name, " ") {
		return "", nil
	}
	if name[0] == '*' && (offset != 0 || object.Size != t.Size() || len(object.Members) > 0) {
		name = "(" + name + ")"
	}
	switch selector, part := object.Part(offset, t.Size()); {
	case part != nil && part.Scalar != t: // a union or a cast gives the bytes another reading
	case part != nil && isVariable:
		return name + selector, part
	case part != nil && selector == "":
		return "*" + name, part
	case part != nil && selector[0] == '.':
		return name + "->" + selector[1:], part
	case !isVariable && object.Scalar == t && offset%object.Size == 0:
		return fmt.Sprintf("%s[%d]", name, offset/object.Size), object
	}
	return "", nil
}

// placeholder returns the name of a register of an outline. The user's names come later, so that equal
// outlines have equal texts.
func placeholder(i int) string { return "\x00" + strconv.Itoa(i) + "\x00" }

var placeholders = regexp.MustCompile("\x00[0-9]+\x00")

// Spell puts the user's names for the outline's values into a text. Each name is true at the head
// of the loop, in every round.
func (o *Outline) Spell(text string) string {
	n := o.slice.namesAtHead()
	return placeholders.ReplaceAllStringFunc(text, func(match string) string {
		i, _ := strconv.Atoi(match[1 : len(match)-1])
		return n.spell(o.named[i])
	})
}

// IsPointer reports whether a placeholder stands for a pointer.
func (o *Outline) IsPointer(name string) bool {
	i, err := strconv.Atoi(strings.Trim(name, "\x00"))
	return err == nil && o.named[i].t.Kind == llvm.Pointer
}

// headNames knows which variable holds which plain value at the head.
type headNames struct {
	*slice
	variables map[*value]llvm.Register
	way       edge // if the names are those on a way into the head; else it is the zero value
	names     shrink.Scope
}

func (s *slice) namesAtHead() headNames { return s.namesOn(edge{}) }

func (s *slice) namesOn(way edge) headNames {
	f := s.target.function
	n := headNames{s, map[*value]llvm.Register{}, way, s.ScopeAt(f, s.head.source)}
	note := func(r llvm.Reg, raw *value) {
		x, name := s.view.of(raw), f.Registers[r].Name
		if name != "" && n.names.ShowsRegister(f.Registers[r]) && (n.variables[x].Name == "" || x.name == name) {
			n.variables[x] = f.Registers[r]
		}
	}
	for _, r := range s.Flows[f].Live[s.head.source.Index] {
		if way.from != nil {
			note(r, way.from.at(variable{s.target, r}))
		} else {
			note(r, s.head.atStart(variable{s.target, r}))
		}
	}
	for r := range f.Params {
		if s.target.assigned[r] == 1 && n.names.IsFixed(f.Registers[r].Name) {
			note(llvm.Reg(r), s.target.only[r])
		}
	}
	return n
}

// exactly returns a C expression whose value at the head is x, or "".
func (n headNames) exactly(x *value, depth int) (string, *llvm.Shape) {
	if r, found := n.variables[x]; found {
		return r.Name, r.Shape
	}
	switch c := x.cell; {
	case depth == 0, n.isHidden(x):
	case x.kind == constant:
		return x.number.String(), nil
	case c != nil && (c.base == nil || c.base.block == nil || c.base.block.dominates(n.head)) && n.contents(c) == x:
		return n.cellName(c, depth)
	case x.kind == pure && x.op == llvm.Convert && x.t.Contains(x.args[0].t) && x.t.Kind == x.args[0].t.Kind:
		return n.exactly(x.args[0], depth)
	case x.kind == pure:
		return n.expression(x, depth), nil
	case x.global != nil && x.global.Shape != nil && x.global.Shape.Kind == llvm.ArrayShape:
		return x.global.Source, nil
	}
	return "", nil
}

// isHidden reports whether x is the address of a variable whose name means another at the head, or a part of it.
func (n headNames) isHidden(x *value) bool {
	switch c := x.cell; {
	case c != nil && c.variable != nil:
		return !n.names.ShowsGlobal(c.variable)
	case c != nil && c.base != nil && c.base.cell == nil:
		return n.isHidden(c.base)
	case x.global != nil:
		return !n.names.ShowsGlobal(x.global)
	}
	return x.source == allocation && !n.names.ShowsSlot(x.in.Name)
}

func (n headNames) contents(c *cell) *value {
	if from := n.way.from; from != nil {
		return n.view.of(n.view.contents(c, from, len(from.writers)))
	}
	return n.view.of(n.view.contents(c, n.head, 0))
}

func (n headNames) cellName(c *cell, depth int) (string, *llvm.Shape) {
	if c.variable != nil {
		return c.variable.Source, c.variable.Shape
	}
	name, shape := "", (*llvm.Shape)(nil)
	if base := n.outermost(c.base); base != nil {
		name, shape = n.exactly(base, depth-1)
	}
	if text, part := selected(c.base, name, shape, c.offset, c.t); text != "" {
		return text, part
	}
	if place := c.read.in.Place; name != "" && place != nil && place.String() == name+"->"+memberOf(c.read.in) {
		return place.String(), nil // through a cast
	}
	return "", nil
}

// outermost returns the plain value in the slice's view for the base of a cell, which is one of the inner view.
func (n headNames) outermost(base *value) *value {
	switch {
	case isRawToo(base):
		return n.view.of(base)
	case base.cell != nil && !n.region[base.block] && n.view.inner.of(base.cell.read) == base:
		return n.view.of(base.cell.read)
	}
	return nil
}

var operatorSigns = map[llvm.Op]string{llvm.Add: "+", llvm.Sub: "-", llvm.Mul: "*", llvm.Div: "/", llvm.Rem: "%", llvm.Shl: "<<",
	llvm.Shr: ">>", llvm.And: "&", llvm.Or: "|", llvm.Xor: "^", llvm.Distance: "-"}

func (n headNames) expression(x *value, depth int) string {
	left, _ := n.exactly(x.args[0], depth-1)
	right, _ := n.exactly(x.args[len(x.args)-1], depth-1)
	switch {
	case left == "" || right == "":
	case x.op == llvm.Convert:
		return fmt.Sprintf("(%s)%s", typeName(x.t), left)
	case x.op == llvm.Offset && x.number.Is(1):
		return "(" + left + " + " + right + ")"
	case x.op == llvm.Offset:
		return fmt.Sprintf("(%s + %s * %s)", left, x.number, right)
	case operatorSigns[x.op] != "":
		return "(" + left + " " + operatorSigns[x.op] + " " + right + ")"
	}
	return ""
}

func typeName(t llvm.Type) string {
	switch {
	case t.Kind == llvm.Pointer:
		return "char *"
	case t.Signed:
		return fmt.Sprintf("int%d_t", t.Bits)
	}
	return fmt.Sprintf("uint%d_t", t.Bits)
}

// spell returns the name of a value, or else words for it.
func (n headNames) spell(x *value) string {
	name, _ := n.exactly(x, maxNameDepth)
	switch loosely := n.nameOf(x); {
	case name != "":
		return name
	case x.source == ghost && x.kind != pure:
		return "the rest of the " + n.view.grant.structure()
	case n.region[x.block]:
		return "the value of " + cmp.Or(loosely, "a temporary")
	case loosely != "" && x.kind != pure:
		return "the earlier " + strings.TrimPrefix(loosely, "the ")
	}
	return "a fixed value"
}
