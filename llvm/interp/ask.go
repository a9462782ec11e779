package interp

import (
	"halts/lia"
	"halts/llvm"
)

// ask executes an Arbitrary instruction that has a meaning. Here each loan is a block of its own.
func (m *machine) ask(in *llvm.Instr) value {
	for i := range in.Args {
		if o := m.argument(i).base; o != nil && (o.kind == pseudo && (o != wild || in.Ask > llvm.Freeable) || o.unsized) {
			return value{base: tainted}
		}
	}
	a := m.argument(0)
	o, holds := a.base, false
	isLive := o != nil && o != wild && !o.dead
	end := func(i int) lia.Num { return m.argument(i).n.Add(m.argument(i + 1).n) }
	switch in.Ask {
	case llvm.CanRead, llvm.CanWrite:
		holds = isLive && a.n.Sign() >= 0 && !lia.Int(o.size).Less(end(0)) && (in.Ask == llvm.CanRead || !o.constant)
	case llvm.Freeable:
		holds = isLive && o.kind == heap && a.n.IsZero()
	case llvm.SameBlock:
		holds = o == m.argument(1).base
	case llvm.Overlaps:
		holds = o == m.argument(2).base && a.n.Less(end(2)) && m.argument(2).n.Less(end(0))
	case llvm.Outlives:
		holds = o != nil && (o.kind == static || o.maker != nil && o.maker.Loan != nil)
	case llvm.Resize:
		m.resize(o, m.argument(1).n)
	default:
		return value{base: tainted}
	}
	if holds {
		return value{n: lia.Int(1)}
	}
	return value{}
}

func (m *machine) resize(o *object, size lia.Num) {
	o.unsized = lia.Int(maxSize).Less(size)
	o.size, _ = size.Max(lia.Num{}).Min(lia.Int(maxSize)).Int64()
	if more := int(min(o.size, pageSize)) - len(o.first); o.first != nil && more > 0 {
		o.first = append(o.first, make([]cell, more)...)
		m.hold(more)
	}
}
