package interp

// A leap takes a run through more rounds of a loop than it has steps left for:
//
//	for (i = 0; i <= 1 << 24; i++) buffer[i] = 1;   // only the last round overruns
//
// One round is executed with a slope beside each register: what it gains from round to round. The
// slopes at the start are guessed from the round before, and the round must give them back. Sums, offsets
// and constant multiples have slopes again. Each comparison, range and access on such values holds for
// an interval of rounds, and the leap goes to the end of the shortest. So all rounds in between take the
// same path without a fault. Whatever has no slope, and each object that the rounds write, becomes a
// value that is not modelled, on which the rest of the run must not depend.

import (
	"math"
	"slices"

	"halts/lia"
	"halts/llvm"
)

// The limits of a leap.
const (
	firstLeap    = 4096 // the step at which one is first tried
	longestRound = 256  // in instructions
	leapTrials   = 4    // each may find more registers without a slope
)

// slope is what a value gains in each round, if that is a constant.
type slope struct {
	gain     lia.Num
	isUneven bool
}

var uneven = slope{isUneven: true}

func (s slope) isFlat() bool { return !s.isUneven && s.gain.IsZero() }

// leap is the round at hand, as one of many.
type leap struct {
	*machine
	slopes        []slope // by register
	rounds        lia.Num // this round and so many more are alike
	read, written []*object
	failed        bool
}

// leapNowAndThen runs a few rounds of the loop that the run is in, and leaps if it must and can.
func (m *machine) leapNowAndThen() {
	if m.steps < max(m.nextLeap, firstLeap) {
		return
	}
	m.nextLeap = 2 * m.steps
	for m.next > 0 && !m.done && isPlain(m.block.Instrs[m.next]) {
		m.step()
	}
	if m.next > 0 {
		return
	}
	before, guess := slices.Clone(m.registers), make([]slope, len(m.registers))
	if !(&leap{machine: m, slopes: slices.Clone(guess)}).goRound() {
		return
	}
	live := m.function.live(m.block)
	for _, r := range live {
		guess[r] = slope{m.registers[r].n.Sub(before[r].n), m.registers[r].base != before[r].base}
	}
	for range leapTrials {
		l := &leap{machine: m, slopes: slices.Clone(guess), rounds: lia.Int(math.MaxInt64)}
		start := m.steps
		copy(before, m.registers)
		if !l.goRound() {
			return
		}
		if l.confirms(guess, before, live) {
			l.take(live, m.steps-start)
			return
		}
	}
}

// isPlain reports whether an instruction may be in a round that is skipped.
func isPlain(in *llvm.Instr) bool {
	plain := []llvm.Op{llvm.Copy, llvm.Convert, llvm.Select, llvm.Offset, llvm.Load, llvm.Store, llvm.Get, llvm.Jump, llvm.Branch}
	return !in.Volatile && !in.Handle && (in.Op.IsArithmetic() || in.Op.IsComparison() || slices.Contains(plain, in.Op))
}

func (m *machine) step() {
	m.instr = m.block.Instrs[m.next]
	m.next++
	m.execute(m.instr)
	m.steps++
}

// goRound executes up to the next start of the block at hand, and reports whether it got there.
func (l *leap) goRound() bool {
	head := l.block
	for range longestRound {
		if l.done || !isPlain(l.block.Instrs[l.next]) {
			return false
		}
		in := l.block.Instrs[l.next]
		l.instr = in
		s := l.slopeOf(in)
		l.step()
		if in.Dst != llvm.NoReg {
			l.slopes[in.Dst] = s
		}
		if l.block == head && l.next == 0 {
			return !l.done
		}
	}
	return false
}

// confirms reports whether the round has kept to the guess. If not, it weakens that.
func (l *leap) confirms(guess []slope, before []value, live []llvm.Reg) bool {
	holds := true
	for _, r := range live {
		now, g := l.registers[r], guess[r]
		hasSlope := !l.slopes[r].isUneven && l.slopes[r].gain.Equal(g.gain)
		isKept := hasSlope && now.base == before[r].base && now.n.Equal(before[r].n.Add(g.gain))
		if g.isUneven {
			l.slopes[r] = uneven
		} else if !isKept {
			guess[r], holds = uneven, false
		}
	}
	return holds
}

// take skips the rounds, if the run could not make them all.
func (l *leap) take(live []llvm.Reg, roundSteps int64) {
	isRead := func(o *object) bool { return slices.Contains(l.read, o) }
	rounds, _ := l.rounds.Int64()
	affordable := max(l.Steps-l.steps, 0) / roundSteps
	if l.failed || slices.ContainsFunc(l.written, isRead) || rounds == math.MaxInt64 || rounds <= affordable {
		return
	}
	for _, r := range live {
		if v := &l.registers[r]; l.slopes[r].isUneven {
			*v = l.blur(*v, *v)
		} else {
			v.n = v.n.Add(l.slopes[r].gain.Mul(l.rounds))
		}
	}
	for _, o := range l.written {
		l.escapeContents(o)
		l.reset(o, junk)
	}
	l.FindRepeat, l.nextLeap = false, l.steps+firstLeap // the rounds are no longer counted
}

// operand returns the slope of an argument. A value that is not modelled has none.
func (l *leap) operand(i int) slope {
	switch a := l.instr.Args[i]; {
	case l.argument(i).base == tainted:
		return uneven
	case a.Kind == llvm.IsRegister:
		return l.slopes[a.Reg]
	}
	return slope{}
}

// slopeOf returns the slope of an instruction's result, and keeps to the rounds in which it does the same.
func (l *leap) slopeOf(in *llvm.Instr) slope {
	allFlat, anyUneven, anyAddress := true, false, false
	for i := range in.Args {
		allFlat, anyUneven = allFlat && l.operand(i).isFlat(), anyUneven || l.operand(i).isUneven
		anyAddress = anyAddress || l.argument(i).base != nil && l.argument(i).base != tainted
	}
	switch {
	case in.Op == llvm.Load || in.Op == llvm.Store:
		return l.access(in)
	case allFlat:
		return slope{}
	case in.Op == llvm.Copy:
		return l.operand(0)
	case in.Op == llvm.Branch, (in.Op == llvm.Div || in.Op == llvm.Rem) && !l.operand(1).isFlat():
		l.failed = true
	case anyUneven:
	case in.Op == llvm.Offset && l.argument(0).hasObject() && l.argument(1).base == nil:
		return slope{gain: l.operand(0).gain.Add(l.operand(1).gain.Mul(lia.Int(in.Size)))}
	case in.Op.IsComparison():
		return l.comparison()
	case !anyAddress && in.Type.Kind == llvm.Integer:
		return l.linear(in)
	}
	l.failed = l.failed || anyAddress // its object would have to escape
	return uneven
}

// linear returns the slope of an operation on numbers, for as long as its result does not wrap.
func (l *leap) linear(in *llvm.Instr) slope {
	last := len(in.Args) - 1
	a := l.argument(0).n
	b := l.argument(last).n
	s := l.operand(0).gain
	t := l.operand(last).gain
	switch {
	case in.Op == llvm.Convert:
	case in.Op == llvm.Add:
		a, s = a.Add(b), s.Add(t)
	case in.Op == llvm.Sub:
		a, s = a.Sub(b), s.Sub(t)
	case in.Op == llvm.Mul && (s.IsZero() || t.IsZero()):
		a, s = a.Mul(b), s.Mul(b).Add(t.Mul(a))
	default:
		return uneven
	}
	if !in.NoWrap && in.Type.Bits < 32 { // a byte that is stored, most likely: it wraps too soon
		return uneven
	}
	l.keepWithin(a, s, in.Type.Min(), in.Type.Max())
	return slope{gain: s}
}

// comparison keeps to the rounds in which the difference of the arguments has the same sign.
func (l *leap) comparison() slope {
	a := l.argument(0)
	b := l.argument(1)
	gain := l.operand(0).gain.Sub(l.operand(1).gain)
	if a.base != b.base || a.base != nil && !a.hasObject() {
		return uneven
	}
	for i := 0; i < 2 && a.hasObject(); i++ {
		l.keepWithin(l.argument(i).n, l.operand(i).gain, lia.Num{}, lia.Int(a.base.size))
	}
	if gap := a.n.Sub(b.n); gap.Sign() != gain.Sign() && !gain.IsZero() {
		l.rounds = l.rounds.Min(gap.Abs().Sub(lia.Int(1)).Quo(gain.Abs()))
	}
	return slope{}
}

// access keeps to the rounds in which a load or a store stays in its object.
func (l *leap) access(in *llvm.Instr) slope {
	at, s := l.argument(0), l.operand(0)
	if s.isUneven || !at.hasObject() {
		l.failed = true
		return uneven
	}
	l.keepWithin(at.n, s.gain, lia.Num{}, lia.Int(at.base.size-in.Type.Size()))
	switch {
	case in.Op == llvm.Store:
		l.written = append(l.written, at.base)
	case s.isFlat():
		l.read = append(l.read, at.base)
		return slope{}
	default:
		l.failed = l.failed || len(at.base.wholes) > 0 // a pointer may be among what it reads
	}
	return uneven
}

// keepWithin keeps to the rounds in which a value with that gain lies from low to high.
func (l *leap) keepWithin(n, gain, low, high lia.Num) {
	switch {
	case n.Less(low) || high.Less(n):
		l.failed = true
	case gain.Sign() > 0:
		l.rounds = l.rounds.Min(high.Sub(n).Quo(gain))
	case gain.Sign() < 0:
		l.rounds = l.rounds.Min(n.Sub(low).Quo(gain.Neg()))
	}
}
