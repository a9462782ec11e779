package libc

// A program may give a function of its own the name of one in the library:
//
//	void logf(int *counter);
//
// That one must not get the model. A declaration need not have types for its parameters, and old code declares
// void *malloc(unsigned) or int strlen(). So we compare only the number of arguments in each
// call, and which of them are pointers.

import (
	"strings"

	"halts/llvm"
)

// signature has a letter for the result and one for each parameter: v for void, i for a number and p for
// a pointer. A full stop at the end allows more arguments.
type signature string

var primitiveSignatures = map[string]signature{
	"exit": "vi", "_exit": "vi", "_Exit": "vi", "quick_exit": "vi", "abort": "v",
	"__assert_fail": "vppip", "__assert_func": "vpipp", "__assert": "vp.",
	"longjmp": "vpi", "_longjmp": "vpi", "siglongjmp": "vpi", "__longjmp_chk": "vpi",
	"printf": "ip.", "scanf": "ip.", "fprintf": "ipp.", "fscanf": "ipp.", "sprintf": "ipp.", "sscanf": "ipp.",
	"dprintf": "iip.", "snprintf": "ipip.",
}

// signatureOf returns the signature of a library function, or "" if it is not known.
func signatureOf(name string) signature {
	if s, ok := primitiveSignatures[name]; ok {
		return s
	}
	head, _, _ := strings.Cut(findModel(name), ") {")
	result, parameters, ok := strings.Cut(head, "(")
	if !ok {
		return ""
	}
	s := letter(result)
	parameters, _, _ = strings.Cut(parameters, ")(") // a callback comes last, and its own parameters do not count
	for parameter := range strings.SplitSeq(parameters, ",") {
		if parameter != "void" {
			s += letter(parameter)
		}
	}
	return s
}

func letter(declaration string) signature {
	switch {
	case strings.Contains(declaration, "*"):
		return "p"
	case strings.HasPrefix(declaration, "void "):
		return "v"
	}
	return "i"
}

// allowsResult tolerates the int of an implicit declaration, and a result that is dropped from a
// function that works through its pointers.
func (s signature) allowsResult(f *llvm.Function) bool {
	switch {
	case f.ByAddress:
		return false
	case f.Result.Kind == llvm.Pointer:
		return s[0] == 'p'
	case f.Result.Kind == llvm.Void:
		return s[0] == 'v' || strings.Contains(string(s[1:]), "p")
	}
	return s[0] == 'i' || f.Result.Bits >= 32
}

// allowsArguments takes a plain 0 for a null pointer, as in time(0) without a prototype.
func (s signature) allowsArguments(args []llvm.Operand) bool {
	parameters, more := strings.CutSuffix(string(s[1:]), ".")
	if len(args) < len(parameters) || len(args) > len(parameters) && !more {
		return false
	}
	for i, letter := range parameters {
		if isPointer := args[i].Type.Kind == llvm.Pointer; isPointer != (letter == 'p') && (isPointer || !isZero(args[i])) {
			return false
		}
	}
	return true
}

func isZero(v llvm.Operand) bool { return v.Kind == llvm.IsConstant && v.Value.IsZero() }

// findNamesakes notes the declarations whose result, or one of whose calls, does not fit the library's function.
func (l *library) findNamesakes() {
	signatures := map[*llvm.Function]signature{}
	for _, f := range l.program.Functions {
		if !f.HasBody() && !isBuiltin(f.Name) {
			signatures[f] = signatureOf(plain(f.Name))
			if signatures[f] != "" {
				l.namesakes[f] = !signatures[f].allowsResult(f)
			}
		}
	}
	l.eachCall(func(call *llvm.Instr) {
		if f := call.Callee(); signatures[f] != "" && !signatures[f].allowsArguments(standardArguments(call)[1:]) {
			l.namesakes[f] = true
		}
	})
}
