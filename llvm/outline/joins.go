package outline

import "slices"

// joins finds the joins that have only one value: those whose arguments are all the same, apart from the join
// itself. In
//
//	for (i = 0; i < n; i++) if (a[i]) a[i]--;
//
// n has a join at the head and one behind the if, each of which depends on the other. Joins that depend on
// each other are a web. All of a web are assumed to have one value until an argument shows otherwise
// (Simpson, "Value-Driven Redundancy Elimination", 1996). What is left holds by induction on the length of a
// run: each join only ever passes on that value.
type joins struct {
	// see returns what a raw value is known to stand for, without looking through joins.
	see     func(*value) *value
	settled map[*value]*value
}

// simplest returns the raw value that v always equals.
func (j *joins) simplest(v *value) *value {
	v = j.see(v)
	if v.kind == join && j.settled[v] == nil {
		j.settle(j.web(v))
	}
	if v.kind == join {
		return j.settled[v]
	}
	return v
}

// web returns the joins that v depends on and that are not settled, in the order of their blocks.
func (j *joins) web(v *value) []*value {
	web, seen := []*value{v}, map[*value]bool{v: true}
	for i := 0; i < len(web); i++ {
		for _, arg := range web[i].operands() {
			arg = j.see(arg)
			if arg.kind == join && j.settled[arg] == nil && !seen[arg] {
				web = append(web, arg)
				seen[arg] = true
			}
		}
	}
	slices.SortStableFunc(web, func(x, y *value) int { return x.block.index - y.block.index })
	return web
}

// maxRounds is far more than the depth of loops that settle needs.
const maxRounds = 40

// settle finds the simplest value of each join of a web. If that takes too long, each stands for itself.
func (j *joins) settle(web []*value) {
	for round, changed := 0, true; changed; round++ {
		changed = false
		for _, v := range web {
			only := v
			if round < maxRounds {
				only = j.onlyArgument(v)
			}
			if old := j.settled[v]; old != only {
				j.settled[v], changed = only, true
			}
		}
	}
	for _, v := range web {
		if j.settled[v] == nil {
			j.settled[v] = v
		}
	}
}

// onlyArgument returns the one value that v's arguments have so far, or v if they differ.
func (j *joins) onlyArgument(v *value) (only *value) {
	for _, arg := range v.args {
		arg = j.see(arg)
		if arg.kind == join {
			arg = j.settled[arg]
		}
		if arg != nil && only != nil && !arg.sameAs(only) {
			return v
		} else if only == nil {
			only = arg
		}
	}
	return only
}
