package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestStepsQuoteTheirLines(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.c")
	long := strings.Repeat("é", 200) + " if (x) " + strings.Repeat("é", 200)
	if err := os.WriteFile(path, []byte("\twhile  (n)\t{ // \x1b\u202e\nn = next();\n"+long+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	cases := []struct {
		Step
		want string
	}{
		{Step{Location{path, 1, 2}, ABranch + ", with n = 1"}, "`while (n) { // \ufffd\ufffd`, with n = 1"},
		{Step{Location{path, 2, 5}, "next() returns 7"}, "next() returns 7 in `n = next();`"},
		{Step{Location{path, 3, 402}, ABranch}, "`..." + strings.Repeat("é", 12) + " if (x) " + strings.Repeat("é", 32) + "...`"},
		{Step{Location{path, 4, 1}, ABranch}, ABranch},
		{Step{Location{path + ".gone", 1, 1}, "next() returns 7"}, "next() returns 7"},
	}
	for _, c := range cases {
		shared := &Counterexample{Steps: []Step{c.Step}}
		r := &Report{
			Termination: Property{Counterexample: shared}, NoLeaks: &Property{Counterexample: shared},
			Findings: []Finding{{Counterexample: shared}}, Functions: []Function{{Counterexample: shared}},
		}
		r.QuoteSteps()
		r.QuoteSteps() // which quotes nothing twice
		for _, run := range []*Counterexample{r.Termination.Counterexample, r.NoLeaks.Counterexample, r.Findings[0].Counterexample, r.Functions[0].Counterexample} {
			if got := run.Steps[0].Message; got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		}
		if shared.Steps[0] != c.Step {
			t.Errorf("the analysis's own step has become %v", shared.Steps[0])
		}
	}
}
