package cli

import (
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"halts/llvm"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/target"
	"halts/llvm/load"
	"halts/llvm/source"
)

// The flags of gcc have one dash and long names, which pflag would read as runs of letters. So each of
// their words is first wrapped in a hidden flag: -include a.h becomes --gcc=-include --gcc=a.h.
const wrapper = "gcc"

// ownShorthand matches halts' flags with one dash: -q, -v, -h, -I and -D, alone or run together.
var ownShorthand = regexp.MustCompile(`^-(?:[qvh]+(?:=|$)|[qvh]*([ID]$)|[qvh]*[ID])`)

// wrapCompilerFlags returns a command line that pflag can parse, with the response files read.
func wrapCompilerFlags(args []string, own *pflag.FlagSet) (wrapped []string, err error) {
	rooted := slices.ContainsFunc(args, func(word string) bool { return strings.HasPrefix(word, "--sysroot") })
	for len(args) > 0 && args[0] != "--" {
		word, taken := args[0], ownWords(args[0], own)
		if rooted && strings.HasPrefix(word, "-I=") { // to gcc this is under the sysroot; pflag drops the sign
			taken = 0
		}
		switch {
		case isResponseFile(word):
			var words []string
			if words, err = compiler.Expand(args[:1], readResponseFile); err != nil {
				return nil, err
			}
			args = append(words, args[1:]...)
		case taken > 0:
			taken = min(taken, len(args))
			wrapped, args = append(wrapped, args[:taken]...), args[taken:]
		default:
			if _, taken, err = compiler.First(args); err != nil {
				return nil, err
			}
			for _, word := range args[:taken] {
				wrapped = append(wrapped, "--"+wrapper+"="+word)
			}
			args = args[taken:]
		}
	}
	return append(wrapped, args...), nil
}

// ownWords returns how many words pflag takes at this one, or 0 if it is a flag of the compiler.
func ownWords(word string, own *pflag.FlagSet) int {
	if match := ownShorthand.FindStringSubmatch(word); match != nil {
		return 1 + len(match[1])
	}
	name, isLong := strings.CutPrefix(word, "--")
	if !isLong {
		if len(word) > 1 && word[0] == '-' {
			return 0
		}
		return 1
	}
	name, _, attached := strings.Cut(name, "=")
	switch f := own.Lookup(name); {
	case f != nil && !attached && f.NoOptDefVal == "":
		return 2
	case f == nil && slices.Contains([]string{"sysroot", "std", "specs", "param", "coverage"}, name):
		return 0
	}
	return 1
}

// isResponseFile tells @flags from an input file whose name begins so.
func isResponseFile(word string) bool {
	if len(word) < 2 || word[0] != '@' {
		return false
	}
	_, err := os.Stat(word)
	return err != nil
}

func readResponseFile(file string) ([]string, error) {
	text, err := source.Read(file)
	if err != nil {
		return nil, err
	}
	words, err := compiler.Words(string(text), runtime.GOOS == "windows")
	if err != nil {
		return nil, llvm.Errorf(llvm.Pos{File: file}, "%v", err)
	}
	return words, nil
}

// define is the flag -D, which joins the compiler's words so that it keeps its place beside -U.
type define struct{ words *[]string }

func (define) String() string { return "" }
func (define) Type() string   { return "NAME" }

func (d define) Set(macro string) error {
	*d.words = append(*d.words, "-D", macro)
	return nil
}

// takeCompilerFlags parses the compiler's words, and refuses at once what no file could be read with.
func (c *command) takeCompilerFlags(words []string) error {
	flags, err := compiler.Parse(words)
	if err != nil {
		return err
	}
	c.load.Flags = slices.DeleteFunc(flags, compiler.Ignored(c.ignored).Has)
	if c.load.Target != "" {
		if _, err := target.Find(c.load.Target); err != nil {
			return err
		}
	}
	if len(flags) > 0 && c.database == "" { // a database may name the target that the flags are for
		_, err = c.load.Configure(load.Build{}, "")
	}
	return err
}

// inferInts takes -fwrapv for --ints wrap if it holds for every file. If it holds for some, the front
// end makes the arithmetic of just those wrap.
func (c *command) inferInts() {
	if c.intsGiven {
		return
	}
	for _, file := range c.files {
		builds := c.load.Builds[file]
		if builds == nil {
			builds = []load.Build{{}}
		}
		if slices.ContainsFunc(builds, func(b load.Build) bool { return !compiler.Wraps(slices.Concat(b.Flags, c.load.Flags)) }) {
			return
		}
	}
	c.load.Ints, c.prove.Semantics.Ints = llvm.IntsWrap, llvm.IntsWrap
}
