package load

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"halts/internal/testtool"
	"halts/llvm"
	"halts/llvm/interp"
)

var csmithSeeds = flag.Int("csmith", 18, "how many csmith programs to run")

const (
	inexact       = "a value that is not modelled"
	programs      = "testdata/run"
	csmithHeaders = "/usr/include/csmith"
)

func command(t *testing.T, args ...string) {
	t.Helper()
	run := exec.Command(args[0], args[1:]...)
	if filepath.Base(args[0]) == "csmith" {
		run.Dir = t.TempDir() // it leaves a file behind
	}
	if out, err := run.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", args, err, out)
	}
}

// compiled returns the checksum that gcc's binary prints, or "" if that takes long.
func compiled(t *testing.T, path, target string) string {
	binary := filepath.Join(t.TempDir(), "program")
	flags, run := []string{"-w"}, []string{binary}
	if target == "i386" || target == "arm" { // not every kernel runs 32-bit programs
		flags, run = append(flags, "-m32", "-static"), []string{testtool.Need(t, "qemu-i386-static"), binary}
	}
	if target == "aarch64" || target == "arm" {
		flags = append(flags, "-funsigned-char")
	}
	command(t, slices.Concat([]string{testtool.Compiler(t, "gcc", flags...), "-DPRINT", "-I", programs, "-I", csmithHeaders, "-o", binary, path}, flags)...)
	limit := 2 * time.Second // many of csmith's programs never end
	if filepath.Dir(path) == programs {
		limit = time.Minute
	}
	patience, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	out, _ := exec.CommandContext(patience, run[0], run[1:]...).Output()
	return string(out)
}

// interpreted returns the checksum that the interpreter gives, or "" if that takes long.
func interpreted(t *testing.T, path, target string, ints llvm.Ints) string {
	t.Helper()
	p, err := Files([]string{path}, Options{Target: target, Ints: ints, Includes: []string{programs, csmithHeaders}})
	if err == nil {
		err = llvm.Validate(p)
	}
	if err != nil {
		t.Fatal(err)
	}
	switch o := interp.Run(p, interp.Config{Semantics: llvm.Semantics{Ints: ints}, Steps: 50_000_000}); {
	case o.Kind == interp.OutOfSteps:
		return ""
	case o.Kind == interp.Inexact || o.ArbitraryResult:
		t.Logf("%s: %s", o.Pos, o.Message)
		return inexact
	case o.Kind != interp.Returned:
		return fmt.Sprintf("%s: %s: %s", o.Pos, o.Kind, o.Message)
	default:
		return o.Result.String()
	}
}

func eachProgram(t *testing.T, targets []string, want func(t *testing.T, path, target string) string) {
	paths, _ := filepath.Glob(programs + "/*.c")
	for _, path := range paths {
		for _, target := range targets {
			t.Run(filepath.Base(path)+"/"+target, func(t *testing.T) {
				t.Parallel()
				want := want(t, path, target)
				for _, ints := range []llvm.Ints{llvm.IntsC, llvm.IntsWrap} {
					if got := interpreted(t, path, target, ints); got != want || got == "" || got == inexact {
						t.Errorf("got %q, want %q", got, want)
					}
				}
			})
		}
	}
}

func TestProgramsRunAsWithGCC(t *testing.T) { eachProgram(t, []string{"x86_64", "i386"}, compiled) }

func TestProgramsRunAsClangsIRForARM(t *testing.T) {
	eachProgram(t, []string{"aarch64", "arm"}, func(t *testing.T, path, target string) string {
		if name := filepath.Base(path); name != "integers.c" && name != "records.c" {
			return compiled(t, path, target) // they depend on no layout that differs, and their IR has parts that are not modelled
		}
		ir := filepath.Join(t.TempDir(), "program.ll")
		triple := map[string]string{"aarch64": "aarch64-linux-gnu", "arm": "armv7-linux-gnueabihf"}[target]
		command(t, testtool.Need(t, "clang-19"), "--target="+triple, "-std=gnu11", "-w", "-nostdlibinc", "-S", "-emit-llvm", "-o", ir, path)
		return interpreted(t, ir, "", llvm.IntsWrap)
	})
}

func TestCsmithProgramsRunAsWithGCC(t *testing.T) {
	csmith := testtool.Need(t, "csmith")
	if _, err := os.Stat(csmithHeaders); err != nil {
		testtool.Lacks(t, "csmith's headers are not installed")
	}
	for seed := range *csmithSeeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			path, target := filepath.Join(t.TempDir(), "program.c"), []string{"x86_64", "i386"}[seed%2]
			command(t, csmith, "--seed", fmt.Sprint(seed), "--no-volatiles", "--no-argc", "--max-funcs", "5", "-o", path)
			want := compiled(t, path, target)
			if want == "" {
				t.Skip("the compiled program runs for too long")
			}
			ir, clang, level := path+".ll", []string{"clang-14", "clang-19", "clang-22"}[seed%3], fmt.Sprint("-O", seed/3%3)
			command(t, testtool.Compiler(t, clang, "--target="+target+"-linux-gnu", "-S"), "--target="+target+"-linux-gnu", level, []string{"-g", "-g0"}[seed/9%2], "-w", "-I", programs, "-I", csmithHeaders, "-S", "-emit-llvm", "-o", ir, path)
			for _, path := range []string{path, ir} {
				switch got := interpreted(t, path, target, llvm.Ints(seed/2%2)); {
				case got == "":
					t.Skip("the interpreter runs for too long")
				case got == inexact && path == ir:
					t.Skipf("the IR of %s %s computes a value that is not modelled", clang, level)
				case got != want:
					t.Errorf("%s (%s %s): got %s, want %s", filepath.Base(path), clang, level, got, want)
				}
			}
		})
	}
}
