package fuzz

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"halts/internal/report"
	"halts/internal/testtool"
	"halts/llvm"
	"halts/llvm/contract/acsl"
)

func newFuzzer(t *testing.T) *Fuzzer {
	f, err := New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	return f
}

func needCompiler(t *testing.T) {
	if testtool.Compiler(t, "gcc", "-fsanitize=address"); !CanCompile() {
		t.Skip("skipped: the compiled programs are for Linux on x86-64 or AArch64")
	}
}

func TestNoReportContradictsARun(t *testing.T) {
	f := newFuzzer(t)
	for _, family := range Families {
		t.Run(family.Name, func(t *testing.T) {
			if t.Parallel(); family.Compiled {
				needCompiler(t)
			}
			programs := min(20, 6*family.share)
			if !testtool.IsCI() {
				programs /= 2
			}
			judged, witnessed := 0, 0
			for seed := uint64(0); judged < programs; seed++ {
				if FamilyOf(seed).Name != family.Name {
					continue
				}
				p := Generate(seed)
				j, err := f.Judge(p)
				if err != nil || j.Fault != "" {
					t.Fatalf("seed %d: %v %s\n%s", seed, err, j.Fault, p)
				}
				if judged++; j.Witnessed {
					witnessed++
				}
			}
			if witnessed < programs/6 {
				t.Errorf("only %d of %d reports claim anything, so the test shows little", witnessed, programs)
			}
		})
	}
}

// Each loop is on line 4, and each report says that it is proved for the reason given.
func TestRunsExposeFalseFindings(t *testing.T) {
	cases := []struct{ loop, reason, want string }{
		{"while (n) {\nact();\n}", "n decreases", "stays in it for ever"},
		{"while (n > 0) {\nn--;\n}", "n decreases", ""},
		{"while (n > 0) {\nn--;\n}", "it never repeats", "repeats it"},
		{"while (n > 0) {\nn = 0;\n}", "it never repeats", ""},
		{"while (0) {\n}", "it is never reached", "reaches it"},
		{"for (int k = 0; k < 3; k++) {\nwhile (n) {\n}\n}", "k increases", ""},
	}
	for _, compiled := range []bool{false, true} {
		t.Run(fmt.Sprint("compiled=", compiled), func(t *testing.T) {
			f := newFuzzer(t)
			run := f.runInterpreted
			if t.Parallel(); compiled {
				needCompiler(t)
				run = f.runCompiled
			}
			for _, c := range cases {
				visible := "int main(void) {\nint nondet_int(void), n = nondet_int(); void act(void);\n" + c.loop + "\nreturn 0;\n}"
				p := &Program{Target: hostTarget(), root: &statement{body: lines(visible)}, hidden: "void act(void) {}", isShrunk: true}
				runs := newTruth(p.Semantics)
				if err := run(p, runs); err != nil {
					t.Fatal(err)
				}
				claim := report.Finding{Kind: report.Loop, Location: report.Location{Line: 4}, Verdict: report.Proved, Message: c.reason}
				got := runs.falseFinding(&report.Report{Findings: []report.Finding{claim}})
				if !strings.HasSuffix(got, c.want) || (got == "") != (c.want == "") {
					t.Errorf("%q of %q: got %q, want %q", c.reason, c.loop, got, c.want)
				}
			}
		})
	}
}

func TestTheDriverFindsWhatHangsALibrary(t *testing.T) {
	f := newFuzzer(t)
	for loop, hangs := range map[string]bool{
		"for (*out = 0; *out < 3; ++*out) {\n*other = 0;\n}":       true,
		"for (*out = 0; *out < 3; ++*out) {\n*bytes = 0;\n}":       true,
		"for (c->pos = 0; c->pos < 3; c->pos++) {\n*other = 0;\n}": true,
		"for (*out = 0; *out < 3; ++*out) {\nact();\n}":            true,
		"for (left = 0; left < 3; left++) {\ncb();\n}":             true,
		"for (; list; list = list->next) {\n}":                     true,
		"for (int i = 0; i < n; i++) {\n*other = 0; cb();\n}":      false,
	} {
		visible := libraryTypes + "\nvoid reset(void) { left = 0; } void set(int k) {}\nvoid work(" + parameters + ") {\n" + loop + "\n}"
		p := &Program{Target: "x86_64", root: &statement{body: lines(common + "\n" + visible)}, hidden: libraryDriver}
		runs := newTruth(p.Semantics)
		if err := f.runInterpreted(p, runs); err != nil {
			t.Fatal(err)
		}
		if got := runs.contradiction(&report.Report{Termination: report.Property{Verdict: report.Proved}}); (got != "") != hangs {
			t.Errorf("got %q for %s", got, loop)
		}
	}
}

func TestALongRunIsNotTakenForAnEndlessOne(t *testing.T) {
	for text, want := range map[string]bool{
		"void f(int n) { if (n > 0) f(n - 1), f(n - 1); } int main(void) { f(60); }":                false,
		"int next(int n) { return n + 1; } int main(void) { for (int i = 1; i > 0;) i = next(i); }": true,
		"void f(int n) { for (int i = 0; i < 200; i++) {} f(n + 1); } int main(void) { f(0); }":     true,
	} {
		p := &Program{Semantics: llvm.Semantics{Ints: llvm.IntsMath}, Target: "x86_64"}
		program, err := p.translate(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := (&truth{program: program, Semantics: p.Semantics}).isEndless([inputs]int64{}); got != want {
			t.Errorf("endless is %v for %s", got, text)
		}
	}
}

func TestShrinkingKeepsJustWhatFails(t *testing.T) {
	p := &Program{root: &statement{body: []*statement{fixed("kept"), block("outer", line("noise"), block("inner", line("fault"))), line("noise")}}}
	p.Shrink(func() bool { return strings.Contains(p.String(), "fault") })
	if _, got, _ := strings.Cut(p.String(), "\n"); got != "kept\nfault\n" {
		t.Errorf("got %q", got)
	}
}

// Each loop is on line 8. It needs all of its conditions, so a run must hang once any is left out.
func TestRunsExposeMissingConditions(t *testing.T) {
	for loop, conditions := range map[string][]string{
		"for (*out = 0; *out < 3; ++*out) {\n*other = 0; act();\n}":           {"writes through other do not reach *out", "act() does not write *out"},
		"for (int i = 0; i < 3; i += n) {\nif (i < 0) break;\n}":              {"n > 0"},
		"for (; list; list = list->next) {\n}":                                {"the list at list, by next, is finite"},
		"for (struct node *e = list->next; e != list; e = e->next) {\n}":      {"the list at list, by next, comes to list"},
		"for (int k = 1; k;) {\nk -= fetch(bytes, 1) > 1 ? 0 : 1;\n}":         {"fetch() returns at most its argument 2"},
		"for (unsigned char i = 0; i < n; i += 64) {\nif (n > 192) i = 0;\n}": {"n <= 127"},
	} {
		visible := libraryTypes + "\nvoid reset(void) {} void set(int k) {}\nvoid work(" + parameters + ") {\n" + loop + "\n}"
		p := &Program{Target: "x86_64", root: &statement{body: lines(common + "\n" + visible)}, hidden: libraryDriver}
		for dropped := range len(conditions) + 1 {
			claim := report.Finding{Kind: report.Loop, Location: report.Location{Line: 8}, Function: "work", Outcome: report.EndsIf}
			claim.Requires = slices.Delete(slices.Clone(conditions), dropped, min(dropped+1, len(conditions)))
			var j Judgement
			got := j.falseCondition(p, &report.Report{Findings: []report.Finding{claim}})
			if isComplete := dropped == len(conditions); isComplete != (j.Conditions == 1) || !isComplete && !strings.HasSuffix(got, "for ever") {
				t.Errorf("got %q for %q of %s", got, claim.Requires, loop)
			}
		}
	}
}

// Each function needs all of its clauses, so a run must go wrong once any is left out.
func TestRunsExposeWeakContracts(t *testing.T) {
	const head = "int work(int *p, int *q, char *s, int n)"
	for body, clauses := range map[string][]string{
		"return n > 0 ? p[0] + p[n] : 0;": {`\valid_read(p + (0 .. n - 1))`, `\valid_read(p + n)`},
		"return *p = *p / n;":             {`\valid(p)`, `n != 0`},
		"*p = 1; *q = 0; return 1 / *p;":  {`\valid(p)`, `\valid(q)`, `\separated(p, q)`},
		"return (q ? *q : 0) + *p;":       {`q == \null || \valid_read(q)`, `\valid_read(p)`},
		"while (*s) *s++ = 1; return 0;":  {`valid_string(s)`},
		"while (n & 1) {} return 0;":      {`n == 2`},
	} {
		p := &Program{Target: "x86_64"}
		program, err := newFuzzer(t).load(p, head+" { "+body+" }", "")
		if err != nil {
			t.Fatal(err)
		}
		for dropped := range len(clauses) + 1 {
			kept := slices.Delete(slices.Clone(clauses), dropped, min(dropped+1, len(clauses)))
			file, err := acsl.Parse("work.h", []byte("/*@ requires "+strings.Join(append(kept, "0 == 0"), "; requires ")+"; */ "+head+";"))
			if err != nil {
				t.Fatal(err)
			}
			contracts, err := acsl.Resolve(program, file)
			if err != nil {
				t.Fatal(err)
			}
			var j Judgement
			if got := j.runUnder(p, program, contracts[0], nil, false); (got == "") != (dropped == len(clauses)) || j.Contracts != 1 {
				t.Errorf("got %q for %q of %s", got, kept, body)
			}
		}
	}
}
