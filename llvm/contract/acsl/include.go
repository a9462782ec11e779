package acsl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"halts/llvm/contract"
	"halts/llvm/source"
)

// halts takes types from the program, but other readers of ACSL need them declared. So a contracts
// file includes what the sources of its functions include. If a source itself declares a type or a
// variable that the contracts name, the file includes that source.

// includes returns the lines that the added text needs, and the old one lacks.
func includes(path string, old []byte, contracts []*contract.Contract, added string) (text string) {
	used, seen := map[string]bool{}, map[string]bool{}
	for _, t := range scanned(added).tokens {
		used[t.text] = true
	}
	var wanted []string
	if used["strlen"] || used["valid_string"] || used["valid_read_string"] {
		wanted = append(wanted, "<string.h>")
	}
	for _, c := range contracts {
		if file := c.Function.Pos.File; !seen[file] {
			seen[file], wanted = true, append(wanted, includesFor(file, path, used)...)
		}
	}
	for _, c := range contracts {
		wholeOf(c).Has(func(e *contract.Expr) bool {
			if e.Op == contract.Global && e.Global.Static {
				wanted = append(wanted, quoted(e.Global.Pos.File, path))
			}
			return false
		})
	}
	present := scanned(string(old)).includes
	for _, name := range wanted {
		if !slices.Contains(present, name) {
			present = append(present, name)
			text = text + "#include " + name + "\n"
		}
	}
	if text != "" {
		return "\n" + text
	}
	return ""
}

// scanned is scan for a text whose annotations need not be of the subset.
func scanned(text string) (s *scanner) {
	s = &scanner{}
	defer catch(new(error))
	return scan("", text)
}

func includesFor(file, path string, used map[string]bool) (names []string) {
	text, err := source.Read(file)
	if err != nil { // a header that is built into halts
		return nil
	}
	s := scanned(strings.NewReplacer("/*@", "/* ", "//@", "// ").Replace(string(text)))
	if filepath.Ext(file) == ".h" || slices.ContainsFunc(declaredBy(s.tokens), func(name string) bool { return used[name] }) {
		return []string{quoted(file, path)}
	}
	for _, name := range s.includes {
		beside := filepath.Join(filepath.Dir(file), strings.Trim(name, `"`))
		if _, err := os.Stat(beside); err == nil && strings.HasPrefix(name, `"`) {
			name = quoted(beside, path)
		}
		names = append(names, name)
	}
	return names
}

// quoted returns how the file at path includes another.
func quoted(file, path string) string {
	from, _ := filepath.Abs(filepath.Dir(path))
	to, _ := filepath.Abs(file)
	if relative, err := filepath.Rel(from, to); err == nil {
		file = relative
	}
	return `"` + filepath.ToSlash(file) + `"`
}

// declaredBy returns the tags, typedefs and variables that a source declares outside its functions.
func declaredBy(tokens []token) (names []string) {
	for i := 1; i+1 < len(tokens); i++ {
		switch t, before, after := tokens[i], tokens[i-1].text, tokens[i+1].text; {
		case t.text == "(" && after == "*": // as in typedef void (*handler)(int)
		case among(t.text, "( [ {"):
			i = closer(tokens, i)
		case !t.isName():
		case among(before, tagWords) && after == "{", !among(before, tagWords) && among(after, "; , = [ )"):
			names = append(names, t.text)
		}
	}
	return names
}
