package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"halts/internal/testtool"
)

// The ARM binaries, one of them of 32 bits, must report just what this host does.
func TestARMBinariesAgree(t *testing.T) {
	emulators := map[string]string{"arm": "qemu-arm-static", "arm64": "qemu-aarch64-static"}
	for share, architecture := range []string{"arm", "arm64"} {
		t.Run(architecture, func(t *testing.T) {
			emulator, binary := testtool.Need(t, emulators[architecture]), filepath.Join(t.TempDir(), "halts")
			build := exec.Command("go", "build", "-trimpath", "-o", binary, ".")
			build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS=linux", "GOARCH="+architecture, "GOARM=7")
			if out, err := build.CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
			eachExample(t, func(e example) bool { return e.isInShare(share, 6) && (isAnsweredQuickly(e) || !isAccepted(e)) }, func(t *testing.T, e example) {
				args := slices.Concat(e.flags, []string{"--format", "json", "--jobs", "1", "--timeout", "5m", e.path})
				stdout, stderr, _ := halts(args...)
				if got, _ := exec.Command(emulator, append([]string{binary}, args...)...).CombinedOutput(); string(got) != stdout+stderr {
					t.Errorf("got\n%s\nbut on the host\n%s%s", got, stdout, stderr)
				}
			})
		})
	}
}
