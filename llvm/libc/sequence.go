package libc

// Some inputs depend on earlier ones. A stream that has ended gives no more, and a seed gives the same numbers again:
//
//	while (getchar() != EOF); getchar();     // EOF
//	srand(1); rand(); srand(1); rand();      // twice the same
//
// A proof relies on neither, since EOF may also stand for an error that passes. But a refutation must respect both. So the
// models keep a few flags, and an input that goes against them leads through an arbitrary value, which no refutation passes.
// There is one flag for the end of standard input and one for all other streams, since a pointer to a stream would hide its leak.
// A third says that the last read, as one of a line or a number, may have met the end without reporting it. Only then is feof free.
//
// ISO C does not say which numbers a seed gives. So any sequence is that of some library, as long as no seed comes twice.

import (
	"slices"
	"strings"

	"halts/llvm"
)

// ownState begins the names of the variables in which the models keep that.
const ownState = "__halts_own_"

// declares reports whether the program uses one of a list of library functions.
func (l *library) declares(names string) bool {
	return slices.ContainsFunc(l.program.Functions, func(f *llvm.Function) bool { return !f.HasBody() && among(plain(f.Name), names) })
}

// sequenceMacros tells the models which flags the program needs. A library's flags would have no known start.
func (l *library) sequenceMacros() string {
	var macros strings.Builder
	if l.hasMain {
		macros.WriteString("#define STICKY_END\n")
	}
	if slices.ContainsFunc(l.program.Globals, func(g *llvm.Global) bool { return among(g.Name, " stdin _impure_ptr ") }) {
		macros.WriteString("#define NAMES_STDIN\n")
	}
	if l.declares(" initstate setstate ") {
		macros.WriteString("#define OWN_GENERATOR\n")
	} else if l.declares(" srand srandom ") {
		macros.WriteString("#define SEEDS\n")
	}
	return macros.String()
}

// noteScan tells the models whether a call of scanf or fscanf has found the end of its stream.
func (l *library) noteScan(e *llvm.Emitter, call *llvm.Instr, name string, count llvm.Operand) {
	if !l.hasMain {
		return
	}
	isEnd := e.Result(e.Emit(llvm.Less, llvm.Bool, "", count, zero(count.Type)))
	if name == "scanf" {
		l.helper(e, "__halts_stdin_gives", isEnd)
	} else {
		l.helper(e, "__halts_stream_gives", call.Args[1], isEnd)
	}
}

// noteQuietEnd comes before a call that may meet the end of its stream and yet succeed.
func (l *library) noteQuietEnd(e *llvm.Emitter, name string) {
	if l.testsEnd && among(name, " scanf fscanf getw getwc fgetwc getwchar ") {
		l.helper(e, "__halts_stream_may_end")
	}
}

// noteEnd is like noteScan, for the functions without a body that test or clear the end of a stream. It reports whether it
// has emitted the call.
func (l *library) noteEnd(e *llvm.Emitter, call *llvm.Instr, name string) bool {
	if !l.hasMain || !hasConditions(call, name) {
		return false
	}
	switch {
	case among(name, " clearerr rewind fseek fseeko fseeko64 fsetpos fsetpos64 "):
		l.helper(e, "__halts_stream_resumes", call.Args[1])
	case among(name, " freopen freopen64 "):
		l.helper(e, "__halts_stream_resumes", call.Args[3])
	case name == "feof" && call.Dst != llvm.NoReg && call.Type.Kind == llvm.Integer:
		stream := e.Result(e.Emit(llvm.Copy, e.Pointer, "", e.Convert(call.Args[1], e.Pointer)))
		result := repeat(e, call)
		l.helper(e, "__halts_stream_tells", stream, e.Result(e.Emit(llvm.NotEqual, llvm.Bool, "", result, zero(call.Type))))
		e.Return(call, result)
		return true
	}
	return false
}
