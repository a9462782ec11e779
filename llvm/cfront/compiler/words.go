package compiler

import (
	"fmt"
	"slices"
	"strings"
)

// Flag is one flag. Only those that may take the next word have a Value: -I dir and -Idir are both
// {"-I", "dir"}, and -std=c99 is {"-std=c99", ""}.
type Flag struct{ Name, Value string }

// String spells the flag as a command would.
func (f Flag) String() string {
	if len(f.Name) > 2 && f.Value != "" {
		return f.Name + " " + f.Value
	}
	return f.Name + f.Value
}

// NamesDirectory reports whether the value is a directory.
func (f Flag) NamesDirectory() bool {
	return slices.Contains([]string{"-I", "-iquote", "-isystem", "-idirafter", "--sysroot", "-isysroot"}, f.Name) && f.Value != "-"
}

// NamesHeader reports whether the value is a file that is read before the program.
func (f Flag) NamesHeader() bool {
	return f.Name == "-include" || f.Name == "-imacros" || f.Name == "-include-pch"
}

// The flags whose value may be joined to them, and those whose value is the next word or follows
// an equals sign. A name comes before those that begin it.
var (
	joined = strings.Fields(`-include-pch -include -imacros -isystem -iquote -idirafter -isysroot -iprefix -iwithprefixbefore -iwithprefix
		-imultilib -MF -MT -MQ -MJ -I -D -U -A -B -L -T -l -o -x`)
	separate = strings.Fields(`--sysroot --target -target --param -specs --specs -Xpreprocessor -Xclang -Xassembler -Xlinker -mllvm -arch
		-u -z -e -aux-info -dumpbase -dumpbase-ext -dumpdir --serialize-diagnostics --gcc-toolchain --config --std --include --imacros`)
	synonyms = map[string]string{"-target": "--target", "--specs": "-specs", "--include": "-include", "--imacros": "-imacros"}
)

// First returns the flag that some words begin with, and how many of them it takes.
func First(words []string) (f Flag, taken int, err error) {
	word := words[0]
	name, value, attached := strings.Cut(word, "=")
	if !slices.Contains(separate, name) {
		i := slices.IndexFunc(joined, func(name string) bool { return strings.HasPrefix(word, name) })
		if i < 0 {
			return Flag{Name: word}, 1, nil
		}
		name, value = joined[i], word[len(joined[i]):]
		attached = value != ""
	}
	if synonym, has := synonyms[name]; has {
		name = synonym
	}
	switch {
	case attached:
		return Flag{name, value}, 1, nil
	case len(words) == 1:
		return Flag{}, 1, fmt.Errorf("%s needs a value", word)
	}
	return Flag{name, words[1]}, 2, nil
}

// Parse returns the flags among some words, which is all but the names of input files. What -Wp and
// its like hand to the preprocessor comes last, as in gcc.
func Parse(words []string) ([]Flag, error) {
	var flags []Flag
	var handed []string
	for len(words) > 0 {
		f, taken, err := First(words)
		if err != nil {
			return nil, err
		}
		words = words[taken:]
		switch list, isList := strings.CutPrefix(f.Name, "-Wp,"); {
		case isList:
			handed = append(handed, strings.Split(list, ",")...)
		case f.Name == "-Xpreprocessor" || f.Name == "-Xclang":
			handed = append(handed, f.Value)
		case f.Name == "--std":
			flags = append(flags, Flag{Name: "-std=" + f.Value})
		case len(f.Name) > 1 && (f.Name[0] == '-' || f.Name[0] == '@'): // a response file that is left must be refused
			flags = append(flags, f)
		}
	}
	if handed == nil {
		return flags, nil
	}
	more, err := Parse(handed)
	return append(flags, more...), err
}
