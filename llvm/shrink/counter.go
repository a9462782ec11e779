package shrink

import (
	"math"
	"slices"

	"halts/llvm"
)

// FloatCounter is a floating-point variable that ends a loop:
//
//	for (float x = 0; x < 360; x += 0.1f)
//
// It enters the loop as one of some constants, the loop only moves it by constants in one direction, and
// each round both moves it and tests it against a constant bound. Say that it goes up. Rounding keeps order,
// so it never falls and is never a NaN, and in an endless run it would stay between its start and the bound.
// If no two neighbouring floats there are further apart than a step, each step gets at least to the next
// float, and there are only so many. With the bound 1e9f they are 64 apart, and there is no proof.
//
// A start or a bound may also be an integer that is converted. It then counts as the worst number of its type.
type FloatCounter struct {
	Name    string // empty for a temporary
	Rises   bool
	counter counter
}

// MostRounds returns how often the body of the loop can start in one entry. The statement may be nil.
func (c *FloatCounter) MostRounds(statement *llvm.LoopStatement) (most int64, ok bool) {
	if c.counter.trustsTypes {
		return 0, false
	}
	return c.counter.mostRounds(statement)
}

// FloatCounter returns a counter that ends the loop, or nil.
func (l *Loop) FloatCounter(ints llvm.Ints) *FloatCounter {
	if found := l.floatCounter(false); found != nil || ints == llvm.IntsMath {
		return found
	}
	return l.floatCounter(true)
}

// floatCounter tries each register that a floating-point test reads, as a counter in either direction.
func (l *Loop) floatCounter(trustsTypes bool) *FloatCounter {
	tried := map[llvm.Reg]bool{}
	for _, b := range l.blocks() {
		for _, in := range b.Instrs {
			if !isFloat(in) || in.Float < llvm.FloatLess || in.Float > llvm.FloatResize { // a test reads it, or widens it first
				continue
			}
			for _, a := range in.Args {
				if a.Kind != llvm.IsRegister || tried[a.Reg] {
					continue
				}
				tried[a.Reg] = true
				for _, sign := range []float64{1, -1} {
					if c := (counter{l, l.Function.Use(a.Reg), sign, trustsTypes}); c.ends() {
						return &FloatCounter{l.Function.Registers[a.Reg].Name, sign > 0, c}
					}
				}
			}
		}
	}
	return nil
}

func (l *Loop) blocks() []*llvm.Block { return l.Function.Blocks[l.Head.Index:l.End] }

// alwaysPasses reports whether each round passes one of the marked blocks.
func (l *Loop) alwaysPasses(marked map[*llvm.Block]bool) bool {
	seen := map[*llvm.Block]bool{}
	for work := []*llvm.Block{l.Head}; len(work) > 0; work = work[1:] {
		if b := work[0]; l.Contains(b) && !marked[b] && !seen[b] {
			if slices.Contains(b.Succs, l.Head) {
				return false
			}
			seen[b] = true
			work = append(work, b.Succs...)
		}
	}
	return true
}

// isFloat reports whether in computes with floats or doubles.
func isFloat(in *llvm.Instr) bool {
	return in.Op == llvm.Arbitrary && in.Float != llvm.NotFloat && !in.IsWideFloat()
}

// counter is a candidate for a FloatCounter. Its numbers are multiplied by sign, so that it goes up. Its
// methods answer with a NaN where they know nothing: a NaN spreads through min and max, and fails every
// comparison.
type counter struct {
	*Loop
	x           llvm.Operand
	sign        float64
	trustsTypes bool // an integer lies in the range of its type
}

// ends reports whether each step is large enough to reach the next float, all the way from the start to the
// bound.
func (c counter) ends() bool {
	step, bound := c.leastStep(), c.bound()
	if !(step > 0) || math.IsInf(step, 0) || math.IsInf(bound, 0) {
		return false
	}
	return step >= c.gapAt(max(math.Abs(bound), c.largestStart()))
}

// gapAt returns at least the distance between any two neighbouring floats of up to that magnitude.
// It is infinite or a NaN for a magnitude that has no neighbour above it.
func (c counter) gapAt(magnitude float64) float64 {
	if c.x.Type.Bits == 32 {
		x := float32(magnitude)
		return float64(math.Nextafter32(x, float32(math.Inf(1))) - x)
	}
	return math.Nextafter(magnitude, math.Inf(1)) - magnitude
}

// leastStep returns the least that a round adds, or a NaN if the loop does anything else to x.
func (c counter) leastStep() float64 {
	least, moves := math.Inf(1), map[*llvm.Block]bool{}
	for _, b := range c.blocks() {
		for i, in := range b.Instrs {
			if in.Dst != c.x.Reg {
				continue
			}
			step := c.step(b.Instrs[:i+1])
			if moves[b] || math.IsInf(step, 0) { // a second step might start from a copy of the old value
				return math.NaN()
			}
			least, moves[b] = min(least, step), true
		}
	}
	if !c.alwaysPasses(moves) {
		return math.NaN()
	}
	return least
}

// step returns the constant that some code adds to x, or a NaN.
func (c counter) step(code []*llvm.Instr) float64 {
	in, before := definition(code, c.x)
	if in != nil && isFloat(in) && in.Float == llvm.FloatResize {
		in, before = definition(before, in.Args[0])
	}
	switch {
	case in == nil || !isFloat(in):
	case in.Float == llvm.FloatAdd && c.isCounter(before, in.Args[0]):
		return c.constant(in.Args[1])
	case in.Float == llvm.FloatAdd && c.isCounter(before, in.Args[1]):
		return c.constant(in.Args[0])
	case in.Float == llvm.FloatSub && c.isCounter(before, in.Args[0]):
		return -c.constant(in.Args[1])
	}
	return math.NaN()
}

// bound returns a number that x must not exceed at some point of each round, or infinity.
func (c counter) bound() float64 {
	least := math.Inf(1)
	for _, b := range c.blocks() {
		if limit := c.limit(b); limit < least && c.alwaysPasses(map[*llvm.Block]bool{b: true}) {
			least = limit
		}
	}
	return least
}

// limit returns the constant beyond which x makes b leave the loop, or a NaN.
func (c counter) limit(b *llvm.Block) float64 {
	if b.Terminator().Op != llvm.Branch || c.Contains(b.Succs[0]) == c.Contains(b.Succs[1]) {
		return math.NaN()
	}
	test, before := definition(b.Instrs, b.Terminator().Args[0])
	if test == nil || !isFloat(test) || test.Float != llvm.FloatLess && test.Float != llvm.FloatLessEqual {
		return math.NaN()
	}
	x, limit := test.Args[0], test.Args[1]
	if c.Contains(b.Succs[0]) != (c.sign > 0) {
		x, limit = limit, x
	}
	if !c.isCounter(before, x) {
		return math.NaN()
	}
	if limit.Kind == llvm.IsConstant {
		return c.constant(limit)
	}
	return c.largestInteger(before, limit)
}

// largestInteger returns a bound on the magnitude of a, if some code has converted it from an integer, or else a NaN.
func (c counter) largestInteger(code []*llvm.Instr, a llvm.Operand) float64 {
	in, _ := definition(code, a)
	if !c.trustsTypes || in == nil || !isFloat(in) || in.Float != llvm.FloatFromInteger {
		return math.NaN()
	}
	from := in.Args[0].Type
	return math.Ldexp(1, max(from.Max().BitLen(), 1))
}

// largestStart returns the greatest magnitude with which x enters the loop, or a NaN if that is not known.
func (c counter) largestStart() (largest float64) {
	for _, start := range c.starts() {
		largest = max(largest, math.Abs(start))
	}
	return largest
}

// starts returns the values with which x enters the loop, with a NaN for any that is not known.
func (c counter) starts() (all []float64) {
	seen := map[*llvm.Block]bool{}
	predecessors := predecessorsOf(c.Function)
	// The blocks of the loop count too where they lead out of it and back in.
	var work []*llvm.Block
	for _, b := range c.blocks() {
		work = append(work, slices.DeleteFunc(slices.Clone(predecessors[b]), c.Contains)...)
	}
	for ; len(work) > 0; work = work[1:] {
		b := work[0]
		if seen[b] {
			continue
		}
		seen[b] = true
		switch i := lastAssignment(b.Instrs, c.x); {
		case i >= 0 && b.Instrs[i].Op == llvm.Copy && b.Instrs[i].Args[0].Kind == llvm.IsConstant:
			all = append(all, c.constant(b.Instrs[i].Args[0]))
		case i >= 0:
			all = append(all, -c.largestInteger(b.Instrs, c.x))
		case b.Index == 0:
			return []float64{math.NaN()}
		default:
			work = append(work, predecessors[b]...)
		}
	}
	return all
}

// constant returns the value of a, or a NaN if it is no constant.
func (c counter) constant(a llvm.Operand) float64 {
	if a.Kind != llvm.IsConstant || !a.Type.Holds(a.Value) {
		return math.NaN()
	}
	return c.sign * llvm.FloatValue(a.Type, a.Value)
}

// isCounter reports whether, after some code, a has exactly a value that x has had in it.
func (c counter) isCounter(code []*llvm.Instr, a llvm.Operand) bool {
	for a.Kind == llvm.IsRegister && a.Reg != c.x.Reg {
		i := lastAssignment(code, a)
		if i < 0 {
			return false
		}
		in := code[i]
		if widens := isFloat(in) && in.Float == llvm.FloatResize && in.Type.Bits == 64; in.Op != llvm.Copy && !widens {
			return false
		}
		code, a = code[:i], in.Args[0]
	}
	return a.Kind == llvm.IsRegister
}

// definition returns the instruction, other than a copy, that gives a its value in some code, and the code before it.
func definition(code []*llvm.Instr, a llvm.Operand) (*llvm.Instr, []*llvm.Instr) {
	for i := lastAssignment(code, a); i >= 0; i = lastAssignment(code[:i], code[i].Args[0]) {
		if code[i].Op != llvm.Copy {
			return code[i], code[:i]
		}
	}
	return nil, nil
}

// lastAssignment returns the index of the last instruction that assigns a, or -1.
func lastAssignment(code []*llvm.Instr, a llvm.Operand) int {
	for i, in := range slices.Backward(code) {
		if a.Kind == llvm.IsRegister && in.Dst == a.Reg {
			return i
		}
	}
	return -1
}
