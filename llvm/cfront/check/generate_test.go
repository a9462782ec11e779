package check_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// generator makes one random case. It need not be valid C: gcc weeds out what is not.
type generator struct {
	*rand.Rand
	target string
	text   strings.Builder
	names  int
}

// pick returns one of the choices between the bars.
func (g *generator) pick(choices string) string {
	all := strings.Split(choices, "|")
	return all[g.IntN(len(all))]
}

// rarely is pick for one time in n, and else returns nothing.
func (g *generator) rarely(n int, choices string) string {
	if g.IntN(n) > 0 {
		return ""
	}
	return g.pick(choices)
}

func (g *generator) name(stem string) string {
	g.names++
	return fmt.Sprint(stem, g.names, "@")
}

func (g *generator) printf(format string, args ...any) { fmt.Fprintf(&g.text, format+" ", args...) }

const integers = "_Bool|char|signed char|unsigned char|short|unsigned short|int|unsigned|long|unsigned long|long long|unsigned long long"

func (g *generator) integerType() string {
	if strings.HasSuffix(g.target, "64") && g.IntN(12) == 0 {
		return g.pick("__int128|unsigned __int128")
	}
	return g.pick(integers)
}

// width returns one that a bit-field of the type may have.
func (g *generator) width(t string) string {
	if t == "_Bool" {
		return "1"
	}
	return fmt.Sprintf("%s %% (8 * sizeof(%s)) + 1", g.pick(fmt.Sprint("0|2|7|15|31|63|", g.IntN(128), "|", g.IntN(128), "|", g.IntN(12))), t)
}

func TestLayout(t *testing.T) {
	compareGenerated(t, "", func(g *generator) string {
		g.record(2)
		return g.text.String()
	})
}

func (g *generator) aligned() string {
	return "__attribute__((aligned" + g.pick("|(1)|(2)|(4)|(8)|(16)|(32)") + "))"
}

func (g *generator) packing() string {
	return g.rarely(6, "__attribute__((packed))") + g.rarely(7, g.aligned())
}

// vectorSize leaves out two cases that halts does not follow. On i386 the alignment of 8 bytes of
// integers depends on MMX. On RISC-V, _Alignof of a record with 32 bytes depends on gcc's machine modes.
func (g *generator) vectorSize() string {
	switch {
	case g.target == "i386":
		return g.pick("16|32")
	case strings.HasPrefix(g.target, "riscv"):
		return g.pick("8|16")
	}
	return g.pick("8|16|32")
}

// memberType declares a type, and returns its name. isInteger says that a bit-field may have it.
func (g *generator) memberType(depth int) (t string, isInteger bool) {
	switch t = g.name("t"); g.IntN(14) {
	case 0:
		g.printf("typedef enum %s { %s = %s } %s;", g.rarely(2, "__attribute__((packed))"), g.name("e"), g.pick("1|-1|200|-200|70000|0xffffffff|1LL << 40"), t)
		return t, true
	case 1:
		g.printf("typedef %s %s __attribute__((vector_size(%s)));", g.pick("char|short|int|float|double|long long"), t, g.vectorSize())
	case 2:
		inner, isInteger := g.memberType(depth)
		g.printf("typedef %s %s %s;", inner, t, g.aligned())
		return t, isInteger
	case 3:
		inner, _ := g.memberType(depth)
		g.printf("typedef %s %s %s%s;", g.rarely(2, "_Atomic|const"), inner, t, g.rarely(2, "[0]|[1]|[3]"))
	case 4, 5:
		return g.pick("float|double|long double|void *|_Complex float|_Complex double|_Complex long double|_Complex short|__builtin_va_list"), false
	case 6, 7:
		if depth > 0 {
			return g.record(depth - 1), false
		}
		fallthrough
	default:
		return g.integerType(), true
	}
	return t, false
}

// record declares a record, with globals that show its layout.
func (g *generator) record(depth int) string {
	t, members, facts, ones := g.pick("struct |struct |struct |union ")+g.name("r"), "", "", []string{}
	for i := range 1 + g.IntN(6) {
		switch member, isInteger := g.memberType(depth); {
		case isInteger && g.IntN(6) == 0:
			members += fmt.Sprintf("%s : %s %s; ", member, g.pick("0|"+g.width(member)), g.packing())
		case isInteger && g.IntN(3) > 0:
			members += fmt.Sprintf("%s m%d : %s %s; ", member, i, g.width(member), g.packing())
			ones = append(ones, fmt.Sprintf("{ .m%d = -1 }", i))
		default:
			members += fmt.Sprintf("%s %s m%d %s; ", g.rarely(15, "_Alignas(32)|_Alignas(0)"), member, i, g.packing())
			facts += fmt.Sprintf(", __builtin_offsetof(%s, m%d), __alignof__(((%[1]s *)0)->m%[2]d), _Alignof(%s), __alignof__(%[3]s)", t, i, member)
		}
	}
	if t[0] == 's' && facts != "" && depth == 2 {
		members += g.rarely(5, "char rest[];|long long rest[];")
	}
	g.printf(`_Pragma("pack(push%s)") %s { %s} %s; _Pragma("pack(pop)")`, g.rarely(4, ",1|,2|,4|,8|,16"), t, members, g.packing())
	g.printf("short %s[] = { sizeof(%s), _Alignof(%[2]s), __alignof__(%[2]s) %s };", g.name("facts"), t, facts)
	g.printf("%s %s[] = { %s };", t, g.name("bits"), strings.Join(ones, ", "))
	return t
}

const constantPrelude = `enum small { ONE = 1, MANY = 200 }; enum negative { MINUS = -3 }; enum big { BIG = 0x80000000 };
	enum huge { LOW = -1, HUGE = 0x100000000 }; struct { int a : 3; unsigned b : 31, c : 32; long long d : 32; } fields;`

func TestConstants(t *testing.T) {
	compareGenerated(t, constantPrelude, func(g *generator) string {
		e, choices := g.expression(g.IntN(4), g.IntN(3) == 0), ""
		for i, t := range strings.Split(integers+"|float|double|long double|_Float32|_Float64", "|") {
			choices += fmt.Sprintf("%s: %d, ", t, i)
		}
		return fmt.Sprintf("__auto_type value@ = %s; char type@[] = { sizeof(value@), _Generic(value@, %s default: -1) };", e, choices)
	})
}

func (g *generator) leaf(floats bool) string {
	switch kind := g.IntN(8); {
	case floats && kind < 5:
		return g.pick(fmt.Sprintf("0.0|1.5|.1|3.|1e10|1e-40|0x1.8p3|0x.1p-4|16777217.0|1e30|%.25g|%e", g.Float64(), g.NormFloat64()*1e6)) + g.pick("||f|L|f32|f64")
	case kind == 5:
		return g.pick(`'a'|'\377'|'\0'|'\x80'|'\n'|'ab'|'\377\1\2\3'|L'\xffff'|u'é'|U'\U0001F600'|L'é'|'\e'`)
	case kind == 6:
		return g.pick(`ONE|MANY|MINUS|BIG|LOW|HUGE|sizeof(long)|sizeof "ab"|sizeof L"é"|sizeof(+fields.d)|_Generic(+fields.b, int: 1, default: 2u)`)
	}
	n := uint64(1)<<[]int{1, 3, 7, 8, 15, 16, 31, 32, 63, 64}[g.IntN(10)] - uint64(g.IntN(3))
	return fmt.Sprintf(g.pick("%d|%d|%#x|%#o|%#b"), n) + g.pick("||||u|l|UL|ll|LLu")
}

func (g *generator) expression(depth int, floats bool) string {
	if depth == 0 {
		return g.leaf(floats)
	}
	x, y := g.expression(depth-1, floats), g.expression(g.IntN(depth), floats)
	switch kind := g.IntN(10); {
	case kind == 0:
		return "(" + g.pick("-|+|!") + x + ")"
	case kind == 1 && floats:
		return "(" + g.pick("float|double|long double") + ")" + x
	case kind <= 2:
		return "(" + g.pick(g.integerType()+"|"+g.integerType()+"|enum "+g.pick("small|negative|big|huge")) + ")" + x
	case kind == 3:
		return fmt.Sprintf("(%s ? %s : %s)", g.pick("0|"+g.leaf(floats)), g.pick("|"+x+"|"+x), y)
	case kind == 4 && !floats:
		return fmt.Sprintf("(%s %s %d)", x, g.pick("<<|>>"), g.IntN(32))
	case kind <= 6 && !floats:
		return fmt.Sprintf("(%s %s (%s%s ?: 3))", x, []string{"%", "&", "|", "^"}[g.IntN(4)], g.rarely(3, "~"), y)
	}
	return fmt.Sprintf(g.pick("(%s + %s)|(%s - %s)|(%s * %s)|(%s / (%s ?: 3))|(%s "+g.pick("<|>|<=|>=|==|!=|&&")+" %s)"), x, y)
}

// shape is a type, as far as its initialisers need to know it.
type shape struct {
	name    string
	length  int      // of an array
	parts   []*shape // its element, or the members of a record
	members []string // the name of each; that of an anonymous record is empty
}

func TestInitialisers(t *testing.T) {
	compareGenerated(t, "int target[4];", func(g *generator) string {
		s := g.shape(1 + g.IntN(3))
		if g.IntN(3) == 0 {
			g.printf("%s x@[] = %s;", s.name, g.list(&shape{length: 3, parts: []*shape{s}}))
		} else {
			g.printf("%s x@ = %s;", s.name, g.list(s))
		}
		return g.text.String()
	})
}

func (g *generator) shape(depth int) *shape {
	if depth == 0 {
		return &shape{name: g.pick("char|char|char|short|int|long|unsigned char|_Bool|float")}
	}
	s := &shape{name: g.name("t")}
	if g.IntN(5) < 2 {
		s.length, s.parts = 1+g.IntN(4), []*shape{g.shape(g.IntN(depth))}
		g.printf("typedef %s %s[%d];", s.parts[0].name, s.name, s.length)
	} else {
		g.printf("typedef %s %s;", g.members(s, depth), s.name)
	}
	return s
}

// members gives members to s, and returns its specifier.
func (g *generator) members(s *shape, depth int) string {
	text := g.pick("struct|struct|union") + " { "
	for range 1 + g.IntN(4) {
		name, part := g.name("m"), new(shape)
		switch kind := g.IntN(8); {
		case kind < 2:
			text += fmt.Sprintf("%s%s %s : %d; ", g.rarely(4, "int : 3; |int : 0; "), g.pick("int|unsigned|long long"), name, 1+g.IntN(20))
		case kind == 2 && depth > 1:
			name, text = "", text+g.members(part, depth-1)+"; "
		default:
			part = g.shape(g.IntN(depth))
			text += part.name + " " + name + "; "
		}
		s.parts, s.members = append(s.parts, part), append(s.members, name)
	}
	return text + "}"
}

// list returns an initialiser in braces. After a designator or a bare number it only gives more of
// those, since it does not follow where they lead.
func (g *generator) list(s *shape) string {
	var items []string
	for i, inStep := 0, true; i == 0 || g.IntN(4) > 0; i++ {
		switch {
		case s.parts != nil && g.IntN(3) == 0:
			designators, part := g.designators(s)
			items, inStep = append(items, designators+" = "+g.value(part)), false
		case inStep && i < max(s.length, len(s.parts)) && g.IntN(4) > 0:
			items = append(items, g.value(s.parts[min(i, len(s.parts)-1)]))
		default:
			items, inStep = append(items, fmt.Sprint(1+g.IntN(300))), false
		}
	}
	return "{ " + strings.Join(items, ", ") + " }"
}

func (g *generator) designators(s *shape) (text string, part *shape) {
	i := g.IntN(max(s.length, len(s.parts)))
	if s.length > 0 {
		text, part = fmt.Sprintf("[%d%s]", i, g.rarely(3, fmt.Sprint(" ... ", i+g.IntN(s.length-i)))), s.parts[0]
	} else if part = s.parts[i]; s.members[i] != "" {
		text = "." + s.members[i]
	}
	if text == "" || part.parts != nil && g.IntN(2) == 0 {
		more, inner := g.designators(part)
		return text + more, inner
	}
	return text, part
}

func (g *generator) value(s *shape) string {
	switch kind := g.IntN(8); {
	case s.length > 0 && s.parts[0].name == "char" && kind < 5:
		return fmt.Sprintf(g.pick("%q|%q|{ %q }"), "wxyz"[:g.IntN(s.length+1)])
	case s.parts == nil || kind == 5:
		return fmt.Sprint(g.IntN(300) - 20)
	case s.members != nil && s.name != "" && kind == 6:
		return "(" + s.name + ")" + g.list(s)
	case kind == 7:
		return "{}"
	}
	return g.list(s)
}
