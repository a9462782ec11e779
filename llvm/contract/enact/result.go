package enact

import (
	"maps"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
)

// A function without a body may ensure that its result is valid. That says nothing of where the result
// points: it may be an argument, or a part of any block that the function could reach. So it stays a pointer
// of unknown origin, whose reads give any value and whose writes may change all that has escaped. The
// contract only vouches for the accesses through it. Each register that may come from the result has a
// room: its offset from there, and how many bytes may be read and written.
//
//	p = get();      becomes   p = get(); p.at = 0; p.writable = 16;
//	p[i] = 0;                 if (0 <= p.at + 4 * i && p.at + 4 * i + 4 <= p.writable) vouched: p[i] = 0; else p[i] = 0;
//
// That is sound because each room is emptied by any other assignment to its register, and by anything
// that may end a block. A pointer that goes through memory or into a callee has no room.

// room is what is known of one register: it lies at that offset from a result, from which so many bytes are
// valid.
type room struct{ at, readable, writable llvm.Operand }

// voucher adds the rooms to one function.
type voucher struct {
	*unit
	contracts map[string]*contract.Contract
	rooms     map[llvm.Reg]room
	order     []llvm.Reg
	wanted    func(*llvm.Instr) bool // the accesses or questions to vouch for
}

// vouch lets each function rely on what the contracts ensure of results.
func (u *unit) vouch(contracts []*contract.Contract, wanted func(*llvm.Instr) bool) {
	v := &voucher{unit: u, contracts: map[string]*contract.Contract{}, wanted: wanted}
	for _, k := range contracts {
		if !k.Function.HasBody() && !k.Function.ByAddress && len(resultRanges(k)) > 0 {
			v.contracts[k.Function.Name] = k
		}
	}
	for _, f := range slices.Clone(u.Functions) {
		if len(v.contracts) > 0 && unstubbed(f) == f.Name && v.findRooms(f) {
			u.insert(f, v.matters, v.write)
			v.emptyAtStart(f)
		}
	}
}

func isAccess(in *llvm.Instr) bool {
	return in.Op == llvm.Load || in.Op == llvm.Store || in.Op == llvm.MemSet && in.Ask == llvm.Nothing
}

func isQuestion(in *llvm.Instr) bool { return in.Ask == llvm.CanRead || in.Ask == llvm.CanWrite }

// resultRanges returns what a contract ensures of the validity of ranges that begin at the result.
func resultRanges(k *contract.Contract) []fact {
	var r reading
	for _, clause := range k.Ensures {
		r.read(clause.Expr, nil, nil)
	}
	isBeyondUs := func(e *contract.Expr) bool { return e.Has(func(e *contract.Expr) bool { return e.Op == contract.Old }) }
	return slices.DeleteFunc(r.facts, func(f fact) bool {
		isValidity := f.Op == contract.Valid || f.Op == contract.ValidRead
		if !isValidity || f.family != nil || isBeyondUs(f.Expr) || slices.ContainsFunc(f.guards, isBeyondUs) {
			return true
		}
		start := f.Args[0]
		if start.Op == contract.Range && start.Args[1].Same(contract.Int(0)) {
			start = start.Args[0]
		}
		for start.Op == contract.Cast {
			start = start.Args[0]
		}
		return start.Op != contract.Result
	})
}

// ensuring returns the contract that speaks of the result of a call, or nil.
func (v *voucher) ensuring(in *llvm.Instr) *contract.Contract {
	if in.Callee() == nil || in.Dst == llvm.NoReg || in.Type.Kind != llvm.Pointer {
		return nil
	}
	return v.contracts[unstubbed(in.Callee())]
}

func (v *voucher) roomOf(a llvm.Operand) (r room, has bool) {
	r, has = v.rooms[a.Reg]
	return r, has && a.Kind == llvm.IsRegister
}

// passesOn reports whether in makes a pointer from one that has a room.
func (v *voucher) passesOn(in *llvm.Instr) bool {
	if in.Op != llvm.Copy && in.Op != llvm.Offset {
		return false
	}
	_, has := v.roomOf(in.Args[0])
	return has
}

// findRooms reports whether any register of f needs one.
func (v *voucher) findRooms(f *llvm.Function) bool {
	v.rooms = map[llvm.Reg]room{}
	number := func() llvm.Operand { return f.Use(f.NewRegister("", whole)) }
	for before := -1; before < len(v.rooms); {
		before = len(v.rooms)
		for in := range f.Instructions {
			if _, has := v.rooms[in.Dst]; !has && (v.ensuring(in) != nil || v.passesOn(in)) {
				v.rooms[in.Dst] = room{number(), number(), number()}
			}
		}
	}
	v.order = slices.Sorted(maps.Keys(v.rooms))
	return len(v.rooms) > 0
}

func (v *voucher) matters(in *llvm.Instr) bool {
	_, assigns := v.rooms[in.Dst]
	return assigns || mayEndBlock(in) || v.usesRoom(in)
}

func (v *voucher) usesRoom(in *llvm.Instr) bool {
	if !v.wanted(in) {
		return false
	}
	_, has := v.roomOf(in.Args[0])
	return has
}

// mayEndBlock reports whether an instruction may end the life of a block that was there before it.
// Code without a body may, unless it has an assigns.
func mayEndBlock(in *llvm.Instr) bool {
	ends := func(in *llvm.Instr) bool {
		return in.Op == llvm.Free || in.Op == llvm.Realloc || in.Op == llvm.Unsupported || in.Op == llvm.Call && in.Callee() == nil
	}
	if in.Callee() == nil {
		return ends(in) || in.Op == llvm.End || in.Op == llvm.Begin
	}
	reach := ReachOf(in.Callee())
	for _, f := range reach.Functions {
		for in := range f.Instructions {
			if ends(in) {
				return true
			}
		}
	}
	return reach.Unseen
}

// write keeps the rooms up to date around one instruction, and vouches for it if it uses one.
func (v *voucher) write(c *coder, in *llvm.Instr, keep func()) {
	k := v.ensuring(in)
	own, assigns := v.rooms[in.Dst]
	switch {
	case v.passesOn(in):
		from, _ := v.roomOf(in.Args[0])
		at := from.at
		if in.Op == llvm.Offset {
			at = c.arithmetic(llvm.Add, at, c.arithmetic(llvm.Mul, c.widen(in.Args[1]), number(in.Size)))
		}
		c.fill(own, room{at, from.readable, from.writable})
		keep()
		return
	case v.usesRoom(in):
		v.vouchFor(c, in, keep)
	case k != nil:
		for _, a := range in.Args[1:] {
			c.arguments = append(c.arguments, c.variable(a))
		}
		keep()
	default:
		keep()
	}
	if mayEndBlock(in) {
		v.emptyAll(c)
	} else if assigns {
		c.fill(own, noRoom)
	}
	if k != nil {
		c.result = c.f.Use(in.Dst)
		c.measure(k, own)
	}
}

var noRoom = room{number(0), number(0), number(0)}

func (c *coder) fill(r, from room) {
	c.set(r.at, from.at)
	c.set(r.readable, from.readable)
	c.set(r.writable, from.writable)
}

func (v *voucher) emptyAll(c *coder) {
	for _, register := range v.order {
		c.fill(v.rooms[register], noRoom)
	}
}

// emptyAtStart gives the rooms their first values.
func (v *voucher) emptyAtStart(f *llvm.Function) {
	first := f.Blocks[0]
	rest := first.Instrs
	first.Instrs = nil
	v.emptyAll(v.coder(f, first, f.Pos))
	first.Instrs = append(first.Instrs, rest...)
}

// measure gives the result the room that the contract ensures.
func (c *coder) measure(k *contract.Contract, r room) {
	for _, f := range resultRanges(k) {
		c.part(func(none *llvm.Block) {
			c.testAll(f.guards, none)
			_, size := c.span(f.Args[0], none)
			if c.err != nil {
				c.err = nil
				return
			}
			c.assume(llvm.NotEqual, c.result, c.null())
			c.raise(r.readable, size)
			if f.Op == contract.Valid {
				c.raise(r.writable, size)
			}
		})
	}
}

func (c *coder) raise(variable, to llvm.Operand) {
	c.part(func(enough *llvm.Block) {
		c.compare(llvm.Less, variable, to, enough)
		c.set(variable, to)
	})
}

// vouchFor puts in the place of an access or a question one that holds, wherever it stays in its room.
func (v *voucher) vouchFor(c *coder, in *llvm.Instr, keep func()) {
	r, _ := v.roomOf(in.Args[0])
	size, limit := number(in.Type.Size()), r.writable
	if in.Op == llvm.MemSet || isQuestion(in) {
		size = c.widen(in.Args[len(in.Args)-1])
	}
	if in.Op == llvm.Load || in.Ask == llvm.CanRead {
		limit = r.readable
	}
	outside, end := c.f.NewBlock(), c.f.NewBlock()
	c.compare(llvm.Less, number(0), size, outside)
	c.compare(llvm.LessEqual, number(0), r.at, outside)
	c.compare(llvm.LessEqual, c.arithmetic(llvm.Add, r.at, size), limit, outside)
	if isQuestion(in) {
		c.set(c.f.Use(in.Dst), llvm.Constant(llvm.Bool, lia.Int(1)))
	} else {
		vouched := *in
		v.lastID++
		vouched.ID, vouched.Args, vouched.Ask = v.lastID, slices.Clone(in.Args), llvm.Vouched
		c.at.Instrs = append(c.at.Instrs, &vouched)
	}
	c.jump(end, outside)
	keep()
	c.jump(end, end)
}
