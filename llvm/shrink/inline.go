package shrink

import (
	"slices"

	"halts/llvm"
)

// A call costs the analysis a context and a merge, which is far too much for an accessor. So a short function
// without branches is copied into its callers, with fresh registers:
//
//	int next(int i) { return i + 1; }
//	i = next(i);                         t = i; i = t + 1;
//
// Such a function has no loop and no call, so no question is lost with it. One with a stack object stays,
// since that must end with the call.

// maxInlined is the most instructions that a function may have to be inlined. Without a limit,
// functions that each call the last one twice would grow exponentially.
const maxInlined = 24

// isStraightLine reports whether f, which may be nil, is to be inlined.
func isStraightLine(f *llvm.Function) bool {
	if f == nil || len(f.Blocks) != 1 {
		return false
	}
	body := f.Blocks[0]
	needsFrame := func(in *llvm.Instr) bool { return in.Op == llvm.Call || in.Op == llvm.Alloca }
	return len(body.Instrs) <= maxInlined && !body.Terminator().Checked && !slices.ContainsFunc(body.Instrs, needsFrame)
}

// inlineCalls inlines the calls of straight-line functions in f, and reports whether there were any.
func inlineCalls(f *llvm.Function) bool {
	changed := false
	for _, b := range f.Blocks {
		if !slices.ContainsFunc(b.Instrs, func(in *llvm.Instr) bool { return isStraightLine(in.Callee()) }) {
			continue
		}
		changed = true
		var instrs []*llvm.Instr
		for _, in := range b.Instrs {
			if !isStraightLine(in.Callee()) {
				instrs = append(instrs, in)
				continue
			}
			instrs = appendBody(instrs, f, in)
			if len(instrs) > 0 && instrs[len(instrs)-1].Op.IsTerminator() {
				b.Succs = nil // the callee never returns
				break
			}
		}
		b.Instrs = instrs
	}
	return changed
}

// appendBody appends the instructions that do in f what the call does.
func appendBody(instrs []*llvm.Instr, f *llvm.Function, call *llvm.Instr) []*llvm.Instr {
	callee, shift := call.Callee(), llvm.Reg(len(f.Registers))
	for _, r := range callee.Registers {
		f.NewRegister("", r.Type)
	}
	for i, a := range call.Args[1:] {
		instrs = append(instrs, &llvm.Instr{
			Op:   llvm.Copy,
			Type: a.Type,
			Dst:  shift + llvm.Reg(i),
			Args: []llvm.Operand{a},
			Pos:  call.Pos,
		})
	}
	for _, original := range callee.Blocks[0].Instrs {
		in := *original
		in.Args = slices.Clone(in.Args)
		for i := range in.Args {
			if in.Args[i].Kind == llvm.IsRegister {
				in.Args[i].Reg += shift
			}
		}
		if in.Dst != llvm.NoReg {
			in.Dst += shift
		}
		if callee.Model {
			in.Pos, in.Place = call.Pos, nil
		}
		if in.Op == llvm.Return {
			if call.Dst == llvm.NoReg {
				break
			}
			in.Op, in.Dst, in.Type = llvm.Copy, call.Dst, call.Type
		}
		instrs = append(instrs, &in)
	}
	return instrs
}
