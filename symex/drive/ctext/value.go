// Package ctext writes the world of a run as C: its arguments as values for a report (value.go), and
// the whole of it as a program that makes the run (harness.go).
package ctext

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
)

// Run is a run that never ends or has a fault, as the interpreter has replayed it.
type Run struct {
	Program *llvm.Program
	Entry   *llvm.Function
	World   *interp.World
	Outcome *interp.Outcome
	Pos     llvm.Pos // of the cycle or the fault
	Reason  string

	Fault  string  // what goes wrong; empty for a run that never ends
	Breach *Breach // if that is a broken contract. It is empty for any clause but a requires
	Sized  bool    // a contract has given the sizes of the blocks, so they matter
}

// Argument is a parameter or a global, with its value as C.
type Argument struct {
	Name, Value string
	Global      bool
	Pos         llvm.Pos
}

// printer writes values. It writes a block out where it is first met, and names it by that place later.
type printer struct {
	*Run
	places map[*llvm.Global]pointer
}

// pointer is an expression that points at some offset in a block.
type pointer struct {
	text   string
	offset int64
}

// shownBytes is the longest buffer that is written out with its zeros.
const shownBytes = 16

// Arguments returns the entry's parameters, and then the globals that the run needs.
func (r *Run) Arguments() []Argument {
	p := printer{r, map[*llvm.Global]pointer{}}
	var all []Argument
	for i, a := range r.World.Arguments {
		name, shape, byValue := r.parameter(i)
		if name == "" {
			continue
		}
		text := p.value(a, shape, name)
		if byValue {
			text = strings.TrimPrefix(text, "&")
		}
		all = append(all, Argument{Name: name, Value: text, Pos: r.Entry.Pos})
	}
	for _, g := range r.Program.Globals {
		if c := r.World.Memory[g]; c != nil && len(c.Data) > 0 {
			name := cmp.Or(g.Source, g.Name)
			all = append(all, Argument{name, p.object(c.Data, g.Shape, max(g.Size, c.Size), name), true, g.Pos})
		}
	}
	for _, d := range r.World.Device {
		if !d.Value.Value.IsZero() || d.Value.Kind != llvm.IsConstant {
			name := fmt.Sprintf("*(%s *)%#x", scalarType(d.Value.Type), d.Offset)
			all = append(all, Argument{Name: name, Value: p.value(d.Value, nil, name), Global: true})
		}
	}
	return all
}

// parameter describes a register that is a parameter. It has no name if the user has not written it.
func (r *Run) parameter(i int) (name string, shape *llvm.Shape, byValue bool) {
	f := r.Entry
	name, shape = cmp.Or(f.Registers[i].Name, fmt.Sprintf("argument%d", i+1)), concolic.ParameterShape(f, i)
	if f.Shape == nil {
		return name, nil, false
	}
	if isRecord(f.Shape.Elem) {
		i--
	}
	if i < 0 || i >= len(f.Shape.Members) {
		return "", nil, false
	}
	return cmp.Or(f.Shape.Members[i].Name, name), shape, isRecord(f.Shape.Members[i].Shape)
}

func isRecord(s *llvm.Shape) bool {
	return s != nil && (s.Kind == llvm.StructShape || s.Kind == llvm.UnionShape)
}

func isSized(s *llvm.Shape) bool { return s != nil && s.Size > 0 && s.Kind != llvm.VoidShape }

func typeName(s *llvm.Shape) string {
	return strings.TrimPrefix(strings.TrimSpace(s.C.Declare("")), "const ")
}

// value writes a scalar that lies at a place.
func (p *printer) value(a llvm.Operand, shape *llvm.Shape, place string) string {
	offset, _ := a.Value.Int64()
	switch {
	case a.Kind == llvm.IsFunction:
		return cmp.Or(a.Function.Source, "stub")
	case a.Kind == llvm.IsConstant:
		return constant(a, shape)
	case p.World.Memory[a.Global] == nil || !p.World.Memory[a.Global].Block:
		return moved("(char *)&"+a.Global.Source, offset)
	}
	unit := int64(1)
	if isSized(a.Global.Shape) {
		unit = a.Global.Shape.Size
	}
	if first, known := p.places[a.Global]; known && (offset-first.offset)%unit == 0 {
		return moved(first.text, (offset-first.offset)/unit)
	} else if known {
		return moved("(char *)"+first.text, offset-first.offset)
	}
	p.places[a.Global] = pointer{place, offset}
	return moved(p.block(a.Global, place), offset/unit)
}

func moved(text string, by int64) string {
	switch {
	case by > 0:
		return fmt.Sprintf("%s + %d", text, by)
	case by < 0:
		return fmt.Sprintf("%s - %d", text, -by)
	}
	return text
}

func constant(a llvm.Operand, shape *llvm.Shape) string {
	n, _ := llvm.Signed(64).Wrap(a.Value).Int64()
	switch {
	case a.Type.Kind == llvm.Pointer && n == 0:
		return "NULL"
	case shape == nil:
	case shape.Kind == llvm.FloatShape && shape.Size == 4:
		return strconv.FormatFloat(float64(math.Float32frombits(uint32(n))), 'g', -1, 32)
	case shape.Kind == llvm.FloatShape && shape.Size == 8:
		return strconv.FormatFloat(math.Float64frombits(uint64(n)), 'g', -1, 64)
	case concolic.IsText(shape) && ' ' <= n && n <= '~':
		return strconv.QuoteRune(rune(n))
	case shape.Kind == llvm.IntegerShape:
		return shape.Scalar.Wrap(a.Value).String()
	}
	return a.Value.String()
}

// block writes a pointer to the start of a block.
func (p *printer) block(g *llvm.Global, place string) string {
	c := p.World.Memory[g]
	isSingle := isSized(g.Shape) && (g.Shape.Size == c.Size || g.Shape.Size < c.Size && isFlexible(g.Shape))
	if isSingle && (c.Size > 1 || isRecord(g.Shape)) {
		if isRecord(g.Shape) {
			return fmt.Sprintf("&(%s)%s", typeName(g.Shape), p.members(c.Data, g.Shape, place+"->"))
		}
		return fmt.Sprintf("&(%s){%s}", typeName(g.Shape), p.object(c.Data, g.Shape, c.Size, "*"+place))
	}
	text := p.object(c.Data, arrayOf(g.Shape, c.Size), c.Size, place)
	if !p.Sized {
		return text
	}
	element, count := "char", c.Size
	if isSized(g.Shape) {
		element, count = typeName(g.Shape), (c.Size+g.Shape.Size-1)/g.Shape.Size
	}
	if count == 0 {
		text = "{}"
	} else if text[0] == '"' {
		text = "{" + text + "}"
	}
	return fmt.Sprintf("(%s[%d])%s", element, count, text)
}

// isFlexible reports whether a structure ends in a flexible array member.
func isFlexible(s *llvm.Shape) bool {
	last := len(s.Members) - 1
	return s.Kind == llvm.StructShape && last >= 0 && s.Members[last].Shape.Kind == llvm.ArrayShape && s.Members[last].Shape.Size == 0
}

func arrayOf(element *llvm.Shape, size int64) *llvm.Shape {
	if !isSized(element) {
		return nil
	}
	return &llvm.Shape{Kind: llvm.ArrayShape, Elem: element, Size: size}
}

// object writes an initialiser for so many bytes, which hold the data and are otherwise 0.
func (p *printer) object(data []llvm.Datum, shape *llvm.Shape, size int64, place string) string {
	switch {
	case isRecord(shape):
		return p.members(data, shape, place+".")
	case shape == nil:
	case shape.Kind == llvm.ArrayShape && isSized(shape.Elem) && (shape.Elem.Size > 1 || isRecord(shape.Elem)):
		return p.elements(data, shape.Elem, size, place)
	case shape.Kind == llvm.ArrayShape:
		return p.bytes(data, size, concolic.IsText(shape.Elem), shape.C == nil, place)
	case len(data) == 1 && data[0].Offset == 0 && data[0].Value.Type.Size() == size:
		return p.value(data[0].Value, shape, place)
	case size <= 16 && !hasPointer(data):
		return constant(llvm.Constant(shape.Scalar, number(data, size)), shape)
	}
	return p.bytes(data, size, false, shape == nil, place)
}

func hasPointer(data []llvm.Datum) bool {
	return slices.ContainsFunc(data, func(d llvm.Datum) bool { return d.Value.Kind != llvm.IsConstant })
}

// part returns the data in a range, by their offsets there. A number that straddles its end is cut into bytes.
func part(data []llvm.Datum, from, size int64) (inside []llvm.Datum) {
	for _, d := range data {
		d.Offset -= from
		if width := d.Value.Type.Size(); d.Offset >= 0 && d.Offset+width <= size {
			inside = append(inside, d)
		} else if d.Value.Kind == llvm.IsConstant {
			for at := max(d.Offset, 0); at < min(d.Offset+width, size); at++ {
				inside = append(inside, llvm.Datum{Offset: at, Value: llvm.Constant(llvm.Unsigned(8), byteOf(d, at))})
			}
		}
	}
	return inside
}

func byteOf(d llvm.Datum, at int64) lia.Num {
	return d.Value.Value.Rsh(8 * int(at-d.Offset)).And(lia.Int(255))
}

// number reads the first bytes as one number without a sign.
func number(data []llvm.Datum, size int64) (n lia.Num) {
	for _, d := range part(data, 0, size) {
		n = n.Or(llvm.Unsigned(8 * int(d.Value.Type.Size())).Wrap(d.Value.Value).Lsh(8 * int(d.Offset)))
	}
	return n
}

func braces(items []string) string { return "{" + cmp.Or(strings.Join(items, ", "), "0") + "}" }

func (p *printer) members(data []llvm.Datum, shape *llvm.Shape, prefix string) string {
	var items []string
	end := int64(0) // of the members that are written, since those of a union overlap
	for _, m := range shape.Members {
		size := m.Shape.Size
		if m.Width > 0 {
			size = int64(m.Shift+m.Width+7) / 8
		} else if size == 0 && len(data) > 0 {
			size = data[len(data)-1].Offset + data[len(data)-1].Value.Type.Size() - m.Offset
		}
		inside := part(data, m.Offset, size)
		switch {
		case len(inside) == 0 || m.Offset < end:
		case m.Width > 0:
			if n := number(inside, size).Rsh(m.Shift).Mod(lia.Pow2(m.Width)); !n.IsZero() {
				items = append(items, fmt.Sprintf(".%s = %s", m.Name, n))
			}
		case shape.Kind != llvm.UnionShape || len(part(data, m.Offset+size, shape.Size)) == 0:
			items = append(items, fmt.Sprintf(".%s = %s", m.Name, p.object(inside, m.Shape, size, prefix+m.Name)))
			end = m.Offset + size
		}
	}
	return braces(items)
}

func (p *printer) elements(data []llvm.Datum, element *llvm.Shape, size int64, place string) string {
	var items []string
	next := int64(0)
	for _, d := range data {
		for i := max(d.Offset/element.Size, next); i*element.Size < min(d.Offset+d.Value.Type.Size(), size); i++ {
			item := p.object(part(data, i*element.Size, element.Size), element, element.Size, fmt.Sprintf("%s[%d]", place, i))
			if i != next {
				item = fmt.Sprintf("[%d] = %s", i, item)
			}
			items = append(items, item)
			next = i + 1
		}
	}
	return braces(items)
}

// bytes writes a buffer: as a string, in full, or by the bytes that are not 0. A block also shows its
// last byte, since no type tells its size.
func (p *printer) bytes(data []llvm.Datum, size int64, isText, isBlock bool, place string) string {
	var items []string
	var text []byte
	next := int64(0)
	add := func(at, width int64, item string) {
		for ; next < at && size <= shownBytes; next++ {
			items = append(items, "0x00")
		}
		if at != next {
			item = fmt.Sprintf("[%d] = %s", at, item)
		}
		items = append(items, item)
		next = at + width
	}
	for _, d := range data {
		if d.Value.Kind != llvm.IsConstant {
			isText = false
			width := d.Value.Type.Size()
			add(d.Offset, width, p.value(d.Value, nil, fmt.Sprintf("((void **)%s)[%d]", place, d.Offset/width)))
			continue
		}
		for at := d.Offset; at < d.Offset+d.Value.Type.Size(); at++ {
			if b, _ := byteOf(d, at).Int64(); b != 0 {
				add(at, 1, fmt.Sprintf("0x%02x", b))
				isText = isText && at < int64(len(text))+shownBytes
				if isText {
					text = append(append(text, make([]byte, int(at)-len(text))...), byte(b))
				}
			}
		}
	}
	if isText && size-int64(len(text)) <= shownBytes {
		return quote(text)
	}
	if next < size && (size <= shownBytes || isBlock) {
		add(size-1, 1, "0x00")
	}
	return braces(items)
}

// quote writes a string literal.
func quote(text []byte) string {
	var out strings.Builder
	for i, c := range text {
		switch digitFollows := i+1 < len(text) && '0' <= text[i+1] && text[i+1] <= '7'; {
		case c == '"' || c == '\\':
			out.WriteString(`\` + string(c))
		case c == '\n':
			out.WriteString(`\n`)
		case ' ' <= c && c <= '~':
			out.WriteByte(c)
		case digitFollows:
			fmt.Fprintf(&out, `\%03o`, c)
		default:
			fmt.Fprintf(&out, `\%o`, c)
		}
	}
	return `"` + out.String() + `"`
}

// scalarType names a type without the help of a header.
func scalarType(t llvm.Type) string {
	name := map[int64]string{1: "char", 2: "short", 4: "int", 16: "__int128"}[t.Size()]
	switch {
	case t.Kind == llvm.Void:
		return "void"
	case t.Kind == llvm.Pointer:
		return "void *"
	case t.Signed:
		return "signed " + cmp.Or(name, "long long")
	}
	return "unsigned " + cmp.Or(name, "long long")
}
