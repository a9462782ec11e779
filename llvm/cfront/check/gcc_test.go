package check_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/cfront/compiler"
)

// A case is one line of C that defines globals. All cases of a test go into one file, and each
// global must have the same bytes for halts as in gcc's assembly. So a case puts whatever it asks
// about, be it a size, an offset or the number of a type, into an initialiser. In a case @ stands
// for a suffix that keeps its names apart from those of the others.

var seeds = flag.Int("seeds", 80, "how many cases each generator makes for each machine")

// machine is a target under some flags, with a program that knows where its gcc is.
type machine struct{ target, flags, driver, driverFlags string }

var machines = []machine{
	{"x86_64", "", "gcc", ""},
	{"i386", "", "gcc", "-m32"},
	{"aarch64", "", "aarch64-linux-gnu-cpp-12", ""},
	{"arm", "", "arm-linux-gnueabihf-cpp-12", "-march=armv7-a+fp -mfloat-abi=hard"},
	{"arm-none-eabi", "", "arm-none-eabi-gcc", ""},
	{"riscv32-linux-gnu", "", "riscv64-linux-gnu-cpp-12", "-march=rv32imac -mabi=ilp32"},
	{"riscv64", "", "riscv64-linux-gnu-cpp-12", "-march=rv64gc -mabi=lp64d"},
	{"x86_64", "-fpack-struct -fshort-enums -funsigned-char", "gcc", ""},
	{"i386", "-fpack-struct=2 -funsigned-bitfields", "gcc", "-m32"},
	{"arm-none-eabi", "-fpack-struct=4 -fno-short-enums -fshort-wchar", "arm-none-eabi-gcc", ""},
}

// compareGenerated holds the cases of a generator against gcc, on every machine.
func compareGenerated(t *testing.T, prelude string, generate func(*generator) string) {
	onEachMachine(t, func(t *testing.T, m machine, index int) {
		cases := make([]string, *seeds)
		for seed := range cases {
			cases[seed] = generate(&generator{Rand: rand.New(rand.NewPCG(uint64(seed), uint64(index))), target: m.target})
		}
		if refused := m.compare(t, prelude, cases); 2*len(refused) > len(cases) {
			t.Errorf("gcc refuses %d of %d cases, such as %s", len(refused), len(cases), refused[0])
		} else {
			t.Logf("compared %d cases", len(cases)-len(refused))
		}
	})
}

func onEachMachine(t *testing.T, test func(t *testing.T, m machine, index int)) {
	for i, m := range machines {
		t.Run(m.target+m.flags, func(t *testing.T) {
			t.Parallel()
			test(t, m, i)
		})
	}
}

var errorLine = regexp.MustCompile(`(?m)^<stdin>:(\d+)(?::\d+)?: error: .*`)

// compare reports the cases in which halts differs from gcc, and returns those that gcc refuses.
func (m machine) compare(t *testing.T, prelude string, cases []string) (refused []string) {
	lines := []string{strings.ReplaceAll(prelude, "\n", " ")}
	for i, text := range cases {
		lines = append(lines, strings.ReplaceAll(text, "@", fmt.Sprint("_", i+1)))
	}
	assembly, complaints := m.compile(t, lines)
	for ; complaints != ""; assembly, complaints = m.compile(t, lines) {
		before := len(refused)
		for _, match := range errorLine.FindAllStringSubmatch(complaints, -1) {
			if n, _ := strconv.Atoi(match[1]); n > 1 && lines[n-1] != "" {
				refused, lines[n-1] = append(refused, lines[n-1]+"\n"+match[0]), ""
			}
		}
		if len(refused) == before {
			t.Fatal(complaints)
		}
	}
	want := readAssembly(t, assembly)
	for _, g := range m.translate(t, lines).Globals {
		if theirs := want[g.Name]; theirs != nil && !g.External {
			if g.Size == 0 && len(theirs.bytes) == 1 { // gcc gives each object an address of its own
				continue
			}
			if ours := imageOf(g); g.Opaque || ours.String() != theirs.String() {
				t.Errorf("%s\n%s, opaque %t:\n  got %s\n want %s", lines[g.Pos.Line-1], g.Name, g.Opaque, ours, theirs)
			}
		} else if !g.Static && !g.External {
			t.Errorf("gcc does not define %s", g.Name)
		}
	}
	return refused
}

// compile returns gcc's assembly, or else its complaints. It runs the compiler proper, which comes
// with the cross preprocessors too.
func (m machine) compile(t *testing.T, lines []string) (assembly, complaints string) {
	ask := func(question string) string {
		answer, _ := exec.Command(testtool.Need(t, m.driver), question).Output()
		return strings.TrimSpace(string(answer))
	}
	if !strings.HasPrefix(ask("-dumpfullversion"), "12.") || m.driver == "gcc" && !strings.HasPrefix(ask("-dumpmachine"), "x86_64") {
		testtool.Lacks(t, "there is no gcc 12 for %s", m.target)
	}
	var stderr strings.Builder
	command := exec.Command(testtool.Need(t, ask("-print-prog-name=cc1")), strings.Fields("-quiet -w -nostdinc -fdiagnostics-plain-output -o - "+m.driverFlags+" "+m.flags)...)
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(lines, "\n")+"\n"), &stderr
	out, err := command.Output()
	if err != nil {
		return "", stderr.String() + err.Error()
	}
	return string(out), ""
}

// translate reports the lines that halts refuses, and returns the program of the others.
func (m machine) translate(t *testing.T, lines []string) *llvm.Program {
	for {
		p, err := translate(m.target, m.flags, strings.Join(lines, "\n"))
		if err == nil {
			return p
		}
		fault, ok := err.(*llvm.Error)
		if !ok || fault.Pos.Line < 2 || lines[fault.Pos.Line-1] == "" {
			t.Fatal(err)
		}
		t.Errorf("%s\nrefused: %s: %s", lines[fault.Pos.Line-1], fault.Pos, fault.Message)
		lines[fault.Pos.Line-1] = ""
	}
}

// translate lowers a text, and validates the result.
func translate(target, flags, text string) (*llvm.Program, error) {
	return translateWith(cfront.Options{}, target, flags, text)
}

func translateWith(o cfront.Options, target, flags, text string) (*llvm.Program, error) {
	config, err := compiler.Configure(target, strings.Fields(flags+" -nostdinc"))
	if err != nil {
		return nil, err
	}
	o.Compiler = config
	p, _, err := cfront.Translate("test.c", []byte(text), o)
	if err != nil {
		return nil, err
	}
	return p, llvm.Validate(p)
}

// image is the contents of a global. The bytes of an address hold its offset.
type image struct {
	bytes   []byte
	symbols []string
}

func (m *image) String() string { return fmt.Sprintf("%x %v", m.bytes, m.symbols) }

// add appends a number, or the address that lies so far from a symbol.
func (m *image) add(symbol string, n lia.Num, size int64) {
	if strings.Contains(symbol, ".") {
		symbol = "literal"
	}
	if symbol != "" {
		m.symbols = append(m.symbols, fmt.Sprint(len(m.bytes), ":", symbol))
	}
	for i := range int(size) {
		b, _ := n.Rsh(8 * i).Mod(lia.Int(256)).Int64()
		m.bytes = append(m.bytes, byte(b))
	}
}

func (m *image) pad(size int64) {
	m.bytes = append(m.bytes, make([]byte, max(size-int64(len(m.bytes)), 0))...)
}

func imageOf(g *llvm.Global) *image {
	m := new(image)
	for _, d := range g.Data {
		symbol := ""
		if d.Value.Global != nil {
			symbol = d.Value.Global.Name
		} else if d.Value.Function != nil {
			symbol = d.Value.Function.Name
		}
		m.pad(d.Offset)
		m.add(symbol, d.Value.Value, d.Value.Type.Size())
	}
	m.pad(g.Size)
	return m
}

var (
	directiveSizes = map[string]int64{".byte": 1, ".value": 2, ".short": 2, ".hword": 2, ".half": 2, ".2byte": 2,
		".long": 4, ".word": 4, ".4byte": 4, ".quad": 8, ".xword": 8, ".dword": 8, ".8byte": 8}
	symbolPart = regexp.MustCompile(`^[A-Za-z_.][\w.]*`)
)

// readAssembly returns the data after each label.
func readAssembly(t *testing.T, assembly string) map[string]*image {
	all, m := map[string]*image{}, new(image)
	for line := range strings.Lines(assembly) {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), "\t")
		switch size := directiveSizes[word]; {
		case strings.HasSuffix(word, ":"):
			m = new(image)
			all[strings.TrimSuffix(word, ":")] = m
		case word == ".zero" || word == ".space":
			n, _ := strconv.Atoi(rest)
			m.bytes = append(m.bytes, make([]byte, n)...)
		case word == ".ascii" || word == ".string":
			text, err := strconv.Unquote(rest)
			if err != nil {
				t.Fatalf("cannot read %s", line)
			}
			if m.bytes = append(m.bytes, text...); word == ".string" {
				m.bytes = append(m.bytes, 0)
			}
		case size > 0:
			symbol, n := symbolPart.FindString(rest), new(big.Int)
			if _, ok := n.SetString(rest[len(symbol):], 0); !ok {
				n.SetInt64(0)
			}
			m.add(symbol, lia.FromBig(n), size)
		}
	}
	return all
}
