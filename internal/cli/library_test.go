package cli

import (
	"os"
	"strings"
	"testing"

	"halts/internal/report"
	"halts/internal/testtool"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/headers"
)

func TestOneFileTakesAllToTheHostsLibrary(t *testing.T) {
	const header = "gnu/libc-version.h"
	host, _ := compiler.Configure("", nil)
	if _, has := headers.Host(host.Headers, header); !has {
		testtool.Lacks(t, "glibc's headers are not installed")
	}
	t.Chdir(t.TempDir())
	os.WriteFile("plain.c", []byte("#include <stdio.h>\nint main(void) {\n#ifndef _BITS_TYPES_H\nfor (;;) {}\n#endif\n}\n"), 0o644)
	os.WriteFile("needs.c", []byte("#include <"+header+">\n"), 0o644)
	os.WriteFile("also.c", []byte("#include <elf.h>\n"), 0o644)
	var stdout, stderr strings.Builder
	if status := Run([]string{"plain.c"}, &stdout, &stderr); status != report.ExitRefuted || stderr.Len() > 0 {
		t.Errorf("alone: exit status %d, with %q", status, &stderr)
	}
	status := Run([]string{"--check-overflow", "plain.c", "needs.c", "also.c"}, &stdout, &stderr)
	if status != report.ExitProved || strings.Count(stderr.String(), "\n") != 1 || !strings.Contains(stderr.String(), header) {
		t.Errorf("together: exit status %d, with %q", status, &stderr)
	}
}
