package headers

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/internal/testtool"
)

// reference is a real compiler with a real C library, against which the built-in headers are held.
type reference struct {
	command string // the compiler and its flags
	set     string // the built-in library that stands for the real one
	library string // where the real one is, if the compiler does not know
}

var (
	glibc  = reference{command: "gcc", set: "linux"}
	newlib = reference{command: "arm-none-eabi-gcc", set: "bare"}
)

func (r reference) with(flags string) reference {
	r.command += " " + flags
	return r
}

func cross(triple string) reference {
	return reference{"clang-19 --target=" + triple, "linux", "/usr/" + triple + "/include"}
}

// compiler runs a C compiler on a text with more flags, and returns what it prints.
type compiler func(text string, flags ...string) (string, error)

// compilers returns the reference as it is, and with the built-in headers in place of its own.
func (r reference) compilers(t *testing.T) (real, ours compiler) {
	words := strings.Fields(r.command)
	program, dir := testtool.Need(t, words[0]), t.TempDir()
	using := func(search ...string) compiler {
		return func(text string, flags ...string) (string, error) {
			command := exec.Command(program, slices.Concat(words[1:], search, flags, []string{"-xc", "-"})...)
			command.Stdin = strings.NewReader(text)
			out, err := command.CombinedOutput()
			return string(out), err
		}
	}
	export(t, "compiler", filepath.Join(dir, "compiler"))
	export(t, "common", dir)
	export(t, r.set, dir)
	real, ours = using(), using("-nostdinc", "-isystem", filepath.Join(dir, "compiler"), "-isystem", dir)
	if r.library != "" { // clang lacks some of gcc's macros, and so keeps its own headers
		real = using("-nostdlibinc", "-idirafter", r.library)
		ours = using("-nostdlibinc", "-idirafter", dir, "-idirafter", filepath.Join(dir, "compiler"),
			"-D__SIG_ATOMIC_MIN__=(-__INT_MAX__-1)", "-D__WINT_MIN__=0U", "-D__WCHAR_MIN__=(-__WCHAR_MAX__-1)")
	}
	if out, err := real("#include <errno.h>\n#include <stdio.h>\n", "-fsyntax-only"); err != nil {
		testtool.Lacks(t, "%s has no C library:\n%s", r.command, out)
	}
	return real, ours
}

func (c compiler) must(t *testing.T, text string, flags ...string) string {
	t.Helper()
	out, err := c(text, flags...)
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return out
}

// export writes a set of the embedded files to the disk.
func export(t *testing.T, set, dir string) {
	files, err := fs.Sub(embedded, "include/"+set)
	if err == nil {
		err = os.CopyFS(dir, files)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// public lists the headers of some sets that a program may include.
func public(sets ...string) (names []string) {
	for _, set := range sets {
		_ = fs.WalkDir(embedded, "include/"+set, func(path string, entry fs.DirEntry, _ error) error {
			if name := strings.TrimPrefix(path, "include/"+set+"/"); !entry.IsDir() && !strings.HasPrefix(name, "halts/") {
				names = append(names, name)
			}
			return nil
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func including(names ...string) string {
	return "#include <" + strings.Join(names, ">\n#include <") + ">\n"
}

// shared includes the headers that both the real library and the built-in one have.
func (r reference) shared() string {
	absent := "arm_acle.h stdbit.h stdckdint.h stdint-gcc.h tgmath.h stdnoreturn.h"
	if r.set == "bare" {
		absent += ` arpa/inet.h byteswap.h dirent.h dlfcn.h endian.h err.h features.h ifaddrs.h net/if.h netdb.h netinet/in.h
			netinet/tcp.h poll.h semaphore.h sys/ioctl.h sys/mman.h sys/poll.h sys/random.h sys/socket.h sys/syslog.h sys/sysmacros.h
			sys/uio.h sys/un.h sys/utsname.h sysexits.h syslog.h termios.h threads.h uchar.h utime.h pthread.h sched.h`
	}
	if r.set == "bare" && r.library != "" {
		absent += " fenv.h" // Debian's is for ARM
	}
	names := slices.DeleteFunc(public("compiler", "common", r.set), func(name string) bool { return slices.Contains(strings.Fields(absent), name) })
	return including("sys/types.h") + including(names...)
}
