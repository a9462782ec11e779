package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Detail is how much the text report says.
type Detail int

// The levels of detail.
const (
	Quiet   Detail = iota - 1 // a line for each problem, and the verdicts
	Normal                    // also the proofs, and the source and counterexample of each problem
	Verbose                   // also the source of each proof, and every input and step
)

// Style is the look of the text report.
type Style struct {
	Detail Detail
	Colour bool
}

// The most proofs, inputs, branches and characters of a source line that the text shows. JSON has all.
const (
	shownProofs     = 12
	shownInputs     = 20
	shownBranches   = 12
	shownCharacters = 120
)

type writer struct {
	strings.Builder
	Style
	sources Sources
}

// Text returns the report in the style of a compiler's messages: problems first, and a summary last.
func (r *Report) Text(style Style) string {
	w := &writer{Style: style, sources: Sources{}}
	showsProofs := w.showsAll(r, r.Summary.Ends)
	w.findings(r, showsProofs)
	if r.Complexity != nil && w.Detail > Quiet {
		w.boundsOfEntries(r.Findings)
		w.bounds(r.Complexity)
	}
	if r.Baseline != nil {
		for _, mended := range r.Baseline.Mended {
			w.line("%s", mended.Describe())
		}
	}
	if w.Detail > Quiet {
		w.counts(r, showsProofs)
	}
	w.verdicts(r)
	return w.String()
}

// showsAll reports whether so many results that are no problems each get a line.
func (w *writer) showsAll(r *Report, results int) bool {
	return w.Detail == Verbose || w.Detail == Normal && results <= shownProofs && r.Baseline == nil
}

// findings writes the problems, then the entries, and then the proofs if those are wanted.
func (w *writer) findings(r *Report, showsProofs bool) {
	shown := r
	if w.Detail < Verbose {
		shown = r.withoutKnown()
	}
	findings := shown.GravestFirst()
	for ; len(findings) > 0 && findings[0].Verdict != Proved; findings = findings[1:] {
		if w.Detail == Quiet || !shown.hasBetterLines(findings[0]) {
			w.finding(r, findings[0])
		}
	}
	w.functions(shown)
	if showsProofs {
		for _, f := range findings {
			w.finding(r, f)
		}
	}
}

// counts writes how many cycles and entries have each outcome.
func (w *writer) counts(r *Report, showsProofs bool) {
	if line := r.SummaryLine(); line != "" && showsProofs {
		w.line("%s", line)
	} else if line != "" {
		w.line("%s; -v shows the proofs", line)
	}
	if line := r.FunctionsLine(); line != "" {
		w.line("%s", line)
	}
}

// verdicts writes the last lines: one for each property, and what they all assume.
func (w *writer) verdicts(r *Report) {
	for _, p := range r.Properties() {
		w.property(fmt.Sprintf("%-14s", p.Name+":"), p.Property)
	}
	if r.Complexity != nil {
		w.line("complexity:    %s", r.Complexity.Describe("iterations and recursive calls"))
	}
	if r.Baseline != nil {
		w.line("baseline:      %s", r.Baseline.Describe())
	}
	if len(r.Assumptions) > 0 && w.Detail > Quiet {
		w.line("assuming: %s", strings.Join(r.Assumptions, "; "))
	}
}
func (w *writer) line(format string, args ...any) {
	w.WriteString(Printable(fmt.Sprintf(format, args...)) + "\n")
}

// Paint returns printable text, in the colour of a verdict if the style has colours.
func (s Style) Paint(v Verdict, text string) string {
	code := map[Verdict]string{Proved: "32", Refuted: "1;31", Unknown: "1;33"}[v]
	text = Printable(text)
	if !s.Colour || code == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

func (w *writer) property(name string, p Property) {
	w.WriteString(name + " " + w.Paint(p.Verdict, string(p.Verdict)))
	if p.Verdict == Unknown {
		w.line(" (%s)", p.Reason)
	} else {
		w.line("")
	}
}

func (w *writer) finding(r *Report, f Finding) {
	head, rest, hasRest := strings.Cut(f.Describe(), ": ")
	w.WriteString(Printable(f.Location.String()) + ": " + w.Paint(f.Verdict, head))
	if hasRest {
		w.WriteString(": ")
	}
	w.line("%s", rest)
	if w.Detail == Quiet || w.Detail < Verbose && r.IsBrief(f) {
		return
	}
	w.excerpt(f)
	if f.Hint != "" {
		w.line("  hint: %s", f.Hint)
	}
	if c := r.CounterexampleOf(f); c != nil {
		w.counterexample(c, f)
	}
}

// functions gives a line to each entry, and one to each of its conditions. What is proved gets a
// line only if there is little of it.
func (w *writer) functions(r *Report) {
	shown := r.ShownFunctions()
	showsAll := w.showsAll(r, len(shown))
	for _, f := range shown {
		isProblem := f.Baseline != "" || f.IsCondition() || f.Outcome == Unsafe
		isOpen := f.Outcome == Open && w.Detail != Quiet
		if !showsAll && !isProblem && !isOpen {
			continue
		}
		head, rest, _ := strings.Cut(f.Describe(), ": ")
		w.WriteString(Printable(f.Location.String()) + ": " + w.Paint(f.Verdict(), head))
		switch {
		case rest == "" || f.Accepted && w.Detail < Verbose:
			w.line("")
		case f.Outcome != SafeIf || w.Detail == Quiet:
			w.line(": %s", rest)
		default:
			w.line(":")
			for _, condition := range f.Requires {
				w.line("  %s", condition)
			}
		}
	}
	for _, sentence := range r.Invariants() {
		if w.Detail > Quiet {
			w.line("%s", sentence)
		}
	}
	if w.Detail > Quiet && slices.ContainsFunc(shown, Function.IsCondition) {
		w.line("hint: %s", ContractsHint)
	}
}

// excerpt shows the source line of a finding, with a caret under its column.
func (w *writer) excerpt(f Finding) {
	before, after, found := w.sources.around(f.Location)
	if !found {
		return
	}
	left, right := []rune(PrintableSource(before)), []rune(PrintableSource(after))
	if most := shownCharacters / 2; len(left) > most && len(left)+len(right) > shownCharacters {
		left = append([]rune("..."), left[len(left)-most:]...)
	}
	if most := shownCharacters - len(left); len(right) > most {
		right = append(right[:most], []rune("...")...)
	}
	margin := fmt.Sprintf("%5d", f.Line)
	w.line("%s | %s%s", margin, string(left), string(right))
	if f.Column > 0 {
		fmt.Fprintf(w, "%*s | %*s%s\n", utf8.RuneCountInString(margin), "", len(left), "", w.Paint(f.Verdict, "^"))
	}
}

func (w *writer) counterexample(c *Counterexample, f Finding) {
	if call := c.call(); call != "" && (c.Entry != f.Function || !strings.Contains(f.Message, c.arguments())) {
		w.line("  %s", call)
	}
	isShown := func(in Input) bool { return in.Source == FromArgument && len(c.Arguments) > 0 }
	w.inputs("inputs, in order:", slices.DeleteFunc(slices.Clone(c.Inputs), isShown))
	if c.Varies {
		w.inputs("then in the first round (later ones need other values):", c.Repeated)
	} else {
		w.inputs("then in every round:", c.Repeated)
	}
	if w.Detail == Verbose && len(c.Steps) > 0 {
		w.line("  steps:")
		for _, step := range c.Steps {
			w.line("    %s: %s", step.Location, step.Message)
		}
	} else if path := c.briefPath(); path != "" {
		w.line("  path, by line: %s", path)
	}
	if slices.ContainsFunc(slices.Concat(c.Inputs, c.Repeated), func(in Input) bool { return in.Static }) {
		w.line("  note: halts has not shown that earlier calls can leave the static variables with these values")
	}
	if c.Overflows && f.Kind != Overflow {
		w.line("  note: this run overflows a signed integer, which is undefined in C; --ints wrap makes it wrap")
	}
}

func (c *Counterexample) briefPath() string {
	var path []string
	for _, at := range c.Path {
		if at.File == c.File {
			path = append(path, fmt.Sprint(at.Line))
		} else {
			path = append(path, fmt.Sprintf("%s:%d", at.File, at.Line))
		}
	}
	path = slices.Compact(path)
	if len(path) > shownBranches {
		path = append([]string{"..."}, path[len(path)-shownBranches:]...)
	}
	return strings.Join(path, " ")
}

func (w *writer) inputs(title string, inputs []Input) {
	if len(inputs) > 0 {
		w.line("  %s", title)
	}
	for i, shown := 0, 0; i < len(inputs); shown++ {
		if shown == shownInputs && w.Detail < Verbose {
			w.line("    and %d more, which --verbose lists", len(inputs)-i)
			break
		}
		in, times := inputs[i], 1
		for i+times < len(inputs) && inputs[i+times] == in {
			times++
		}
		i += times
		if times > 1 {
			w.line("    %s: %s, %d times", in.Location, in.Describe(), times)
		} else {
			w.line("    %s: %s", in.Location, in.Describe())
		}
	}
}

func (w *writer) boundsOfEntries(findings []Finding) {
	for _, f := range findings {
		if text := f.DescribeMost(); text != "" {
			w.line("%s: %s", f.Location, text)
		}
	}
}

func (w *writer) bounds(c *Complexity) {
	for _, entry := range c.Entries {
		within := ""
		if len(c.Entries) > 1 {
			within = " in a call of " + entry.Function
		}
		for _, cycle := range entry.Cycles {
			if cycle.Kind == Loop {
				w.line("%s: loop%s: %s", cycle.Location, within, cycle.Describe("iterations"))
			} else {
				w.line("%s: recursion of %s%s: %s", cycle.Location, cycle.Function, within, cycle.Describe("calls"))
			}
		}
		if len(c.Entries) > 1 {
			w.line("%s: %s: %s", entry.Location, entry.Function, entry.Describe("iterations and recursive calls"))
		}
	}
}
