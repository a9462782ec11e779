package cli

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/report/baseline"
	"halts/internal/svcomp"
	"halts/llvm"
	"halts/llvm/irfile"
)

// perform does what the command asks for one program. It calls loaded once the input has been read.
func (c command) perform(loaded func()) (outcome, error) {
	var o outcome
	p, checks, err := c.programs()
	loaded()
	switch {
	case err != nil:
	case c.emit != "":
		o, err = c.emitStage(p)
	case c.isTask && !slices.ContainsFunc(p.Functions, (*llvm.Function).HasBody):
		o = c.present(c.nothingToCheck())
	default:
		o, err = c.decide(p, checks)
	}
	o.notes = append(c.notes, o.notes...)
	return o, err
}

// programs loads the program, and a copy for each further property.
func (c *command) programs() (p *llvm.Program, checks []check, err error) {
	if err = c.findInput(); err == nil {
		p, err = c.programWithContracts()
	}
	if err == nil {
		checks, err = c.checks()
	}
	return p, checks, err
}

func (c *command) decide(p *llvm.Program, checks []check) (outcome, error) {
	r, err := c.analyse(p, checks)
	if err != nil {
		return outcome{}, err
	}
	o := c.present(r)
	err = c.addFiles(&o, r, p)
	if err == nil && c.writeContracts != "" {
		err = c.addContracts(&o, r, p)
	}
	return o, err
}

// stopped is the outcome when a stage could not be told to stop, such as the C parser. It has all
// that was known by then.
func (c *command) stopped(reason string) outcome {
	if c.emit != "" {
		return outcome{status: report.ExitUndecided, notes: []string{reason}}
	}
	r := c.undecided(reason)
	o, unwritten := c.present(r), []string{c.html, c.writeContracts}
	if len(r.Findings) > 0 {
		o.err, unwritten = c.addPage(&o, r), []string{c.writeContracts}
	}
	for _, path := range unwritten {
		if path != "" {
			o.notes = append(o.notes, "there is no result to show, so "+path+" was not written")
		}
	}
	return o
}

// undecided returns what is known so far. All else that was asked for is unknown, for the reason given.
func (c *command) undecided(reason string) *report.Report {
	nothing := report.Undecided(reason, c.prove.Semantics)
	r := cmp.Or(c.prove.Interim.Report(), nothing)
	c.fillProperties(r, nothing.Termination)
	if c.prove.Complexity && r.Complexity == nil {
		r.Complexity = &report.Complexity{Bound: report.NoBound, Entries: []report.EntryBound{}}
	}
	return r
}

const noFunctions = "nothing to check"

// nothingToCheck is the report for a file without functions, such as a table or a driver that is configured out.
func (c *command) nothingToCheck() *report.Report {
	r := report.Undecided(noFunctions, c.prove.Semantics)
	r.Termination.Verdict = report.Proved
	if r.MemorySafety.Verdict == report.Unknown {
		r.MemorySafety = r.Termination
	}
	c.fillProperties(r, r.Termination)
	return r
}

// present puts a report into the format that the user has asked for, after holding it against the baseline.
func (c *command) present(r *report.Report) outcome {
	r.QuoteSteps()
	r.Identify()
	if c.baseline != nil {
		c.compare(r, c.files...)
	}
	o := outcome{status: r.ExitStatus()}
	answer := func(proved, refuted, unknown string) string {
		words := map[report.Verdict]string{report.Proved: proved, report.Refuted: refuted}
		return cmp.Or(words[r.Termination.Verdict], unknown) + "\n" + r.Text(c.style)
	}
	switch c.format {
	case "json":
		o.text = r.JSON()
	case "sarif":
		r.File = append(c.files, c.database)[0]
		o.text = c.sarif(r)
	case "termcomp":
		o.text = answer("YES", "NO", "MAYBE")
	case "svcomp":
		o.text = c.asked.Answer(r) + "\n" + r.Text(c.style)
	default:
		o.text = r.Text(c.style)
	}
	return o
}

// compare holds the report on some files against the baseline.
func (c *command) compare(r *report.Report, files ...string) {
	first := append(slices.Clip(files), c.database)[0]
	c.baseline.Compare(r, baseline.Input{Files: files, Root: c.projectRoot(first)})
}

func (c *command) sarif(reports ...*report.Report) string {
	return report.SARIF(versionNumber(), c.projectRoot(reports[0].File), reports...)
}

func (c *command) emitStage(p *llvm.Program) (o outcome, err error) {
	switch c.emit {
	case "ir":
		var text strings.Builder
		err = irfile.Write(&text, p)
		o.text = text.String()
	case "graph":
		o.text, err = prover.Graph(p, c.prove)
	default:
		o.text, err = prover.Systems(p, c.prove)
	}
	if errors.Is(err, prover.ErrStopped) {
		return c.stopped(c.prove.WhyStopped()), nil
	}
	return o, err
}

// addFiles adds the harness, the witness and the page that the user has asked for.
func (c *command) addFiles(o *outcome, r *report.Report, code *llvm.Program) error {
	add := func(path, text, lacking string) {
		if text == "" {
			o.notes = append(o.notes, "there is no "+lacking+", so "+path+" was not written")
		} else {
			o.files = append(o.files, output{path: path, text: text})
		}
	}
	if c.harness != "" {
		harness, gaps := r.Harness(c.filesFromHarness())
		add(c.harness, harness, "counterexample")
		if len(gaps) > 0 {
			o.notes = append(o.notes, "the run also depends on what a harness cannot set: "+strings.Join(gaps, "; "))
		}
	}
	if c.witness != "" && !c.asked.IsTermination() {
		add(c.witness, "", "form of witness for this property")
	} else if c.witness != "" {
		text, err := os.ReadFile(c.files[0])
		if err != nil {
			return err
		}
		p := svcomp.Program{File: c.files[0], Text: text, Code: code, Producer: "halts " + versionNumber(), Time: time.Now()}
		witness := svcomp.Witness(r, p)
		add(c.witness, witness, "endless run")
		if witness != "" && hasExtension(c.witness, ".yml", ".yaml") {
			o.notes = append(o.notes, c.witness+" holds GraphML: halts does not write the YAML format of witnesses")
		}
	}
	return c.addPage(o, r)
}

// filesFromHarness returns the input files as an #include in the harness finds them.
func (c *command) filesFromHarness() []string {
	files := slices.Clone(c.files)
	for i, file := range files {
		if absolute, err := filepath.Abs(file); err == nil && filepath.Dir(c.harness) != "." {
			files[i] = absolute
		}
	}
	return files
}
