package outline

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
)

// A walk along a list uses a pointer that no term of a contract can name:
//
//	for (p = head; p; p = p->next) sum += p->value;
//
// But if the contract says, by a recursive predicate, that the list is valid, then so is its head and every
// link that is read from one of its nodes, unless it is null. So an access to a field needs only a proof that
// its pointer is not null. That stays true while the function stores only such pointers in the links, and
// nothing else writes them.

// list is the pointers that may be nodes of some lists with the same link.
type list struct {
	heads, links []*value
	node         *llvm.Shape // the pointer to a node
	link         llvm.Member
	isWritten    bool
	present      []claim // that each pointer to a node is not null where it is used
}

// listOf returns the list that a plain pointer is a node of, or nil if it is not found by a link.
func (a *audit) listOf(pointer *value) *list {
	if !slices.ContainsFunc(a.view.origins(pointer), func(x *value) bool { return x.cell != nil && a.termOf(x) == nil }) {
		return nil
	}
	l, offset := &list{}, int64(-1)
	for work := []*value{pointer}; len(work) > 0; work = work[1:] {
		if !a.view.isUnmoved(work[0], map[*value]bool{}) {
			return nil
		}
		for _, x := range a.view.origins(work[0]) {
			switch {
			case l.has(x):
			case a.termOf(x) != nil:
				l.heads = append(l.heads, x)
			case x.kind != leaf || x.cell == nil || x.cell.base == nil:
				return nil
			default:
				base, at := split(a.view.of(x.cell.read.args[0]))
				if offset >= 0 && at != offset {
					return nil
				}
				l.links = append(l.links, x)
				work = append(work, base)
				offset = at
			}
		}
	}
	if !a.findLink(l, offset) {
		return nil
	}
	a.lists = append(a.lists, l)
	return l
}

func (l *list) has(x *value) bool { return slices.Contains(l.heads, x) || slices.Contains(l.links, x) }

// isUnmoved reports whether a plain pointer is one of its origins, or null.
func (v *view) isUnmoved(x *value, seen map[*value]bool) bool {
	x = v.of(x)
	if seen[x] {
		return true
	}
	isMoved := func(arg *value) bool { return arg.t.Kind == llvm.Pointer && !v.isUnmoved(arg, seen) }
	seen[x] = true
	if x.kind == join {
		return !slices.ContainsFunc(x.operands(), isMoved)
	}
	return x.kind != pure || x.op == llvm.Select && !slices.ContainsFunc(x.args, isMoved)
}

// findLink reports whether all heads point at one type of record, which has a pointer to its own kind at the offset.
func (a *audit) findLink(l *list, offset int64) bool {
	spelling := func(pointer *llvm.Shape) string {
		if pointer.Pointee() == nil || pointer.Elem.C == nil {
			return ""
		}
		return strings.TrimPrefix(pointer.Elem.C.Declare(""), "const ")
	}
	for _, head := range l.heads {
		node := a.termOf(head).Shape
		i := slices.IndexFunc(node.Elem.Members, func(m llvm.Member) bool {
			next := m.Shape.Pointee()
			return m.Offset == offset && next != nil && next.Size == node.Elem.Size && len(next.Members) == len(node.Elem.Members)
		})
		if i < 0 || spelling(node) == "" || l.node != nil && l.node.Elem.Size != node.Elem.Size {
			return false
		}
		l.node, l.link = node, node.Elem.Members[i]
	}
	return l.node != nil
}

// useNode reports whether an access is to a field of a node, and then notes what that demands.
func (a *audit) useNode(u access) bool {
	base, offset := split(a.view.of(u.address))
	size, l := a.view.of(u.size), a.listOf(base)
	n, _ := size.number.Int64()
	isSized := size.kind == constant && size.number.BitLen() <= maxOffsetBits && n >= 0
	if l == nil || !isSized || offset < 0 || offset+n > l.node.Elem.Size {
		return false
	}
	l.isWritten, l.present = u.isWrite, []claim{{u.block, isNonZero(base)}}
	return true
}

// proveLists shows that no node is null where it is used, and that the links stay links.
func (a *audit) proveLists() (obstacle string) {
	for _, p := range a.payloads {
		if u := p.uses[0]; !a.coverPayload(p) {
			return "found no field of a node that gives the size of its " + p.pointer.Name + u.block.lineOf(u.by.in)
		}
	}
	if !a.proveNodes() {
		return "a node of a list may be null, or its link may be changed"
	}
	return ""
}

// proveNodes shows that no node is null where it is used, if need be by requiring that a head is not.
func (a *audit) proveNodes() bool {
	var claims []claim
	for _, l := range a.lists {
		claims = append(claims, l.present...)
		if !a.keepsLinks(l) {
			return false
		}
	}
	if isComplete(a.decide(claims, isComplete)) {
		return true
	}
	for _, l := range a.lists {
		for _, head := range l.heads {
			if r := a.regionOf(head); r != nil && !r.isOptional && !r.isPresent && slices.Contains(a.parameters, head) {
				r.isPresent, a.head.assumed = true, append(a.head.assumed, isNonZero(head))
			}
		}
	}
	return isComplete(a.decide(claims, isComplete))
}

// keepsLinks reports whether each write that is meant for a link stores a node, and notes that the others
// must miss them.
func (a *audit) keepsLinks(l *list) bool {
	mayBeNode := func(x *value) bool { return l.has(x) || !isObject(x) || !a.view.isPrivate(x) }
	kept := "the links"
	for _, p := range a.payloadsOf(l) {
		for _, field := range p.fields() {
			kept += " or " + field.Name
		}
	}
	for _, b := range a.blocks {
		for _, w := range b.writers {
			for _, e := range a.view.effectsOf(w) {
				switch {
				case e.variable != nil:
				case e.address == nil:
					a.Spared = append(a.Spared, Condition{Kind: Unwritten, Subject: e.unseen, Object: kept})
				case !slices.ContainsFunc(a.view.origins(e.address), mayBeNode):
				case a.mayBeField(e, l, l.link) && !a.storesNode(w, l) || a.mayChangePayload(e, l):
					return false
				case !slices.Contains(a.Spared, Condition{Kind: Separate, Object: kept}):
					a.Spared = append(a.Spared, Condition{Kind: Separate, Object: kept})
				}
			}
		}
	}
	return true
}

// storesNode reports whether a writer puts a node of the list, or null, in the place of a whole link.
func (a *audit) storesNode(w *value, l *list) bool {
	if w.in.Op != llvm.Store || w.in.Type.Kind != llvm.Pointer || !a.view.isUnmoved(w.args[1], map[*value]bool{}) {
		return false
	}
	base, offset := split(a.view.of(w.args[0]))
	if offset != l.link.Offset && a.view.isUnmoved(base, map[*value]bool{}) &&
		slices.ContainsFunc(a.view.origins(base), l.has) {
		return false // it goes to a node, but not to the start of its link
	}
	return !slices.ContainsFunc(a.view.origins(a.view.of(w.args[1])), func(x *value) bool { return !l.has(x) })
}

func (a *audit) mayChangePayload(e effect, l *list) bool {
	return slices.ContainsFunc(a.payloadsOf(l), func(p *payload) bool {
		return slices.ContainsFunc(p.fields(), func(field llvm.Member) bool { return a.mayBeField(e, l, field) })
	})
}

// mayBeField reports whether the function itself gives cause to think that an effect is on a field of a node.
func (a *audit) mayBeField(e effect, l *list, field llvm.Member) bool {
	base, offset := split(e.address)
	isNode := func(x *value) bool {
		return l.has(x) || slices.ContainsFunc(a.lists, func(other *list) bool { return other.has(x) })
	}
	if e.member == field.Name {
		return true
	}
	isBeside := a.view.isUnmoved(base, map[*value]bool{}) && clashAt(e, offset-field.Offset, field.Shape.Size) == apart
	return slices.ContainsFunc(a.view.origins(base), isNode) && !isBeside
}

// listClauses returns for each head that its list is valid.
func (a *audit) listClauses() (clauses []*contract.Expr) {
	for _, l := range a.lists {
		isWritten := slices.ContainsFunc(a.lists, func(other *list) bool {
			return other.isWritten && other.link.Name == l.link.Name
		})
		predicate := l.predicate(isWritten, a.payloadsOf(l))
		if a.hasNamesake(l) {
			predicate.Name += "_by_" + l.link.Name
		}
		for _, head := range l.heads {
			term := a.termOf(head)
			if head.cell == nil || head.cell.offset != l.link.Offset || !l.isHead(head.cell.base, a.Scene) {
				clauses = append(clauses, &contract.Expr{Op: contract.Holds, Predicate: predicate, Args: []*contract.Expr{term}})
			}
		}
	}
	return clauses
}

// hasNamesake reports whether the nodes of l are also walked by another link. One name must not stand for both lists.
func (a *audit) hasNamesake(l *list) bool {
	return slices.ContainsFunc(a.lists, func(other *list) bool {
		return other.nodeName() == l.nodeName() && other.link.Name != l.link.Name
	})
}

func (l *list) nodeName() string {
	words := strings.Fields(l.node.Elem.C.Declare(""))
	return words[len(words)-1]
}

// isHead reports whether a pointer of any view is one of the heads.
func (l *list) isHead(x *value, s *Scene) bool {
	if x == nil || s.termOf(x) == nil {
		return false
	}
	return slices.ContainsFunc(l.heads, func(head *value) bool { return s.termOf(head).String() == s.termOf(x).String() })
}

// predicate returns the definition of a valid list, whose name tells all that it asks.
func (l *list) predicate(isWritten bool, payloads []*payload) *contract.Predicate {
	valid, name := contract.ValidRead, "readable_"
	if isWritten {
		valid, name = contract.Valid, "valid_"
	}
	p := &contract.Predicate{Name: name + l.nodeName() + "_list", Parameters: []llvm.Member{{Name: "p", Shape: l.node}}}
	node := &contract.Expr{Op: contract.Parameter, Name: "p", Shape: l.node}
	rest := &contract.Expr{Op: contract.Holds, Predicate: p, Args: []*contract.Expr{node.Target().Dot(l.link)}}
	own := contract.Apply(valid, node)
	for _, held := range payloads {
		own = contract.Apply(contract.And, own, held.clause(node))
		p.Name += "_with"
		if held.isWritten() {
			p.Name += "_writable"
		}
		for _, field := range held.fields() {
			p.Name += "_" + field.Name
		}
	}
	p.Body = nullOr(node, contract.Apply(contract.And, own, rest))
	return p
}
