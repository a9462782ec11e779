package cost_test

import (
	"math/rand/v2"
	"os"
	"regexp"
	"testing"

	"halts/internal/cli"
	"halts/internal/prover"
	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
)

const examples = "testdata/given.c"

var (
	expectation = regexp.MustCompile(`(?m)^// (\w+): (not )?(.*)$`)
	square      = regexp.MustCompile(`([\w>-]+)\^2`)
)

// A driver works out each bound as C, just before it calls the entry. So the names are checked with the numbers.
func TestBoundsInGivenNumbersHoldForRealRuns(t *testing.T) {
	text, err := os.ReadFile(examples)
	if err != nil {
		t.Fatal(err)
	}
	totals := totalsOf(t)
	for _, match := range expectation.FindAllStringSubmatch(string(text), -1) {
		entry, isFalse, bound := match[1], match[2] != "", match[3]
		if got := totals[entry]; isFalse && got != report.NoBound.Bound || !isFalse && got != bound {
			t.Errorf("%s: got %s, want %s%s", entry, got, match[2], bound)
		}
		if passed := runsPass(t, entry, square.ReplaceAllString(bound, "$1*$1")); passed != isFalse {
			t.Errorf("%s: that a run passes %s is %v", entry, bound, passed)
		}
		delete(totals, entry)
	}
	if len(totals) > 0 {
		t.Errorf("nothing is expected of %v", totals)
	}
}

func load(t *testing.T, flags ...string) (*llvm.Program, prover.Options) {
	p, options, err := cli.Load(append(flags, "--target", "x86_64", examples))
	if err != nil {
		t.Fatal(err)
	}
	return p, options
}

func totalsOf(t *testing.T) map[string]string {
	p, options := load(t, "--complexity", "--assume-memory-safe")
	options.PartsOnly = true
	r, err := prover.Analyse(p, options)
	if err != nil {
		t.Fatal(err)
	}
	totals := map[string]string{}
	for _, entry := range r.Complexity.Entries {
		totals[entry.Function] = entry.Bound.Bound
	}
	return totals
}

// runsPass reports whether some run of an entry starts more bodies of loops and recursive calls than a bound allows.
func runsPass(t *testing.T, entry, bound string) (passed bool) {
	p, options := load(t, "-DCALLED="+entry, "-DBOUND="+bound)
	isBody, starts := map[*llvm.Block]bool{}, map[*llvm.Block]*llvm.Function{}
	for _, f := range p.Functions {
		for _, b := range f.Blocks {
			if starts[f.Blocks[0]] = f; b.Statement != nil {
				isBody[b.Statement.Body] = true
			}
		}
	}
	random, rounds := rand.New(rand.NewPCG(1, 1)), 0
	for range 100 {
		var left lia.Num
		config := interp.Config{Semantics: options.Semantics, Steps: 20_000}
		config.Choose = func(interp.Choice) lia.Num { return lia.Int(random.Int64N(14) - 5) }
		config.Inspect = func(b *llvm.Block, view interp.View) bool {
			if f := starts[b]; f != nil && f.Name == "allow" {
				left = view.Register(0).Number
			} else if isBody[b] || f != nil && f == view.Caller() {
				left, rounds = left.Sub(lia.Int(1)), rounds+1
			}
			return true
		}
		if outcome := interp.Run(p, config); outcome.Kind == interp.MemoryError || outcome.Kind == interp.Undefined {
			t.Fatalf("%s: a run has a fault", entry)
		}
		passed = passed || left.Sign() < 0
	}
	if rounds == 0 {
		t.Errorf("%s: no run has a round", entry)
	}
	return passed
}
