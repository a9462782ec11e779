// Package fuzz looks for wrong verdicts. It generates a small program from each seed, runs it, and
// shrinks it if a run contradicts a verdict or what is said of a loop (fuzzer.go, watch.go).
//
// The seed tells the program's family (family.go). A whole program is made of random statements
// (generate.go, linked.go), may be rewritten (rewrite.go), and is run on all its inputs (judge.go).
// An open one is made from templates (template.go, unseen.go, calls.go, library.go, entries.go,
// machine.go), and is run with a part that is hidden from the prover, by the interpreter
// (open.go) or by gcc (native.go). overflow.go and leaks.go have judges of their own. The words of a
// report are claims too: its reasons (reasons.go), conditions (conditions.go), hangs (hangs.go) and
// contracts (contracts.go, which has a family too in accesses.go and callees.go).
//
// A technique that random statements would hardly ever reach has a template of its own: arrays.go,
// bounds.go, cursors.go, floats.go, polynomials.go and tables.go.
package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"halts/llvm"
)

// Program is a generated C program, with the way to analyse it.
type Program struct {
	Semantics  llvm.Semantics
	Target     string
	Bounded    bool    // the program assumes that its inputs are among those that the judge tries
	Complexity bool    // the prover looks for runtime bounds too
	Rewrite    Rewrite // the prover gets the program after it, and the interpreter before
	Entry      string  // the function that --entry names, if any

	seed      uint64
	root      *statement
	hidden    string     // C text that only the runs get
	operation *operation // if the question is one of overflow
	asksLeaks bool
	isWhole   bool
	hasTree   bool
	graphOnly bool // the prover leaves out its search
	partsOnly bool // and the graphs with memory
	compiled  bool // gcc runs it
	isSafe    bool // if its few runs are safe, all are
	isShrunk  bool

	hasNoDriver bool // only the contracts of its functions say how to call them
}

// statement is a line, or a block between two lines.
type statement struct {
	open, close string
	body        []*statement
	fixed       bool // shrinking must keep it
	isLoop      bool // the runs watch it
}

func line(format string, args ...any) *statement {
	return &statement{open: fmt.Sprintf(format, args...)}
}

func fixed(format string, args ...any) *statement {
	return &statement{open: fmt.Sprintf(format, args...), fixed: true}
}

func block(head string, body ...*statement) *statement {
	return &statement{open: head + " {", close: "}", body: body}
}

// String returns the C text, in the form of a file under testdata. The hidden part is a comment.
func (p *Program) String() string {
	return p.visible() + when(p.hidden != "", "/* hidden:\n"+p.hidden+"\n*/\n")
}

// visible returns what the prover gets, but for a rewrite.
func (p *Program) visible() string { return p.text(false) }

// watched returns what runs: the same lines with marks at the loops, and then the hidden part.
func (p *Program) watched() string { return p.text(true) + p.hidden + "\n" }

func (p *Program) text(marks bool) string {
	var out strings.Builder
	fmt.Fprintf(&out, "// flags: --target %s --ints %s", p.Target, [...]string{"c", "wrap", "math"}[p.Semantics.Ints])
	if p.Semantics.AssumeMemorySafe {
		out.WriteString(" --assume-memory-safe")
	}
	out.WriteString(when(p.Entry != "", " --entry "+p.Entry) +
		when(p.operation != nil, " --check-overflow") + when(p.asksLeaks, " --check-leaks") + "\n")
	for _, s := range p.root.body {
		s.write(&out, "", marks)
	}
	return out.String()
}

func (s *statement) write(out *strings.Builder, indent string, marks bool) {
	out.WriteString(indent + when(marks && s.isLoop, "ENTER ") + s.open + when(marks && s.isLoop, " ROUND") + "\n")
	for _, inner := range s.body {
		inner.write(out, indent+"  ", marks)
	}
	if s.close != "" {
		out.WriteString(indent + s.close + "\n")
	}
}

// Shrink removes statements, and blocks around statements, for as long as the program still fails.
func (p *Program) Shrink(fails func() bool) {
	for p.root.shrink(fails) {
	}
}

func (s *statement) shrink(fails func() bool) (changed bool) {
	for i := len(s.body) - 1; i >= 0; i-- {
		whole, inner := s.body, s.body[i]
		if !inner.fixed {
			s.body = slices.Concat(whole[:i], whole[i+1:])
			if fails() {
				changed = true
				continue
			}
			s.body = slices.Concat(whole[:i], inner.body, whole[i+1:])
			if len(inner.body) > 0 && fails() {
				changed = true
				continue
			}
		}
		s.body = whole
		changed = inner.shrink(fails) || changed
	}
	return changed
}
