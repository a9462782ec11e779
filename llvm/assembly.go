package llvm

import (
	"slices"
	"strings"
)

// Assembly names the function without a body that stands for inline assembly, and its results.
const Assembly = "inline assembly"

// MayJump reports whether the text of inline assembly may do anything but go on to the next
// statement: it has a label, raw bytes, or a branch of x86 or ARM.
func MayJump(text string) bool {
	for statement := range strings.FieldsFuncSeq(strings.ToLower(text), func(c rune) bool { return c == '\n' || c == ';' }) {
		words := strings.FieldsFunc(statement, func(c rune) bool { return strings.ContainsRune(" \t,{}", c) })
		if len(words) == 0 {
			continue
		}
		starts := func(prefix string) bool { return strings.HasPrefix(words[0], prefix) }
		branches := slices.ContainsFunc([]string{".", "j", "b", "call", "lcall", "ljmp", "ret", "iret", "eret", "loop", "cb", "tb"}, starts) &&
			!slices.ContainsFunc([]string{"bkpt", "bswap", "bs", "bt", "bic", "bf", "cbw"}, starts)
		if branches || strings.HasSuffix(words[0], ":") || slices.Contains(words, "pc") {
			return true
		}
	}
	return false
}

// RunsUncalled reports whether what lies in a section runs before or after main.
func RunsUncalled(section string) bool {
	return slices.ContainsFunc([]string{".init_array", ".fini_array", ".preinit_array", ".ctors", ".dtors"}, func(prefix string) bool {
		return strings.HasPrefix(section, prefix)
	}) || section == ".init" || section == ".fini"
}
