// Package cli is the halts command: flags in (flags.go, compiler.go), report and exit status out.
//
// A task finds its input (input.go, database.go), and is analysed and presented (task.go) on a goroutine
// of its own, while the first one watches its limits (watch.go). With --each, every task is a process
// (each.go), and a row of a table (table.go).
//
// Memory safety and termination are always decided. properties.go lists what else the user may ask for,
// checks.go runs those that need their own copy of the program, and contracts.go reads and extends
// the files of contracts.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/report/baseline"
	"halts/llvm"
)

// console is where the command writes, and what it may do to its process.
type console struct {
	stdout, stderr io.Writer
	interrupt      <-chan os.Signal
	ownsProcess    bool // it may set the limits of Go's runtime, and the memory in use is its own
}

// Main runs the command as a process of its own, and returns its exit status.
func Main(args []string, stdout, stderr io.Writer) int {
	debug.SetGCPercent(800) // most runs are over before a collection would pay
	interrupt := make(chan os.Signal, 1)
	signal.Notify(interrupt, os.Interrupt, syscall.SIGTERM)
	return console{stdout, stderr, interrupt, true}.run(args)
}

// Run is Main without any effect on the process, and so without a memory limit.
func Run(args []string, stdout, stderr io.Writer) int {
	return console{stdout: stdout, stderr: stderr}.run(args)
}

// Load returns the program and the options that a command line stands for.
func Load(args []string) (*llvm.Program, prover.Options, error) {
	c, err := parse(args)
	if err == nil {
		err = c.findInput()
	}
	if err != nil {
		return nil, prover.Options{}, err
	}
	p, err := c.programWithContracts()
	return p, c.prove, err
}

// outcome is all that a command leaves behind.
type outcome struct {
	text   string // for standard output
	status int
	notes  []string // for standard error
	files  []output
	err    error
}

// output is a file, with a note for when it has been written.
type output struct{ path, text, note string }

func (con console) run(args []string) int {
	c, err := parse(args)
	if err != nil {
		fmt.Fprintf(con.stderr, "halts: %s\nTry halts --help.\n", report.Printable(err.Error()))
		return report.ExitBadInput
	}
	c.style.Colour = showsColour(con.stdout)
	if c.baselineFile != "" && c.help == "" {
		c.baseline, err = baseline.Read(c.baselineFile)
	}
	switch {
	case err != nil:
		return con.finish(outcome{err: err})
	case c.help != "":
		return con.finish(outcome{text: c.help})
	case c.each:
		return con.finish(con.runEach(c))
	case con.ownsProcess && c.prove.Jobs < runtime.NumCPU():
		runtime.GOMAXPROCS(c.prove.Jobs)
	}
	o := con.watch(c)
	if input := new(llvm.Error); c.format == "sarif" && errors.As(o.err, &input) { // a CI job uploads the log whatever the status is
		r := c.undecided(input.Message)
		r.File, r.Error = input.Pos.File, fmt.Sprintf("%s: error: %s", input.Pos, input.Message)
		fmt.Fprint(con.stdout, c.sarif(r))
	}
	return con.finish(o)
}

// finish writes what a command leaves behind, or its error, and returns the exit status.
func (con console) finish(o outcome) int {
	if o.err == nil {
		if _, err := io.WriteString(con.stdout, o.text); err != nil {
			o.err = fmt.Errorf("cannot write the result: %w", err)
		}
	}
	for i := 0; i < len(o.files) && o.err == nil; i++ {
		o.err = writeFile(o.files[i].path, o.files[i].text)
		if o.err == nil && o.files[i].note != "" {
			o.notes = append(o.notes, o.files[i].note)
		}
	}
	for _, note := range o.notes {
		fmt.Fprintf(con.stderr, "halts: %s\n", report.Printable(note))
	}
	var internal *prover.InternalError
	var input *llvm.Error
	switch {
	case o.err == nil:
		return o.status
	case errors.As(o.err, &internal):
		fmt.Fprintf(con.stderr, "halts: internal error: %s\nThis is a fault in halts, and there is no verdict. "+
			"Please report it with the command, the input files and the output of halts --version.\n", report.Printable(internal.Error()))
		if os.Getenv("HALTS_STACK") != "" {
			fmt.Fprint(con.stderr, internal.Stack)
		}
		return report.ExitInternal
	case errors.As(o.err, &input):
		fmt.Fprintln(con.stderr, report.Printable(fmt.Sprintf("%s: error: %s", input.Pos, input.Message)))
		for _, line := range strings.Split(input.Context, "\n")[1:] {
			fmt.Fprintln(con.stderr, report.Printable(line))
		}
	default:
		fmt.Fprintf(con.stderr, "halts: %s\n", report.Printable(o.err.Error()))
	}
	return report.ExitBadInput
}
