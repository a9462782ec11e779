package check_test

import (
	"os"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/cfront"
)

// validCases returns the lines of testdata/valid.txt that are C.
func validCases(t testing.TB) (cases []string) {
	text, err := os.ReadFile("testdata/valid.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(string(text), "\n") {
		if line != "" && !strings.HasPrefix(line, "//") {
			cases = append(cases, line)
		}
	}
	return cases
}

func TestOdditiesAreAccepted(t *testing.T) {
	for _, text := range validCases(t) {
		for _, o := range []cfront.Options{{}, {Ints: llvm.IntsMath}} {
			if _, err := translateWith(o, "x86_64", "", strings.ReplaceAll(text, "@", "_")); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestOdditiesMeanWhatTheyDoToGCC(t *testing.T) {
	onEachMachine(t, func(t *testing.T, m machine, _ int) {
		if refused := m.compare(t, "", validCases(t)); len(refused) > 0 && m.flags == "" {
			t.Errorf("gcc refuses %s", strings.Join(refused, "\n"))
		}
	})
}
