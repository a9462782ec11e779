package shrink

import (
	"maps"
	"slices"

	"halts/llvm"
)

// A merge keeps linear equalities only. To have it keep polynomial ones, each product of variables
// becomes a variable of its own, which is updated along with its factors:
//
//	y = y + 1;                yy = yy + 2 * y + 1; y = y + 1;
//	t = y * y;                t = yy;
//
// Then y * y + y == 2 * x is the linear yy + y == 2 * x (Müller-Olm and Seidl, "A Note on Karr's
// Algorithm", ICALP 2004). Every new variable equals its product wherever it is needed, so the runs
// are the same. That takes arithmetic which never wraps; any other assignment is followed by a real product.

// The most monomials of a function, their highest degree, and the most registers that runes can stand for.
const (
	maxMonomials = 160
	maxDegree    = 7
	maxRegisters = 0xD000
)

// linearisation is the work on one function.
type linearisation struct {
	f      *llvm.Function
	ints   llvm.Ints
	needed map[*llvm.Block]map[monomial]bool // at the start of each block
	all    map[monomial]bool
	ghosts map[monomial]llvm.Reg // the new variables
	failed bool                  // a limit has been passed
}

// linearise gives the products of f their own variables, and reports whether there were any, and few enough.
func linearise(f *llvm.Function, ints llvm.Ints) bool {
	l := &linearisation{
		f:      f,
		ints:   ints,
		needed: map[*llvm.Block]map[monomial]bool{},
		all:    map[monomial]bool{},
		ghosts: map[monomial]llvm.Reg{},
		failed: len(f.Registers) > maxRegisters,
	}
	l.findNeeded()
	if l.failed || len(l.all) == 0 {
		return false
	}
	l.rewriteBlocks()
	return true
}

// findNeeded works out which monomials each block needs, in the way of live registers.
func (l *linearisation) findNeeded() {
	f := l.f
	for grown := true; grown && !l.failed; {
		grown = false
		for _, b := range slices.Backward(f.Blocks) {
			before := len(l.needed[b])
			l.needed[b] = l.walkBack(b, func(*llvm.Instr, map[monomial]bool) {})
			grown = grown || len(l.needed[b]) > before
		}
	}
}

// rewriteBlocks keeps the needed monomials up to date, from the entry on.
func (l *linearisation) rewriteBlocks() {
	f := l.f
	rewritten := map[*llvm.Block][]*llvm.Instr{}
	for _, b := range f.Blocks {
		l.walkBack(b, func(in *llvm.Instr, after map[monomial]bool) {
			rewritten[b] = append(l.rewrite(in, after), rewritten[b]...)
		})
	}
	for _, b := range f.Blocks {
		b.Instrs = rewritten[b]
	}
	entry := f.Blocks[0]
	entry.Instrs = append(l.multiply(slices.Sorted(maps.Keys(l.needed[entry]))), entry.Instrs...)
}

// walkBack tells visit, for each instruction from the last, the monomials that are needed after it.
// It returns those that are needed before the first.
func (l *linearisation) walkBack(b *llvm.Block, visit func(*llvm.Instr, map[monomial]bool)) map[monomial]bool {
	needed := map[monomial]bool{}
	for _, next := range b.Succs {
		maps.Copy(needed, l.needed[next])
	}
	for _, in := range slices.Backward(b.Instrs) {
		visit(in, needed)
		changed, value := changedBy(in, needed), exactValue(in, l.ints)
		for _, m := range changed {
			delete(needed, m)
		}
		for i := 0; value != nil && i < len(changed) && !l.failed; i++ {
			l.need(changed[i].with(in.Dst, value), in.Type, needed)
		}
		l.failed = l.failed || in.Op == llvm.Call && len(changed) > 0 // nothing may follow it in its block
		l.need(value, in.Type, needed)
	}
	return needed
}

// changedBy returns the needed monomials that have the result of in as a factor.
func changedBy(in *llvm.Instr, needed map[monomial]bool) []monomial {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(needed)), func(m monomial) bool {
		return !slices.Contains(m.factors(), rune(in.Dst))
	})
}

// need adds the products of p to those that are needed, and gives up if they are too many or may wrap.
func (l *linearisation) need(p polynomial, t llvm.Type, needed map[monomial]bool) {
	for m, n := range p {
		if degree := len(m.factors()); degree > 1 {
			needed[m], l.all[m] = true, true
			l.failed = l.failed || degree > maxDegree || len(l.all) > maxMonomials
		}
		l.failed = l.failed || !t.Holds(n) || !t.Signed && l.ints != llvm.IntsMath && len(m.factors()) > 1
	}
}

// rewrite returns what takes the place of an instruction.
func (l *linearisation) rewrite(in *llvm.Instr, after map[monomial]bool) (code []*llvm.Instr) {
	changed, value := changedBy(in, after), exactValue(in, l.ints)
	if value == nil {
		return append([]*llvm.Instr{in}, l.multiply(changed)...)
	}
	var updates []*llvm.Instr
	for _, m := range changed {
		ghost := l.variable(m).Reg
		updated := l.sum(m.with(in.Dst, value), in.Type, &code)
		updates = append(updates, &llvm.Instr{Op: llvm.Copy, Type: in.Type, Dst: ghost, Args: []llvm.Operand{updated}})
	}
	if in.Op == llvm.Mul {
		product := l.sum(value, in.Type, &code)
		in = &llvm.Instr{Op: llvm.Copy, Type: in.Type, Dst: in.Dst, Pos: in.Pos, ID: in.ID, Args: []llvm.Operand{product}}
	}
	return slices.Concat(code, []*llvm.Instr{in}, updates)
}

// variable returns the register that holds a monomial. Its name is the product, if the factors have names.
func (l *linearisation) variable(m monomial) llvm.Operand {
	factors := m.factors()
	if len(factors) == 1 {
		return l.f.Use(llvm.Reg(factors[0]))
	}
	if _, known := l.ghosts[m]; !known {
		first := l.f.Registers[factors[0]]
		rest := l.f.Registers[l.variable(monomial(factors[1:])).Reg]
		name := ""
		if first.Name != "" && rest.Name != "" {
			name = first.Name + " * " + rest.Name
		}
		l.ghosts[m] = l.f.NewRegister(name, first.Type)
	}
	return l.f.Use(l.ghosts[m])
}

func (l *linearisation) emit(op llvm.Op, a, b llvm.Operand, code *[]*llvm.Instr) llvm.Operand {
	r := l.f.NewRegister("", a.Type)
	*code = append(*code, &llvm.Instr{Op: op, Type: a.Type, Dst: r, Args: []llvm.Operand{a, b}, NoWrap: a.Type.Signed})
	return l.f.Use(r)
}

// sum computes a polynomial from the variables of its monomials.
func (l *linearisation) sum(p polynomial, t llvm.Type, code *[]*llvm.Instr) llvm.Operand {
	total := llvm.Constant(t, p[""])
	for _, m := range slices.Sorted(maps.Keys(p)) {
		if m != "" {
			total = l.emit(llvm.Add, total, l.emit(llvm.Mul, l.variable(m), llvm.Constant(t, p[m]), code), code)
		}
	}
	return total
}

// multiply gives the variables of monomials their values by real products.
func (l *linearisation) multiply(monomials []monomial) (code []*llvm.Instr) {
	for _, m := range monomials {
		product := l.variable(monomial(m.factors()[:1]))
		for _, factor := range m.factors()[1:] {
			product = l.emit(llvm.Mul, product, l.f.Use(llvm.Reg(factor)), &code)
		}
		code = append(code, &llvm.Instr{Op: llvm.Copy, Type: product.Type, Dst: l.variable(m).Reg, Args: []llvm.Operand{product}})
	}
	return code
}
