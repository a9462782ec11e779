package outline

import (
	"maps"
	"slices"

	"halts/llvm"
)

// A flag tells which way a run has come. The exit of
//
//	while (1) { ok = 0; if (round < 5 || leaders == 1) ok = 1; if (!ok) break; ... }
//
// depends on no number, and yet the numbers decide it. A plan with Flags therefore keeps the branches
// that choose the flags of the exits, and the branches on flags that choose a value which the exits depend on.

// isFlag reports whether a plain value comes only from constants and Boolean values.
func (v *view) isFlag(x *value) bool {
	seen := map[*value]bool{}
	var isOther func(x *value) bool
	isOther = func(x *value) bool {
		x = v.of(x)
		if seen[x] {
			return false
		}
		seen[x] = true
		switch {
		case x.kind == join:
			return slices.ContainsFunc(x.operands(), isOther)
		case x.kind == pure:
			return slices.ContainsFunc(x.args, isOther)
		}
		return x.kind != constant && x.t != llvm.Bool
	}
	return !isOther(x)
}

// decidingTests adds to some tests those of the region that choose the flags which they look at.
func (f *Focus) decidingTests(tests []*block, v *view) []*block {
	s := f.slice(selection{scope: f.region, tests: tests}, v)
	if s == nil {
		return tests
	}
	deciding := blockSet{}
	for _, x := range s.values {
		if x.kind == join && f.region[x.block] && x.block != f.head && v.isFlag(x) {
			top := x.block.dominator
			maps.Copy(deciding, closure(x.block, predecessors, func(b *block) bool { return top.dominates(b) && b != top }))
			deciding[top] = true
		}
	}
	for _, b := range deciding.inOrder() {
		if b.test != nil && f.region[b] && !slices.Contains(tests, b) {
			tests = append(slices.Clip(tests), b)
		}
	}
	return tests
}

// followingTests adds the tests on results that the kept branches choose. In "while (is_blank(*s)) s++;" the
// branches of is_blank look at the string, and the loop only at what they give.
func followingTests(chosen selection, v *view) []*block {
	tests := slices.Clone(chosen.tests)
	var isChosen func(x *value) bool
	isChosen = func(x *value) bool {
		if x.kind == join {
			isConstant := func(operand *value) bool { return v.of(operand).kind == constant }
			return slices.Contains(tests, x.block.dominator) && slices.ContainsFunc(x.operands(), isConstant)
		}
		return x.kind == pure && !x.op.IsArithmetic() && slices.ContainsFunc(x.args, isChosen)
	}
	for _, b := range chosen.scope.inOrder() {
		if b.test != nil && !slices.Contains(tests, b) && isChosen(v.of(b.test)) {
			tests = append(tests, b)
		}
	}
	return tests
}

// flagTests adds to some tests those of the scope on flags that every way to the head passes, or that choose a value
// which the tests depend on.
func (f *Focus) flagTests(tests []*block, scope blockSet, v *view) []*block {
	s := f.slice(selection{scope: f.region, tests: tests}, v)
	if s == nil {
		return tests
	}
	choosing := blockSet{}
	for _, x := range s.values {
		if x.kind == join && f.region[x.block] {
			choosing[x.block.dominator] = true
		}
	}
	for b := f.head; b != b.dominator; b = b.dominator {
		choosing[b] = true
	}
	for _, b := range choosing.inOrder() {
		if b.test != nil && scope[b] && v.isFlag(b.test) && !slices.Contains(tests, b) {
			tests = append(slices.Clip(tests), b)
		}
	}
	return tests
}
