// Package testtool finds the outside programs that some tests compare halts with.
package testtool

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

// Lacks skips a test for want of something, or fails it under CI=true.
func Lacks(t testing.TB, format string, args ...any) {
	t.Helper()
	if IsCI() {
		t.Fatalf("%s, and CI must run every test", fmt.Sprintf(format, args...))
	}
	t.Skipf("skipped: %s", fmt.Sprintf(format, args...))
}

// Need returns the path of a program, without which the test Lacks it.
func Need(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Lacks(t, "%s is not installed", program)
	}
	return path
}

var probes sync.Map // the outcome of each command that Compiler has tried

// Compiler is Need for a C compiler that must work with these flags: a gcc without a 32-bit C
// library is as good as none for -m32. It tries a program that uses the library's headers.
func Compiler(t testing.TB, program string, flags ...string) string {
	t.Helper()
	path, command := Need(t, program), strings.Join(append([]string{program}, flags...), " ")
	probe, _ := probes.LoadOrStore(command, sync.OnceValue(func() error { return compileProbe(path, flags) }))
	if err := probe.(func() error)(); err != nil {
		Lacks(t, "%s does not work: %v", command, err)
	}
	return path
}

func compileProbe(compiler string, flags []string) error {
	scratch, err := os.MkdirTemp("", "probe")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	run := exec.Command(compiler, append(flags[:len(flags):len(flags)], "-o", filepath.Join(scratch, "probe"), "-x", "c", "-")...)
	run.Stdin = strings.NewReader("#include <errno.h>\n#include <stdio.h>\nint main(void) { return puts(\"\") < 0; }\n")
	if out, err := run.CombinedOutput(); err != nil {
		complaint, _, _ := strings.Cut(string(out), "\n")
		return fmt.Errorf("%v: %s", err, complaint)
	}
	return nil
}

// IsCI reports whether the tests run in CI, where none may skip, and the dear ones do all their work.
func IsCI() bool { return os.Getenv("CI") == "true" }
