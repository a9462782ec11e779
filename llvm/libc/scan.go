package libc

// scanf stores as many values as it returns. They are inputs, which a refutation may choose, if some
// text gives each choice:
//
//	scanf("%d %7s", &n, word); // any number, and a word of any length from 1 to 7
//
// That is so if the program reads only numbers and words, which white space can keep apart. After
// "%d", a "%c" or a getchar never gives a digit; in such a program the values are arbitrary.

import (
	"slices"
	"strings"

	"halts/llvm"
)

// readsOnlyWords reports whether all that the program reads from streams are numbers and words.
func (l *library) readsOnlyWords() bool {
	only := !slices.ContainsFunc(l.program.Functions, func(f *llvm.Function) bool {
		name := plain(f.Name)
		return !f.HasBody() && (among(name, " getchar getc fgetc fgets fread ungetc gets getline getdelim vscanf vfscanf ") ||
			l.taken[f] && strings.HasSuffix(name, "scanf"))
	})
	l.eachCall(func(call *llvm.Instr) {
		if f := call.Callee(); only && f != nil && among(plain(f.Name), " scanf fscanf ") {
			i, _ := formatIndex(plain(f.Name))
			readsBack := plain(f.Name) == "fscanf" && l.hasOwnFiles()
			only = i+1 < len(call.Args) && isWords(call.Args[i+1]) && !readsBack
		}
	})
	return only
}

// hasOwnFiles reports whether the program may make a file that nobody else can write.
func (l *library) hasOwnFiles() bool { return l.declares(" tmpfile ") }

func isWords(format llvm.Operand) bool {
	text, isConstant := constantString(format)
	all, literal := split(text)
	return isConstant && len(all) > 0 && strings.TrimSpace(literal) == "" && !slices.ContainsFunc(all, func(c conversion) bool {
		return !(c.isInteger() && c.flags == "" || c.verb == 's' && !strings.Contains(c.flags, "*"))
	})
}

// scanCounted replaces a call of scanf or its kin that reads inputs or strings. It emits nothing if it cannot.
func (l *library) scanCounted(e *llvm.Emitter, in *llvm.Instr, name, format string, args []llvm.Operand) bool {
	all, chosen := conversions(format), l.onlyWords && name != "sscanf"
	if !chosen && !slices.ContainsFunc(all, func(c conversion) bool { return c.is("s[") }) {
		return false
	}
	all = slices.DeleteFunc(all, func(c conversion) bool { return strings.HasPrefix(c.flags, "*") })
	if len(all) > len(args) || slices.ContainsFunc(all, func(c conversion) bool { return !c.isScannable() }) {
		return false
	}
	value := func(t llvm.Type, what string) llvm.Operand {
		if chosen {
			return e.Result(e.Emit(llvm.Input, t, Choice+what))
		}
		return e.Result(e.Emit(llvm.Arbitrary, t, "scanned value"))
	}
	count := l.compute(e, llvm.Signed(32), "__halts_scanned", value(llvm.Signed(32), "the result of "+name), l.number(int64(len(all))))
	if chosen {
		l.noteScan(e, in, name, count)
	}
	for i, c := range all {
		stores := e.Result(e.Emit(llvm.Less, llvm.Bool, "", e.Convert(l.number(int64(i)), count.Type), count))
		if width, _, _ := c.field(); c.is("s[") {
			l.helper(e, "__halts_scan_word", stores, args[i], value(l.size, "the length of the word that "+name+" reads"), l.number(width))
			continue
		}
		size, _ := l.sizeOf(c).Value.Int64()
		t := llvm.Type{Kind: llvm.Integer, Signed: c.is("dic"), Bits: uint16(8 * size)}
		l.helper(e, "__halts_scan_"+t.String(), stores, args[i], value(t, "the number that "+name+" reads"))
	}
	e.Return(in, count)
	return true
}

func (c conversion) isScannable() bool {
	_, precision, ok := c.field()
	return ok && precision < 0 && c.length != "L" &&
		(c.is("diouxXefg") || c.is("s[") && c.length == "" || c.verb == 'c' && c.flags+c.length == "")
}
