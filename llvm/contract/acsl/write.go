package acsl

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/source"
)

var firstLine = fmt.Sprintf("// halts contracts, version %d\n", Version)

const assumption = "// Assumed: halts has seen no body of this function. Check that it keeps this contract.\n"

// Addition is what Extend has made of a file.
type Addition struct {
	Text    []byte
	Added   []*contract.Contract
	LeftOut []string // for each contract that cannot be written, why
}

// Extend adds to the text of a contracts file, which may be empty, the contracts of the functions
// that it has none for. All that the file has stays byte for byte. The given files are those that
// will be read with it, whose predicates keep their names.
func Extend(path string, old []byte, p *llvm.Program, contracts []*contract.Contract, given ...*File) (a Addition, err error) {
	if bytes.IndexByte(old, 0) >= 0 {
		return a, llvm.Errorf(llvm.Pos{File: path}, "halts adds contracts only to text in ASCII or UTF-8")
	}
	decoded := source.Decode(slices.Clone(old))
	file, err := Parse(path, decoded)
	if err != nil {
		return a, err
	}
	given = append(slices.Clip(given), file)
	known, err := Resolve(p, given...)
	if err != nil {
		return a, err
	}
	a.Added = slices.DeleteFunc(slices.Clone(contracts), func(c *contract.Contract) bool {
		return slices.ContainsFunc(known, func(k *contract.Contract) bool { return k.Function == c.Function })
	})
	a.leaveOut(func(c *contract.Contract) string { return cmp.Or(c.Objection, WhyUnwritable(p, c)) })
	x := extension{p, file, given, string(decoded)}
	text, why := x.spell(Share(p, a.Added)...)
	if why != "" {
		a.leaveOut(func(c *contract.Contract) string { _, why := x.spell(c); return why })
		text, _ = x.spell(a.Added...)
	}
	a.Text = append(withVersion(old, decoded), likeLines(old, includes(path, decoded, a.Added, text)+text)...)
	return a, nil
}

// leaveOut takes back each contract for which there is a reason.
func (a *Addition) leaveOut(reason func(*contract.Contract) string) {
	a.Added = slices.DeleteFunc(a.Added, func(c *contract.Contract) bool {
		why := reason(c)
		if why != "" {
			a.LeftOut = append(a.LeftOut, "the contract of "+c.Function.Source+" is left out: "+why)
		}
		return why != ""
	})
}

// extension is a file that is to gain contracts. It is the last of those that are given.
type extension struct {
	program *llvm.Program
	file    *File
	given   []*File
	old     string
}

// spell returns the text of some contracts, and why it would not be read as it is meant behind the old text, or "".
func (x extension) spell(contracts ...*contract.Contract) (text, why string) {
	w := newWriter(x.program, x.file, x.given)
	for _, c := range contracts {
		w.contract(c)
	}
	if fault, is := x.readBack(w.String()).(*llvm.Error); is {
		why = fault.Message
	}
	return w.String(), why
}

// readBack reads an addition as a later run will: with the macros of the file, and the types of the whole program.
func (x extension) readBack(text string) (err error) {
	defer catch(&err)
	own, all := scan("", text).tokens, scan("", x.old+"\n"+text).tokens
	for i := 1; i <= len(own); i++ {
		if t := own[len(own)-i]; i > len(all) || t.text != all[len(all)-i].text {
			fail(t.pos, "%s is a macro of the file", t.text)
		}
	}
	file, err := Parse("", []byte(text))
	if err == nil {
		_, err = Resolve(x.program, append(slices.Clip(x.given), file)...)
	}
	return err
}

// WhyUnwritable tries a contract by itself, so that no file is written that cannot be read.
func WhyUnwritable(p *llvm.Program, c *contract.Contract) string {
	if c.Function.Shape == nil {
		return "the function comes from IR, which does not tell its types"
	}
	alone := &llvm.Program{Target: p.Target, Functions: []*llvm.Function{c.Function}, Globals: p.Globals}
	w := newWriter(alone, &File{}, nil)
	w.contract(c)
	file, err := Parse("", []byte(w.String()))
	if err == nil && wholeOf(c).Has(func(e *contract.Expr) bool { return e.Op == contract.Cast }) {
		alone.Functions = p.Functions // for the types
	}
	if err == nil {
		_, err = Resolve(alone, file)
	}
	if fault, is := err.(*llvm.Error); is {
		return fault.Message
	}
	if slices.ContainsFunc(p.Functions, func(f *llvm.Function) bool {
		return f != c.Function && !f.Model && f.Source == c.Function.Source && c.Function.Static
	}) {
		return "another function has the same name"
	}
	return ""
}

// wholeOf returns a tree that has all the expressions of c as its arguments.
func wholeOf(c *contract.Contract) *contract.Expr {
	all := slices.Clone(c.Assigns)
	for _, clause := range slices.Concat(c.Requires, c.Ensures) {
		all = append(all, clause.Expr)
	}
	return &contract.Expr{Args: all}
}

// withVersion returns the old text with a version at its start, and the end of a line at its end.
func withVersion(old, decoded []byte) []byte {
	text := slices.Clone(old)
	if !versionLine.Match(decoded) {
		text = slices.Insert(text, len(old)-len(bytes.TrimPrefix(old, []byte("\ufeff"))), []byte(likeLines(old, firstLine))...)
	}
	if !bytes.HasSuffix(text, []byte("\n")) {
		text = append(text, likeLines(old, "\n")...)
	}
	return text
}

// likeLines ends the lines of a text as those of the old one.
func likeLines(old []byte, text string) string {
	if bytes.Contains(old, []byte("\r\n")) {
		return strings.ReplaceAll(text, "\n", "\r\n")
	}
	return text
}

// writer spells contracts, each after the predicates that it is the first to use.
type writer struct {
	strings.Builder
	types   *typeTable
	taken   map[string]bool        // by a predicate
	present map[string]*definition // in the file
	written map[*contract.Predicate]*contract.Predicate
}

func newWriter(p *llvm.Program, file *File, given []*File) *writer {
	w := &writer{
		types:   typesOf(p),
		taken:   map[string]bool{},
		present: map[string]*definition{},
		written: map[*contract.Predicate]*contract.Predicate{},
	}
	for _, d := range file.predicates {
		w.present[d.text] = d
	}
	for _, f := range given {
		for _, d := range f.predicates {
			w.taken[d.text] = true
		}
	}
	return w
}

func (w *writer) contract(c *contract.Contract) {
	names := namesFor(c)
	spelled := &contract.Contract{HasAssigns: c.HasAssigns}
	for _, clause := range c.Requires {
		spelled.Requires = append(spelled.Requires, contract.Clause{Expr: w.strict(clause.Expr, names)})
	}
	for _, place := range c.Assigns {
		spelled.Assigns = append(spelled.Assigns, w.strict(place, names))
	}
	for _, clause := range c.Ensures {
		spelled.Ensures = append(spelled.Ensures, contract.Clause{Expr: w.strict(clause.Expr, names)})
	}
	clauses := spelled.Clauses()
	if len(clauses) == 0 {
		clauses = []string{`requires \true;`}
	}
	w.WriteString("\n")
	if !c.Function.HasBody() {
		w.WriteString(assumption)
	}
	fmt.Fprintf(w, "/*@ %s */\n%s;\n", strings.Join(clauses, "\n    "), prototype(c.Function, names[firstParameter(c.Function):]))
}

// reserved are the names that C leaves free, but ACSL or this package does not.
const reserved = "integer real boolean strlen NULL"

// namesFor returns a name for each parameter, by its index.
func namesFor(c *contract.Contract) []string {
	names := make([]string, firstParameter(c.Function))
	for _, m := range c.Function.Shape.Members {
		names = append(names, m.Name)
	}
	var others []string // of globals and bound variables
	wholeOf(c).Has(func(e *contract.Expr) bool {
		switch {
		case e.Op == contract.Parameter && e.Index < len(names) && names[e.Index] == "":
			names[e.Index] = e.Name
		case e.Op == contract.Global:
			others = append(others, e.Global.Source)
		case e.Op == contract.Forall:
			others = append(others, e.Name)
		}
		return false
	})
	for i := range names {
		if names[i] == "" {
			names[i] = fmt.Sprint("argument", i+1-firstParameter(c.Function))
		}
		for among(names[i], reserved) || slices.Contains(others, names[i]) || slices.Contains(names[:i], names[i]) {
			names[i] += "_"
		}
	}
	return names
}

func prototype(f *llvm.Function, names []string) string {
	var parameters []string
	for i, m := range f.Shape.Members {
		parameters = append(parameters, declare(m.Shape, names[i]))
	}
	if f.Shape.Variadic {
		parameters = append(parameters, "...")
	} else if len(parameters) == 0 {
		parameters = []string{"void"}
	}
	return declare(f.Shape.Elem, f.Source+"("+strings.Join(parameters, ", ")+")")
}

// predicate writes a definition unless the file has it, and returns it under the name that it has there.
func (w *writer) predicate(p *contract.Predicate) *contract.Predicate {
	if known := w.written[p]; known != nil {
		return known
	}
	named := &contract.Predicate{Name: p.Name, Parameters: p.Parameters}
	w.written[p] = named
	var names, parameters []string
	for _, m := range p.Parameters {
		names = append(names, m.Name)
		if isNumber(m.Shape) {
			parameters = append(parameters, "integer "+m.Name)
		} else {
			parameters = append(parameters, declare(w.logicPointerTo(m.Shape.Elem), m.Name))
		}
	}
	var conjuncts []*contract.Expr
	named.Body = w.strict(p.Body, names)
	for named.Body.Op == contract.And {
		conjuncts = slices.Insert(conjuncts, 0, named.Body.Args[1])
		named.Body = named.Body.Args[0]
	}
	for n := 2; ; n++ {
		text := spellDefinition(named.Name, parameters, append([]*contract.Expr{named.Body}, conjuncts...))
		file, err := Parse("", []byte(text))
		if d := w.present[named.Name]; d != nil && err == nil && d.spelling == file.predicates[0].spelling {
			return named
		}
		if !w.taken[named.Name] {
			w.taken[named.Name] = true
			if err == nil {
				w.present[named.Name] = file.predicates[0]
			}
			w.WriteString(text)
			return named
		}
		named.Name = fmt.Sprint(p.Name, "_", n)
	}
}

func spellDefinition(name string, parameters []string, conjuncts []*contract.Expr) string {
	lines := make([]string, len(conjuncts))
	for i, e := range conjuncts {
		lines[i] = e.String()
		if len(conjuncts) > 1 && (e.Op == contract.Or || e.Op == contract.Implies || e.Op == contract.Forall) {
			lines[i] = "(" + lines[i] + ")"
		}
	}
	if len(parameters) > 0 {
		name += "(" + strings.Join(parameters, ", ") + ")"
	}
	return fmt.Sprintf("\n/*@ predicate %s =\n      %s; */\n", name, strings.Join(lines, " &&\n      "))
}

// strict returns a copy of e with the names of the parameters, and with the casts that ACSL's types ask for.
func (w *writer) strict(e *contract.Expr, names []string) *contract.Expr {
	copied := *e
	copied.Args = nil
	for _, arg := range e.Args {
		copied.Args = append(copied.Args, w.strict(arg, names))
	}
	switch args := copied.Args; e.Op {
	case contract.Parameter:
		if e.Index < len(names) {
			copied.Name = names[e.Index]
		}
	case contract.Holds:
		copied.Predicate = w.predicate(e.Predicate)
	case contract.Cast:
		copied.Shape = w.logicPointerTo(e.Shape.Elem)
	case contract.Strlen, contract.ValidString, contract.ValidReadString:
		if s := args[0].Shape; isAddress(s) && (s.Kind == llvm.ArrayShape || !isChar(s.Elem)) {
			args[0] = w.asBytes(args[0])
		}
	case contract.Add, contract.Sub, contract.Range, contract.Valid, contract.ValidRead, contract.Separated:
		for i, arg := range args {
			if isAddress(arg.Shape) && arg.Shape.Elem.Kind == llvm.VoidShape {
				args[i] = w.asBytes(arg)
			}
		}
		if isAddress(copied.Shape) {
			copied.Shape = args[0].Shape
		}
	}
	return &copied
}

func isChar(s *llvm.Shape) bool {
	return slices.Contains(namesOf(s), "char") || declare(s, "") == "char"
}

var qualifier = regexp.MustCompile(`\b(const|volatile|restrict)\b ?`)

// logicPointerTo returns a pointer type that is spelled without qualifiers, which Frama-C refuses in annotations.
func (w *writer) logicPointerTo(elem *llvm.Shape) *llvm.Shape {
	s := w.types.pointerTo(elem)
	s.C = spelling(qualifier.ReplaceAllString(declare(s, ""), ""))
	return s
}

func (w *writer) asBytes(e *contract.Expr) *contract.Expr {
	return &contract.Expr{Op: contract.Cast, Args: []*contract.Expr{e}, Shape: w.types.find(typeName{base: "char", stars: 1})}
}
