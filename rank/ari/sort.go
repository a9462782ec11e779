package ari

// A transition system has only integers, so a Bool becomes one: 1 for true, and 0 for false.
//
//	(rule (f b x) (f (> x 5) x) :guard b)
//
// gives two transitions, both with b = 1: to f(1, x) if x > 5, and to f(0, x) if x <= 5.
//
// The system has exactly the runs of the file. Each rule confines all its Bools to 0 and 1, those of its
// left side too. So a start with another number takes no step, no step makes such a number, and three
// Bools cannot all differ. A formula that is used as a value has a case for each outcome, so it neither
// blocks a step nor leaves a choice.
//
// That needs the sort of every variable. It comes from :var, or from any use of the variable, which may
// be later than an equation that it stands in. A variable of which nothing tells the sort is an integer.

import "halts/lia"

type sort string

const (
	unknown sort = ""
	integer sort = "Int"
	boolean sort = "Bool"
)

func readSort(n *node) sort {
	s := sort(n.word)
	if s != integer && s != boolean {
		n.fail("the only sorts are Int and Bool")
	}
	return s
}

// readBinding reads (NAME SORT).
func readBinding(n *node) (string, sort) {
	name, rest := n.application()
	if len(rest) != 1 || !isName(n.items[0]) {
		n.fail("expected (NAME Int) or (NAME Bool)")
	}
	return name, readSort(rest[0])
}

// declare reads the list that follows :var.
func (r *rule) declare(list *node) {
	if !list.isList {
		list.fail("expected a list such as ((x Int) (b Bool))")
	}
	r.declared = map[string]sort{}
	for _, binding := range list.items {
		name, s := readBinding(binding)
		if _, isLocation := r.parser.locations[name]; isLocation || r.declared[name] != unknown {
			binding.fail("%s is declared twice", name)
		}
		r.declared[name] = s
	}
}

// sortClass is a set of terms that have the same sort, as a node of a union-find structure.
type sortClass struct {
	sort   sort // it counts only at the root
	parent *sortClass
}

func (c *sortClass) root() *sortClass {
	if c.parent == nil {
		return c
	}
	c.parent = c.parent.root()
	return c.parent
}

// unify joins the class that a place wants with that of the term n, which stands there.
func (c *sortClass) unify(n *node, found *sortClass) {
	switch want, found := c.root(), found.root(); {
	case want == found:
	case want.sort == unknown:
		want.parent = found
	case found.sort == unknown:
		found.parent = want
	case want.sort != found.sort:
		n.fail("expected a term of sort %s, but this one is of sort %s", want.sort, found.sort)
	}
}

// confineBools is for the end of a rule, when all sorts are known.
func (r *rule) confineBools() {
	for v := range lia.Var(r.Vars) {
		if class := r.classes[v]; class != nil && class.root().sort == boolean {
			r.Guard = append(r.Guard, lia.GE(v.Term(), bit(false)), lia.LE(v.Term(), bit(true)))
		}
	}
}

func isTruthValue(word string) bool { return word == "true" || word == "false" }

func bit(value bool) lia.Term {
	if value {
		return lia.Constant(lia.Int(1))
	}
	return lia.Term{}
}

func hasTruth(t lia.Term, value bool) lia.Constraint { return lia.EQ(t, bit(value)) }

// truth returns a term that is 1 where the formula n holds, and 0 elsewhere.
func (r *rule) truth(n *node) lia.Term {
	switch name, arguments := n.application(); {
	case isTruthValue(name) && len(arguments) == 0:
		return bit(name == "true")
	case name == "not" && len(arguments) == 1:
		return bit(true).Sub(r.value(arguments[0], &sortClass{sort: boolean}))
	}
	if t, known := r.truths[n]; known { // a formula around n is read twice, which must not double at each level
		return t
	}
	t := r.fresh().Term()
	var cases disjunction
	for _, holds := range []bool{true, false} {
		outcome := disjunction{{hasTruth(t, holds)}}
		cases = append(cases, conjoin(n, []disjunction{r.formula(n, holds), outcome})...)
	}
	r.truths[n], r.definitions = t, append(r.definitions, cases)
	return t
}
