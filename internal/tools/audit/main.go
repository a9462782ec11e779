// Audit holds the graphs and the runtime bounds of a suite's programs against runs of the interpreter.
//
//	audit [-match REGEXP] [-timeout 1s] SUITE.tsv
package main

import (
	"flag"
	"fmt"
	"log"
	"runtime"
	"sync/atomic"
	"time"

	"halts/internal/cli"
	"halts/internal/parallel"
	"halts/internal/prover"
	"halts/internal/tools/suite"
	"halts/symex"
	"halts/symex/cost"
	"halts/symex/represent"
)

// The runs for each graph, the states of each run, and the runs for each bound.
const graphRuns, states, boundRuns = 10, 40, 150

// longRun is the most instructions of the one run that has only zeros for inputs.
const longRun = 300_000_000

func main() {
	match := flag.String("match", "", "only the paths that match")
	timeout := flag.Duration("timeout", time.Second, "for each task")
	flag.Parse()
	tasks, err := suite.Read(flag.Arg(0), *match)
	if err != nil {
		log.Fatal(err)
	}
	var graphs, checked, bounds, perEntry, failures atomic.Int64
	parallel.Each(runtime.NumCPU(), len(tasks), func(i int) {
		p, options, err := cli.Load(append(tasks[i].Flags, "--jobs", "1", tasks[i].Path))
		if err != nil {
			fmt.Println("skipped:", err)
			return
		}
		options.Stop = new(atomic.Bool)
		defer time.AfterFunc(*timeout, func() { options.Stop.Store(true) }).Stop()
		options.Audit = func(g *symex.Graph) error {
			n, err := represent.Check(g, graphRuns, states)
			graphs.Add(1)
			checked.Add(int64(n))
			return err
		}
		options.AuditBounds = func(r cost.Runtime) error {
			if r.Bounds.Total().IsFinite() {
				bounds.Add(1)
			}
			return represent.CheckBounds(r, boundRuns)
		}
		options.AuditMost = func(b cost.EntryBounds) error {
			perEntry.Add(int64(len(b.ByHead)))
			return represent.CheckMost(b, boundRuns, longRun)
		}
		if _, err := prover.Analyse(p, options); err != nil {
			failures.Add(1)
			fmt.Printf("%s: %v\n", tasks[i].Path, err)
		}
	})
	fmt.Printf("%d tasks, %d graphs, %d states, %d bounds, %d bounds for one entry, %d failures\n",
		len(tasks), graphs.Load(), checked.Load(), bounds.Load(), perEntry.Load(), failures.Load())
	if failures.Load() > 0 {
		log.Fatal("a run contradicts halts")
	}
}
