package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"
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

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "WORD" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.allowed, word) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = word
	return nil
}

// size is a flag that takes a number of megabytes or gigabytes.
type size struct{ bytes *int64 }

func (s size) String() string {
	if *s.bytes == 0 {
		return ""
	}
	return fmt.Sprint(*s.bytes>>20, "MB")
}

func (s size) Type() string { return "SIZE" }

func (s size) Set(text string) error {
	digits := strings.TrimRight(text, "KMGiBkmgb ")
	unit := map[string]float64{"K": 1 << 10, "M": 1 << 20, "G": 1 << 30}[strings.ToUpper(strings.Trim(text[len(digits):], "iBb "))]
	n, err := strconv.ParseFloat(digits, 64)
	if bytes := n * unit; err == nil && 1<<20 <= bytes && bytes <= 1<<50 {
		*s.bytes = int64(bytes)
		return nil
	}
	return errors.New("it must be a size of 1MB or more, such as 500MB or 4GB")
}

func parse(args []string) (*command, error) {
	c, ints, semantics := &command{format: "text"}, "c", []string{"c", "wrap", "math"}
	var compilerWords []string
	flags := pflag.NewFlagSet("halts", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	oneOf := func(value *string, name, meaning string, allowed ...string) {
		flags.Var(choice{value, allowed}, name, meaning+": "+strings.Join(allowed, ", "))
	}
	flags.StringVar(&c.prove.Entry, "entry", "", "start at the function `NAME`, with arbitrary arguments")
	oneOf(&ints, "ints", "integer semantics", semantics...)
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
	flags.VarP(define{&compilerWords}, "define", "D", "define the macro `NAME[=VALUE]`")
	flags.Func(wrapper, "", func(word string) error { compilerWords = append(compilerWords, word); return nil })
	flags.StringArrayVar(&c.ignored, "ignore-flag", nil, "go on without the compiler's `FLAG`, which may end in *")
	flags.StringVar(&c.database, "compile-commands", "", "take the files and their flags from the compile_commands.json `FILE`")
	flags.StringArrayVar(&c.builds, "build", nil, "of a file's builds, take the one whose output has `TEXT` in its name")
	flags.StringVar(&c.property, "property", "", "check the SV-COMP property in `FILE`")
	flags.DurationVar(&c.timeout, "timeout", time.Minute, "stop after the wall-clock `TIME`")
	flags.Var(size{&c.memoryLimit}, "memory-limit", "give up beyond so much memory (default 2GB, or less on a small machine)")
	flags.VisitAll(func(f *pflag.Flag) { f.Annotations = map[string][]string{"for each task": nil} })
	flags.BoolVar(&c.isTask, "task", false, "")
	flags.IntVar(&c.prove.Jobs, "jobs", runtime.NumCPU(), "use `N` cores")
	flags.BoolVar(&c.each, "each", false, "analyse each file, or each source file under a directory, alone")
	oneOf(&c.format, "format", "form of the report", "text", "json", "sarif", "termcomp", "svcomp")
	flags.StringVar(&c.baselineFile, "baseline", "", "let only the problems count that the JSON report `FILE` does not hold")
	flags.StringVar(&c.root, "project-root", "", "give the paths in SARIF from `DIR` (default: the repository of the files)")
	oneOf(&c.emit, "emit", "print a stage instead of a report", "ir", "graph", "its")
	flags.StringVar(&c.writeContracts, "write-contracts", "", "add the contracts that halts infers to `FILE`")
	flags.StringVar(&c.html, "html", "", "also write the report as a web page to `FILE`")
	flags.StringVar(&c.harness, "harness", "", "write C code that replays a counterexample to `FILE`")
	flags.StringVar(&c.witness, "witness", "", "write an SV-COMP witness of non-termination to `FILE`")
	quiet := flags.BoolP("quiet", "q", false, "print only the problems and the verdicts")
	verbose := flags.BoolP("verbose", "v", false, "print every step, and tell standard error of each stage")
	version := flags.Bool("version", false, "print the version")
	help := flags.BoolP("help", "h", false, "print this text")
	args, err := wrapCompilerFlags(args, flags)
	if err == nil {
		err = flags.Parse(args)
	}
	if err != nil {
		return nil, err
	}
	c.files, c.load.Entry, c.prove.Pictures, c.taskFlags = flags.Args(), c.prove.Entry, c.html != "", taskFlags(flags, compilerWords)
	c.load.Ints = llvm.Ints(slices.Index(semantics, ints))
	c.prove.Semantics.Ints, c.intsGiven = c.load.Ints, flags.Changed("ints")
	switch {
	case *help:
		c.help = fmt.Sprintf(usage, describeFlags(flags))
	case *version:
		c.help = versionLine()
	case *quiet && *verbose:
		return nil, errors.New("--quiet does not go with --verbose")
	case *quiet:
		c.style.Detail = report.Quiet
	case *verbose:
		c.style.Detail = report.Verbose
	}
	return c, cmp.Or(c.takeCompilerFlags(compilerWords), c.validate())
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

func (c *command) validate() error {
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
	case c.baselineFile != "" && (c.emit != "" || c.format == "termcomp" || c.format == "svcomp"):
		return errors.New("--baseline goes only with a report as text, json or sarif")
	case writesFile && c.emit != "":
		return errors.New("--html, --harness and --witness need a report, so they do not go with --emit")
	case c.each && (c.harness+c.witness+c.writeContracts != "" || c.emit != "" || c.format == "termcomp" || c.format == "svcomp"):
		return errors.New("--each writes a table, json or sarif, and a page with --html, but no other format or file")
	}
	return nil
}
