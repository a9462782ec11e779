// Fuzz runs the soundness fuzzer on a range of seeds, and prints each failing program, shrunk.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"text/tabwriter"
	"time"

	"halts/internal/fuzz"
)

var (
	from   = flag.Uint64("from", 0, "the first seed")
	seeds  = flag.Uint64("seeds", 1000, "how many seeds")
	only   = flag.String("family", "", "skip the seeds of all but these families, with commas between them")
	jobs   = flag.Int("jobs", runtime.NumCPU(), "how many at once")
	limit  = flag.Int64("failures", 5, "stop after so many")
	shrink = flag.Bool("shrink", true, "shrink the failing programs")
)

// tally counts the judgements of some seeds.
type tally struct {
	judged, failed, answered, witnessed, bounded, spent     atomic.Int64
	tested, untested, skipped, conditions, contracts, hangs atomic.Int64
}

func (t *tally) add(j fuzz.Judgement, spent time.Duration) {
	t.spent.Add(int64(spent))
	for counter, n := range map[*atomic.Int64]int{
		&t.tested:     j.Reasons.Tested,
		&t.untested:   j.Reasons.Untested,
		&t.skipped:    j.Reasons.Skipped,
		&t.conditions: j.Conditions,
		&t.contracts:  j.Contracts,
		&t.hangs:      j.Hangs,
	} {
		counter.Add(int64(n))
	}
	for counter, counts := range map[*atomic.Int64]bool{
		&t.judged:    true,
		&t.failed:    j.Fault != "",
		&t.answered:  j.Answered,
		&t.witnessed: j.Witnessed,
		&t.bounded:   j.Bounded,
	} {
		if counts {
			counter.Add(1)
		}
	}
}

func (t *tally) String() string {
	return fmt.Sprintf("%d seeds,\t%d failures,\t%d answered,\t%d held against runs,\t%d with a runtime bound,\t%.1f s",
		t.judged.Load(), t.failed.Load(), t.answered.Load(), t.witnessed.Load(), t.bounded.Load(), time.Duration(t.spent.Load()).Seconds())
}

func main() {
	flag.Parse()
	debug.SetGCPercent(2000)
	debug.SetMemoryLimit(1 << 30)
	families := chosenFamilies()
	fuzzer, err := fuzz.New()
	if err != nil {
		log.Fatal(err)
	}
	total := run(fuzzer, families)
	fuzzer.Close()

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', 0)
	for _, f := range fuzz.Families {
		if t := families[f.Name]; t != nil {
			fmt.Fprintf(table, "%s:\t%s\n", f.Name, t)
		}
	}
	fmt.Fprintf(table, "all:\t%s\n", total)
	table.Flush()
	fmt.Printf("%d reasons held against rounds, %d that no run tested, %d skipped; "+
		"%d conditional proofs and %d contracts held against runs; %d hangs replayed\n",
		total.tested.Load(), total.untested.Load(), total.skipped.Load(),
		total.conditions.Load(), total.contracts.Load(), total.hangs.Load())
	if total.failed.Load() > 0 {
		os.Exit(1)
	}
}

// chosenFamilies returns an empty tally for each family to run.
func chosenFamilies() map[string]*tally {
	families, names := map[string]*tally{}, strings.FieldsFunc(*only, func(c rune) bool { return c == ',' })
	for _, f := range fuzz.Families {
		if len(names) > 0 && !slices.Contains(names, f.Name) {
			continue
		}
		families[f.Name] = new(tally)
		if f.Compiled && !fuzz.CanCompile() {
			log.Fatalf("the family %s needs gcc on Linux for x86-64 or AArch64; choose others with -family", f.Name)
		}
	}
	for _, name := range names {
		if families[name] == nil {
			log.Fatalf("there is no family %s", name)
		}
	}
	return families
}

func run(fuzzer *fuzz.Fuzzer, families map[string]*tally) *tally {
	var (
		total   tally
		taken   atomic.Uint64
		workers sync.WaitGroup
	)
	for range *jobs {
		workers.Go(func() {
			for n := taken.Add(1) - 1; n < *seeds && total.failed.Load() < *limit; n = taken.Add(1) - 1 {
				if family := families[fuzz.FamilyOf(*from+n).Name]; family != nil {
					start := time.Now()
					j := try(fuzzer, *from+n)
					family.add(j, time.Since(start))
					total.add(j, time.Since(start))
				}
				if (n+1)%10_000 == 0 {
					fmt.Fprintf(os.Stderr, "%d seeds so far, %d failures\n", n+1, total.failed.Load())
				}
			}
		})
	}
	workers.Wait()
	return &total
}

// try judges a seed, and prints its program if that fails.
func try(fuzzer *fuzz.Fuzzer, seed uint64) fuzz.Judgement {
	p := fuzz.Generate(seed)
	j, err := fuzzer.Judge(p)
	if err != nil {
		j.Fault = "the program cannot be judged: " + err.Error()
	} else if j.Fault != "" && *shrink {
		j.Fault = fuzzer.Shrink(p, j.Fault)
	}
	if j.Fault != "" {
		fmt.Printf("// seed %d, %s, %s: %s\n%s\n", seed, fuzz.FamilyOf(seed).Name, p.Rewrite, j.Fault, p)
	}
	return j
}
