package enact

import (
	"fmt"
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// A list that is written is built before the call, by a loop. But no state of the graphs can say that
// each element of an array has a string of its own. So data that is only read is made on demand: each
// read of such a pointer gives a new block, with all that the contract says of it.
//
//	a = args[i];   becomes   a = args[i]; if (args + i lies in the array) a = any_string();
//
// The new block may be a copy of the real one, and a run cannot tell: nothing writes it, and pointers into
// two loans may always be equal. A node also has a hidden height, which is below that of the node that it
// was read from. That is why a walk ends.

var heightType = llvm.Unsigned(64)

// holder returns the block of the members, or nil if the driver cannot make the family.
func (d *driver) holder(f *family) *block {
	if f.count == nil {
		b := d.blockOf(f.member)
		root, _ := split(f.first)
		if root != f.first || b == nil || b.extents[0].start.Op != contract.Number || !d.isAtHand(f, b.terms()...) {
			return nil
		}
		return b
	}
	b := d.blockOf(f.first)
	if b == nil || len(b.extents) > 1 || !includes(b.extents[0].guards, f.guards) ||
		b.extents[0].text != spell(f.first.Elements(contract.Int(0), contract.Apply(contract.Sub, f.count, contract.Int(1)))) {
		return nil
	}
	return b
}

func (b *block) terms() (terms []*contract.Expr) {
	for _, x := range b.extents {
		terms = append(append(terms, x.guards...), x.Expr)
	}
	return terms
}

// isAtHand reports whether terms about a member read no other memory, which the function may have changed by then.
func (d *driver) isAtHand(f *family, terms ...*contract.Expr) bool {
	isElsewhere := func(e *contract.Expr) bool {
		if e.Op == contract.Deref {
			root, _ := split(e.Args[0])
			return root == nil || root.Op != contract.Bound
		}
		return e.Op == contract.Global || e.Op == contract.Strlen
	}
	return f == nil || !slices.ContainsFunc(terms, func(e *contract.Expr) bool { return e.Has(isElsewhere) })
}

// isOfEachNode reports whether a guard has held when a node was made.
func (d *driver) isOfEachNode(f *family, guard *contract.Expr) bool {
	return f != nil && f.holds != nil && slices.ContainsFunc(d.holder(f).extents[0].guards, guard.Same)
}

// fieldOf returns the offset of a place in a member of f, if it is one.
func fieldOf(f *family, place *contract.Expr) (offset lia.Num, is bool) {
	root, bytes := splitPlace(place)
	return bytes.Value, root != nil && root.Same(f.member) && bytes.Op == contract.Number && place.Shape.Kind == llvm.PointerShape
}

// isEager reports whether f is a plain list or tree whose nodes may be written or freed.
func (d *driver) isEager(f *family) bool {
	b := d.holder(f)
	if b == nil || b.ReadOnly && !b.Freeable {
		return false
	}
	if node := b.extents[0]; len(node.guards) != 1 || !b.deniesNull(node.guards[0]) || node.text != spell(f.member) {
		return false
	}
	for _, link := range f.links {
		if _, isField := fieldOf(f, link.Expr); !isField || len(link.guards) != 1 || !b.deniesNull(link.guards[0]) {
			return false
		}
	}
	isPayload := func(other *block) bool { return other != b && other.family == f }
	return (len(f.links) == 1 || len(f.links) == 2 && isUnshared(f)) && !slices.ContainsFunc(d.blocks, isPayload)
}

func (d *driver) isLazy(f *family) bool { return !d.isEager(f) }

// sentinel returns the pointer field whose null ends the array that f is, or nil: its link is member + 1.
func (d *driver) sentinel(f *family) *contract.Expr {
	if b := d.holder(f); len(f.links) != 1 || !f.links[0].Same(f.member.Plus(contract.Int(1))) || len(f.links[0].guards) != 1 ||
		len(b.extents) != 1 || len(b.extents[0].guards) > 0 || b.extents[0].text != spell(f.member) {
		return nil
	}
	guard := f.links[0].guards[0]
	if guard.Op != contract.NotEqual || guard.Args[1].Op != contract.Null {
		return nil
	}
	if _, isField := fieldOf(f, guard.Args[0]); !isField {
		return nil
	}
	return guard.Args[0]
}

// protectHolders makes it a fault to write where pointers are made on demand.
func (d *driver) protectHolders() {
	for _, f := range d.families {
		if d.isLazy(f) {
			d.holder(f).ReadOnly, d.holder(f).Freeable = true, false
		}
	}
}

// checkHolders returns an error if data that is made on demand may be written, since a run could then tell it
// from the real data.
func (d *driver) checkHolders() error {
	for _, f := range d.families {
		if d.isLazy(f) && (d.holder(f).Unsteady || d.reach.Unseen) {
			return fmt.Errorf("what %s leads to may change: it is not \\separated from all that is written", f.first)
		}
	}
	return nil
}

// withdrawVouchers makes it a fault to write through a pointer of unknown origin, whatever a contract vouches
// for: it may lead into the data that is made on demand. So a plain copy goes before each such write.
func (d *driver) withdrawVouchers() {
	for _, function := range d.reach.Functions {
		d.unit.insert(function, isVouchedWrite, func(c *coder, in *llvm.Instr, keep func()) {
			c.emit(llvm.Instr{Op: in.Op, Type: in.Type, Place: in.Place}, slices.Clone(in.Args)...)
			keep()
		})
	}
}

// buildFamily makes a list, or the first member of another family.
func (d *driver) buildFamily(f *family) {
	if f.count != nil {
		return
	}
	b := d.holder(f)
	d.part(func(absent *llvm.Block) {
		d.testAll(f.guards, absent)
		member := d.variable(d.arbitrary(d.pointer()))
		d.known[f.member.String()] = member
		switch end := d.sentinel(f); {
		case d.isEager(f) && len(f.links) == 2:
			d.buildTree(f, member)
		case d.isEager(f):
			d.buildList(f, member)
		case end != nil:
			d.lend(b, func(v llvm.Operand) { d.set(member, v) }, nil)
			count := d.widen(d.input(heightType, "the length of "+f.first.String()))
			size := stride(f.member)
			d.resize(member, d.arithmetic(llvm.Mul, d.arithmetic(llvm.Add, count, number(1)), number(size)))
			d.known[f.member.String()] = d.offset(member, count, size)
			d.assign(end, d.null())
		default:
			d.buildNode(f, member, nil)
		}
		d.assign(f.first, member)
	})
}

// buildList makes a list of any length, from its last node to its first.
func (d *driver) buildList(f *family, head llvm.Operand) {
	d.set(head, d.null())
	d.loop(func(end *llvm.Block) {
		d.unless(d.input(llvm.Bool, "whether "+f.first.String()+" has another node"), end)
		rest := d.variable(head)
		d.lend(d.holder(f).unguarded(), func(v llvm.Operand) { d.set(head, v) }, nil)
		d.assign(f.links[0].Expr, rest)
		d.assumeFacts(f)
	})
}

// buildNode makes a node in place of the pointer in a variable, with a height below the limit if there is one.
func (d *driver) buildNode(f *family, node llvm.Operand, limit *llvm.Operand) {
	d.known[f.member.String()] = node
	d.lend(d.holder(f), func(v llvm.Operand) { d.set(node, v) }, func(base llvm.Operand) {
		height := d.input(heightType, "the height of a node")
		if limit != nil {
			d.assume(llvm.Less, height, *limit)
		}
		d.store(d.offset(base, number(llvm.HeightOffset), 1), height)
		d.assumeFacts(f)
	})
}

// makeOnDemand adds the code behind each read of a pointer.
func (d *driver) makeOnDemand() {
	d.keepParameters()
	outer := d.coder
	readsPointer := func(in *llvm.Instr) bool {
		isPlainRead := in.Op == llvm.Load && in.Dst != llvm.NoReg && !in.Volatile
		return isPlainRead && in.Type.Kind == llvm.Pointer && in.Args[0].Kind == llvm.IsRegister
	}
	for _, function := range d.reach.Functions {
		d.unit.insert(function, readsPointer, func(c *coder, in *llvm.Instr, keep func()) {
			d.coder, d.inside, c.own = c, true, true
			at := c.variable(in.Args[0])
			keep()
			for _, f := range d.families {
				if d.isLazy(f) {
					d.supply(f, at, function.Use(in.Dst))
				}
			}
			if c.err != nil {
				outer.refuse("%w", c.err)
			}
		})
	}
	d.coder, d.inside = outer, false
}

// keepParameters saves the arguments that the facts about members mention, for code that runs inside the function.
func (d *driver) keepParameters() {
	for _, f := range d.facts {
		if f.family == nil || f.Op == contract.Separated || f.saysOtherBlock() {
			continue
		}
		for _, term := range append(f.guards, f.Expr) {
			for e := range term.All {
				if _, isKept := d.kept[e.Index]; e.Op == contract.Parameter && !isKept {
					d.kept[e.Index] = d.keep(d.arguments[e.Index])
				}
			}
		}
	}
}

// supply makes the block for a pointer that has just been read at an address, if that lies in a member of f.
func (d *driver) supply(f *family, at, pointer llvm.Operand) {
	holder := d.holder(f)
	d.part(func(done *llvm.Block) {
		d.unless(d.emit(llvm.Instr{Op: llvm.Arbitrary, Type: llvm.Bool, Ask: llvm.IsLent, Loan: holder.Loan}, at), done)
		d.arguments = make([]llvm.Operand, d.function.Params)
		for _, i := range slices.Sorted(maps.Keys(d.kept)) {
			d.arguments[i] = d.load(d.function.Registers[i].Type, d.kept[i])
		}
		within := d.emit(llvm.Instr{Op: llvm.Arbitrary, Type: whole, Ask: llvm.Within}, at)
		offset := d.arithmetic(llvm.Add, within, d.value(holder.extents[0].start))
		isArray := f.count != nil || d.sentinel(f) != nil
		if isArray {
			offset = d.arithmetic(llvm.Rem, within, number(stride(f.member)))
		}
		inField := func(place *contract.Expr, code func()) {
			if field, is := fieldOf(f, place); is {
				d.part(func(other *llvm.Block) {
					d.compare(llvm.Equal, offset, llvm.Constant(whole, field), other)
					d.known[f.member.String()] = d.offset(at, llvm.Constant(whole, field.Neg()), 1)
					code()
					d.jump(done, d.f.NewBlock())
				})
			}
		}
		for _, b := range d.blocks {
			if b.family == f && d.isAtHand(f, b.terms()...) {
				inField(b.root, func() { d.supplyData(b, pointer, isArray) })
			}
		}
		for _, link := range f.links {
			if d.isAtHand(f, link.guards...) {
				inField(link.Expr, func() {
					hasHeld := func(guard *contract.Expr) bool { return d.isOfEachNode(f, guard) }
					d.testAll(slices.DeleteFunc(slices.Clone(link.guards), hasHeld), done)
					height := d.load(heightType, d.offset(at, d.arithmetic(llvm.Sub, number(llvm.HeightOffset), within), 1))
					d.buildNode(f, pointer, &height)
				})
			}
		}
	})
}

// supplyData makes a block that a member points at, other than the next node.
func (d *driver) supplyData(b *block, pointer llvm.Operand, isArray bool) {
	if isArray {
		d.assumeFacts(b.family)
	}
	d.chooseLengths(b.family)
	d.lend(b, func(v llvm.Operand) { d.set(pointer, v) }, nil)
}
