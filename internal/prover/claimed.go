package prover

import (
	"fmt"
	"slices"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract/enact"
	"halts/symex"
)

// claim is a loopbound pragma, with what is known of it.
type claim struct {
	*llvm.LoopClaim
	head     *llvm.Block // as it was written
	function *llvm.Function
	holds    bool
	run      *report.Counterexample // that starts the body once too often
}

// claimsOf returns the claims in the functions that a run may reach. The error is for one that cannot be checked.
func (a *analysis) claimsOf() (claims []*claim, err error) {
	if stray := a.written.StrayClaims; len(stray) > 0 {
		return nil, llvm.Errorf(stray[0], "a loopbound pragma must stand right before for, while or do")
	}
	for _, written := range a.mayRun() {
		for _, b := range written.Blocks {
			if b.Statement == nil || b.Statement.Claim == nil {
				continue
			}
			if b.Statement.Claim.IsMalformed {
				return nil, llvm.Errorf(b.Statement.Claim.Pos, "the pragma before this loop must read: loopbound min NUMBER max NUMBER")
			}
			claims = append(claims, &claim{LoopClaim: b.Statement.Claim, head: b, function: written})
		}
	}
	return claims, nil
}

// mayRun returns the functions, as they were written, that the entries or the interrupt handlers may reach.
func (a *analysis) mayRun() (functions []*llvm.Function) {
	for _, f := range a.world.Functions {
		functions = append(functions, a.world.Original(f))
	}
	for _, f := range a.written.Functions {
		if a.world.Interrupts.Runs[f] && !slices.Contains(functions, f) {
			functions = append(functions, f)
		}
	}
	return functions
}

// holds reports whether a claim is proved, by a check of its own or by the bound of its loop.
func (a *analysis) holds(c *claim) bool {
	q := a.byHead[c.head]
	if q == nil {
		return c.holds
	}
	return c.holds || q.isBounded() && q.most.HasNumber && !c.Max.Less(q.most.Number)
}

// checkedClaims is an attempt at the claims that the bounds leave open. A counter in each loop fails once
// it passes the maximum, so a search finds a run that breaks a claim, and a graph without that fault proves them all.
//
//	_Pragma("loopbound min 0 max 8") while (x) x >>= 1;
//
// Here the counter starts at 0 with each entry into the loop, and fails when the body starts for the ninth time.
// It changes nothing else, so the program has the same runs up to that point. The graphs cover only the runs from
// the entries, so they prove nothing if an interrupt or code without a body may call into the program.
type checkedClaims struct{}

func (checkedClaims) run(a *analysis) error {
	for range maxBrokenClaims {
		open := slices.DeleteFunc(slices.Clone(a.claims), func(c *claim) bool { return a.holds(c) || c.run != nil })
		if len(open) == 0 || a.Stop.Load() {
			break
		}
		if isBroken, err := a.checkClaims(open); err != nil || !isBroken {
			return err
		}
	}
	return nil
}

// maxBrokenClaims is the most claims that are refuted. Each takes a search of its own.
const maxBrokenClaims = 12

// checkClaims proves all of some claims, or refutes one, or neither.
func (a *analysis) checkClaims(open []*claim) (isBroken bool, err error) {
	var heads []*llvm.Block
	for _, c := range open {
		heads = append(heads, c.head)
	}
	p := enact.Counted(a.written, heads)
	areProved := len(p.Unchecked) == 0
	for _, entry := range a.writtenEntries() {
		if !p.Reaches(entry) {
			continue
		}
		t := &trial{
			program: p, entry: p.Function(entry), methods: driverMethods[:2], search: claimSearchSteps,
			counts: func(f symex.Fault) bool { return p.CheckAt(f.Pos) != nil }, mustEnd: noCycle,
		}
		if err := a.try(t, a.budget(givenSteps, nil)); err != nil {
			return false, err
		}
		areProved = areProved && t.clean
		if t.failure == nil || entry.Hypothetical || p.CheckAt(t.failure.Pos) == nil {
			continue
		}
		broken := open[slices.Index(heads, p.CheckAt(t.failure.Pos).Head)]
		run := describeRun(t.withoutChecks(t.failure), broken.Pos)
		a.record(func() { broken.run = run })
		return true, nil
	}
	startsOnlyAtEntries := a.world.Interrupts.Handlers == nil && len(a.calls.Callbacks) == 0 && !a.calls.HandsOut
	goesOnUnseen := a.hasInstruction(func(in *llvm.Instr) bool { return in.Op == llvm.Unsupported }) // a graph ends there, and a run does not
	if areProved && startsOnlyAtEntries && !goesOnUnseen {
		a.record(func() {
			for _, c := range open {
				c.holds = true
			}
		})
	}
	return false, nil
}

func (a *analysis) claimFindings() (findings []report.Finding) {
	for _, c := range a.claims {
		f := report.Finding{Kind: report.LoopBound, Location: report.At(c.Pos), Function: sourceName(c.function), Verdict: report.Unknown}
		subject, q := "the loop bound of "+c.Max.String(), a.byHead[c.head]
		switch {
		case c.run != nil && c.Max.IsZero():
			f.Verdict, f.Counterexample, f.Message = report.Refuted, c.run, subject+" is too low: a run starts the body"
		case c.run != nil:
			f.Verdict, f.Counterexample = report.Refuted, c.run
			f.Message = fmt.Sprintf("%s is too low: a run starts the body %s times", subject, c.Max.Add(lia.Int(1)))
		case a.holds(c):
			f.Verdict, f.Message = report.Proved, subject+" holds"
		default:
			f.Message = subject + " is not decided"
		}
		hasBound := q != nil && q.isBounded()
		isTighter := hasBound && q.most.HasNumber && q.most.Number.Less(c.Max)
		if isTighter || hasBound && f.Verdict != report.Proved {
			f.Message += "; there are at most " + string(describeMost(*q.most)) + " iterations"
		}
		findings = append(findings, f)
	}
	return findings
}

// claimsProperty gives the verdict on all claims. Their proofs cover only the runs without a fault, so it waits
// for memory safety.
func (a *analysis) claimsProperty(r *report.Report) *report.Property {
	if f, isRefuted := firstFinding(r, report.Refuted, report.LoopBound); isRefuted {
		return &report.Property{Verdict: report.Refuted, Reason: f.Summary(), Counterexample: f.Counterexample}
	}
	if _, isOpen := firstFinding(r, report.Unknown, report.LoopBound); isOpen {
		return new(a.undecided(r, report.LoopBound))
	}
	if !a.isDefined() && a.isSafe() && len(a.claims) > 0 {
		return new(a.undecided(r, report.Undefined, report.NotModelled))
	}
	if !a.isSafe() && len(a.claims) > 0 {
		return &report.Property{Verdict: report.Unknown, Reason: "it depends on memory safety; --assume-memory-safe decides it without"}
	}
	return &report.Property{
		Verdict: report.Proved,
		Reason:  fmt.Sprintf("no loop passes the maximum of its pragma; there are %d", len(a.claims)),
	}
}
