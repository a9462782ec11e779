package libc

import (
	"slices"
	"strings"

	"halts/llvm"
)

// The library may set errno in any call, even one that succeeds:
//
//	errno = 0; puts(s); while (errno) ;
//
// So in a program that mentions errno, each call that may reach the library first stores an arbitrary value in it.
// That covers whatever a real library does, and no refutation depends on an arbitrary value. A program that never
// mentions errno cannot tell, and pays nothing.

// locatesErrno reports whether f is what errno expands to: in glibc and musl, or in newlib.
func locatesErrno(f *llvm.Function) bool {
	return !f.HasBody() && (f.Name == "__errno_location" || f.Name == "__errno")
}

// findErrno returns the library's errno if the program mentions it, and else nil.
func findErrno(p *llvm.Program) *llvm.Global {
	if i := slices.IndexFunc(p.Globals, func(g *llvm.Global) bool { return g.Name == "errno" && g.External }); i >= 0 {
		p.Globals[i].OfLibrary = true
		return p.Globals[i]
	}
	if !slices.ContainsFunc(p.Functions, locatesErrno) {
		return nil
	}
	p.Globals = append(p.Globals, &llvm.Global{Name: "__halts_errno", Source: "errno", Size: 4, External: true, OfLibrary: true})
	return p.Globals[len(p.Globals)-1]
}

// useErrno makes errno arbitrary at a call that may go to the library, since the standard lets any of
// its functions set it. It reports whether it has replaced the call, as it does for one that locates errno.
func (l *library) useErrno(e *llvm.Emitter, call *llvm.Instr) bool {
	address := llvm.Operand{Kind: llvm.IsGlobal, Type: e.Pointer, Global: l.errno}
	switch f := call.Callee(); {
	case f != nil && (f.HasBody() || strings.Contains(f.Name, "nondet") || strings.HasPrefix(f.Name, "__ctype_") || isAssume(f.Name)):
	case f != nil && locatesErrno(f):
		e.Return(call, address)
		return true
	default:
		e.Emit(llvm.Store, llvm.Signed(32), "", address, e.Result(e.Emit(llvm.Arbitrary, llvm.Signed(32), "errno")))
	}
	return false
}
