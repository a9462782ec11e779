package cli

import (
	"fmt"
	"log"
	"sync/atomic"
	"time"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/llvm"
)

const (
	grace    = 600 * time.Millisecond // for the analysis to report what it knows, once it is told to stop
	interval = 10 * time.Millisecond  // between two looks at the memory
)

// watch performs the command, and stops it at a limit or when the user does.
//
// The work runs on a goroutine of its own, with a copy of the command. At a limit it is told to stop, and has a
// short grace to report what it knows. A stage that cannot be told, such as the C parser, is left behind, and the
// report is made from the interim results.
func (con console) watch(c *command) outcome {
	var reason, stage atomic.Value
	var loaded atomic.Bool
	stage.Store("reading the input")
	c.prove.Stop, c.prove.WhyStopped = new(atomic.Bool), func() string { return reason.Load().(string) }
	c.prove.Interim = new(prover.Interim)
	progress := con.newProgress(c)
	defer progress.clear()
	if c.style.Detail == report.Verbose {
		c.prove.Progress = func(text string) { log.New(con.stderr, "halts: ", 0).Print(report.Printable(text)) }
	} else if progress.shown {
		c.prove.Progress = func(text string) { stage.Store(text) }
	}
	memory := newGauge(c.memoryLimit, con.ownsProcess)
	done, task := make(chan outcome, 1), *c
	task.files = append([]string{}, c.files...)
	go func() {
		var o outcome
		o.err = prover.Guard(func() (err error) {
			o, err = task.perform(func() { loaded.Store(true); stage.Store("analysing") })
			return err
		})
		done <- o
	}()
	deadline, ticker := time.After(c.timeout), time.NewTicker(interval)
	defer ticker.Stop()
	for reason.Load() == nil {
		select {
		case o := <-done:
			return o
		case <-deadline:
			reason.Store(prover.ErrStopped.Error())
		case <-con.interrupt:
			reason.Store("interrupted before an answer")
		case <-ticker.C:
			progress.show(stage.Load().(string))
			memory.read()
			if excess := memory.inputExcess(); excess != "" && !loaded.Load() {
				return outcome{err: llvm.Errorf(llvm.Pos{File: append(c.files, c.database)[0]}, "%s", excess)}
			} else if memory.used > memory.limit {
				reason.Store(fmt.Sprintf("stopped at the memory limit of %d MB; a higher --memory-limit may help", memory.limit>>20))
			}
		}
	}
	c.prove.Stop.Store(true)
	if loaded.Load() {
		select {
		case o := <-done:
			return o
		case <-time.After(grace):
		}
	}
	return c.stopped(c.prove.WhyStopped())
}
