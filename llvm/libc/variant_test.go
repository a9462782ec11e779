package libc_test

import (
	"strings"
	"testing"

	"halts/internal/testtool"
	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/headers"
	"halts/llvm/interp"
	"halts/llvm/libc"
)

const prelude = `
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
char b[4];
int four = 4, five = 5;
`

// Each body of main ends in the same way with every C library. One that returns gives 0. One is
// inexact if it comes, without a fault, to where a model picks how much it reads or writes.
var bodies = []struct {
	text string
	want interp.Kind
}{
	{`errno = 7; return errno - 7;`, interp.Returned},
	{`assert(four == 4); return 0;`, interp.Returned},
	{`assert(four == 5); return 0;`, interp.Exited},
	{`for (int c = -1; c < 256; c++) {
		int upper = c >= 'A' && c <= 'Z', lower = c >= 'a' && c <= 'z', digit = c >= '0' && c <= '9', graph = c > 32 && c < 127;
		if (!isupper(c) == upper || !islower(c) == lower || !isdigit(c) == digit || !isalpha(c) == (upper | lower)) return 1;
		if (!isgraph(c) == graph || !isprint(c) == (graph || c == 32) || !ispunct(c) == (graph && !isalnum(c))) return 2;
		if (!isspace(c) == (c == 32 || c >= 9 && c <= 13) || !isblank(c) == (c == 32 || c == 9)) return 3;
		if (!iscntrl(c) == (c >= 0 && c < 32 || c == 127) || !isxdigit(c) == (digit || (c | 32) >= 'a' && (c | 32) <= 'f')) return 4;
		if (tolower(c) != c + 32 * upper || toupper(c) != c - 32 * lower) return 5;
	} return 0;`, interp.Returned},
	{`fgets(b, four, stdin); fprintf(stderr, "%d", getchar()); putchar('a'); fflush(stdout); return 0;`, interp.Inexact},
	{`fread(b, 1, four, stdin); return 0;`, interp.Inexact},
	{`fread(b, 1, five, stdin); return 0;`, interp.MemoryError},
	{`read(0, b, five); return 0;`, interp.MemoryError},
	{`memcpy(b, "abc", four); strcpy(b, "xyz"); return b[2] - 'z';`, interp.Returned},
	{`snprintf(b, four, "%d", 1); return 0;`, interp.Inexact},
	{`memset(b, 0, five); return 0;`, interp.MemoryError},
	{`strcpy(b, "abcd"); return 0;`, interp.MemoryError},
	{`memset(b, 'a', four); printf("%s", b); return 0;`, interp.MemoryError},
	{`sscanf("1", "%d", &four); return 0;`, interp.Returned},
	{`sscanf("1", "%lld", &four); return 0;`, interp.MemoryError},
	{`time_t now; time(&now); return 0;`, interp.Returned},
	{`char *less = malloc(sizeof(time_t) - 1); time((time_t *)less); return 0;`, interp.MemoryError},
}

func TestModelsApplyThroughEachLibrary(t *testing.T) {
	const fortify = "-O2 -D_FORTIFY_SOURCE=2"
	for _, c := range []struct{ target, dir, flags string }{
		{"x86_64", "", ""}, {"arm-none-eabi", "", ""}, {"i386", "", "-D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64"},
		{"x86_64", "/usr/include", ""}, {"x86_64", "/usr/include", fortify},
		{"i386", "/usr/include", "-D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64"},
		{"x86_64", "/usr/include/x86_64-linux-musl", ""},
		{"arm-none-eabi", "/usr/include/newlib", ""}, {"arm-none-eabi", "/usr/include/newlib", fortify + " -D__builtin_object_size(p,kind)=4"},
	} {
		t.Run(c.target+c.dir+c.flags, func(t *testing.T) {
			t.Parallel()
			config := configure(t, c.target, c.dir, c.flags)
			for _, body := range bodies {
				p := withModels(t, config, prelude+"int main(void) {"+body.text+"}")
				for _, f := range p.Functions {
					if !f.HasBody() {
						t.Errorf("%s: %s has no model", body.text, f.Name)
					}
				}
				run := interp.Run(p, interp.Config{Steps: 1e6})
				if run.Kind != body.want || run.Kind == interp.Returned && (run.ArbitraryResult || !run.Result.IsZero()) {
					t.Errorf("%s: %v %s with result %v, want %v", body.text, run.Kind, run.Message, run.Result, body.want)
				}
			}
		})
	}
}

// configure uses the C library in dir, or the built-in one for "".
func configure(t *testing.T, target, dir, flags string) compiler.Config {
	if dir != "" {
		flags += " -I " + dir
	}
	config, err := compiler.Configure(target, strings.Fields(flags))
	if err != nil {
		t.Fatal(err)
	}
	if path, _ := headers.Search(config.Headers); path.Library != dir {
		testtool.Lacks(t, "%s has no C library for %s", dir, target)
	}
	return config
}

func withModels(t *testing.T, config compiler.Config, text string) *llvm.Program {
	p, _, err := cfront.Translate("test.c", []byte(text), cfront.Options{Compiler: config, Roots: []string{"main"}})
	if err == nil {
		p, err = libc.Apply(p, llvm.IntsC)
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Number()
	return p
}
