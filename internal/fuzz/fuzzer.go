package fuzz

import (
	"cmp"
	"os"
	"sync/atomic"

	"halts/internal/fuzz/reason"
)

// Judgement is how halts has done on a program.
type Judgement struct {
	Fault     string // empty unless the report contradicts the runs, or halts has failed
	Answered  bool   // termination, overflow or a leak is decided, or memory safety is refuted
	Witnessed bool   // the report has claims, and runs were held against them
	Bounded   bool   // it has a runtime bound, which the runs have kept

	Reasons    reason.Tally
	Conditions int // the conditional proofs that were held against runs which meet them
	Contracts  int // the safe functions that were run on arguments which meet their contracts
	Hangs      int // the hangs whose harness was run
}

// Fuzzer judges programs, on any number of goroutines.
type Fuzzer struct {
	scratch  string
	files    atomic.Uint64 // how many it has written there
	binaries binaries
}

// New returns a Fuzzer, which must be closed.
func New() (*Fuzzer, error) {
	scratch, err := os.MkdirTemp("", "fuzz")
	return &Fuzzer{scratch: scratch, binaries: binaries{commands: map[string][]string{}}}, err
}

// Close removes its files.
func (f *Fuzzer) Close() error { return os.RemoveAll(f.scratch) }

// Judge holds what halts says of a program against its runs. An error is the fuzzer's own.
func (f *Fuzzer) Judge(p *Program) (Judgement, error) {
	switch {
	case p.operation != nil:
		return f.judgeOverflow(p)
	case p.asksLeaks:
		return f.judgeLeaks(p)
	case p.isWhole:
		return judgeWhole(p)
	}
	return f.judgeOpen(p)
}

// Shrink makes a program at fault as small as it can, and returns the fault that is left.
func (f *Fuzzer) Shrink(p *Program, fault string) string {
	p.isShrunk = true
	p.Shrink(func() bool {
		smaller, err := f.Judge(p)
		if err != nil {
			return false
		}
		fault = cmp.Or(smaller.Fault, fault)
		return smaller.Fault != ""
	})
	return fault
}
