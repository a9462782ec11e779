package fuzz

import (
	"halts/internal/fuzz/reason"
	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/interp"
)

// reasonRuns is how many runs the reasons of a report are held against.
const reasonRuns = 16

// falseReason describes the first reason that a run contradicts, if there is one.
func (j *Judgement) falseReason(p *Program, r *report.Report) string {
	probed, err := reason.Probe(p.visible(), r.Findings, func(text string) (*llvm.Program, error) {
		return p.translate(text + p.hidden + "\n")
	})
	if err != nil {
		return err.Error()
	}
	fault := ""
	for n := uint64(0); n < reasonRuns && fault == ""; n++ {
		fault = probed.Run(interp.Config{Semantics: p.Semantics, Steps: shortRun, Choose: chooser(p.seed, n, anyLiberty)})
	}
	j.Reasons = probed.Tally()
	return fault
}
