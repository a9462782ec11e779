package outline

import (
	"halts/lia"
	"halts/llvm"
)

// view gives the plain value of each raw one.
//
// To trace a read to its write, we must compare addresses, and those come from reads themselves, as
// in s->stream->left. So views come in layers. The innermost takes every read as a leaf, and each
// other one compares the addresses that the layer inside it gives. Every layer is true; the outer
// ones know more.
type view struct {
	*Scene
	inner   *view
	grant   *grant // the conditions that it may rely on, or nil
	joins   joins
	plains  map[*value]*value
	shared  map[computation]*value
	traced  map[*value]*value // the raw value that each read gives
	cells   map[cellKey]*cell
	effects map[*value][]effect
	roots   map[*value][]*value
	weighed int // effects, against cells
}

// layers is how many reads deep an address is followed.
const layers = 3

// computation is what makes two plain values equal.
type computation struct {
	op     llvm.Op
	t      llvm.Type
	noWrap bool
	args   [3]*value
	number uint64
}

func (s *Scene) newView(depth int, g *grant) *view {
	v := &view{Scene: s, grant: g, plains: map[*value]*value{}, shared: map[computation]*value{}, traced: map[*value]*value{},
		cells: map[cellKey]*cell{}, effects: map[*value][]effect{}, roots: map[*value][]*value{}}
	v.joins = joins{see: v.see, settled: map[*value]*value{}}
	if depth > 0 {
		v.inner = s.newView(depth-1, g)
	}
	return v
}

// see returns the raw value that a read gives, and takes away the joins that are needless in any view.
func (v *view) see(x *value) *value {
	for {
		switch {
		case x.kind == join && x.cell == nil && x.source != ghost && v.raw.simplest(x) != x:
			x = v.raw.simplest(x)
		case x.kind == read && v.inner != nil:
			if v.traced[x] == nil {
				v.traced[x] = v.trace(x)
			}
			x = v.traced[x]
		default:
			return x
		}
	}
}

// of returns the plain value of x. A plain value of the same view is its own.
func (v *view) of(x *value) *value {
	if plain := v.plains[x]; plain != nil {
		return plain
	}
	plain := v.joins.simplest(x)
	switch {
	case plain != x:
		plain = v.of(plain)
	case x.kind == constant:
		plain = v.share(computation{t: x.t, number: x.number.Hash(0)}, x)
	case x.kind == pure:
		args := make([]*value, len(x.args))
		for i, arg := range x.args {
			args[i] = v.of(arg)
		}
		plain = v.compute(x, args)
	}
	v.plains[x], v.plains[plain] = plain, plain
	return plain
}

// share returns the one node for a computation, which is x if it is the first.
func (v *view) share(key computation, x *value) *value {
	if old := v.shared[key]; old != nil && old.number.Equal(x.number) {
		return old
	}
	v.shared[key] = x
	return x
}

// compute returns the plain value of the operation of like, on plain arguments.
func (v *view) compute(like *value, args []*value) *value {
	if simpler := v.simplify(like, args); simpler != nil {
		return v.of(simpler)
	}
	key := computation{op: like.op, t: like.t, noWrap: like.noWrap, number: like.number.Hash(0)}
	copy(key.args[:], args)
	x := &value{
		kind:   pure,
		op:     like.op,
		t:      like.t,
		noWrap: like.noWrap,
		number: like.number,
		args:   args,
		in:     like.in,
		name:   like.name,
		shape:  like.shape,
	}
	for _, arg := range args {
		if x.block == nil || arg.block != nil && arg.block.index > x.block.index {
			x.block = arg.block
		}
	}
	x = v.share(key, x)
	v.plains[x] = x
	return x
}

// simplify folds constants, and moves the constant part of an address to its outside.
func (v *view) simplify(x *value, args []*value) *value {
	first, last := args[0], args[len(args)-1]
	switch numbers := first.kind == constant && last.kind == constant; {
	case x.op == llvm.Select && first.kind == constant:
		return args[2-first.number.Sign()]
	case x.op == llvm.Convert && numbers && (x.t.Kind == llvm.Integer || v.strict != nil) && x.t.Holds(first.number):
		return number(x.t, first.number)
	case x.op == llvm.Convert && x.t.Kind == llvm.Pointer && first.kind == pure && first.op == llvm.Select && v.strict != nil:
		return choice(first.args[0], apply(x.op, x.t, first.args[1]), apply(x.op, x.t, first.args[2]))
	case x.op == llvm.Equal && first == last:
		return small(llvm.Bool, 1)
	case x.op.IsComparison() && numbers && x.op.Holds(first.number.Cmp(last.number)):
		return small(llvm.Bool, 1)
	case x.op.IsComparison() && numbers:
		return small(llvm.Bool, 0)
	case x.op.IsArithmetic() && numbers:
		if n, ok := llvm.Fold(x.op, first.number, last.number, int(x.t.Bits)); ok && x.t.Holds(n) {
			return number(x.t, n)
		}
	case x.op == llvm.Offset:
		return simplifyOffset(x, first, last)
	}
	return nil
}

// simplifyOffset gives an address its normal form, a base plus constant bytes. It returns nil if it has that.
func simplifyOffset(x, pointer, index *value) *value {
	base, offset := split(pointer)
	bytes := index.number.Mul(x.number)
	n, _ := bytes.Int64()
	isNormal := offset == 0 && n != 0 && x.number.Is(1) && index.t == llvm.Signed(64) // as moved would make it
	switch {
	case index.kind == constant && bytes.BitLen() < maxOffsetBits && !isNormal:
		return moved(base, offset+n)
	case index.kind != constant && offset != 0:
		return moved(&value{kind: pure, op: llvm.Offset, t: x.t, number: x.number, args: []*value{base, index}}, offset)
	}
	return nil
}

// maxOffsetBits keeps sums of offsets far from overflowing.
const maxOffsetBits = 40

// split returns the base of a plain address, and the constant bytes that it lies behind that.
func split(address *value) (base *value, offset int64) {
	if address.kind == pure && address.op == llvm.Offset && address.args[1].kind == constant {
		if bytes := address.args[1].number.Mul(address.number); bytes.BitLen() < maxOffsetBits {
			offset, _ = bytes.Int64()
			return address.args[0], offset
		}
	}
	return address, 0
}

// origins returns the plain values that a plain pointer is an offset from. Null is none.
func (v *view) origins(pointer *value) []*value {
	if roots, known := v.roots[pointer]; known {
		return roots
	}
	var roots []*value
	seen := map[*value]bool{}
	var visit func(x *value)
	visit = func(x *value) {
		if seen[x] {
			return
		}
		seen[x] = true
		switch {
		case x.kind == join:
			for _, arg := range x.operands() {
				visit(v.of(arg))
			}
		case x.kind == pure && x.op == llvm.Offset:
			visit(x.args[0])
		case x.kind == pure && x.op == llvm.Select:
			visit(x.args[1])
			visit(x.args[2])
		case x.kind != constant || !x.number.Equal(lia.Num{}):
			roots = append(roots, x)
		}
	}
	visit(pointer)
	v.roots[pointer] = roots
	return roots
}
