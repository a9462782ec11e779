package lower

// Under StrictArrays an array in a structure has bounds of its own:
//
//	struct { char name[8]; int admin; } user;
//	user.name[8] = 1; // inside user, but outside name
//
// Each such array gets a shadow: a global of its size that nothing else uses. An access to the array
// is also made to the shadow, at the same offset, so leaving the array is a memory error like any other.
// An array that ends its structure is open: the block may go on beyond it, so only its start is a bound.

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/typed"
	"halts/llvm/cfront/types"
)

// shadowed names the arrays that share a shadow. That of open ones is a constant, which is only read, so
// that no contract has to mention it.
type shadowed struct {
	field  *types.Field
	isOpen bool
}

// shadow is an address in the shadow of an array.
type shadow struct {
	at   llvm.Operand
	open *llvm.Global // the shadow, if the array is open. Its first byte stands for all elements
}

// isTrailing reports whether nothing follows the place e in the object that it is a part of.
func isTrailing(e *typed.Expr) bool {
	if e.Op != typed.Member {
		return e.Op != typed.Element
	}
	record := e.X.Type.Record
	return (record.Union || e.Field.Index == len(record.Fields)-1) && isTrailing(e.X)
}

// isBounded reports whether the place e is a member that is an array with bounds of its own, or a row of one.
func isBounded(e *typed.Expr) bool {
	if e.Op == typed.Element {
		return e.Type.Kind == types.Array && isBounded(e.X)
	}
	return e.Op == typed.Member && e.Type.Kind == types.Array && e.Type.Length > 0 && !e.Type.IsVariable() && !isTrailing(e)
}

// isOpen reports whether the place e is a member that is an open array, or a row of one.
func isOpen(e *typed.Expr) bool {
	if e.Op == typed.Element {
		return e.Type.Kind == types.Array && isOpen(e.X)
	}
	return e.Op == typed.Member && e.Type.Kind == types.Array && isTrailing(e)
}

func hasShadow(e *typed.Expr) bool { return isBounded(e) || isOpen(e) }

// enterArray gives the place of the member e its shadow, if it has one.
func (b *builder) enterArray(p *place, e *typed.Expr) {
	if !b.StrictArrays || !hasShadow(e) {
		return
	}
	key := shadowed{e.Field, isOpen(e)}
	g := b.shadows[key]
	if g == nil {
		g = &llvm.Global{Name: b.unique("shadow"), Source: "the array " + e.Field.Name, Pos: b.pos, Size: max(e.Type.Size(), 1)}
		g.Static, g.Constant = true, key.isOpen
		b.shadows[key], b.program.Globals = g, append(b.program.Globals, g)
	}
	start := shadow{at: b.globalAddress(g)}
	if key.isOpen {
		start.open = g
	}
	p.shadows = append(slices.Clip(p.shadows), start)
}

// indexArray moves the innermost shadow of p to the element e.
func (b *builder) indexArray(p *place, e *typed.Expr, index llvm.Operand) {
	if n, fits := index.Value.Int64(); !b.StrictArrays && isBounded(e.X) {
		b.f.MayLeaveArray = b.f.MayLeaveArray || !isNumber(index) || !fits || n < 0 || n >= e.X.Type.Length
	}
	if b.StrictArrays && hasShadow(e.X) {
		p.shadows = slices.Clone(p.shadows)
		inner := &p.shadows[len(p.shadows)-1]
		inner.at = b.advance(inner.at, index, e.Z, false)
	}
}

// touchShadows repeats a Load or a Store of p in its shadows. An element is inside if its first byte is.
func (b *builder) touchShadows(p place, op llvm.Op) {
	for _, s := range p.shadows {
		if at := b.inShadow(s); op == llvm.Load || s.open != nil {
			b.emit(llvm.Load, byteType, at)
		} else {
			b.emit(op, byteType, at, number(byteType, 0)).Shadow = true
		}
		b.last().Place = spelling(spell(b.source, p.text.Span))
	}
}

// inShadow gives the address to access. In an open shadow that is its first byte, unless s lies before it.
func (b *builder) inShadow(s shadow) llvm.Operand {
	if s.open == nil {
		return s.at
	}
	start := b.globalAddress(s.open)
	offset := b.distance(s.at, start)
	none := number(offset.Type, 0)
	return b.offset(start, b.compute(llvm.Select, offset.Type, b.compute(llvm.Less, llvm.Bool, offset, none), offset, none), 1)
}

func (b *builder) distance(to, from llvm.Operand) llvm.Operand {
	return b.compute(llvm.Distance, llvm.Signed(int(b.size.Bits)), to, from)
}

// copiers has a letter for each parameter of the library's functions that copy: r and w are read and
// written for n bytes, z is read as a string of at most n or m, and s holds a string of at most n afterwards.
var copiers = map[string]string{
	"memcpy": "wrn", "memmove": "wrn", "mempcpy": "wrn", "memset": "w-n", "bzero": "wn", "strncpy": "wzn", "stpncpy": "wzn",
	"read": "-wn", "fgets": "wn", "snprintf": "sn", "vsnprintf": "sn",
	"strcpy": "sz", "stpcpy": "sz", "strcat": "sz", "strncat": "szm", "sprintf": "s",
}

// pointerInto returns the place that the pointer e starts from, if e is written as an address in an array with a shadow.
func pointerInto(e *typed.Expr) *typed.Expr {
	switch {
	case e.Type.Kind != types.Pointer:
	case e.Op == typed.Convert || e.Op == typed.Offset:
		return pointerInto(e.X)
	case e.Op == typed.Address && (hasShadow(e.X) || e.X.Op == typed.Element && hasShadow(e.X.X)):
		return e.X
	}
	return nil
}

// checkCopy repeats in the shadows what a call of the library has done to arrays. It has the values of the arguments.
func (b *builder) checkCopy(call *typed.Expr, args []llvm.Operand) {
	f := call.X.Value
	if f == nil || f.Base == nil || f.Base.Defined && !f.Base.Inline {
		return
	}
	letters := copiers[strings.TrimPrefix(f.Base.Name, "__builtin_")]
	n := strings.IndexAny(letters, "nm")
	if len(args) < len(letters) || n >= 0 && args[n].Type.Kind != llvm.Integer {
		return
	}
	for i, letter := range letters {
		start := pointerInto(call.Args[i])
		if start == nil || letter == '-' {
			continue
		}
		p, isKnown := b.addressed[start]
		if !isKnown {
			b.f.MayLeaveArray = b.f.MayLeaveArray || !b.StrictArrays && (isBounded(start) || start.Op == typed.Element && isBounded(start.X))
			continue
		}
		around := slices.Clone(p.shadows)
		inner := &around[len(around)-1]
		inner.at = b.offset(inner.at, b.distance(args[i], p.at), 1)
		if inner.open == nil {
			size := llvm.Constant(b.size, b.size.Max())
			if n >= 0 && (letters[n] == 'n' || letter == 'z') {
				size = b.atLeastZero(args[n])
			}
			b.repeatCopy(letter, args[i], inner.at, size)
			around = around[:len(around)-1]
		}
		b.touchShadows(place{shadows: around, text: start}, llvm.Load)
	}
}

// repeatCopy accesses a shadow as a copier has accessed the array, which a letter of copiers says.
func (b *builder) repeatCopy(letter rune, array, shadow, size llvm.Operand) {
	if letter == 's' || letter == 'z' {
		size = b.compute(llvm.Call, b.size, b.functionAddress(b.stringSize()), array, size)
	}
	if letter == 'r' || letter == 'z' {
		b.emit(llvm.MemCopy, llvm.Type{}, shadow, shadow, size).Shadow = true
	} else {
		b.emit(llvm.MemSet, llvm.Type{}, shadow, number(byteType, 0), size).Shadow = true
	}
}

// atLeastZero gives a count as a size. fgets takes a signed one, and writes nothing if that is negative.
func (b *builder) atLeastZero(n llvm.Operand) llvm.Operand {
	return b.compute(llvm.Select, b.size, b.compute(llvm.Less, llvm.Bool, n, number(n.Type, 0)), number(b.size, 0), b.convert(n, b.size))
}

// stringSize returns the function of the library's models that counts the bytes of a string, up to a limit.
func (u *unit) stringSize() *llvm.Function {
	const name = "__halts_string_size"
	if f := u.program.Function(name); f != nil {
		return f
	}
	f := u.newFunction(name, llvm.Pos{})
	f.Result = u.size
	return f
}

// addressOf gives the address of the place e, and keeps its shadows for a copy that may follow.
func (b *builder) addressOf(e *typed.Expr) llvm.Operand {
	p := b.place(e)
	if len(p.shadows) > 0 {
		p.at = b.snapshot(p.at)
		b.addressed[e] = p
	}
	return p.at
}
