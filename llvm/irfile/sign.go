package irfile

import (
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// An integer of LLVM IR has no sign, but each register of package llvm has one, so that its value is a number that
// linear facts can speak of. This file guesses the signs that the source had:
//
//	%next = add nsw i32 %i, 1
//	%more = icmp slt i32 %next, %n
//
// Here %i, %next and %n flow into each other, and both instructions vote for signed.

// signs chooses a reading for each integer. Values that flow into each other form a class, and each
// operation that needs a sign votes for it. Lowering converts wherever the vote went the other way,
// so a poor choice costs precision and not, unless nothing wraps, meaning.
type signs map[any]*class

// class is a node of a union-find forest. Only a root's votes count.
type class struct {
	parent *class
	votes  int // for signed, less those for unsigned
}

// Besides values, these have a class.
type (
	resultOf struct{ *ir.Func }
	place    struct {
		root         any // a value or a structure type
		field, depth int // depth counts the pointers that were followed
		width        uint64
	}
)

func (s signs) find(key any) *class {
	if _, isConstant := key.(constant.Constant); isConstant || key == nil {
		return &class{}
	}
	c := s[key]
	if c == nil {
		c = &class{}
		s[key] = c
	}
	for ; c.parent != nil; c = c.parent {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
	}
	return c
}

func (s signs) isSigned(key any) bool { return s.find(key).votes >= 0 }

func (s signs) join(key any, others ...value.Value) {
	for _, other := range others {
		if a, b := s.find(key), s.find(plain(other)); a != b && !isConstant(other) {
			b.parent, a.votes = a, a.votes+b.votes
		}
	}
}

func isConstant(v value.Value) bool {
	_, is := plain(v).(constant.Constant)
	return is
}

// plain returns an argument without its attributes.
func plain(v value.Value) value.Value {
	if arg, isArg := v.(*ir.Arg); isArg {
		return arg.Value
	}
	return v
}

// operation is an instruction or a terminator.
type operation interface{ Operands() []*value.Value }

func operands(op operation) []value.Value {
	var all []value.Value
	for _, v := range op.Operands() {
		all = append(all, plain(*v))
	}
	return all
}

// placeOf guesses which variable or field an access of type t touches.
func placeOf(pointer value.Value, t types.Type) any {
	integer, isInteger := t.(*types.IntType)
	if !isInteger {
		return nil
	}
	p := place{width: integer.BitSize}
	for range 8 {
		switch v := resolve(pointer).(type) {
		case *ir.InstLoad:
			pointer, p.depth = v.Src, p.depth+1
		case *constant.ExprGetElementPtr:
			pointer = v.Src
		case *ir.InstGetElementPtr:
			pointer = v.Src
			if types.IsStruct(v.ElemType) && len(v.Indices) == 2 {
				if index, known := v.Indices[1].(*constant.Int); known {
					p.root, p.field = v.ElemType, int(index.X.Int64())
					return p
				}
			}
		}
	}
	p.root = pointer
	return p
}

// hasFlag reports whether an instruction itself, and not a constant in it, has a word.
func hasFlag(instruction tokens, word string) bool {
	for _, t := range instruction {
		if t.text == word && t.depth == instruction[0].depth {
			return true
		}
	}
	return false
}

// neededSign returns 1 if an instruction reads its operands as signed, -1 if as unsigned, and else 0.
func neededSign(note tokens) int {
	name := opcode(note)
	if name == "icmp" {
		name = note.after("icmp")
		if name == "samesign" {
			name = note.after(name)
		}
	}
	switch {
	case among(name, " sdiv srem ashr sext sitofp slt sle sgt sge "), among(name, " add sub mul shl ") && hasFlag(note, "nsw"):
		return 1
	case among(name, " udiv urem lshr zext uitofp ult ule ugt uge "):
		return -1
	}
	return 0
}

// observe joins the classes that an instruction connects, and casts its vote.
func (s signs) observe(f *ir.Func, op operation, note tokens) {
	args, vote := operands(op), 2*neededSign(note)
	switch in := op.(type) {
	case *ir.InstLoad:
		s.join(placeOf(in.Src, in.ElemType), in)
	case *ir.InstStore:
		s.join(placeOf(in.Dst, in.Src.Type()), in.Src)
	case *ir.InstAtomicRMW:
		in.Typ = in.X.Type() // the parser takes it from the pointer, which may be opaque
		s.join(placeOf(in.Dst, in.Typ), in, in.X)
	case *ir.InstCmpXchg:
		s.join(placeOf(in.Ptr, in.Cmp.Type()), in.Cmp, in.New)
	case *ir.InstPhi:
		for _, incoming := range in.Incs {
			s.join(in, incoming.X)
		}
	case *ir.InstSelect:
		s.join(in, args[1:]...)
	case *ir.InstICmp:
		s.join(in.X, in.Y)
		s.find(firstVariable(args)).votes += vote
	case *ir.InstZExt, *ir.InstSExt, *ir.InstUIToFP, *ir.InstSIToFP:
		if !hasFlag(note, "nneg") {
			s.find(args[0]).votes += vote
		}
	case *ir.InstShl, *ir.InstLShr, *ir.InstAShr, *ir.InstFreeze:
		s.join(in, args[0])
		s.find(in).votes += vote
	case *ir.InstAdd, *ir.InstSub, *ir.InstMul, *ir.InstUDiv, *ir.InstSDiv, *ir.InstURem, *ir.InstSRem:
		s.join(in, args...)
		if vote == 0 {
			vote = -1 // C compilers leave nsw off unsigned arithmetic
		}
		s.find(in).votes += vote
	case *ir.InstAnd, *ir.InstOr, *ir.InstXor:
		s.join(in, args...)
	case *ir.InstCall:
		s.observeCall(in)
	case *ir.TermRet:
		s.join(resultOf{f}, args...)
	}
}

func firstVariable(values []value.Value) any {
	for _, v := range values {
		if !isConstant(v) {
			return v
		}
	}
	return nil
}

func (s signs) observeCall(in *ir.InstCall) {
	switch f := calledFunction(in); {
	case f == nil:
	case len(f.Blocks) > 0:
		s.join(resultOf{f}, in)
		for i, argument := range in.Args[:min(len(in.Args), len(f.Params))] {
			s.join(f.Params[i], argument)
		}
	case isUnsignedInput(f.Name()) || among(f.Name(), " strlen strnlen strspn strcspn "):
		s.find(in).votes -= 2
	case among(f.Name(), " malloc calloc realloc "):
		for _, argument := range in.Args {
			s.find(plain(argument)).votes--
		}
	}
}

func isUnsignedInput(name string) bool {
	return strings.Contains(name, "nondet_u") || strings.HasSuffix(name, "nondet_size_t")
}
