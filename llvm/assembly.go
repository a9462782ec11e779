package llvm

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Inline assembly is treated as a call of a function without a body, which is right only if it goes on to the
// next statement. "nop" and "mrs %0, primask" do, but "1: b 1b" is an endless loop that no block shows. So
// the text is searched for all that could jump. The search errs on the side of jumps: a statement that it
// cannot read counts as one.

// Assembly names the function without a body that stands for inline assembly, and its results.
const Assembly = "inline assembly"

// MayJump reports whether the text of inline assembly may do anything but go on to the next
// statement: it has a label, raw bytes, a trap, a write to the program counter, or a branch of x86,
// ARM, aarch64 or RISC-V. It does not ask for the target: what jumps on one counts on all.
func MayJump(text string) bool {
	endsStatement := func(c rune) bool { return strings.ContainsRune("\n\r;", c) }
	statements := strings.FieldsFunc(withoutComments(strings.ToLower(text)), endsStatement)
	return slices.ContainsFunc(statements, assemblySyntax().mayJump)
}

// withoutComments removes the comments that are such on every target. After # or @ the rest of a line
// is a comment on some targets only, so it stays, and opens no comment.
func withoutComments(text string) string {
	return assemblySyntax().comment.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '/' {
			return " " + strings.Repeat("\n", strings.Count(found, "\n"))
		}
		return found
	})
}

// assembler holds the patterns of statements, in lower case.
type assembler struct {
	comment, label, prefix, mnemonic, quiet, branch, lookalike, writesCounter *regexp.Regexp
}

var assemblySyntax = sync.OnceValue(func() *assembler {
	oneOf := func(words string) string { return "^(" + strings.Join(strings.Fields(words), "|") + ")" }
	return &assembler{
		comment: regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|[#@].*`),
		label:   regexp.MustCompile(`^[^\s,]*\s*:`),
		prefix: regexp.MustCompile(oneOf(`rep(n?[ez])? lock notrack bnd [c-gs]s (data|addr)(16|32) rex[\w.]*
			xacquire xrelease f?wait`) + `([\s/]+|$)`),
		mnemonic: regexp.MustCompile(`^[a-z][\w.]*`),
		// Comments, and the directives that put no bytes of the author's choice into the code.
		quiet: regexp.MustCompile(`^[#@]|^\.(b|p2)?align\b[^,]*$|` +
			oneOf(`\.syntax \.thumb \.arm \.arch \.arch_extension \.cpu \.fpu \.option \.cfi_\w+
				\.(att|intel)_syntax \.globa?l \.extern`) + `(\s|$)`),
		branch: regexp.MustCompile(oneOf(`(c\.|cm\.)?[bj].* [ct]b.* l?call.* ljmp.* (l|u?i|e|[msud]|mn|sys|cm\.pop)?ret.* loop.* tail
			sys(enter|exit).* xbegin.* xabort rsm vm(launch|resume|run) rfe.* drps le(tp)? wls.* ud[012f].* (c\.)?unimp`) + `$`),
		lookalike: regexp.MustCompile(oneOf(`bic.* bi[ft] bf[icmx].* bkpt brk bs[flr][wlq]? bswap.* bt[crs]?[wlq]? bti bext.*
			bls(i|r|msk)[lq]? bzhi.* blend.* b(clr|set|inv)i? brev8 cbw cbtw cbo\..* tb[lx]`) + `$`),
		// The first operand, a list of registers, or another name for a register.
		writesCounter: regexp.MustCompile(`^[\s%]*(pc|r15)\b|\{[^}]*\b(pc|r15)\b|^\s*\.req\b`),
	}
})

func (a *assembler) mayJump(statement string) bool {
	statement = strings.TrimSpace(statement)
	for a.prefix.MatchString(statement) {
		statement = statement[len(a.prefix.FindString(statement)):]
	}
	if statement == "" || a.quiet.MatchString(statement) {
		return false
	}
	mnemonic := a.mnemonic.FindString(statement)
	return mnemonic == "" || a.label.MatchString(statement) || a.writesCounter.MatchString(statement[len(mnemonic):]) ||
		a.branch.MatchString(mnemonic) && !a.lookalike.MatchString(mnemonic)
}

// RunsUncalled reports whether what lies in a section runs before or after main.
func RunsUncalled(section string) bool {
	tables := []string{".init_array", ".fini_array", ".preinit_array", ".ctors", ".dtors"}
	isTable := slices.ContainsFunc(tables, func(prefix string) bool { return strings.HasPrefix(section, prefix) })
	return isTable || section == ".init" || section == ".fini"
}

// IsFromOutside reports whether an Arbitrary instruction stands for an output of assembly or the
// result of a library function, and not for something that the program computes.
func (in *Instr) IsFromOutside() bool {
	return in.Name == Assembly || in.Name == "result of a library function"
}
