package libc

// What sprintf writes, and what snprintf returns, is the length of the formatted text:
//
//	sprintf(b, "%s=%d", key, n); // strlen(key) + 1 + the characters of n, and a zero
//
// That is a sum with a term for each conversion. A term is exact for strings and plain integers, and
// else an arbitrary value below a bound that holds in every library, on which no refutation depends.

import (
	"strconv"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// maxCounted is how many integers of a format have their digits counted, since each multiplies the paths.
const maxCounted = 2

// field returns the width, and the precision or -1. It reports whether both are plain numbers.
func (c conversion) field() (width, precision int64, ok bool) {
	before, after, hasPrecision := strings.Cut(strings.TrimLeft(c.flags, "-+ #0"), ".")
	width, badWidth := strconv.ParseInt("0"+before, 10, 24)
	precision, badPrecision := strconv.ParseInt("0"+after, 10, 24)
	if !hasPrecision {
		precision = -1
	}
	return width, precision, badWidth == nil && badPrecision == nil
}

// isMeasurable reports whether the length of what a conversion prints has a known bound.
func (l *library) isMeasurable(c conversion) bool {
	_, _, ok := c.field()
	switch {
	case !ok:
		return false
	case c.isInteger():
		return l.ints != llvm.IntsMath && c.length != "L"
	case c.isFloating():
		return !l.locale && c.length != "L"
	}
	return c.is("csp") && c.length == ""
}

// measure checks the arguments of a format, and returns the length of the text. It emits nothing if it cannot.
func (l *library) measure(e *llvm.Emitter, format string, args []llvm.Operand, disguised llvm.Disguised) (llvm.Operand, bool) {
	all, literal := split(format)
	integers, inStep := 0, l.inStep(all, args, disguised)
	for i, c := range all {
		if i >= inStep || !l.isMeasurable(c) || c.isInteger() && args[i].Type.Kind != llvm.Integer {
			return llvm.Operand{}, false
		}
		if c.isInteger() {
			integers++
		}
	}
	wide := llvm.Signed(128) // no sum wraps in it
	sum := llvm.Constant(wide, lia.Int(int64(len(literal))))
	for i, c := range all {
		n := l.lengthOf(e, c, args[i], integers <= maxCounted)
		if width, _, _ := c.field(); width > 0 {
			n = l.compute(e, l.size, "__halts_padded", n, l.number(width))
		}
		sum = e.Result(e.Emit(llvm.Add, wide, "", sum, e.Convert(n, wide)))
	}
	return sum, true
}

// lengthOf gives the characters that a conversion prints for v, before it is padded.
func (l *library) lengthOf(e *llvm.Emitter, c conversion, v llvm.Operand, counts bool) llvm.Operand {
	_, precision, _ := c.field()
	upTo := func(most int64) llvm.Operand { return l.compute(e, l.size, "__halts_up_to", l.number(most)) }
	text, isConstant := constantString(l.resolve(v))
	switch {
	case c.verb == 'c':
		return l.number(1)
	case c.verb == 's' && precision >= 0:
		return l.compute(e, l.size, "__halts_prefix_length", v, l.number(precision))
	case c.verb == 's' && isConstant:
		return l.number(int64(len(text)))
	case c.verb == 's':
		return l.compute(e, l.size, "__halts_length", v)
	case c.verb == 'p':
		return upTo(max(precision, 2*l.size.Size()) + int64(len("+0x")))
	case c.is("fF"):
		return upTo(max(precision, 6) + int64(len("-.")) + 309) // the digits of the largest double
	case !c.isInteger():
		return upTo(max(precision, 13) + int64(len("-0x1.p+1023")))
	}
	size, _ := l.sizeOf(c).Value.Int64()
	t := llvm.Type{Kind: llvm.Integer, Signed: c.is("di"), Bits: uint16(8 * size)}
	base := map[byte]int{'o': 8, 'x': 16, 'X': 16, 'd': 10, 'i': 10, 'u': 10}[c.verb]
	digits := int64(len(t.Max().Big().Text(base)))
	switch {
	case strings.Contains(c.flags, "#"):
		return upTo(max(precision, digits) + int64(len("0x")))
	case counts && precision < 0 && !strings.ContainsAny(c.flags, "+ ") && v.Type.Bits >= t.Bits:
		return l.compute(e, l.size, "__halts_digits", e.Convert(v, t), l.number(int64(base)), l.number(digits))
	case t.Signed:
		return upTo(max(precision, digits) + 1)
	}
	return upTo(max(precision, digits))
}

// printInto replaces a call of sprintf, or one of snprintf whose result is used.
func (l *library) printInto(e *llvm.Emitter, in *llvm.Instr, name, format string, values []llvm.Operand) bool {
	if name != "sprintf" && (name != "snprintf" || !isRead(e.Function, in.Dst)) {
		return false
	}
	n, ok := l.measure(e, format, values, in.Disguised)
	if ok && name == "sprintf" {
		e.Return(in, l.compute(e, llvm.Signed(32), "__halts_print_all", in.Args[1], n))
	} else if ok {
		e.Return(in, l.compute(e, llvm.Signed(32), "__halts_print_some", in.Args[1], in.Args[2], n))
	}
	return ok
}

func isRead(f *llvm.Function, r llvm.Reg) bool {
	for in := range f.Instructions {
		for _, a := range in.Args {
			if a.Kind == llvm.IsRegister && a.Reg == r {
				return true
			}
		}
	}
	return false
}

// printList replaces a call of vprintf or one of its kin, by a model that reads the format as it runs.
// Only C tells how a va_list is passed: as the pointer to the next argument, or as the address of that.
func (l *library) printList(e *llvm.Emitter, in *llvm.Instr, name string) bool {
	want := map[string]signature{"vprintf": "ipp", "vfprintf": "ippp", "vdprintf": "iipp", "vsnprintf": "ipipp"}[name]
	args, shape := in.Args[1:], in.Callee().Shape
	if want == "" || !l.hasMain || in.Callee().Source == "" || shape == nil || len(shape.Members) == 0 || !want.allowsArguments(args) {
		return false
	}
	list, passed := args[len(args)-1], shape.Members[len(shape.Members)-1].Shape
	next := list
	if passed.Kind == llvm.StructShape || passed.Elem != nil && passed.Elem.Kind == llvm.StructShape {
		next = e.Result(e.Emit(llvm.Load, e.Pointer, "", list))
		e.Emit(llvm.Store, e.Pointer, "", list, e.Result(e.Emit(llvm.Arbitrary, e.Pointer, "a va_list that is used up")))
	}
	if name == "vfprintf" {
		useStream(e, args[0])
	}
	l.helper(e, "__halts_print_list", args[len(args)-2], next)
	if name == "vsnprintf" {
		l.helper(e, "__halts_write_string", args[0], args[1])
	}
	e.Return(in, e.Result(e.Emit(llvm.Arbitrary, llvm.Signed(32), "result of "+name)))
	return true
}
