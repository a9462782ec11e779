package ctext

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/interp"
)

// A harness includes the sources, so that it reaches their static functions and their types. Its main
// takes each block from the heap, where AddressSanitizer knows its exact size, and fills it by the names
// of the members where it can, so that it also runs where they lie otherwise than on the target.

const header = `/* Replays a counterexample that halts has found. %s,
 * with the program's flags:
 *
 *     cc -O0 -g %s && ./a.out
 *
 * %s:
 * %s.
`

const helpers = `
static void halts_put(const volatile void *place, unsigned long size, unsigned long long value) {
  for (unsigned long i = 0; i < size; i++) ((unsigned char *)place)[i] = i < 8 ? value >> 8 * i : 0;
}
#define HALTS_SET(place, value) halts_put(&(place), sizeof(place), (unsigned long long)(value))
`

const deviceHelper = `
#include <sys/mman.h>
static void halts_map(unsigned long page) {
  mmap((void *)page, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
}
`

const constantHelper = `
#include <sys/mman.h>
static void *halts_pages(unsigned long size) {
  return mmap(0, size + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}
`

// emptyHelper makes a block without bytes, to which AddressSanitizer would give one.
const emptyHelper = `
void __asan_poison_memory_region(const volatile void *, __SIZE_TYPE__) __attribute__((weak));
static void *halts_empty(void) {
  void *block = __builtin_malloc(1);
  if (__asan_poison_memory_region) __asan_poison_memory_region(block, 1);
  return block;
}
`

// largestBlock is the most bytes that a harness can be expected to get at once.
const largestBlock = 1 << 32

type harness struct {
	*Run
	blocks    []*llvm.Global
	callbacks []*llvm.Function
	calls     map[*llvm.Function][2][]interp.Reply // in the stem, and in each round
	declared  map[*llvm.Shape]bool                 // the types that it knows, unless it includes all the sources
	test      string                               // the statement with which the callee of the Breach begins
}

// Harness returns a whole C file that makes the run.
func (r *Run) Harness(sources []string) string {
	h := &harness{Run: r, calls: repliesByFunction(r.Outcome)}
	var out, stubs strings.Builder
	included, others := h.include(sources)
	call, fills := h.call(), h.globals()
	definitions, test := h.clauseTest()
	h.test = test
	stubs.WriteString(definitions)
	for _, f := range h.undefined() {
		stubs.WriteString(h.namedStub(f))
	}
	stubs.WriteString(h.primitives())
	for blocks, callbacks := 0, 0; blocks < len(h.blocks) || callbacks < len(h.callbacks); { // either may add to both
		if blocks < len(h.blocks) {
			fills, blocks = fills+h.fill(h.blocks[blocks]), blocks+1
		} else {
			stubs.WriteString("\nstatic " + h.stub(h.callbacks[callbacks], h.function(h.callbacks[callbacks])))
			callbacks++
		}
	}
	advice, arguments := h.instructions(others)
	if r.Fault != "" {
		arguments = "-fsanitize=address " + arguments
	}
	fmt.Fprintf(&out, header, advice, arguments, comment(h.promise()), comment(r.Reason))
	for _, gap := range h.gaps() {
		fmt.Fprintf(&out, " * The run also depends on what this file cannot set: %s.\n", gap)
	}
	if h.isBeside() {
		return out.String() + " */\n" + helpers + h.declarations() + stubs.String()
	}
	out.WriteString(" */\n#define main halts_main\n")
	for _, source := range included {
		fmt.Fprintf(&out, "#include \"%s\"\n", strings.NewReplacer(`"`, "", "\n", "").Replace(source))
	}
	out.WriteString("#undef main\n" + helpers + h.declarations() + stubs.String())
	fmt.Fprintf(&out, "\nint main(void) {\n%s%s  %s;\n  return 0;\n}\n", h.allocations(), fills+h.seals(), call)
	return out.String()
}

// repliesByFunction returns what each function without a body has answered, in the stem and in a round.
func repliesByFunction(o *interp.Outcome) map[*llvm.Function][2][]interp.Reply {
	calls := map[*llvm.Function][2][]interp.Reply{}
	for i, c := range o.Calls {
		replies := calls[c.Function]
		if i < o.StemCalls {
			replies[0] = append(replies[0], c.Reply)
		} else {
			replies[1] = append(replies[1], c.Reply)
		}
		calls[c.Function] = replies
	}
	return calls
}

// promise says what the user will see.
func (h *harness) promise() string {
	switch at := h.Pos.String(); {
	case h.Fault == "":
		return "It then stays at " + at + ", for ever or until the stack is full"
	case h.Breach == nil:
		return "It then makes a memory error at " + at
	case h.test == "":
		return "It then breaks a contract at " + at + ", which only a debugger shows"
	default:
		return "It then breaks a contract at " + at + ", where the callee tests the clause"
	}
}

func comment(text string) string {
	return strings.NewReplacer("*/", "* /", "/*", "/ *", "\n", " ", "\r", " ").Replace(text)
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

func (h *harness) gaps() (gaps []string) {
	if slices.ContainsFunc(h.Outcome.Choices, func(c interp.Choice) bool {
		return c.Instr != nil && c.Instr.Op != llvm.Call && c.Instr.Op != llvm.Load && c.Instr.Op != llvm.Input
	}) {
		gaps = append(gaps, "uninitialised variables that are 0")
	}
	isFromLibrary := func(c interp.Choice) bool { return c.Model != "" && c.Instr.Name != "__halts_nondet_truth" }
	if slices.ContainsFunc(h.Outcome.Choices, isFromLibrary) {
		gaps = append(gaps, "results of the C library")
	}
	for _, g := range h.Program.Globals {
		if c := h.World.Memory[g]; c != nil && len(c.Data) > 0 && isLocal(g) {
			gaps = append(gaps, "the static variable "+comment(g.Source)+" of a function")
		}
	}
	if h.Sized && h.Outcome.Kind == interp.Inexact {
		gaps = append(gaps, "values that halts does not model")
	}
	if slices.ContainsFunc(h.blocks, func(g *llvm.Global) bool { return h.World.Memory[g].Size > largestBlock }) {
		gaps = append(gaps, "a block of more than 4 GiB")
	}
	return gaps
}

func (h *harness) isEmpty(g *llvm.Global) bool { return h.Sized && h.World.Memory[g].Size == 0 }

// isSealed reports whether a block must lie in pages that cannot be written, for the fault to show.
func (h *harness) isSealed(g *llvm.Global) bool {
	if !g.Constant || h.Fault == "" {
		return false
	}
	return strings.HasSuffix(h.Fault, g.Name+", which is constant") || h.test != "" && h.breaksOnlyByWriting(g)
}

// breaksOnlyByWriting reports whether the broken clause asks that memory can be written, and the block has some.
func (h *harness) breaksOnlyByWriting(g *llvm.Global) bool {
	return h.World.Memory[g].Size > 0 && (h.Breach.Clause.Op == contract.Valid || h.Breach.Clause.Op == contract.ValidString)
}

func (h *harness) seals() (out string) {
	for _, g := range h.blocks {
		if h.isSealed(g) {
			out += fmt.Sprintf("  mprotect((void *)%s, %d, PROT_READ);\n", h.block(g), h.World.Memory[g].Size+1)
		}
	}
	return out
}

// isLocal reports whether only one function can name a global.
func isLocal(g *llvm.Global) bool { return g.Static && strings.Contains(g.Name, "."+g.Source) }

// block returns the variable that points at a block.
func (h *harness) block(g *llvm.Global) string {
	if !slices.Contains(h.blocks, g) {
		h.blocks = append(h.blocks, g)
	}
	return fmt.Sprintf("halts_block%d", slices.Index(h.blocks, g)+1)
}

func (h *harness) function(f *llvm.Function) string {
	if f.Source != "" {
		return f.Source
	}
	if !slices.Contains(h.callbacks, f) {
		h.callbacks = append(h.callbacks, f)
	}
	return fmt.Sprintf("halts_callback%d", slices.Index(h.callbacks, f)+1)
}

// element returns the shape of a block's elements, if the harness can name it.
func (h *harness) element(g *llvm.Global) *llvm.Shape {
	if !isSized(g.Shape) || h.isApart() && !h.declared[g.Shape] {
		return nil
	}
	if text := g.Shape.C.Declare("x"); strings.ContainsAny(text, "<{") || strings.Contains(text, "anonymous") {
		return nil
	}
	return g.Shape
}

// operand writes a number, or a pointer to void.
func (h *harness) operand(a llvm.Operand) string {
	offset, _ := a.Value.Int64()
	switch {
	case a.Kind == llvm.IsFunction:
		return "(void *)" + h.function(a.Function)
	case a.Kind == llvm.IsConstant && a.Type.Kind == llvm.Pointer:
		return "(void *)" + a.Value.String()
	case a.Kind == llvm.IsConstant && a.Value.BitLen() > 31:
		return llvm.Unsigned(64).Wrap(a.Value).String() + "ULL"
	case a.Kind == llvm.IsConstant:
		return a.Value.String()
	case h.World.Memory[a.Global] == nil || !h.World.Memory[a.Global].Block:
		name, _ := h.global(a.Global)
		return "(void *)(" + moved("(char *)&"+name, offset) + ")"
	case offset == 0:
		return "(void *)" + h.block(a.Global)
	}
	return "(void *)(" + moved("(char *)"+h.block(a.Global), offset) + ")"
}

// put writes a datum into the array at base, whose elements have that shape.
func (h *harness) put(base string, shape *llvm.Shape, d llvm.Datum) string {
	size := d.Value.Type.Size()
	if isSized(shape) && d.Offset >= 0 {
		if selector, part := shape.Part(d.Offset%shape.Size, size); part != nil {
			return fmt.Sprintf("HALTS_SET(%s[%d]%s, %s);", base, d.Offset/shape.Size, selector, h.operand(d.Value))
		}
	}
	return fmt.Sprintf("halts_put((char *)%s + %d, %d, (unsigned long long)%s);", base, d.Offset, size, h.operand(d.Value))
}

func (h *harness) putAll(base string, shape *llvm.Shape, data []llvm.Datum) string {
	var out strings.Builder
	for _, d := range data {
		out.WriteString("  " + h.put(base, shape, d) + "\n")
	}
	return out.String()
}

func (h *harness) fill(g *llvm.Global) string {
	return h.putAll(h.block(g), h.element(g), h.World.Memory[g].Data)
}

// globals returns the statements that set the globals and the device.
func (h *harness) globals() (out string) {
	for _, g := range h.Program.Globals {
		if c := h.World.Memory[g]; c != nil && identifier.MatchString(g.Source) && !isLocal(g) {
			name, shape := h.global(g)
			out += h.putAll("(&"+name+")", shape, c.Data)
		}
	}
	for _, page := range h.Outcome.Pages {
		out += fmt.Sprintf("  halts_map(%#x);\n", page)
	}
	return out + h.putAll("0", nil, h.World.Device)
}

func (h *harness) declarations() string {
	var out strings.Builder
	if len(h.Outcome.Pages) > 0 {
		out.WriteString(deviceHelper)
	}
	if slices.ContainsFunc(h.blocks, h.isEmpty) {
		out.WriteString(emptyHelper)
	}
	if slices.ContainsFunc(h.blocks, h.isSealed) {
		out.WriteString(constantHelper)
	}
	out.WriteString("\n")
	for _, g := range h.Program.Globals {
		if g.External && g.Shape != nil && identifier.MatchString(g.Source) && !slices.Contains(libraryGlobals, g.Source) {
			out.WriteString(h.definition(g))
		} else if h.isForeign(g) && identifier.MatchString(g.Source) {
			fmt.Fprintf(&out, "extern char halts_global_%s[] __asm__(\"%[1]s\");\n", g.Source)
		}
	}
	for _, g := range h.blocks {
		if shape := h.element(g); shape != nil {
			fmt.Fprintf(&out, "static __typeof__(%s) *%s;\n", typeName(shape), h.block(g))
		} else {
			fmt.Fprintf(&out, "static char *%s;\n", h.block(g))
		}
	}
	for _, f := range h.callbacks {
		fmt.Fprintf(&out, "static %s;\n", h.signature(f, h.function(f)))
	}
	return out.String()
}

var libraryGlobals = []string{"stdin", "stdout", "stderr", "errno", "environ", "optarg", "optind", "opterr", "optopt"}

// definition defines a global that the program only declares, as bytes that can be written whatever its type.
func (h *harness) definition(g *llvm.Global) string {
	size := fmt.Sprintf("sizeof %s", g.Source)
	if g.Size < 0 || h.isApart() {
		size = fmt.Sprint(max(cmp.Or(h.World.Memory[g], &interp.Contents{}).Size, g.Size, 1))
	} else if !g.Constant {
		return fmt.Sprintf("%s;\n", g.Shape.C.Declare(g.Source))
	}
	return fmt.Sprintf("%schar halts_global_%s[%s] __asm__(\"%[2]s\") __attribute__((aligned(16)));\n", h.linkage(), g.Source, size)
}

func (h *harness) allocations() string {
	var out strings.Builder
	for _, g := range h.blocks {
		size := h.World.Memory[g].Size
		switch shape := h.element(g); {
		case h.isSealed(g):
			fmt.Fprintf(&out, "  %s = halts_pages(%d);\n", h.block(g), size)
		case h.isEmpty(g):
			fmt.Fprintf(&out, "  %s = halts_empty();\n", h.block(g))
		case shape != nil && (!h.Sized || size%shape.Size == 0):
			fmt.Fprintf(&out, "  %s = __builtin_calloc(%d, sizeof *%[1]s);\n", h.block(g), (size+shape.Size-1)/shape.Size)
		default:
			fmt.Fprintf(&out, "  %s = __builtin_calloc(%d, 1);\n", h.block(g), size)
		}
	}
	return out.String()
}

func (h *harness) call() string {
	var arguments []string
	for i, a := range h.World.Arguments {
		switch name, shape, byValue := h.parameter(i); {
		case name == "":
		case byValue:
			arguments = append(arguments, fmt.Sprintf("*(%s *)%s", typeName(shape.Elem), h.operand(a)))
		default:
			arguments = append(arguments, h.typed(a, shape))
		}
	}
	name := cmp.Or(h.Entry.Source, h.Entry.Name)
	if name == "main" {
		name = "halts_main"
	}
	return fmt.Sprintf("(%s)(%s)", name, strings.Join(arguments, ", "))
}

// typed writes a value of that shape. The number of a float is its bits.
func (h *harness) typed(a llvm.Operand, shape *llvm.Shape) string {
	if shape != nil && shape.Kind == llvm.FloatShape {
		return fmt.Sprintf("((union { unsigned long long bits; %s; }){%s}).value", shape.C.Declare("value"), h.operand(a))
	}
	return h.operand(a)
}
