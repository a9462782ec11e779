package irfile

import (
	"fmt"
	"io"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// Write prints a program that has not been shrunk as LLVM IR with opaque pointers. Each register
// becomes a stack slot, as in a compiler's unoptimised output.
func Write(out io.Writer, p *llvm.Program) error {
	w := writer{program: p, word: llvm.Unsigned(p.Target.PointerBits), declared: map[string]bool{}}
	for _, t := range targets {
		if t.Name == p.Target.Name {
			w.printf("target triple = %q\n\n", t.triple)
		}
	}
	for _, g := range p.Globals {
		w.global(g)
	}
	for _, f := range p.Functions {
		w.declared[f.Name] = true
	}
	for _, f := range p.Functions {
		w.function(f)
	}
	if w.err != nil {
		return w.err
	}
	_, err := io.WriteString(out, w.text.String()+w.declarations.String())
	return err
}

type writer struct {
	program            *llvm.Program
	word               llvm.Type // an integer of a pointer's width
	text, declarations strings.Builder
	declared           map[string]bool
	current            *llvm.Function
	temporaries        int
	err                error
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(&w.text, format, args...) }

func (w *writer) line(format string, args ...any) { w.printf("  "+format+"\n", args...) }

// value prints an instruction with a result, and returns the result's name.
func (w *writer) value(format string, args ...any) string {
	w.temporaries++
	name := fmt.Sprintf("%%t%d", w.temporaries)
	w.line("%s = %s", name, fmt.Sprintf(format, args...))
	return name
}

func identifier(sigil, name string) string {
	var escaped strings.Builder
	simple := name != "" && !isDigit(name[0])
	for _, c := range []byte(name) {
		simple = simple && isWordByte(c)
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&escaped, `\%02X`, c)
		} else {
			escaped.WriteByte(c)
		}
	}
	if simple {
		return sigil + name
	}
	return sigil + `"` + escaped.String() + `"`
}

func spell(t llvm.Type) string {
	if t.Kind == llvm.Integer {
		return fmt.Sprintf("i%d", t.Bits)
	}
	return t.String()
}

func linkage(static bool) string {
	if static {
		return "internal "
	}
	return ""
}

func (w *writer) global(g *llvm.Global) {
	name, kind := identifier("@", g.Name), "global"
	if g.Constant {
		kind = "constant"
	}
	if g.External || g.Opaque {
		w.printf("%s = external %s [%d x i8]\n", name, kind, max(g.Size, 0))
		return
	}
	var fields, values []string
	end := int64(0)
	add := func(t, value string) { fields, values = append(fields, t), append(values, t+" "+value) }
	padTo := func(offset int64) {
		if offset > end {
			add(fmt.Sprintf("[%d x i8]", offset-end), "zeroinitializer")
		}
	}
	for _, d := range g.Data {
		padTo(d.Offset)
		size := d.Value.Type.Size()
		end = d.Offset + size
		if size&(size-1) == 0 {
			add(spell(d.Value.Type), w.constant(d.Value))
			continue
		}
		for i := range int(size) { // an integer of this size would be followed by padding
			add("i8", llvm.Signed(8).Wrap(d.Value.Value.Rsh(8*i)).String())
		}
	}
	padTo(g.Size)
	w.printf("%s = %s%s <{ %s }> <{ %s }>, align 16\n", name, linkage(g.Static),
		kind, strings.Join(fields, ", "), strings.Join(values, ", "))
}

func (w *writer) constant(a llvm.Operand) string {
	var pointer string
	switch {
	case a.Kind == llvm.IsFunction:
		pointer = identifier("@", a.Function.Name)
	case a.Kind == llvm.IsGlobal && a.Value.IsZero():
		pointer = identifier("@", a.Global.Name)
	case a.Kind == llvm.IsGlobal:
		pointer = fmt.Sprintf("getelementptr (i8, ptr %s, i64 %s)", identifier("@", a.Global.Name), a.Value)
	case a.Type.Kind == llvm.Pointer && a.Value.IsZero():
		return "null"
	case a.Type.Kind == llvm.Pointer:
		return fmt.Sprintf("inttoptr (%s %s to ptr)", spell(w.word), number(a.Value, w.word))
	default:
		return number(a.Value, a.Type)
	}
	if a.Type.Kind == llvm.Integer {
		return fmt.Sprintf("ptrtoint (ptr %s to %s)", pointer, spell(a.Type))
	}
	return pointer
}

func number(n lia.Num, t llvm.Type) string {
	if t.Bits == 1 {
		return fmt.Sprint(!llvm.Bool.Wrap(n).IsZero())
	}
	return llvm.Signed(int(t.Bits)).Wrap(n).String()
}

func (w *writer) slot(r llvm.Reg) string {
	if name := w.current.Registers[r].Name; name != "" {
		return identifier("%", fmt.Sprintf("%s.%d", name, r))
	}
	return fmt.Sprintf("%%r%d", r)
}

func (w *writer) function(f *llvm.Function) {
	name := identifier("@", f.Name)
	if !f.HasBody() {
		w.printf("\ndeclare %s %s(...)", spell(f.Result), name)
		if f.NoReturn {
			w.printf(" noreturn")
		}
		w.printf("\n")
		return
	}
	w.current, w.temporaries = f, 0
	parameters := make([]string, f.Params)
	for i := range parameters {
		parameters[i] = fmt.Sprintf("%s %%p%d", spell(f.Registers[i].Type), i)
	}
	w.printf("\ndefine %s%s %s(%s) {\nentry:\n", linkage(f.Static), spell(f.Result), name, strings.Join(parameters, ", "))
	for r, register := range f.Registers {
		w.line("%s = alloca %s", w.slot(llvm.Reg(r)), spell(register.Type))
	}
	for i, parameter := range parameters {
		w.line("store %s, ptr %s", parameter, w.slot(llvm.Reg(i)))
	}
	w.line("br label %%b0")
	for _, b := range f.Blocks {
		w.printf("b%d:\n", b.Index)
		for _, in := range b.Instrs[:len(b.Instrs)-1] {
			if result := w.instruction(in); in.Dst != llvm.NoReg {
				w.line("store %s %s, ptr %s", spell(in.Type), result, w.slot(in.Dst))
			}
		}
		w.terminator(b)
	}
	w.printf("}\n")
}

func (w *writer) terminator(b *llvm.Block) {
	switch in := b.Terminator(); in.Op {
	case llvm.Jump:
		w.line("br label %%b%d", b.Succs[0].Index)
	case llvm.Branch:
		w.line("br %s, label %%b%d, label %%b%d", w.typed(in.Args[0]), b.Succs[0].Index, b.Succs[1].Index)
	case llvm.Switch:
		w.cases(b, in)
	case llvm.Return:
		if len(in.Args) == 0 {
			w.line("ret void")
		} else {
			w.line("ret %s", w.typed(in.Args[0]))
		}
	case llvm.Exit:
		w.callLibrary(llvm.Type{}, "__builtin_trap")
		w.line("unreachable ; %q", in.Name)
	default:
		w.line("unreachable")
	}
}

// cases prints a Switch. LLVM has no ranges, so those are tested first.
func (w *writer) cases(b *llvm.Block, in *llvm.Instr) {
	t, value := in.Args[0].Type, w.operand(in.Args[0])
	var single strings.Builder
	for i, c := range in.Cases {
		if c.Low.Equal(c.High) {
			fmt.Fprintf(&single, "    %s %s, label %%b%d\n", spell(t), number(c.Low, t), b.Succs[i].Index)
			continue
		}
		above := w.value("icmp %sge %s %s, %s", signLetter(t), spell(t), value, number(c.Low, t))
		below := w.value("icmp %sle %s %s, %s", signLetter(t), spell(t), value, number(c.High, t))
		w.line("br i1 %s, label %%b%d, label %%b%d_%d", w.value("and i1 %s, %s", above, below), b.Succs[i].Index, b.Index, i)
		w.printf("b%d_%d:\n", b.Index, i)
	}
	w.line("switch %s %s, label %%b%d [\n%s  ]", spell(t), value, b.Succs[len(in.Cases)].Index, single.String())
}
