package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"halts/internal/testtool"
)

// TestFramaCReadsInferredContracts also checks that halts reads them back, and proves each library from them.
func TestFramaCReadsInferredContracts(t *testing.T) {
	libraries, _ := filepath.Glob("testdata/contracted/*/lib.c")
	if len(libraries) == 0 {
		t.Fatal("there are no libraries")
	}
	for _, library := range libraries {
		t.Run(library, func(t *testing.T) {
			t.Parallel()
			contracts := filepath.Join(t.TempDir(), "contracts.h")
			halts("--write-contracts", contracts, library)
			if stdout, stderr, status := halts("--contracts", contracts, library); status != 0 {
				t.Fatalf("exit status %d\n%s%s", status, stdout, stderr)
			}
			if out, err := exec.Command(testtool.Need(t, "frama-c"), contracts).CombinedOutput(); err != nil {
				t.Errorf("%v: %s\n%s", err, out, read(t, contracts))
			}
		})
	}
}
