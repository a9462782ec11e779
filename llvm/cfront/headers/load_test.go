package headers_test

import (
	"slices"
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/llvm/cfront"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/headers"
)

func configure(t *testing.T, target, flags string) compiler.Config {
	t.Helper()
	c, err := compiler.Configure(target, strings.Fields(flags))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// load fails also on a note, which would tell that the host's library has stepped in.
func load(t *testing.T, c compiler.Config, text string) {
	t.Helper()
	if _, notes, err := cfront.Translate("test.c", []byte(text), cfront.Options{Compiler: c}); err != nil || len(notes) > 0 {
		t.Errorf("%.40q: %v %v", text, err, notes)
	}
}

func TestBuiltInHeadersLoad(t *testing.T) {
	for target, set := range map[string]string{
		"x86_64": "linux", "i386": "linux", "aarch64": "linux", "arm": "linux", "riscv64-linux-gnu": "linux",
		"arm-none-eabi": "bare", "riscv32": "bare", "riscv64-unknown-elf": "bare",
	} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			names := headers.Public("compiler", "common", set)
			for _, flags := range []string{"", "-std=c89"} {
				c := configure(t, target, flags)
				for _, name := range names {
					load(t, c, headers.Including(name))
				}
			}
			for _, flags := range []string{"", "-std=c89", "-std=c99", "-std=c23", "-D_GNU_SOURCE", "-D_XOPEN_SOURCE=500", "-std=c11 -D_POSIX_C_SOURCE=1", "-ffreestanding"} {
				load(t, configure(t, target, flags), headers.Including(names...))
				slices.Reverse(names)
			}
		})
	}
}

func TestOwnNamesAndIndirectIncludes(t *testing.T) {
	for _, c := range []struct{ flags, text string }{
		{"-std=c99", headers.Including("stdio.h", "stdlib.h", "string.h", "math.h") + "int getline(char *, int); int index, y1, random; typedef long uint;"},
		{"", headers.Including("stdio.h", "string.h") + "typedef enum { FAST } mode_t; typedef long uint, int32_t; int time, read, select;"},
		{"", headers.Including("stdlib.h") + "uint a; int32_t b; pid_t c; struct timeval d; fd_set e; int f = BYTE_ORDER;"},
		{"", headers.Including("netdb.h") + "uint16_t a; struct sockaddr_in b; struct iovec c; int d = AF_INET;"},
		{"", "#define __need_size_t\n#include <stddef.h>\nsize_t a; int ptrdiff_t, NULL;"},
	} {
		load(t, configure(t, "x86_64", c.flags), c.text)
	}
}

func TestRealLibrariesLoad(t *testing.T) {
	for _, c := range []struct{ target, dir, flags, absent string }{
		{"x86_64", "/usr/include", "", ""},
		{"x86_64", "/usr/include", "-O2 -D_GNU_SOURCE -D_FORTIFY_SOURCE=3", ""},
		{"i386", "/usr/include", "-O2 -D_FORTIFY_SOURCE=2 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64", ""},
		{"aarch64", "/usr/aarch64-linux-gnu/include", "-D_GNU_SOURCE", ""},
		{"arm", "/usr/arm-linux-gnueabihf/include", "-D_GNU_SOURCE", ""},
		{"riscv64-linux-gnu", "/usr/riscv64-linux-gnu/include", "-D_GNU_SOURCE", ""},
		{"x86_64", "/usr/include/x86_64-linux-musl", "-D_GNU_SOURCE", ""},
		{"arm-none-eabi", "/usr/include/newlib", "-O2 -D_FORTIFY_SOURCE=2", "dirent.h termios.h threads.h"},
		{"riscv32", "/usr/include/newlib", "-D_GNU_SOURCE", "dirent.h termios.h threads.h"},
	} {
		t.Run(c.target+c.dir+c.flags, func(t *testing.T) {
			t.Parallel()
			config := configure(t, c.target, "-I "+c.dir+" "+c.flags)
			if path, _ := headers.Search(config.Headers); path.Library != c.dir {
				testtool.Lacks(t, "%s has no C library for %s", c.dir, c.target)
			}
			text := ""
			for _, name := range headers.Public("compiler", "common", "linux") {
				if !slices.Contains(strings.Fields(c.absent+" stdint-gcc.h"), name) {
					text += "#if __has_include(<" + name + ">)\n" + headers.Including(name) + "#endif\n"
				}
			}
			load(t, config, text+"FILE *file; uint32_t most = INT_MAX;")
		})
	}
}
