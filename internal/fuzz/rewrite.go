package fuzz

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Rewrite is a change to a program that keeps its verdicts.
type Rewrite int

// The rewrites.
const (
	Unchanged   Rewrite = iota
	Renamed             // the variables and functions have other names
	OnTheHeap           // a variable of main has moved to the heap
	AsRecursion         // the main loop of main is a recursive function
	AsIR                // clang has compiled it; Judge does that
	Hidden              // some functions have lost their bodies
)

func (r Rewrite) String() string {
	return [...]string{
		"unchanged", "renamed", "with b on the heap", "with its loop as a recursion",
		"as clang's IR", "without the bodies of meddle and same",
	}[r]
}

// identifier matches a name with the mark of a member before it, if there is one.
var identifier = regexp.MustCompile(`(\.|->)?\b[a-z]\w*`)

func replaceNames(text string, replacements map[string]string) string {
	return identifier.ReplaceAllStringFunc(text, func(name string) string {
		if replacement, found := replacements[name]; found {
			return replacement
		}
		return name
	})
}

// rewritten returns the C text after the program's rewrite.
func (p *Program) rewritten() string {
	before, main, _ := strings.Cut(p.String(), mainHead)
	switch p.Rewrite {
	case Renamed:
		return replaceNames(p.String(), map[string]string{
			"a": "zeta", "b": "a", "c": "b", "g": "h", "h": "g", "f0": "second", "f1": "first", "list": "nodes",
		})
	case OnTheHeap:
		start, rest, _ := strings.Cut(main, "int c =")
		return before + mainHead + start + "int *moved = malloc(sizeof b); *moved = b; int c =" +
			replaceNames(rest, map[string]string{"b": "(*moved)"})
	case Hidden:
		return strings.Replace(p.String(), unseenCode, unseenDeclarations, 1)
	case AsRecursion:
		return p.withRecursion(before)
	}
	return p.String()
}

// mainLocals are the variables that main may have, with patterns for declaring a pointer to each.
var mainLocals = [][2]string{
	{"a", "int %s"}, {"b", "int %s"}, {"c", "int %s"}, {"i", "int %s"}, {"p", "int *%s"}, {"q", "int *%s"}, {"list", "struct node *%s"},
	{"u", "unsigned char %s"}, {"s", "signed char %s"}, {"w", "unsigned %s"}, {"k", "char %s"},
	{"v", "int %s[4]"}, {"text", "char %s[5]"}, {"t", "char *%s"},
	{"r", "struct pair %s"}, {"r2", "struct pair %s"}, {"x", "union word %s"},
	{"m", "int *%s"}, {"n", "struct node *%s"}, {"o", "struct node *%s"},
}

// withRecursion moves the last outermost loop of main into a function that gets the addresses of
// the loop's variables. The body stands in a loop of one round, where break and continue still work.
func (p *Program) withRecursion(before string) string {
	main := *p.root.body[len(p.root.body)-1]
	at := len(main.body) - 1
	for at >= 0 && !strings.HasPrefix(main.body[at].open, "for (") && !strings.HasPrefix(main.body[at].open, "while (") {
		at--
	}
	if at < 0 {
		return p.String()
	}
	loop := main.body[at]
	parts := strings.Split(strings.TrimSuffix(loop.open[strings.Index(loop.open, "(")+1:], ") {"), ";")
	if len(parts) == 1 {
		parts = []string{"", parts[0], ""}
	}
	round := block("", line("if (!(%s)) return;", parts[1]), line("int done = 0;"),
		block("for (; !done; done = 1)", loop.body...), line("if (!done) return;"), line("%s;", parts[2]))
	var text strings.Builder
	round.write(&text, "", false)
	var parameters, names []string
	pointers, used := map[string]string{}, identifier.FindAllString(text.String(), -1)
	for _, local := range mainLocals {
		if name := local[0]; slices.Contains(used, name) {
			pointers[name], names = "(*"+name+")", append(names, name)
			parameters = append(parameters, fmt.Sprintf(local[1], pointers[name]))
		}
	}
	body := strings.TrimSuffix(replaceNames(text.String(), pointers), "}\n")
	function := fmt.Sprintf("void again(%s)%s  again(%s);\n}\n",
		strings.Join(append(parameters, "int unused"), ", "), body, strings.Join(append(names, "0"), ", "))
	arguments := ""
	for _, name := range names {
		arguments += "&" + name + ", "
	}
	main.body = slices.Clone(main.body)
	main.body[at] = line("%s; again(%s0);", parts[0], arguments)
	text.Reset()
	main.write(&text, "", false)
	return before + function + text.String()
}
