package interp

import (
	"halts/lia"
	"halts/llvm"
)

// snapshot writes down the state at the start of a block, or compares it with what was written.
// Objects are numbered in the order in which they are met, so states that differ only in the names
// of objects, or in objects that nothing reaches, give the same words. At a function's entry the
// callers are left out.
type snapshot struct {
	*machine
	words     []word // when comparing, those still to come
	comparing bool
	differs   bool
	met       []*object
}

// word is one item of a snapshot: a number, and what kind of thing or which object it belongs to.
type word struct {
	n   lia.Num
	tag int64
}

func (s *snapshot) put(n lia.Num, tag int64) {
	s.watcher.work++
	switch {
	case !s.comparing:
		s.words = append(s.words, word{n, tag})
	case len(s.words) == 0 || s.words[0].tag != tag || !s.words[0].n.Equal(n):
		s.differs = true
	default:
		s.words = s.words[1:]
	}
}

func (s *snapshot) putInts(n, tag int) { s.put(lia.Int(int64(n)), int64(tag)) }

func (s *snapshot) putValue(v value) {
	o := v.base
	switch {
	case o == nil:
		s.put(v.n, 0)
	case o.id != 0:
		s.put(v.n, int64(o.id))
	default:
		if o.seenIn != s.watcher.snapshots {
			s.met = append(s.met, o)
			o.seenIn, o.seenAs = s.watcher.snapshots, len(s.met)
		}
		s.put(v.n, -int64(o.seenAs))
	}
}

func (s *snapshot) take() {
	s.watcher.snapshots++
	s.putRegisters(&s.frame, s.block)
	for i := 0; i < len(s.scalars) && !s.differs; i++ {
		s.putValue(*s.scalars[i])
	}
	s.putInts(len(s.scalars), len(s.statics))
	for i := len(s.callers) - 1; i >= 0 && s.block.Index > 0 && !s.differs; i-- {
		s.putCaller(&s.callers[i])
	}
	for i := 0; i < len(s.statics) && !s.differs; i++ {
		s.putObject(s.statics[i])
	}
	for i := 0; i < len(s.escaped) && !s.differs; i++ {
		s.watcher.work++
		if !s.escaped[i].dead {
			s.putValue(value{base: s.escaped[i]})
		}
	}
	for i := 0; i < len(s.met) && !s.differs; i++ {
		s.putObject(s.met[i])
	}
}

// putRegisters writes the registers of a frame that are live at the start of a block.
func (s *snapshot) putRegisters(f *frame, b *llvm.Block) {
	for _, r := range f.function.live(b) {
		s.putValue(s.stack[f.firstRegister+int(r)])
	}
}

func (f *function) live(b *llvm.Block) []llvm.Reg {
	if f.liveIn == nil {
		f.liveIn = f.LiveIn()
	}
	return f.liveIn[b.Index]
}

// putCaller writes where a caller waits, and the registers that it may still read.
func (s *snapshot) putCaller(f *frame) {
	s.putInts(f.function.object.id, f.block.Index)
	s.putInts(f.next, 0)
	assigned := map[llvm.Reg]bool{f.call().Dst: true}
	read := func(r llvm.Reg) {
		s.watcher.work++
		if !assigned[r] {
			s.putValue(s.stack[f.firstRegister+int(r)])
		}
	}
	for _, in := range f.block.Instrs[f.next:] {
		for _, a := range in.Args {
			if a.Kind == llvm.IsRegister {
				read(a.Reg)
			}
		}
		assigned[in.Dst] = true
	}
	for _, next := range f.block.Succs {
		for _, r := range f.function.live(next) {
			read(r)
		}
	}
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

func (s *snapshot) putObject(o *object) {
	s.put(lia.Int(o.size), int64(int(o.kind)<<8|int(o.rest)<<3|bit(o.dead)<<2|bit(o.escaped)<<1|bit(o.unsized)))
	if o.kind == stack && s.block.Index > 0 {
		s.putInts(o.depth, 0)
	}
	if o.constant && o.rest == known {
		return
	}
	s.watcher.work += int64(len(o.pages) * pageSize / 8)
	for at, c := range o.touched {
		if s.differs {
			return
		}
		if c.state == o.rest && c.bits == 0 && !c.whole {
			s.watcher.work++
			continue
		}
		s.put(lia.Int(at), int64(int(c.bits)<<8|int(c.state)<<1|bit(c.whole)))
		if c.whole {
			w := &o.wholes[c.slot-1]
			s.putInts(int(w.of.Bits), int(w.of.Kind)<<1|bit(w.of.Signed))
			s.putValue(w.value)
		}
	}
	s.putInts(-1, 0)
}
