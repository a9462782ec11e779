package report

import (
	"slices"
	"strings"
)

// ABranch begins the message of a step that is a branch, until QuoteSteps puts the source in its place.
const ABranch = "a branch"

// quotedBytes is about the most that a step quotes of its line.
const quotedBytes = 100

// QuoteSteps puts the source text into each step of each counterexample, if its file can be read:
//
//	a branch, with n = 1    becomes    `while (n != 0) {`, with n = 1
//	next() returns 7        becomes    next() returns 7 in `int n = next();`
//
// The report gets copies, since an analysis that is still running may share the counterexamples.
func (r *Report) QuoteSteps() {
	sources := Sources{}
	for _, p := range []**Property{&r.NoOverflow, &r.NoLeaks, &r.Contracts, &r.LoopBounds} {
		if *p != nil {
			*p = &Property{(*p).Verdict, (*p).Reason, sources.quoted((*p).Counterexample)}
		}
	}
	for _, p := range []*Property{&r.Termination, &r.MemorySafety} {
		p.Counterexample = sources.quoted(p.Counterexample)
	}
	for i, f := range r.Findings {
		r.Findings[i].Counterexample = sources.quoted(f.Counterexample)
	}
	for i, f := range r.Functions {
		r.Functions[i].Counterexample = sources.quoted(f.Counterexample)
	}
}

func (s Sources) quoted(c *Counterexample) *Counterexample {
	if c == nil || c.isQuoted {
		return c
	}
	out := *c
	out.Steps, out.isQuoted = slices.Clone(c.Steps), true
	for i, step := range c.Steps {
		code := s.quote(step.Location)
		if values, isBranch := strings.CutPrefix(step.Message, ABranch); code != "" && isBranch {
			out.Steps[i].Message = "`" + code + "`" + values
		} else if code != "" {
			out.Steps[i].Message += " in `" + code + "`"
		}
	}
	return &out
}

// quote returns the line of a location with single spaces or, of a long line, the part around the column.
func (s Sources) quote(l Location) string {
	before, after, _ := s.around(l)
	before = strings.TrimLeft(before, " \t")
	if most := quotedBytes / 4; len(before) > most && len(before)+len(after) > quotedBytes {
		before = "..." + strings.ToValidUTF8(before[len(before)-most:], "")
	}
	if most := max(quotedBytes-len(before), 0); len(after) > most {
		after = strings.ToValidUTF8(after[:most], "") + "..."
	}
	return Printable(strings.Join(strings.Fields(before+after), " "))
}
