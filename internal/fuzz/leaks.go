package fuzz

import (
	"fmt"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/llvm/load"
)

// The programs here move the nodes of lists between variables, and now and then drop some. They count
// their live blocks, and main returns that number when no global holds any. So a plain run tells of a leak.

const leakProgram = `void *malloc(__SIZE_TYPE__), free(void *), exit(int); int nondet_int(void);
struct node { struct node *next; } *kept;
int live;
static struct node *push(struct node *l) { struct node *n = malloc(sizeof *n); live++; n->next = l; return n; }
static struct node *pop(struct node *l) { if (!l) return 0; struct node *rest = l->next; free(l); live--; return rest; }
static void clear(struct node *l) { «while (l) l = pop(l);|if (l) { clear(l->next); free(l); live--; }» }
static void keep(struct node *l) { «clear(kept);|clear(kept);|clear(kept);|» kept = l; «||if (nondet_int()) exit(0);» }
int main(void) {
struct node *a = 0, *b = 0, *t;
for (int n = nondet_int(); n > 0; n--) a = push(a);
%s
«clear(a);|clear(a);|clear(a);|keep(a);|pop(pop(a));» clear(b); clear(kept); kept = 0;
return live;
}`

const leakStep = `«||if (nondet_int()) |for (int n = nondet_int(); n > 0; n--) »{ «$X = push($X);|$X = push($Y); $Y = 0;|$X = pop($X);|` +
	`t = $X; $X = $Y; $Y = t;|while ($X) { t = $X->next; $X->next = $Y; $Y = $X; $X = t; }|` +
	`if ($X) { t = $X; $X = t->next; t->next = $Y; $Y = t; }|if ($X) $X->next = «pop($X->next)|pop($X->next)|0»;|` +
	`if ($X && $X->next) $X = $X->next;|t = $X; $X = 0; keep(t);|«clear($X);|» $X = 0; if (nondet_int()) exit(0);» }
`

func (g *generator) leaks() *Program {
	steps := ""
	for range 1 + g.IntN(3) {
		pair := pick(g, [2]string{"a", "b"}, [2]string{"b", "a"}, [2]string{"a", "kept"}, [2]string{"kept", "b"})
		steps += g.vary(leakStep, "$X", pair[0], "$Y", pair[1])
	}
	text := fmt.Sprintf(g.vary(leakProgram), steps)
	return &Program{Target: "x86_64", root: &statement{body: []*statement{fixed("%s", text)}}, asksLeaks: true, graphOnly: g.chance(2)}
}

func (f *Fuzzer) judgeLeaks(p *Program) (j Judgement, err error) {
	var program *llvm.Program
	err = f.withFile(".c", p.visible(), func(path string) error {
		program, err = load.Files([]string{path}, load.Options{Target: p.Target, MarksScopes: true})
		return err
	})
	if err != nil {
		return j, err
	}
	found, err := prover.CheckLeaks(program, llvm.LostBlocks, prover.Options{Steps: 100_000, GraphOnly: p.graphOnly})
	if err != nil {
		return Judgement{Fault: err.Error()}, nil
	}
	j.Answered = found.Verdict != report.Unknown
	j.Witnessed = j.Answered
	if found.Verdict == report.Refuted && isLeakless(program, found.Counterexample) {
		j.Fault = "a leak is reported of a run that frees every block"
	} else if found.Verdict == report.Proved {
		j.Fault = findLeak(program)
	}
	return j, nil
}

// runLists runs a program on the inputs, and then on zeros.
func runLists(program *llvm.Program, leaks llvm.Leaks, inputs []int64) *interp.Outcome {
	choose := func(interp.Choice) (n lia.Num) {
		if len(inputs) > 0 {
			n, inputs = lia.Int(inputs[0]), inputs[1:]
		}
		return n
	}
	return interp.Run(program, interp.Config{Semantics: llvm.Semantics{Leaks: leaks}, Steps: 100_000, Choose: choose})
}

func isLeakless(program *llvm.Program, run *report.Counterexample) bool {
	inputs := make([]int64, len(run.Inputs))
	for i, in := range run.Inputs {
		fmt.Sscan(in.Value, &inputs[i])
	}
	o := runLists(program, llvm.IgnoreLeaks, inputs)
	return o.Kind == interp.Returned && o.Result.IsZero()
}

// findLeak tries small inputs. Only the interpreter's own marking can judge a run that ends in exit.
func findLeak(program *llvm.Program) string {
	for n := range int64(4 * 3 * 3 * 3) {
		inputs := []int64{n % 4, n / 4 % 3, n / 12 % 3, n / 36}
		if o := runLists(program, llvm.LostBlocks, inputs); o.Kind == interp.Leaks || o.Kind == interp.Returned && !o.Result.IsZero() {
			return fmt.Sprint("leaks are ruled out, but there is one on ", inputs)
		}
	}
	return ""
}
