package acsl

import (
	"maps"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// Functions that take the same structure tend to require the same of it:
//
//	requires \valid(q); requires q->head < q->capacity;   ==>   requires ring_ok(q);
//
// A predicate stands for a run of clauses that follow each other, among those that speak of one
// parameter alone. It is used only where all of them were required, so no contract changes its meaning.

// run is some clauses of a contract, by their indexes, and the parameter that they speak of.
type run struct {
	contract  *contract.Contract
	parameter *contract.Expr
	clauses   []int
}

// longestRun bounds the search, whose work is the square of it.
const longestRun = 32

// Share returns copies of the contracts in which a predicate stands for what several require.
func Share(p *llvm.Program, contracts []*contract.Contract) (shared []*contract.Contract) {
	types := typesOf(p)
	for _, c := range contracts {
		copied := *c
		copied.Requires = slices.Clone(c.Requires)
		shared = append(shared, &copied)
	}
	for runs := bestRuns(types, shared); runs != nil; runs = bestRuns(types, shared) {
		p := runs[0].predicate(types)
		for _, r := range runs {
			for _, i := range r.clauses {
				r.contract.Requires[i].Expr = nil
			}
			r.contract.Requires[r.clauses[0]].Expr = &contract.Expr{Op: contract.Holds, Predicate: p, Args: []*contract.Expr{r.parameter}}
		}
		for _, c := range shared {
			c.Requires = slices.DeleteFunc(c.Requires, func(clause contract.Clause) bool { return clause.Expr == nil })
		}
	}
	return shared
}

// bestRuns returns the equal runs whose predicate spares the reader most clauses, or nil.
func bestRuns(types *typeTable, contracts []*contract.Contract) (best []run) {
	equals := map[string][]run{}
	anyone := &contract.Expr{Op: contract.Parameter, Name: "@"} // the name of the parameter must not matter
	for _, c := range contracts {
		for _, whole := range runsOf(c) {
			if record := whole.parameter.Shape.Elem; !areAlike(record, types.byName[recordName(record)], alikeDepth) {
				continue // its name means another file's structure
			}
			seen := map[string]bool{}
			for first := range whole.clauses {
				key := recordName(whole.parameter.Shape.Elem)
				for last := first; last < min(first+longestRun, len(whole.clauses)); last++ {
					key += ";" + substitute(c.Requires[whole.clauses[last]].Expr, anyone).String()
					if last > first && !seen[key] {
						seen[key] = true
						equals[key] = append(equals[key], run{c, whole.parameter, whole.clauses[first : last+1]})
					}
				}
			}
		}
	}
	most := 0
	for _, key := range slices.Sorted(maps.Keys(equals)) {
		runs := equals[key]
		spared := (len(runs) - 1) * (len(runs[0].clauses) - 1)
		if spared > most && runs[0].contract != runs[len(runs)-1].contract {
			best, most = runs, spared
		}
	}
	return best
}

// runsOf returns, for each pointer to a structure, all the clauses that speak of no other parameter.
func runsOf(c *contract.Contract) (runs []run) {
	for i, clause := range c.Requires {
		var parameter *contract.Expr
		isMixed := clause.Expr.Has(func(e *contract.Expr) bool {
			if e.Op == contract.Parameter && parameter == nil {
				parameter = e
			}
			return e.Op == contract.Parameter && e.Index != parameter.Index || e.Op == contract.Holds && e.Predicate.Shared
		})
		if isMixed || parameter == nil || recordName(parameter.Shape.Pointee()) == "" {
			continue
		}
		k := slices.IndexFunc(runs, func(r run) bool { return r.parameter.Index == parameter.Index })
		if k < 0 {
			k = len(runs)
			runs = append(runs, run{contract: c, parameter: parameter})
		}
		runs[k].clauses = append(runs[k].clauses, i)
	}
	return runs
}

// recordName returns the tag or the typedef of a structure, or "".
func recordName(s *llvm.Shape) string {
	if !isRecord(s) || len(namesOf(s)) == 0 {
		return ""
	}
	return namesOf(s)[0]
}

func (r run) predicate(types *typeTable) *contract.Predicate {
	record := recordName(r.parameter.Shape.Elem)
	name := strings.TrimSuffix(record[strings.LastIndexByte(record, ' ')+1:], "_t")
	parameter := &contract.Expr{Op: contract.Parameter, Name: "self", Shape: types.pointerTo(r.parameter.Shape.Elem)}
	p := &contract.Predicate{
		Name:       name + "_ok",
		Shared:     true,
		Parameters: []llvm.Member{{Name: parameter.Name, Shape: parameter.Shape}},
	}
	for _, i := range r.clauses {
		if e := substitute(r.contract.Requires[i].Expr, parameter); p.Body == nil {
			p.Body = e
		} else {
			p.Body = contract.Apply(contract.And, p.Body, e)
		}
	}
	return p
}

// substitute returns e with another in the place of its parameter.
func substitute(e, parameter *contract.Expr) *contract.Expr {
	return e.Replace(func(part *contract.Expr) *contract.Expr {
		if part.Op == contract.Parameter {
			return parameter
		}
		return nil
	})
}
