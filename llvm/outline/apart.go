package outline

import (
	"fmt"
	"slices"

	"halts/llvm"
)

// In "out[0] = 0; return in->data[0];" the store may change in->data, for all that the function says.
// The view of an audit hopes that it does not, wherever the two pointers look different, and notes each
// hope. Later the audit finds the regions that the two addresses really lie in, and requires that those
// do not overlap. That is not circular: the addresses come from earlier reads, so the first read that
// a hope would get wrong has the right addresses, and the contract rules it out.

// hope is that a writer leaves alone what a read reads.
type hope struct {
	address, read *value // raw; the address is nil for unseen code
	unseen        string // the writer's name, if it has no body
}

// hopes are those of one view.
type hopes struct {
	all      []hope
	has      map[hope]bool
	integers bool // they are for numbers too, and not only for pointers
}

// hopeFor reports whether the view may pass over the harms that w may do to c, and notes the hopes that this
// takes. A harm is an effect that may, but need not, touch the cell.
func (v *view) hopeFor(c *cell, w *value, harms []effect) bool {
	h := v.grant.hopes
	if c.t.Kind != llvm.Pointer && !h.integers {
		return false
	}
	var own []string
	if c.base != nil {
		own = v.inner.looks(c.base)
	}
	for _, e := range harms {
		if e.wild || slices.Contains(own, "") {
			return false
		}
		if e.address == nil && (e.unseen == "" || c.base != nil && v.isHanded(c, w)) {
			return false
		}
		looksAlike := func(look string) bool { return look == "" || slices.Contains(own, look) }
		if e.address != nil && slices.ContainsFunc(v.inner.looks(e.address), looksAlike) {
			return false
		}
	}
	for _, e := range harms {
		if next := (hope{e.rawAddress(w), c.read, e.unseen}); !h.has[next] {
			h.all = append(h.all, next)
			h.has[next] = true
		}
	}
	return true
}

// rawAddress returns where an effect of the writer w goes, or nil if it has no address.
func (e effect) rawAddress(w *value) *value {
	if e.address == nil || e.raw != nil {
		return e.raw
	}
	return w.args[0]
}

// looks returns for each origin of a plain pointer the way to it from the function's start, as if
// nothing were written, or "" if there is none.
func (v *view) looks(pointer *value) (all []string) {
	for _, root := range v.origins(pointer) {
		all = append(all, v.look(root, maxNameDepth))
	}
	return all
}

// look returns the way to one origin, as a text that is good only for comparing.
func (v *view) look(root *value, depth int) string {
	var address *value
	switch {
	case root.kind == constant:
		return "a fixed address"
	case root.global != nil || slices.Contains(v.parameters, root):
		return fmt.Sprintf("%p", root)
	case root.kind == read && root.in.Op == llvm.Get:
		return fmt.Sprintf("%p", root.in.Global)
	case root.kind == read:
		address = v.of(root.args[0])
	case root.cell != nil && root.cell.variable != nil:
		return fmt.Sprintf("%p", root.cell.variable)
	case root.cell != nil:
		address = moved(root.cell.base, root.cell.offset)
	}
	if address == nil || depth == 0 {
		return ""
	}
	base, offset := split(address)
	if look := v.look(base, depth-1); look != "" {
		return fmt.Sprint(look, ">", offset)
	} else if root.kind == read {
		return fmt.Sprintf("%p", root) // an outer view will know what it gives
	}
	return ""
}

// settleHopes turns the hopes into pairs of regions, and into what unseen code must not write. It
// reports whether it can.
func (a *audit) settleHopes() bool {
	for i := 0; i < len(a.hopes.all); i++ { // looking at an address may add some
		h := a.hopes.all[i]
		if h.unseen != "" {
			name, _ := a.place(h.read, maxNameDepth)
			a.Spared = append(a.Spared, Condition{Kind: Unwritten, Subject: h.unseen, Object: a.placed(name)})
			if name == "" {
				return false
			}
		} else if h.address == nil || !a.separate(h.address, h.read.args[0]) {
			return false
		}
	}
	return true
}

// separate requires that a write and a read, by their raw addresses, go to regions that do not overlap.
func (a *audit) separate(written, read *value) bool {
	writes, reads := a.view.origins(a.view.of(written)), a.view.origins(a.view.of(read))
	keepApart := a.requireApart
	if slices.ContainsFunc(slices.Concat(writes, reads), func(x *value) bool { return a.regionOf(x) == nil }) {
		keepApart = a.assumeApart // even of the first node, which has a region but no span in it
	}
	for _, x := range writes {
		for _, y := range reads {
			if a.view.mayShare(x, y) && !keepApart(x, y) {
				return false
			}
		}
	}
	return true
}

// requireApart has the contract say that the spans of two origins do not overlap. It reports whether it has
// terms for that.
func (a *audit) requireApart(written, read *value) bool {
	pair := [2]*region{a.regionOf(written), a.regionOf(read)}
	isOfLibrary := func(r *region) bool { return r.origin.global != nil && r.origin.global.OfLibrary }
	isGiven := func(r *region) bool {
		return r.term != nil && r.origin.global == nil && !r.isFromOutside && !a.isCallee
	}
	if slices.ContainsFunc(pair[:], isOfLibrary) {
		return slices.ContainsFunc(pair[:], isGiven)
	}
	if pair[0] == pair[1] || pair[0].term == nil || pair[1].term == nil {
		return false
	}
	if !slices.Contains(a.pairs, pair) {
		a.pairs = append(a.pairs, pair)
	}
	return true
}

// assumeApart makes it a proviso that two origins lead into different blocks, where an access is to
// what a walk finds, and so has no span. It reports whether it has words for that.
func (a *audit) assumeApart(written, read *value) bool {
	first, second := a.nameOf(written), a.nameOf(read)
	if first == "" || second == "" || first == second {
		return false
	}
	a.Spared = append(a.Spared, Condition{Kind: Apart, Subject: first, Object: "what " + second + " points at"})
	return true
}
