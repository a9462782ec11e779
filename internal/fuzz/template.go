package fuzz

import (
	"strings"

	"halts/llvm"
)

// A template is C text with choices and holes. "«a|b»" stands for a or b, and may nest; "$X" stands for
// what the caller gives. So "$X «--|-= «1|2»»" with n for $X may become "n -= 2".

// vary makes the choices of a template, and fills its holes from pairs of a hole and its text.
func (g *generator) vary(template string, holes ...string) string {
	for {
		before, after, found := strings.Cut(template, "»")
		if !found {
			return strings.NewReplacer(holes...).Replace(template)
		}
		start := strings.LastIndex(before, "«")
		template = before[:start] + pick(g, strings.Split(before[start+len("«"):], "|")...) + after
	}
}

// lines returns a statement for each line of a text. A line that ends in "{" opens a block up to the
// next line that starts with "}", and is a watched loop if it starts like one. Shrinking keeps the
// outermost blocks.
func lines(text string) []*statement {
	open := []*statement{{}}
	for row := range strings.Lines(text) {
		row, outer := strings.TrimSpace(row), open[len(open)-1]
		switch {
		case row == "":
		case strings.HasPrefix(row, "}"):
			outer.close, open = row, open[:len(open)-1]
		case strings.HasSuffix(row, "{"):
			isLoop := strings.HasPrefix(row, "for (") || strings.HasPrefix(row, "while (") || row == "do {"
			s := &statement{open: row, fixed: len(open) == 1, isLoop: isLoop}
			outer.body, open = append(outer.body, s), append(open, s)
		default:
			outer.body = append(outer.body, &statement{open: row})
		}
	}
	return open[0].body
}

// common is what any template may use.
const common = "int nondet_int(void); void exit(int); typedef __UINTPTR_TYPE__ word;"

// open returns a program of which the prover gets the visible part alone.
func (g *generator) open(visible, hidden string) *Program {
	return &Program{
		Semantics: llvm.Semantics{Ints: pick(g, llvm.IntsC, llvm.IntsC, llvm.IntsWrap), AssumeMemorySafe: g.chance(2)},
		Target:    pick(g, "x86_64", "i386", "aarch64", "arm"),
		graphOnly: g.chance(2),
		root:      &statement{body: append([]*statement{fixed(common)}, lines(visible)...)},
		hidden:    strings.TrimSpace(hidden),
	}
}
