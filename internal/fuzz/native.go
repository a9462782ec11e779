package fuzz

import (
	_ "embed"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"halts/llvm/interp"
)

// gcc takes as long to start as to compile some thirty programs. So a program is compiled together with
// those of the next seeds, and only once a report makes a claim that a run could contradict.

//go:embed harness.c.txt
var harness string

const batchSize = 32

// fileScope lists the names that compiled programs may define. Each program of a batch gets its own.
var fileScope = strings.Fields("main own decoy row pair duo shown act relay hook hooks lookup set port poke")

func hostTarget() string {
	if runtime.GOARCH == "arm64" {
		return "aarch64"
	}
	return "x86_64"
}

// CanCompile reports whether the host can run the programs of the compiled families.
var CanCompile = sync.OnceValue(func() bool {
	_, err := exec.LookPath("gcc")
	return err == nil && runtime.GOOS == "linux" && (runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64")
})

// binaries holds the command that runs each program compiled so far.
type binaries struct {
	sync.Mutex
	commands map[string][]string
}

func (f *Fuzzer) command(p *Program) ([]string, error) {
	f.binaries.Lock()
	defer f.binaries.Unlock()
	if command := f.binaries.commands[p.watched()]; command != nil {
		return command, nil
	}
	texts := []string{p.watched()}
	for seed := p.seed + 1; len(texts) < batchSize && !p.isShrunk; seed++ {
		if FamilyOf(seed).Compiled {
			texts = append(texts, Generate(seed).watched())
		}
	}
	binary := filepath.Join(f.scratch, fmt.Sprint("batch", len(f.binaries.commands)))
	gcc := exec.Command("gcc", "-w", "-pipe", "-fno-builtin", "-fwrapv", "-fsanitize=address", "-o", binary, "-x", "c", "-")
	gcc.Stdin = strings.NewReader(batch(texts))
	if out, err := gcc.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("gcc: %v: %s", err, out)
	}
	for i, text := range texts {
		f.binaries.commands[text] = []string{binary, strconv.Itoa(i)}
	}
	return f.binaries.commands[texts[0]], nil
}

// batch returns one C file with all the programs.
func batch(texts []string) string {
	var out, mains strings.Builder
	out.WriteString(harness)
	for i, text := range texts {
		for _, name := range fileScope {
			fmt.Fprintf(&out, "#undef %s\n#define %[1]s %[1]s_%d\n", name, i)
		}
		fmt.Fprintf(&out, "#line 1\n%s\n", text)
		fmt.Fprintf(&mains, "main_%d, ", i)
	}
	return out.String() + "int (*programs[])(void) = {" + mains.String() + "};\n"
}

// runCompiled adds what the harness prints to the truth.
func (f *Fuzzer) runCompiled(p *Program, t *truth) error {
	command, err := f.command(p)
	if err != nil {
		return err
	}
	run := exec.Command(command[0], command[1:]...)
	run.Env = []string{"ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:symbolize=0"}
	out, err := run.Output()
	if err != nil {
		return fmt.Errorf("the compiled program: %w", err)
	}
	var seen sightings
	for row := range strings.Lines(string(out)) {
		var event string
		var n int32
		if _, err := fmt.Sscan(row, &event, &n); err != nil {
			return fmt.Errorf("the compiled program prints %q", row)
		}
		if kind, ends := endings[event]; ends {
			t.add(kind, fmt.Sprint("input ", n), seen)
			seen = nil
		} else {
			seen = append(seen, sighting{n, loopEvents[event]})
		}
	}
	return nil
}

// The words of the harness.
var (
	endings    = map[string]interp.Kind{"returned": interp.Returned, "crashed": interp.MemoryError, "endless": interp.Repeats}
	loopEvents = map[string]event{"reached": reached, "repeated": repeated, "stuck": stuck}
)
