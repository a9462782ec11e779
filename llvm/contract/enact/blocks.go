package enact

import (
	"cmp"
	"fmt"
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A driver must give each pointer some memory. This file sorts the facts about validity by the pointer that
// they start from, their root, and makes one block for each root:
//
//	\valid(p) && \valid_read(p->data + (0 .. p->n - 1))        one block for p, and one for p->data
//
// The driver allocates the blocks apart, but a real caller need not. So each is a loan (llvm.Loan), which
// records what the contract does not promise. One that a write to another may change is unsteady, and gives
// any value at each read. Then the runs on separate blocks include all that could happen on overlapping ones.

// block is the memory that a contract makes valid through one pointer.
type block struct {
	*llvm.Loan
	root    *contract.Expr
	family  *family
	extents []extent // the first gives the start
	ends    []fact   // the other pointers into it
	stage   int      // 1 while its code is written, and 2 after that
}

// extent is one range of a block.
type extent struct {
	fact
	text       string         // as \separated must spell it
	start, end *contract.Expr // in bytes from the root
}

func (x extent) isString() bool {
	return x.Op == contract.ValidString || x.Op == contract.ValidReadString
}

// goesOnFrom reports whether a range surely begins in another or at its end, and may be used in the same way.
func (x extent) goesOnFrom(y extent) bool {
	areNumbers := x.start.Op == contract.Number && y.start.Op == contract.Number && y.end.Op == contract.Number
	touches := areNumbers && !x.start.Value.Less(y.start.Value) && !y.end.Value.Less(x.start.Value)
	return touches && x.Op == y.Op && includes(x.guards, y.guards)
}

// Characters returns the range of a string, with its terminator.
func Characters(s *contract.Expr) *contract.Expr {
	return s.Elements(contract.Int(0), contract.Apply(contract.Strlen, s))
}

// spell returns a text that two ranges share only if they are the same.
func spell(e *contract.Expr) string { return shortest(e).SpelledOut() }

// shortest writes the range from 0 to 0 as its pointer.
func shortest(e *contract.Expr) *contract.Expr {
	if zero := contract.Int(0); e.Op == contract.Range && e.Args[1].Same(zero) && e.Args[2].Same(zero) {
		return e.Args[0]
	}
	return e
}

func (d *driver) blockOf(root *contract.Expr) *block {
	if i := slices.IndexFunc(d.blocks, func(b *block) bool { return root != nil && b.root.Same(root) }); i >= 0 {
		return d.blocks[i]
	}
	return nil
}

// findBlocks sorts the facts about validity into blocks.
func (d *driver) findBlocks() {
	for _, f := range d.facts {
		if f.Op >= contract.Valid && f.Op <= contract.Freeable {
			d.addExtent(f)
		}
	}
	for _, b := range d.blocks {
		d.describeLoan(b)
	}
	for _, f := range d.facts {
		switch {
		case f.Op == contract.SameBlock:
			d.addEnd(f)
		case f.Op == contract.Separated:
			d.inexact = d.inexact || !d.namesBlocks(f.Args)
		case f.saysOtherBlock():
			d.inexact = d.inexact || !d.namesBlocks(f.Args[0].Args)
		}
	}
}

// saysOtherBlock reports whether f is that two pointers have different base addresses.
func (f fact) saysOtherBlock() bool {
	return f.Op == contract.Not && f.Args[0].Op == contract.SameBlock
}

// rank orders the ranges of a block, so that the one which best gives its start comes first.
func (x extent) rank() int {
	switch {
	case x.isString():
		return 0
	case x.Op == contract.Freeable:
		return 1 << 30
	case x.start.Op == contract.Number && x.start.Value.BitLen() < 20:
		start, _ := x.start.Value.Int64()
		return 1<<21 + int(start)
	}
	return 1 << 29
}

// describeLoan sorts the ranges of b, and works out from them what may be done with it.
func (d *driver) describeLoan(b *block) {
	slices.SortStableFunc(b.extents, func(x, y extent) int { return cmp.Or(len(x.guards)-len(y.guards), x.rank()-y.rank()) })
	first := b.extents[0]
	startsAtRoot := first.start.Same(contract.Int(0))
	for _, x := range b.extents {
		b.ReadOnly = b.ReadOnly || x.Op == contract.ValidRead || x.Op == contract.ValidReadString
		b.Freeable = b.Freeable || x.Op == contract.Freeable && includes(first.guards, x.guards) && startsAtRoot
	}
	deniesNull := func(f fact) bool { return b.deniesNull(f.Expr) && includes(first.guards, f.guards) }
	isDenied := slices.ContainsFunc(first.guards, b.deniesNull) || slices.ContainsFunc(d.facts, deniesNull)
	b.NotNull = startsAtRoot && (b.Freeable || isDenied)
	mayBeLeftOut := func(x extent) bool { return !x.goesOnFrom(first) && !(x.Op == contract.Freeable && b.Freeable) }
	isNoRealBlock := b.ReadOnly && b.Freeable // one from the heap can be written
	d.inexact = d.inexact || isNoRealBlock || slices.ContainsFunc(b.extents[1:], mayBeLeftOut)
}

// namesBlocks reports whether each pointer or range lies in another block.
func (d *driver) namesBlocks(ranges []*contract.Expr) bool {
	var named []*block
	for _, e := range ranges {
		if e.Op == contract.Range {
			e = e.Args[0]
		}
		root, _ := split(e)
		if d.blockOf(root) == nil || slices.Contains(named, d.blockOf(root)) {
			return false
		}
		named = append(named, d.blockOf(root))
	}
	return true
}

// addExtent adds a fact about validity to the block of its root. One that it cannot place is left out.
func (d *driver) addExtent(f fact) {
	e := f.Args[0]
	x := extent{fact: f}
	pointer := e
	first := contract.Int(0)
	last := contract.Int(0)
	switch {
	case x.isString():
		e, last = Characters(e), contract.Apply(contract.Strlen, e)
	case f.Op == contract.Freeable:
		last = contract.Int(-1)
	case e.Op == contract.Range:
		pointer, first, last = e.Args[0], e.Args[1], e.Args[2]
	}
	root, bytes := split(pointer)
	isOfMember := root != nil && f.family != nil && root.Has(f.family.member.Same)
	if root == nil || isOfMember != (f.family != nil) || isOfMember && f.family.count != nil && root.Op == contract.Bound ||
		(x.isString() || f.Op == contract.Freeable) && !bytes.Same(contract.Int(0)) {
		d.inexact = true
		return
	}
	x.text, x.start = spell(e), sum(bytes, first, stride(pointer))
	x.end = sum(sum(bytes, contract.Int(1), stride(pointer)), last, stride(pointer))
	b := d.blockOf(root)
	if b == nil {
		b = &block{
			Loan:   &llvm.Loan{ID: len(d.blocks) + 1, Name: shortest(e).String(), Element: root.Shape.Elem, Apart: map[*llvm.Loan]bool{}},
			root:   root,
			family: f.family,
		}
		d.blocks = append(d.blocks, b)
		if f.family != nil {
			b.Name = "a block that " + f.family.first.String() + " leads to"
		}
		d.Origins[b.Loan] = f.Expr
	}
	b.extents = append(b.extents, x)
}

// addEnd notes a pointer that has no block of its own, and points into another's.
func (d *driver) addEnd(f fact) {
	for i, e := range f.Args {
		end := f.Args[1-i]
		root, _ := split(end)
		isUnplaced := root == end && d.blockOf(end) == nil && d.holderOfEnd(end) == nil
		if b := d.blockOf(e); b != nil && f.family == nil && isUnplaced && includes(b.extents[0].guards, f.guards) {
			b.ends = append(b.ends, fact{Expr: end})
			d.inexact = d.inexact || !b.extents[0].Has(end.Same) // a real block reaches that far, and ours may not
			return
		}
	}
}

func (d *driver) holderOfEnd(e *contract.Expr) *block {
	for _, b := range d.blocks {
		if slices.ContainsFunc(b.ends, func(end fact) bool { return end.Same(e) }) {
			return b
		}
	}
	return nil
}

// otherThan returns what a guard says that the root is not, or nil.
func (b *block) otherThan(guard *contract.Expr) *contract.Expr {
	for i := 0; guard.Op == contract.NotEqual && i < 2; i++ {
		if guard.Args[i].Same(b.root) && !guard.Args[1-i].Has(b.root.Same) {
			return guard.Args[1-i]
		}
	}
	return nil
}

func (b *block) deniesNull(guard *contract.Expr) bool {
	return b.otherThan(guard) != nil && b.otherThan(guard).Op == contract.Null
}

// includes reports whether each of some conditions is among all.
func includes(all, some []*contract.Expr) bool {
	return !slices.ContainsFunc(some, func(e *contract.Expr) bool { return !slices.ContainsFunc(all, e.Same) })
}

// says reports whether some such fact holds wherever both ranges are there. For a family, it must speak of each member.
func (d *driver) says(x, y extent, such func(*contract.Expr) bool) bool {
	guards, in := slices.Concat(x.guards, y.guards), cmp.Or(x.family, y.family)
	return (x.family == nil || y.family == nil) &&
		slices.ContainsFunc(d.facts, func(f fact) bool { return f.family == in && such(f.Expr) && includes(guards, f.guards) })
}

// separates reports whether the contract has a \separated for each pair of ranges.
func (d *driver) separates(these, those []extent) bool {
	for _, x := range these {
		for _, y := range those {
			names := func(e *contract.Expr) bool {
				index := func(x extent) int {
					return slices.IndexFunc(e.Args, func(a *contract.Expr) bool { return spell(a) == x.text })
				}
				return e.Op == contract.Separated && index(x) >= 0 && index(y) >= 0 && index(x) != index(y)
			}
			if x.Op != contract.Freeable && y.Op != contract.Freeable && !d.says(x, y, names) {
				return false
			}
		}
	}
	return true
}

// liesElsewhere reports whether the contract says that two pointers have different base addresses.
func (d *driver) liesElsewhere(a, b *block) bool {
	return d.says(a.extents[0], b.extents[0], func(e *contract.Expr) bool {
		return e.Op == contract.Not && e.Args[0].Op == contract.SameBlock && includes(e.Args[0].Args, []*contract.Expr{a.root, b.root})
	})
}

func extentsOfGlobal(g *llvm.Global) []extent {
	return []extent{{fact: fact{Expr: Whole(g)}, text: spell(Whole(g))}}
}

// relateBlocks works out which blocks may overlap. The driver makes them apart, so one that a write
// elsewhere may change gives any value at each read, and one that is freed must share its block with none.
func (d *driver) relateBlocks() error {
	for _, a := range d.blocks {
		for _, b := range d.blocks {
			isElsewhere := a == b && (a.family == nil || d.isEager(a.family)) || a != b && d.liesElsewhere(a, b)
			a.Apart[b.Loan] = isElsewhere || a != b && d.separates(a.extents, b.extents) && !a.Freeable && !b.Freeable
			a.Unsteady = a.Unsteady || !b.ReadOnly && !a.Apart[b.Loan]
			if a.Freeable && !isElsewhere {
				return fmt.Errorf("the contract does not say that %s, which may be freed, has another \\base_addr than %s", a.Name, b.Name)
			}
		}
	}
	return d.relateGlobals()
}

// relateGlobals does the same for the globals that the function uses and a caller's pointer may lead into.
func (d *driver) relateGlobals() error {
	if len(d.blocks) == 0 {
		return nil
	}
	for _, g := range reachable(d.unit.Program.Program, d.function, d.reach.Globals) {
		for _, b := range d.blocks {
			if g.OfLibrary || b.Freeable || d.separates(b.extents, extentsOfGlobal(g)) {
				continue
			}
			b.Unsteady = true
			if !b.ReadOnly {
				return fmt.Errorf("the contract does not say that %s is \\separated from %s", b.Name, cmp.Or(g.Source, g.Name))
			}
		}
	}
	return nil
}
