// Package reason holds the reasons that a report prints against real runs. It reads them as a user
// would, from the text (parse.go), and so shares nothing with the code that words them.
//
// For "n - i decreases and stays > 0" it puts probes into the source (probe.go):
//
//	if (halts_enter(0), 0) {} else while (HALTS_SHOW(n), HALTS_SHOW(i), halts_head(0), i < n)
//
// The probes are empty functions, whose arguments it watches as the interpreter runs (run.go). Each
// round that is followed by another must do what the reason says (round.go). A recursion gets its
// probe at the start of the function, and its rounds are the calls that wait for one another.
package reason

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"halts/internal/report"
	"halts/llvm"
	"halts/llvm/interp"
)

const prelude = `static void halts_signed(long long x) {} static void halts_unsigned(unsigned long long x) {}
static void halts_pointer(const volatile void *x) {} static void halts_enter(int id) {} static void halts_head(int id) {}
#define HALTS_SHOW(x) _Generic(1 ? (x) : (x), int: halts_signed, long: halts_signed, long long: halts_signed, \
  unsigned: halts_unsigned, unsigned long: halts_unsigned, unsigned long long: halts_unsigned, default: halts_pointer)(x)
#line 1
`

// Tally counts reasons.
type Tally struct {
	Tested   int // some round of a run had to do what they say
	Untested int // no run put them to the test
	Skipped  int // they have words in place of a quantity, or a name from another function, or their loop is made by a macro or a goto
}

// Probed is a program with probes for the reasons of a report.
type Probed struct {
	program *llvm.Program // nil if no reason can be checked
	cache   interp.Cache
	probes  []*probe
	skipped int
}

type probe struct {
	report.Finding
	claim
	testsFirst bool // the last visit to the head may start no round
	isTested   bool
}

type insertion struct {
	at   int
	text string
}

var undeclared = regexp.MustCompile(`'(\w+)' is not declared`)

// Probe prepares a C text for the check of the findings, which must be about that text. An error says
// that some reason is no C. One that names a variable of another function is only skipped.
func Probe(source string, findings []report.Finding, translate func(string) (*llvm.Program, error)) (*Probed, error) {
	for foreign := []string{}; ; {
		p, text := insertProbes(source, findings, foreign)
		if len(p.probes) == 0 {
			return p, nil
		}
		var err error
		if p.program, err = translate(text); err == nil {
			return p, nil
		}
		match := undeclared.FindStringSubmatch(err.Error())
		if match == nil || slices.Contains(foreign, match[1]) {
			return nil, fmt.Errorf("a reason is no C at the head of its loop: %w", err)
		}
		foreign = append(foreign, match[1])
	}
}

func insertProbes(source string, findings []report.Finding, foreign []string) (*Probed, string) {
	p := &Probed{cache: interp.Cache{}}
	var insertions []insertion
	for _, f := range findings {
		_, text, found := strings.Cut(f.Message, " terminates: ")
		if !found {
			continue
		}
		isForeign := slices.ContainsFunc(word.FindAllString(text, -1), func(w string) bool { return slices.Contains(foreign, w) })
		next := &probe{Finding: f, claim: parse(text)}
		if more := next.insertions(source, len(p.probes)); more != nil && !isForeign && next.saysAnything() {
			p.probes, insertions = append(p.probes, next), append(insertions, more...)
		} else {
			p.skipped++
		}
	}
	slices.SortStableFunc(insertions, func(a, b insertion) int { return a.at - b.at })
	for _, in := range slices.Backward(insertions) {
		source = source[:in.at] + in.text + source[in.at:]
	}
	return p, prelude + source
}

// Tally counts the reasons by what the runs so far have made of them.
func (p *Probed) Tally() Tally {
	t := Tally{Skipped: p.skipped}
	for _, probe := range p.probes {
		if probe.isTested {
			t.Tested++
		} else {
			t.Untested++
		}
	}
	return t
}

func (c claim) saysAnything() bool {
	return c.maxRounds >= 0 || !slices.ContainsFunc(c.cases, func(clauses []clause) bool { return clauses[0].isOpaque })
}

var (
	loopStart     = regexp.MustCompile(`^(?:while\s*\(|for\s*\([^;]*;\s*|do\b)`)
	functionStart = regexp.MustCompile(`^[^;{}]*\)\s*\{`)
	word          = regexp.MustCompile(`\w+`)
	exactCast     = regexp.MustCompile(`\(u?int\d+_t\)`)
)

// insertions returns what to add to the source, or nil if there is no place for it.
func (p *probe) insertions(source string, id int) []insertion {
	at, head := offsetOf(source, p.Location), p.calls(id)
	if p.Kind == report.Recursion {
		if start := functionStart.FindString(source[at:]); strings.Contains(start, p.Function) {
			return []insertion{{at + len(start), head + ";"}}
		}
		return nil
	}
	start := loopStart.FindString(source[at:])
	p.testsFirst = start != "do"
	switch {
	case start == "":
		return nil
	case start == "do":
		head = " if (" + head + ", 0) {} else "
	case source[at+len(start)] == ';':
		head += ", 1"
	default:
		head += ", "
	}
	return []insertion{{at, fmt.Sprintf("if (halts_enter(%d), 0) {} else ", id)}, {at + len(start), head}}
}

// calls returns the C expression that shows the operands.
func (p *probe) calls(id int) string {
	var out strings.Builder
	for _, c := range slices.Concat(p.cases...) {
		for _, s := range c.summands {
			if s.expression != "" {
				fmt.Fprintf(&out, "HALTS_SHOW(%s), ", exactCast.ReplaceAllStringFunc(s.expression, builtInCast))
			}
		}
	}
	return fmt.Sprintf("%shalts_head(%d)", out.String(), id)
}

// builtInCast spells a cast such as (uint8_t) so that it needs no header.
func builtInCast(cast string) string {
	return "(__" + strings.ToUpper(strings.TrimSuffix(cast[1:], "_t)")) + "_TYPE__)"
}

func offsetOf(source string, l report.Location) int {
	rows := strings.SplitAfter(source, "\n")
	before := strings.Join(rows[:min(max(int(l.Line)-1, 0), len(rows))], "")
	return min(len(before)+max(int(l.Column)-1, 0), len(source))
}
