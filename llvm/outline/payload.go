package outline

import (
	"slices"

	"halts/llvm"
	"halts/llvm/contract"
)

// A node of a list may own a block, whose size is another of its fields:
//
//	for (; p; p = p->next)
//	    for (int i = 0; i < p->len; i++) sum += p->data[i];
//
// The predicate of the list then says that in each node p->data is valid for p->len elements. That
// stays true while nothing writes those two fields of a node. So an access is valid if it stays within
// what the two fields hold at the moment when the pointer is read.

// payload is a field of a list's nodes that points at a block.
type payload struct {
	link, pointer llvm.Member
	count         llvm.Member // the field with the number of elements; without a name, it is a string
	uses          []payloadUse
}

type payloadUse struct {
	access
	read *value // raw, of the pointer
	list *list
}

// usePayload reports whether an access goes through a pointer that is read from a node, and then notes it.
func (a *audit) usePayload(u access) bool {
	if a.untraced == nil {
		a.untraced = a.newView(0, nil)
	}
	origins := a.untraced.origins(a.untraced.of(u.address))
	if len(origins) != 1 || origins[0].kind != read || origins[0].in.Op != llvm.Load || !origins[0].block.dominates(u.block) {
		return false
	}
	node, offset := split(a.view.of(origins[0].args[0]))
	l := a.listOf(node)
	if l == nil {
		return false
	}
	i := slices.IndexFunc(l.node.Elem.Members, func(m llvm.Member) bool { return m.Offset == offset && m.Shape.Pointee() != nil })
	if i < 0 || offset == l.link.Offset {
		return false
	}
	p := a.payloadOf(l.link, l.node.Elem.Members[i])
	p.uses = append(p.uses, payloadUse{u, origins[0], l})
	return true
}

func (a *audit) payloadOf(link, pointer llvm.Member) *payload {
	for _, p := range a.payloads {
		if p.link == link && p.pointer == pointer {
			return p
		}
	}
	a.payloads = append(a.payloads, &payload{link: link, pointer: pointer})
	return a.payloads[len(a.payloads)-1]
}

// coverPayload looks for the field that counts a payload's elements: the first that is enough, from the last.
func (a *audit) coverPayload(p *payload) bool {
	for _, count := range slices.Backward(p.uses[0].list.node.Elem.Members) {
		if count.Shape.Kind != llvm.IntegerShape || count.Width != 0 || count.Shape.Size == 1 {
			continue
		}
		var claims []claim
		for _, u := range p.uses {
			claims = append(claims, claim{u.block, u.liesIn(u.read, movedBy(u.read, p.bytes(u.read, count)))})
		}
		if isComplete(a.decide(claims, isComplete)) {
			p.count = count
			return true
		}
	}
	return a.coverPayloadByString(p)
}

// coverPayloadByString tries whether each node holds null or a string.
func (a *audit) coverPayloadByString(p *payload) bool {
	if p.isWritten() || p.pointer.Shape.Elem.Size != 1 || a.IsInterrupted() {
		return false
	}
	var uses []use
	var claims []claim
	ends, terminators := map[*value]*value{}, map[*value]*value{}
	for _, u := range p.uses {
		if ends[u.read] == nil {
			ends[u.read] = movedBy(u.read, a.newLength(u.read.block))
		}
		uses = append(uses, use{access: u.access})
		terminators[u.by] = ends[u.read]
		claims = append(claims, claim{u.block, u.liesIn(u.read, moved(ends[u.read], 1), isNonZero(u.read))})
	}
	return a.provesOfString(uses, func(u use) *value { return terminators[u.by] }, claims)
}

// bytes returns the size of the block that a read of the pointer gives, if a field counts its elements.
func (p *payload) bytes(pointer *value, count llvm.Member) *value {
	in := &llvm.Instr{Op: llvm.Load, Type: count.Shape.Scalar, Pos: pointer.in.Pos}
	address := moved(pointer.args[0], count.Offset-p.pointer.Offset)
	n := &value{kind: read, t: in.Type, args: []*value{address}, block: pointer.block, in: in, before: pointer.before}
	return exactly(llvm.Mul, widened(n), small(wide, max(p.pointer.Shape.Elem.Size, 1)))
}

// payloadsOf returns the payloads of all lists that have the link of l.
func (a *audit) payloadsOf(l *list) []*payload {
	return slices.DeleteFunc(slices.Clone(a.payloads), func(p *payload) bool { return p.link != l.link })
}

// fields returns the fields of a node that the payload depends on.
func (p *payload) fields() []llvm.Member {
	if p.count.Name == "" {
		return []llvm.Member{p.pointer}
	}
	return []llvm.Member{p.pointer, p.count}
}

// clause returns what the list's predicate says of the payload of a node.
func (p *payload) clause(node *contract.Expr) *contract.Expr {
	pointer := node.Target().Dot(p.pointer)
	if p.count.Name == "" {
		return nullOr(pointer, contract.Apply(contract.ValidReadString, asString(pointer)))
	}
	if pointer.Shape.Elem.Size == 0 {
		pointer = &contract.Expr{Op: contract.Cast, Shape: bytePointer, Args: []*contract.Expr{pointer}}
	}
	valid := contract.ValidRead
	if p.isWritten() {
		valid = contract.Valid
	}
	last := contract.Apply(contract.Sub, node.Target().Dot(p.count), contract.Int(1))
	return contract.Apply(valid, pointer.Elements(contract.Int(0), last))
}

func (p *payload) isWritten() bool {
	return slices.ContainsFunc(p.uses, func(u payloadUse) bool { return u.isWrite })
}
