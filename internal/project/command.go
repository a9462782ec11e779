package project

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/target"
	"halts/llvm/load"
	"halts/llvm/source"
)

// command is an entry that has been understood.
type command struct {
	pos          llvm.Pos
	file, output string
	program      string // the compiler's name, without directory and .exe
	flags        []compiler.Flag
}

func readCommand(e entry, at place) (c command, err error) {
	c = command{pos: e.pos, file: at.resolve(e.File), output: e.Output}
	words := e.Arguments
	if words == nil {
		text := strings.ReplaceAll(e.Command, `\$$`, `\$`) // CMake escapes a dollar for make as well
		if words, err = compiler.Words(text, at.windows); err != nil {
			return c, err
		}
	}
	c.program, words = splitProgram(words)
	if words, err = compiler.Expand(words, at.responseFile); err != nil {
		return c, err
	}
	if isMicrosoft(c.program) {
		words = withDashes(words, e.File)
	}
	if triple := targetOf(c.program); triple != "" {
		words = slices.Insert(words, 0, "--target="+triple)
	}
	c.flags, err = compiler.Parse(words)
	for i, f := range c.flags {
		c.flags[i] = at.relocate(f)
		if f.Name == "-o" {
			c.output = cmp.Or(c.output, f.Value)
		}
	}
	return c, err
}

// responseFile returns the words of a file. For one that cannot be read it returns a flag, which is
// refused when a file needs it, and which the user can ignore like any other.
func (at place) responseFile(file string) ([]string, error) {
	text, err := source.Read(at.resolve(file))
	if err != nil {
		return []string{"-Xpreprocessor=@" + file}, nil
	}
	return compiler.Words(string(text), at.windows)
}

var launchers = []string{"ccache", "sccache", "distcc", "icecc", "env"}

// splitProgram takes the compiler off a command, with what only starts it.
func splitProgram(words []string) (program string, rest []string) {
	for i, word := range words {
		name := strings.TrimSuffix(strings.ToLower(path.Base(strings.ReplaceAll(word, `\`, "/"))), ".exe")
		if strings.HasPrefix(word, "-") {
			return "", words[i:]
		} else if !slices.Contains(launchers, name) && !strings.Contains(word, "=") {
			return name, words[i+1:]
		}
	}
	return "", nil
}

var (
	crossCompiler = regexp.MustCompile(`^(.+?)-(?:gcc|cc|clang|g\+\+|c\+\+|clang\+\+)(?:-.*)?$`)

	// hostPrefixes name a wrapper of the host's compiler, and no target.
	hostPrefixes = []string{"afl", "hfuzz", "c89", "c99", "llvm"}

	// ownTargets has the compilers whose name is no triple, and that are not for the host.
	ownTargets = map[string]string{
		"cl": "x86_64-pc-windows-msvc", "clang-cl": "x86_64-pc-windows-msvc", "emcc": "wasm32-unknown-emscripten", "sdcc": "sdcc",
		"armcc": "arm-none-eabi", "armclang": "arm-none-eabi", "iccarm": "arm-none-eabi", "tiarmclang": "arm-none-eabi",
	}
)

// targetOf returns the triple that a compiler's name stands for, or "" for the host.
func targetOf(program string) string {
	match := crossCompiler.FindStringSubmatch(program)
	switch {
	case match == nil:
		return ownTargets[program]
	case match[1] == "musl":
		return target.Host() + "-linux-musl"
	case slices.Contains(hostPrefixes, match[1]):
		return ""
	}
	return match[1]
}

func isMicrosoft(program string) bool { return program == "cl" || program == "clang-cl" }

// withDashes respells /DX as -DX, lest a flag be taken for the name of a file and dropped.
func withDashes(words []string, file string) []string {
	for i, word := range words {
		if strings.HasPrefix(word, "/") && word != file {
			words[i] = "-" + word[1:]
		}
	}
	return words
}

// language returns the language of the file as -x would name it, or "" if it is nothing like C.
// MAIN.C is C unless the command says otherwise.
func (c command) language() string {
	named, plusPlus := "", strings.Contains(c.program, "++")
	for _, f := range c.flags {
		if f.Name == "-x" {
			named = f.Value
		}
		plusPlus = plusPlus || strings.HasPrefix(f.Name, "-std=") && strings.Contains(f.Name, "++")
	}
	switch {
	case named != "" && named != "none":
		return named
	case plusPlus:
		return ""
	}
	return map[string]string{".c": "c", ".i": "c", ".h": "c-header"}[load.Extension(c.file)]
}
