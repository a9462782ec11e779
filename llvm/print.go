package llvm

import (
	"fmt"
	"strings"
)

var opNames = [...]string{
	Copy: "copy", Add: "add", Sub: "sub", Mul: "mul", Div: "div", Rem: "rem", Shl: "shl", Shr: "shr",
	And: "and", Or: "or", Xor: "xor", Equal: "eq", NotEqual: "ne", Less: "lt", LessEqual: "le",
	Convert: "convert", Select: "select", Offset: "offset", Distance: "distance",
	Input: "input", Undefined: "undefined", Arbitrary: "arbitrary",
	Load: "load", Store: "store", Alloca: "alloca", End: "end", Begin: "begin",
	Malloc: "malloc", Realloc: "realloc", Free: "free", MemCopy: "memcopy", MemSet: "memset",
	Call: "call", Assume: "assume", Unsupported: "unsupported", Get: "get", Set: "set",
	Jump: "jump", Branch: "branch", Switch: "switch", Return: "return", Exit: "exit", Unreachable: "unreachable",
}

func (op Op) String() string {
	if int(op) < len(opNames) {
		return opNames[op]
	}
	return fmt.Sprintf("op%d", uint8(op))
}

func (a Operand) String() string {
	switch {
	case a.Kind == IsRegister:
		return fmt.Sprintf("r%d", a.Reg)
	case a.Kind == IsFunction && a.Function != nil:
		return "@" + a.Function.Name
	case a.Kind == IsGlobal && a.Global != nil && a.Value.IsZero():
		return "@" + a.Global.Name
	case a.Kind == IsGlobal && a.Global != nil:
		return fmt.Sprintf("@%s+%s", a.Global.Name, a.Value)
	case a.Type.Kind == Pointer && a.Value.IsZero():
		return "null"
	}
	return a.Value.String()
}

func (r Range) String() string {
	if r.Low.Equal(r.High) {
		return r.Low.String()
	}
	return r.Low.String() + ".." + r.High.String()
}

func (in *Instr) String() string {
	var words []string
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			words = append(words, fmt.Sprintf(format, args...))
		}
	}
	add(in.Dst != NoReg, "r%d =", in.Dst)
	add(true, "%s", in.Op)
	add(in.NoWrap, "nowrap")
	add(in.Volatile, "volatile")
	add(in.Handle, "handle")
	add(in.Zeroed, "zeroed")
	add(in.Type.Kind != Void, "%s", in.Type)
	if in.Global != nil {
		add(true, "@%s", in.Global.Name)
	}
	add(len(in.Args) > 0, "%s", commaList(in.Args))
	add(in.Op == Offset, "* %d", in.Size)
	add(len(in.Cases) > 0, "[%s]", commaList(in.Cases))
	add(in.Name != "", "%q", in.Name)
	return strings.Join(words, " ")
}

func commaList[T fmt.Stringer](items []T) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = item.String()
	}
	return strings.Join(words, ", ")
}

func (f *Function) String() string {
	var out strings.Builder
	parameters := make([]string, f.Params)
	for i, r := range f.Registers[:f.Params] {
		parameters[i] = strings.TrimSpace(fmt.Sprintf("%s r%d %s", r.Type, i, r.Name))
	}
	fmt.Fprintf(&out, "%s @%s(%s)\n", f.Result, f.Name, strings.Join(parameters, ", "))
	for _, b := range f.Blocks {
		fmt.Fprintf(&out, "b%d:", b.Index)
		if b.Loop.Line != 0 {
			fmt.Fprintf(&out, " ; loop at %s", b.Loop)
		}
		for _, in := range b.Instrs {
			fmt.Fprintf(&out, "\n  %s", in)
			if in.Dst >= 0 && int(in.Dst) < len(f.Registers) && f.Registers[in.Dst].Name != "" {
				fmt.Fprintf(&out, " ; %s", f.Registers[in.Dst].Name)
			}
		}
		for _, s := range b.Succs {
			fmt.Fprintf(&out, " ->b%d", s.Index)
		}
		out.WriteByte('\n')
	}
	return out.String()
}

func (g *Global) String() string {
	kind := "global"
	if g.Constant {
		kind = "constant"
	}
	if g.External {
		kind = "external " + kind
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s @%s, %d bytes", kind, g.Name, g.Size)
	for _, d := range g.Data {
		fmt.Fprintf(&out, ", %d: %s %s", d.Offset, d.Value.Type, d.Value)
	}
	return out.String()
}

func (p *Program) String() string {
	var out strings.Builder
	for _, g := range p.Globals {
		fmt.Fprintln(&out, g)
	}
	for _, f := range p.Functions {
		fmt.Fprintf(&out, "\n%s", f)
	}
	return out.String()
}
