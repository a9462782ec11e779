package acsl

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// resolver gives the names in annotations their meaning in one program, and checks the types.
type resolver struct {
	program     *llvm.Program
	functions   map[string][]*llvm.Function
	synonyms    map[string][]*llvm.Function // by the other names of their symbols
	types       *typeTable
	definitions map[string]*definition
	predicates  map[*definition]*contract.Predicate
	nodes       int // of the contract at hand
	scope
}

// scope is what the names of one clause or predicate stand for.
type scope struct {
	names  map[string]*contract.Expr
	result *llvm.Shape // nil unless the clause is an ensures
	depth  int         // of predicates
}

// Resolve returns one contract for each function of the program that the files annotate. The
// predicates of each file serve all. The error is an *llvm.Error.
func Resolve(p *llvm.Program, files ...*File) (contracts []*contract.Contract, err error) {
	defer catch(&err)
	r := newResolver(p, files)
	for _, f := range files {
		for _, a := range f.contracts {
			contracts = append(contracts, r.contracts(a)...)
		}
	}
	for i, c := range contracts {
		differs := func(d *contract.Contract) bool {
			bothAssign := d.Function == c.Function && d.HasAssigns && c.HasAssigns
			return bothAssign && !slices.EqualFunc(c.Assigns, d.Assigns, (*contract.Expr).Same)
		}
		if j := slices.IndexFunc(contracts[:i], differs); j >= 0 {
			fail(c.Pos, "%s has another assigns clause at %s", c.Function.Source, contracts[j].Pos)
		}
	}
	return contract.Merge(contracts), nil
}

func newResolver(p *llvm.Program, files []*File) *resolver {
	r := &resolver{program: p, functions: map[string][]*llvm.Function{}, types: typesOf(p),
		synonyms:    map[string][]*llvm.Function{},
		definitions: map[string]*definition{}, predicates: map[*definition]*contract.Predicate{}}
	for _, f := range p.Functions {
		if !f.Model {
			r.functions[f.Source] = append(r.functions[f.Source], f)
		}
		for _, name := range f.Synonyms {
			if !f.Model && name != f.Source && !slices.Contains(r.synonyms[name], f) {
				r.synonyms[name] = append(r.synonyms[name], f)
			}
		}
	}
	for _, f := range files {
		for _, d := range f.predicates {
			if old := r.definitions[d.text]; old != nil && old.spelling != d.spelling {
				fail(d.pos, "the predicate %s is already defined at %s", d.text, old.pos)
			}
			r.definitions[d.text] = d
		}
	}
	return r
}

// function returns the one that a name in an annotation stands for, or nil.
func (r *resolver) function(name string, at llvm.Pos) *llvm.Function {
	all := r.functions[name]
	for _, fits := range []func(*llvm.Function) bool{
		func(f *llvm.Function) bool { return len(all) == 1 || f.Pos.File == at.File },
		func(f *llvm.Function) bool { return !f.Static },
	} {
		if i := slices.IndexFunc(all, fits); i >= 0 {
			return all[i]
		}
	}
	if len(all) > 0 {
		fail(at, "%s may be the function at %s or the one at %s", name, all[0].Pos, all[1].Pos)
	}
	return nil
}

// contracts returns an annotation as a contract of each name under which the program mentions its function.
func (r *resolver) contracts(a *annotation) (all []*contract.Contract) {
	for _, h := range a.heads {
		f := r.function(h.name, a.pos)
		if f != nil {
			all = append(all, r.contract(a, h, f))
		}
		if f == nil || !f.Static { // a static function is another one than the symbol of its name
			for _, same := range r.synonyms[h.name] {
				all = append(all, r.contract(a, h, same))
			}
		}
		if len(all) > 0 {
			break
		}
	}
	return all
}

func (r *resolver) contract(a *annotation, h head, f *llvm.Function) *contract.Contract {
	r.nodes, r.scope = 0, scope{names: parametersOf(f, h, a.pos)}
	c := &contract.Contract{Function: f, Pos: a.pos, HasAssigns: a.hasAssigns, Requires: r.clauses(a.requires)}
	for _, n := range a.assigns {
		c.Assigns = append(c.Assigns, r.assigned(n))
	}
	r.result = f.Shape.Result()
	c.Ensures = r.clauses(a.ensures)
	return c
}

// firstParameter returns the index of the first parameter that the user sees.
func firstParameter(f *llvm.Function) int {
	if result := f.Shape.Result(); isRecord(result) || result != nil && result.Kind == llvm.ArrayShape {
		return 1
	}
	return 0
}

// parametersOf pairs the names in an annotated prototype with the parameters of the program's function.
func parametersOf(f *llvm.Function, h head, at llvm.Pos) map[string]*contract.Expr {
	if f.Shape == nil {
		fail(at, "%s comes from IR, which does not tell the types that a contract needs", h.name)
	}
	if len(h.parameters) != len(f.Shape.Members) {
		fail(at, "the number of parameters of %s is %d here, but %d at %s", h.name, len(h.parameters), len(f.Shape.Members), f.Pos)
	}
	names := map[string]*contract.Expr{}
	for i, name := range h.parameters {
		if name != "" && names[name] != nil {
			fail(at, "%s has two parameters called %s", h.name, name)
		}
		names[name] = &contract.Expr{
			Op:    contract.Parameter,
			Index: firstParameter(f) + i,
			Name:  name,
			Shape: f.Shape.Members[i].Shape,
		}
	}
	return names
}

func (r *resolver) clauses(nodes []*node) (clauses []contract.Clause) {
	for _, n := range nodes {
		if n.text != `\true` {
			clauses = append(clauses, contract.Clause{Expr: r.condition(n), Pos: startOf(n)})
		}
	}
	return clauses
}

func startOf(n *node) llvm.Pos {
	for n.form == binary || n.form == chain || n.form == choice || n.form == member {
		n = n.args[0]
	}
	return n.pos
}

// assigned returns a place, or the Range of several.
func (r *resolver) assigned(n *node) *contract.Expr {
	if elements := r.elements(n); elements != nil {
		return elements
	}
	e := r.term(n)
	if !isPlace(e) {
		fail(startOf(n), "assigns takes places, such as *p, p->length or p[0 .. n - 1], but %s is none", e)
	}
	return e
}

// count keeps the size of a contract within its limit.
func (r *resolver) count(n *node) {
	r.nodes++
	if r.nodes > maxNodes {
		fail(n.pos, "the contract has more parts than the limit of %d", maxNodes)
	}
}

// predicate resolves a definition when it is first applied.
func (r *resolver) predicate(d *definition) *contract.Predicate {
	if known := r.predicates[d]; known != nil {
		return known
	}
	p, outer := &contract.Predicate{Name: d.text}, r.scope
	defer func() { r.scope = outer }()
	r.predicates[d] = p // before the body, which may apply it again
	r.scope = scope{names: map[string]*contract.Expr{}, depth: outer.depth + 1}
	if r.depth > maxDepth {
		fail(d.pos, "the predicates are nested more deeply than the limit of %d", maxDepth)
	}
	for i, parameter := range d.parameters {
		var shape *llvm.Shape
		if parameter.base != "integer" || parameter.stars > 0 {
			shape = r.types.find(parameter.typeName)
		}
		if isNumber(shape) {
			shape = nil
		} else if shape.Kind != llvm.PointerShape {
			fail(parameter.pos, "a predicate takes only pointers and integers")
		}
		if r.names[parameter.name] != nil {
			fail(parameter.pos, "%s has two parameters called %s", d.text, parameter.name)
		}
		p.Parameters = append(p.Parameters, llvm.Member{Name: parameter.name, Shape: shape})
		r.names[parameter.name] = &contract.Expr{Op: contract.Parameter, Index: i, Name: parameter.name, Shape: shape}
	}
	p.Body = r.condition(d.body)
	return p
}
