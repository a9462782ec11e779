package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"halts/internal/prover"
	"halts/internal/report"
	"halts/internal/report/baseline"
	"halts/internal/svcomp"
	"halts/llvm"
	"halts/llvm/cfront/target"
	"halts/llvm/load"
)

// command is what the user has asked for.
type command struct {
	files              []string
	database, property string
	builds, ignored    []string // --build and --ignore-flag
	contracts          []string
	intsGiven          bool
	load               load.Options
	prove              prover.Options
	checkOverflow      bool
	checkLeaks         bool
	asked              svcomp.Property // by --property or a task file
	timeout            time.Duration
	memoryLimit        int64

	format, emit           string
	style                  report.Style
	harness, html, witness string
	writeContracts         string
	root                   string // of the project
	baselineFile           string
	baseline               *baseline.Baseline
	help                   string // if not empty, the user wants just this text

	each      bool
	taskFlags []string // the flags that each task gets
	isTask    bool     // this process is one of those tasks

	notes []string // for the user, once the input has been read
}

const usage = `Usage: halts [flags] FILE...

Proves that a C or LLVM IR program terminates and is memory safe, or shows the
input on which it does not. The files (.c, .i, .ll) form one program. Analysis
starts at main or, without one, at every function that other files could call.
A transition system (.ari) or an SV-COMP task (.yml) stands alone.

Flags:
%s
Flags of the C compiler are spelled as for gcc: -U, -include, -imacros, -isystem,
-iquote, -idirafter, -nostdinc, --sysroot, -std, -mcpu, -march, -mabi, -mthumb,
-m32, -fshort-enums, -funsigned-char, -fpack-struct, -fwrapv, -Wp, @file and more.

Examples:
  halts program.c
  halts --target arm-none-eabi -mcpu=cortex-m4 -I include -D NDEBUG main.c driver.c
  halts --assume-memory-safe --entry parse parser.c
  halts --write-contracts contracts.h lib.c; halts --contracts contracts.h lib.c
  halts --harness replay.c program.c && cc program.c replay.c
  halts --compile-commands build/compile_commands.json --html report.html
  halts --each --format json --timeout 10s src > results.jsonl

Exit status: 0 all proved, 1 something refuted, 3 otherwise undecided,
2 bad usage or input, 4 internal error.
`

// flagSet is the flags of the command, with the values that do not go into the command as they are.
type flagSet struct {
	*pflag.FlagSet
	ints                          string
	compilerWords                 []string
	quiet, verbose, version, help bool
}

// intsWords are the values of --ints, in the order of llvm.Ints.
var intsWords = []string{"c", "wrap", "math"}

// parse returns the command that the arguments stand for. It reads no input yet.
func parse(args []string) (*command, error) {
	c := &command{format: "text"}
	flags := c.newFlags()
	args, err := wrapCompilerFlags(args, flags.FlagSet)
	if err == nil {
		err = flags.Parse(args)
	}
	if err == nil {
		err = c.take(flags)
	}
	if err != nil {
		return nil, err
	}
	return c, cmp.Or(c.takeCompilerFlags(flags.compilerWords), c.validate())
}

// newFlags declares all flags, in the order of --help.
func (c *command) newFlags() *flagSet {
	flags := &flagSet{FlagSet: pflag.NewFlagSet("halts", pflag.ContinueOnError), ints: "c"}
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	c.declareAnalysis(flags)
	flags.VisitAll(func(f *pflag.Flag) { f.Annotations = map[string][]string{"for each task": nil} })
	c.declareOutput(flags)
	return flags
}

func (flags *flagSet) oneOf(value *string, name, meaning string, allowed ...string) {
	flags.Var(choice{value, allowed}, name, meaning+": "+strings.Join(allowed, ", "))
}

// declareAnalysis declares the flags that bear on the analysis of one program. With --each, every task gets them.
func (c *command) declareAnalysis(flags *flagSet) {
	flags.StringVar(&c.prove.Entry, "entry", "", "start at the function `NAME`, with arbitrary arguments")
	flags.oneOf(&flags.ints, "ints", "integer semantics", intsWords...)
	flags.StringVar(&c.load.Target, "target", "", "read C for the machine `NAME`: a triple, "+target.Names)
	flags.BoolVar(&c.prove.Semantics.AssumeMemorySafe, "assume-memory-safe", false, "decide termination alone")
	flags.BoolVar(&c.prove.AssumeWaitsEnd, "assume-waits-end", false, "accept that every wait on the outside world ends")
	flags.StringArrayVar(&c.contracts, "contracts", nil, "accept the contracts in `FILE`, and hold each call against them")
	flags.BoolVar(&c.prove.Semantics.MallocMayFail, "malloc-may-fail", false, "allocation may return null")
	flags.BoolVar(&c.load.StrictArrays, "strict-arrays", false, "leaving an array for the next field of its struct is a memory error")
	flags.BoolVar(&c.checkOverflow, "check-overflow", false, "also decide whether signed arithmetic overflows")
	flags.BoolVar(&c.checkLeaks, "check-leaks", false, "also decide whether a heap block can be lost")
	flags.BoolVar(&c.prove.ChecksBounds, "check-bounds", false, "also decide whether each loop keeps the maximum of its loopbound pragma")
	flags.BoolVar(&c.prove.Complexity, "complexity", false, "also bound the loop iterations and recursive calls")
	flags.StringArrayVarP(&c.load.Includes, "include", "I", nil, "look for headers in `DIR`")
	flags.VarP(define{&flags.compilerWords}, "define", "D", "define the macro `NAME[=VALUE]`")
	flags.Func(wrapper, "", func(word string) error {
		flags.compilerWords = append(flags.compilerWords, word)
		return nil
	})
	flags.StringArrayVar(&c.ignored, "ignore-flag", nil, "go on without the compiler's `FLAG`, which may end in *")
	flags.StringVar(&c.database, "compile-commands", "", "take the files and their flags from the compile_commands.json `FILE`")
	flags.StringArrayVar(&c.builds, "build", nil, "of a file's builds, take the one whose output has `TEXT` in its name")
	flags.StringVar(&c.property, "property", "", "check the SV-COMP property in `FILE`")
	flags.DurationVar(&c.timeout, "timeout", time.Minute, "stop after the wall-clock `TIME`")
	flags.Var(size{&c.memoryLimit}, "memory-limit", "give up beyond so much memory (default 2GB, or less on a small machine)")
}

// declareOutput declares the flags that say how the work is spread, and what is written.
func (c *command) declareOutput(flags *flagSet) {
	flags.BoolVar(&c.isTask, "task", false, "")
	flags.IntVar(&c.prove.Jobs, "jobs", runtime.NumCPU(), "use `N` cores")
	flags.BoolVar(&c.each, "each", false, "analyse each file, or each source file under a directory, alone")
	flags.oneOf(&c.format, "format", "form of the report", "text", "json", "sarif", "termcomp", "svcomp")
	flags.StringVar(&c.baselineFile, "baseline", "", "let only the problems count that the JSON report `FILE` does not hold")
	flags.StringVar(&c.root, "project-root", "", "the project of SARIF paths and baselines is in `DIR` (default: the repository of the files)")
	flags.oneOf(&c.emit, "emit", "print a stage instead of a report", "ir", "graph", "its")
	flags.StringVar(&c.writeContracts, "write-contracts", "", "add the contracts that halts infers to `FILE`")
	flags.StringVar(&c.html, "html", "", "also write the report as a web page to `FILE`")
	flags.StringVar(&c.harness, "harness", "", "write C code that replays a counterexample to `FILE`")
	flags.StringVar(&c.witness, "witness", "", "write an SV-COMP witness of non-termination to `FILE`")
	flags.BoolVarP(&flags.quiet, "quiet", "q", false, "print only the problems and the verdicts")
	flags.BoolVarP(&flags.verbose, "verbose", "v", false, "print every step, and tell standard error of each stage")
	flags.BoolVar(&flags.version, "version", false, "print the version")
	flags.BoolVarP(&flags.help, "help", "h", false, "print this text")
}

// take sets the parts of the command that follow from the flags, once those are parsed.
func (c *command) take(flags *flagSet) error {
	c.files, c.taskFlags = flags.Args(), taskFlags(flags.FlagSet, flags.compilerWords)
	c.load.Entry, c.prove.Pictures = c.prove.Entry, c.html != ""
	c.load.Ints = llvm.Ints(slices.Index(intsWords, flags.ints))
	c.prove.Semantics.Ints, c.intsGiven = c.load.Ints, flags.Changed("ints")
	switch {
	case flags.help:
		c.help = fmt.Sprintf(usage, describeFlags(flags.FlagSet))
	case flags.version:
		c.help = versionLine()
	case flags.quiet && flags.verbose:
		return errors.New("--quiet does not go with --verbose")
	case flags.quiet:
		c.style.Detail = report.Quiet
	case flags.verbose:
		c.style.Detail = report.Verbose
	}
	return nil
}
func describeFlags(flags *pflag.FlagSet) (text string) {
	flags.VisitAll(func(f *pflag.Flag) {
		argument, meaning := pflag.UnquoteUsage(f)
		if meaning == "" { // the flag is for halts' own use
			return
		}
		short := "    "
		if f.Shorthand != "" {
			short = "-" + f.Shorthand + ", "
		}
		if f.Value.Type() == "bool" {
			argument = ""
		} else if f.DefValue != "" && f.DefValue != "[]" {
			meaning += " (default " + f.DefValue + ")"
		}
		text += fmt.Sprintf("  %-29s %s\n", short+"--"+f.Name+" "+argument, meaning)
	})
	return text
}

// taskFlags returns the flags that were given, of those that bear on the analysis of one task.
func taskFlags(flags *pflag.FlagSet, compilerWords []string) (given []string) {
	for _, word := range compilerWords {
		given = append(given, "--"+wrapper+"="+word)
	}
	flags.Visit(func(f *pflag.Flag) {
		values := []string{f.Value.String()}
		if list, isList := f.Value.(pflag.SliceValue); isList {
			values = list.GetSlice()
		} else if f.Name == "define" || f.Name == wrapper {
			values = nil
		}
		for i := 0; i < len(values) && f.Annotations != nil; i++ {
			given = append(given, "--"+f.Name+"="+values[i])
		}
	})
	return given
}

// validate rejects the flags that do not go together.
func (c *command) validate() error {
	isOtherForm := c.emit != "" || c.format == "termcomp" || c.format == "svcomp"
	switch writesFile := c.harness+c.html+c.witness+c.writeContracts != ""; {
	case c.help != "":
	case len(c.files) == 0 && c.database == "":
		return errors.New("no input files")
	case len(c.builds) > 0 && c.database == "":
		return errors.New("--build needs --compile-commands")
	case c.timeout <= 0:
		return errors.New("--timeout must be positive")
	case c.prove.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	case c.writeContracts != "" && (c.emit != "" || c.prove.Semantics.AssumeMemorySafe):
		return errors.New("--write-contracts needs proofs of memory safety, so it does not go with --emit or --assume-memory-safe")
	case c.baselineFile != "" && isOtherForm:
		return errors.New("--baseline goes only with a report as text, json or sarif")
	case writesFile && c.emit != "":
		return errors.New("--html, --harness and --witness need a report, so they do not go with --emit")
	case c.each && (c.harness+c.witness+c.writeContracts != "" || isOtherForm):
		return errors.New("--each writes a table, json or sarif, and a page with --html, but no other format or file")
	}
	return nil
}
