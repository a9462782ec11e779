package preprocess

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/llvm/cfront/target"
)

var programs = flag.Int("programs", 2000, "how many macro programs to generate")

// compile returns what a compiler's preprocessor prints for text: its output and its messages.
func compile(compiler, text string, flags ...string) (output, messages string, err error) {
	var stderr strings.Builder
	cmd := exec.Command(compiler, append(flags, "-E", "-P", "-w", "-xc", "-")...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(text), &stderr
	out, err := cmd.Output()
	return string(out), stderr.String(), err
}

// wordsBy returns the tokens that a compiler makes of text.
func wordsBy(t *testing.T, compiler, text string, d target.Dialect, flags ...string) []string {
	t.Helper()
	std := map[target.Dialect]string{c89: "c89", gnu89: "gnu89", c99: "c99", c11: "c11", gnu17: "gnu17", c23: "c2x"}[d]
	output, messages, err := compile(compiler, text, append(flags, "-std="+std, "-fsigned-char")...)
	if err != nil {
		t.Errorf("%s: %v\n%.500s", compiler, err, messages)
	}
	return words(mustRun(t, "a.i", output, configOf(d)))
}

// needGCC returns a gcc that is one, and is new enough for __VA_OPT__ and #elifdef.
func needGCC(t *testing.T) string {
	gcc := testtool.Need(t, "gcc")
	if _, _, err := compile(gcc, "#if __GNUC__ < 12 || defined __clang__\n#error\n#endif\n"); err != nil {
		testtool.Need(t, "gcc-12")
		return "gcc-12"
	}
	return gcc
}

func TestExamplesAgainstGCC(t *testing.T) {
	gcc := needGCC(t)
	for dialect, list := range examples {
		for _, e := range list {
			if strings.Contains(e.text, "__has_") {
				continue // the answers grow with each version
			}
			if got := strings.Join(wordsBy(t, gcc, e.text+"\n", dialect), " "); got != e.want {
				t.Errorf("%s\ngcc gives %s\n      not %s", e.text, got, e.want)
			}
		}
	}
	var conditions strings.Builder
	for _, condition := range trueConditions {
		fmt.Fprintf(&conditions, "#if !(%s)\n%[1]q\n#endif\n", condition)
	}
	expectLines(t, wordsBy(t, gcc, conditions.String(), gnu17))
}

func TestFaultsAgainstGCC(t *testing.T) {
	gcc := needGCC(t)
	for _, e := range faults {
		if _, _, err := compile(gcc, e.text+"\n"); err == nil {
			t.Errorf("gcc accepts %s", e.text)
		}
	}
}

// generator writes small programs in which macros call, paste and stringify each other.
type generator struct {
	*rand.Rand
	portable bool // leave out what clang and gcc take differently
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) phrase(operands []string, depth int) string {
	var text string
	for range g.IntN(4) {
		text += g.pick("", " ") + g.term(operands, depth) + g.pick("", " ", " ")
	}
	return text
}

func (g generator) term(operands []string, depth int) string {
	operand := func() string {
		return g.pick(append([]string{g.pick("a", "1", "A", "B", "F", "G", "V")}, operands...)...)
	}
	inner := func() string { return g.phrase(operands, depth-1) }
	switch n := g.IntN(14); {
	case n < 4 && depth > 0:
		return g.pick("F("+inner()+")", "G("+inner()+","+inner()+")", "V("+inner()+g.pick("", ",", ","+inner())+")", "("+inner()+")")
	case n == 4 && operands != nil && g.portable:
		return g.pick("a ## "+operand(), operand()+"##x") + " "
	case n == 4 && operands != nil:
		return operand() + g.pick("##", " ## ") + operand() + " "
	case n == 5 && operands != nil:
		return "#" + g.pick(operands...) + " "
	case n == 6 && slices.Contains(operands, "__VA_ARGS__") && !g.portable:
		return g.pick(", ## __VA_ARGS__ ", g.pick("", "", "#", "x ## ")+"__VA_OPT__("+inner()+")"+g.pick("", "", "## x "))
	case n == 7:
		return g.pick("+", "[", `"s\n"`, ";")
	case n == 8 && !g.portable:
		return g.pick("+", "-", "(", ")", ",")
	}
	return operand() + g.pick(" ", " ", ";")
}

func (g generator) program() string {
	text := "#undef A\n#undef B\n#undef F\n#undef G\n#undef V\n"
	text += "#define A " + g.phrase(nil, 1) + "\n#define B " + g.phrase(nil, 1) + "\n"
	text += "#define F(x) " + g.phrase([]string{"x"}, 2) + "\n"
	text += "#define G(x, y) " + g.phrase([]string{"x", "y"}, 2) + "\n"
	text += "#define V(x, ...) " + g.phrase([]string{"x", "__VA_ARGS__"}, 2) + "\n"
	text += "A B F(a) G(,) V(a) V(,1) V(a 1,a) " + g.phrase(nil, 3) + " ;\n"
	if !g.portable { // the spacing shows in a string
		text += "SHOW(" + g.phrase(nil, 3) + "V(" + g.phrase(nil, 1) + "," + g.phrase(nil, 1) + ")) ;\n"
	}
	return text
}

func TestGeneratedPrograms(t *testing.T) {
	t.Run("gcc", func(t *testing.T) { compareGenerated(t, needGCC(t), false) })
	t.Run("clang", func(t *testing.T) { compareGenerated(t, testtool.Need(t, "clang-19"), true) })
}

func compareGenerated(t *testing.T, compiler string, portable bool) {
	const show = "#define TEXT(...) #__VA_ARGS__\n#define SHOW(...) TEXT(__VA_ARGS__)\n"
	g := generator{rand.New(rand.NewPCG(1, 2)), portable}
	var texts, ours []string
	for i := range *programs {
		text := g.program()
		if s, err := File("a.c", show+text, configOf(gnu17)); err == nil {
			texts, ours = append(texts, text), append(ours, strings.Join(words(s), " "))
		} else if i%(*programs/40+1) == 0 && !portable { // a sample, since each takes a run of its own
			if _, _, theirs := compile(compiler, show+text); theirs == nil {
				t.Errorf("%s\nis accepted by %s, but: %v", text, compiler, err)
			}
		}
	}
	if len(texts) < *programs/4 {
		t.Fatalf("only %d programs are accepted", len(texts))
	}
	theirs := strings.Split(strings.Join(wordsBy(t, compiler, show+strings.Join(texts, "@\n"), gnu17), " "), " @ ")
	for i, text := range texts {
		got, want := ours[i], theirs[i]
		if portable {
			got, want = strings.ReplaceAll(got, " ", ""), strings.ReplaceAll(want, " ", "")
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// hostConfig asks a compiler for its macros and its search path.
func hostConfig(t *testing.T, compiler string) Config {
	macros, messages, err := compile(compiler, "", "-dM", "-v", "-std=gnu17", "-fsigned-char")
	if err != nil {
		t.Fatal(err, messages)
	}
	_, path, _ := strings.Cut(messages, "<...> search starts here:")
	path, _, _ = strings.Cut(path, "End of search list")
	c := configOf(gnu17)
	c.Predefined, c.Bracket, c.Read = macros, strings.Fields(path), readDisk
	c.HasBuiltin = func(name string) bool {
		answer, _, _ := compile(compiler, "__has_builtin("+name+")")
		return strings.TrimSpace(answer) == "1"
	}
	return c
}

func TestHostHeaders(t *testing.T) {
	gcc := needGCC(t)
	if _, _, err := compile(gcc, "#include <gnu/libc-version.h>\n"); err != nil {
		t.Skip("skipped: the host's C library is not glibc")
	}
	text := "#define _GNU_SOURCE\n"
	for name := range strings.FieldsSeq(`assert complex ctype errno fenv float inttypes limits locale math setjmp signal stdarg
		stdatomic stddef stdio stdlib string tgmath threads time wchar dirent fcntl netdb pthread regex unistd
		arpa/inet sys/ioctl sys/mman sys/queue sys/socket sys/stat sys/wait`) {
		text += "#include <" + name + ".h>\n"
	}
	text += "pow(x, sin(y)) INT64_C(1) PRIu64 FD_SET(1, s) WEXITSTATUS(w) TAILQ_REMOVE(h, e, link) isalpha(c) atomic_load(p)\n"
	got, want := words(mustRun(t, "a.c", text, hostConfig(t, gcc))), wordsBy(t, gcc, text, gnu17)
	got = slices.DeleteFunc(got, func(word string) bool { return word == "[GCC system_header]" })
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("token %d of %d: got %q, want %q", i, len(want), got[max(0, i-9):min(i+3, len(got))], want[max(0, i-9):min(i+3, len(want))])
		}
	}
}
