package libc

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// What printf and scanf access depends on their format, so a model in C would have to interpret it. Where the
// format is a constant, this file reads it beforehand, and puts the accesses in place of the call:
//
//	printf("%d %s", n, name); // name must be a string; n asks for nothing
//
// The result and the scanned values are arbitrary, which covers every real library; length.go and scan.go know
// more in the usual cases. A call whose format is not constant, or has a conversion that is not known here, is not
// replaced.

// formatIndex tells which argument of printf or one of its kin is the format.
func formatIndex(name string) (int, bool) {
	switch name {
	case "printf", "scanf":
		return 0, true
	case "fprintf", "dprintf", "sprintf", "fscanf", "sscanf":
		return 1, true
	case "snprintf":
		return 2, true
	}
	return 0, false
}

// conversion is one % directive of a format.
type conversion struct {
	flags  string // with width and precision
	length string
	verb   byte
}

func (c conversion) is(verbs string) bool { return strings.IndexByte(verbs, c.verb) >= 0 }

func (c conversion) isInteger() bool { return c.is("diouxX") }

func (c conversion) isFloating() bool { return c.is("aAeEfFgG") }

func conversions(format string) []conversion {
	all, _ := split(format)
	return all
}

// split returns the conversions of a format, and the characters that stand for themselves.
func split(format string) (all []conversion, literal string) {
	for {
		before, rest, found := strings.Cut(format, "%")
		literal += before
		if !found {
			return all, literal
		}
		afterFlags := strings.TrimLeft(rest, "-+ #'0123456789.*")
		format = strings.TrimLeft(afterFlags, "hljztL")
		c := conversion{flags: rest[:len(rest)-len(afterFlags)], length: afterFlags[:len(afterFlags)-len(format)]}
		if format != "" {
			c.verb, format = format[0], format[1:]
		}
		if c.verb == '[' { // the first member of a set may be its closing bracket
			_, format, _ = strings.Cut(strings.TrimPrefix(strings.TrimPrefix(format, "^"), "]"), "]")
		}
		if c == (conversion{verb: '%'}) {
			literal += "%"
		} else {
			all = append(all, c)
		}
	}
}

// constantString returns the string that v points at, if nothing can change it.
func constantString(v llvm.Operand) (string, bool) {
	if v.Kind != llvm.IsGlobal || !v.Global.Constant || v.Global.External || v.Global.Opaque || !v.Value.IsZero() {
		return "", false
	}
	var text []byte
	for i, d := range v.Global.Data {
		c, _ := d.Value.Value.Int64()
		if d.Value.Kind != llvm.IsConstant || d.Value.Type.Size() != 1 {
			return "", false
		}
		if d.Offset != int64(i) || c == 0 {
			break
		}
		text = append(text, byte(c))
	}
	return string(text), int64(len(text)) < v.Global.Size
}

// formatted replaces a call of printf, scanf or one of their kin by the accesses that it makes.
// If it cannot tell them all, it emits those that it can and returns false.
func (l *library) formatted(e *llvm.Emitter, in *llvm.Instr, name string) bool {
	i, ok := formatIndex(name)
	if !ok {
		return l.printList(e, in, name)
	}
	args, format := in.Args[1:], ""
	ok = i < len(args)
	if ok {
		format, ok = constantString(l.resolve(args[i]))
	}
	if name == "fprintf" || name == "fscanf" {
		useStream(e, args[0])
	}
	switch {
	case !ok:
	case strings.HasSuffix(name, "scanf"):
		if name == "sscanf" {
			l.readString(e, args[0])
		}
		if l.scanCounted(e, in, name, format, args[i+1:]) {
			return true
		}
		ok = l.scan(e, conversions(format), args[i+1:])
	case l.printInto(e, in, name, format, args[i+1:]):
		return true
	case name == "sprintf":
		return false
	default:
		ok = l.print(e, conversions(format), args[i+1:], in.Disguised)
		if name == "snprintf" {
			l.helper(e, "__halts_write_string", args[0], args[1])
		}
	}
	if !ok {
		return false
	}
	if in.Dst != llvm.NoReg {
		e.Emit(llvm.Arbitrary, in.Type, "result of "+name).Dst = in.Dst
	}
	return true
}

// helper calls a function of the models.
func (l *library) helper(e *llvm.Emitter, name string, args ...llvm.Operand) *llvm.Instr {
	f := l.program.Function(name)
	if f == nil {
		f = &llvm.Function{Name: name, Source: name}
		l.program.Functions = append(l.program.Functions, f)
	}
	callee := llvm.Operand{Kind: llvm.IsFunction, Type: e.Pointer, Function: f}
	return e.Emit(llvm.Call, llvm.Type{}, "", append([]llvm.Operand{callee}, args...)...)
}

// compute calls a function of the models for its result.
func (l *library) compute(e *llvm.Emitter, t llvm.Type, name string, args ...llvm.Operand) llvm.Operand {
	call := l.helper(e, name, args...)
	call.Type = t
	return e.Result(call)
}

func (l *library) number(n int64) llvm.Operand { return llvm.Constant(l.size, lia.Int(n)) }

// print emits the accesses of printf's conversions. It reports whether it knows them all, and each has an
// argument.
func (l *library) print(e *llvm.Emitter, all []conversion, args []llvm.Operand, disguised llvm.Disguised) bool {
	inStep := l.inStep(all, args, disguised)
	for i, c := range all {
		stars := strings.Count(c.flags, "*")
		if stars >= len(args) || i >= inStep && c.is("sn") {
			return false
		}
		v, precision := args[stars], args[max(stars-1, 0)]
		if _, digits, _ := strings.Cut(c.flags, "."); digits != "*" {
			n, _ := strconv.Atoi(digits)
			precision = llvm.Constant(llvm.Signed(32), lia.Int(int64(min(n, math.MaxInt32))))
		}
		args = args[stars+1:]
		switch _, constant := constantString(v); {
		case strings.IndexByte("diouxXcpaAeEfFgG", c.verb) >= 0, c.verb == 's' && c.length == "" && constant:
		case c.verb == 's' && c.length == "" && !strings.Contains(c.flags, "."):
			l.helper(e, "__halts_string", v)
		case c.verb == 's' && c.length == "":
			l.helper(e, "__halts_prefix", v, precision)
		case c.verb == 'n':
			l.helper(e, "__halts_write", v, l.sizeOf(c))
		default:
			return false
		}
	}
	return true
}

// inStep returns how many of printf's first conversions surely find their own arguments. A double is passed
// elsewhere than an integer, and a long long may take two words:
//
//	printf("%d %s", 1.5, name); // %d may take name, and %s whatever comes next
func (l *library) inStep(all []conversion, args []llvm.Operand, disguised llvm.Disguised) int {
	for i, c := range all {
		readers := append(slices.Repeat([]conversion{{verb: 'd'}}, strings.Count(c.flags, "*")), c)
		for _, reader := range readers {
			if len(args) == 0 || !l.takes(reader, args[0].Type, disguised.Has(len(args)-1)) {
				return i
			}
			args = args[1:]
		}
	}
	return len(all)
}

// takes reports whether an argument is passed in the way in which a conversion of printf fetches it.
func (l *library) takes(c conversion, t llvm.Type, isDisguised bool) bool {
	if c.isFloating() {
		isDouble := t.Kind == llvm.Integer && t.Size() == 8
		return isDisguised && (isDouble != (c.length == "L") || strings.HasPrefix(l.program.Target.Name, "arm"))
	}
	size, _ := l.sizeOf(c).Value.Int64()
	word := l.size.Size()
	if !c.isInteger() {
		size = word
	}
	return !isDisguised && max(t.Size(), word) == max(size, word)
}

// scan does the same for scanf, and stores an arbitrary value for each.
func (l *library) scan(e *llvm.Emitter, all []conversion, args []llvm.Operand) bool {
	for _, c := range all {
		if strings.IndexByte("diouxXnefg", c.verb) < 0 && (c.verb != 'c' || c.flags+c.length != "") || c.length == "L" {
			return false
		}
		if strings.Contains(c.flags, "*") {
			continue
		}
		if len(args) == 0 {
			return false
		}
		size, _ := l.sizeOf(c).Value.Int64()
		t := llvm.Signed(8 * int(size))
		e.Emit(llvm.Store, t, "", e.Convert(args[0], e.Pointer), e.Result(e.Emit(llvm.Arbitrary, t, "scanned value")))
		args = args[1:]
	}
	return true
}

// sizeOf gives the size of the object that a conversion writes.
func (l *library) sizeOf(c conversion) llvm.Operand {
	size := int64(4)
	switch {
	case c.verb == 'c' || c.length == "hh":
		size = 1
	case c.length == "h":
		size = 2
	case c.length == "ll" || c.length == "L" || c.length == "j" || c.length == "l" && strings.IndexByte("efg", c.verb) >= 0:
		size = 8
	case c.length != "":
		size = l.size.Size()
	}
	return llvm.Constant(l.size, lia.Int(size))
}

// follow notes what in leaves in its destination, so that a format may pass through a variable.
func (l *library) follow(in *llvm.Instr) {
	switch {
	case in.Op.IsTerminator():
		clear(l.known)
	case in.Op == llvm.Copy && l.resolve(in.Args[0]).Kind == llvm.IsGlobal:
		l.known[in.Dst] = l.resolve(in.Args[0])
	default:
		delete(l.known, in.Dst)
	}
}

// resolve returns the address of a global that v is known to hold, or else v.
func (l *library) resolve(v llvm.Operand) llvm.Operand {
	if address, ok := l.known[v.Reg]; ok && v.Kind == llvm.IsRegister {
		return address
	}
	return v
}
