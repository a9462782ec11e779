package compiler

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/headers"
	"halts/llvm/cfront/target"
)

// Config is all that a compiler's command says about how to read a file.
type Config struct {
	Machine llvm.Target
	ABI     target.ABI
	Dialect target.Dialect

	Predefined         string // #define lines
	Command            string // the #define and #undef lines of -D and -U
	MacroFiles, Forced []string
	Headers            headers.Request

	// The files of a program share one C library. OnLack, if set, hears of a header that the built-in
	// library lacks and the host's has. With that header as Lacking, other files use the host's too.
	OnLack  func(header string)
	Lacking string
}

// Configure returns the configuration for a target and the words of a command line. Without a
// target's name it takes the one that the flags name or are meant for, or else the host.
func Configure(targetName string, words []string) (Config, error) {
	flags, err := Parse(words)
	if err != nil {
		return Config{}, err
	}
	return New(targetName, flags)
}

// New is Configure for flags that are parsed. One that it cannot honour is a *target.FlagError.
func New(targetName string, flags []Flag) (Config, error) {
	t, err := selectTarget(targetName, flags)
	if err != nil {
		return Config{}, err
	}
	c := Config{Machine: t.Machine, Headers: headers.Request{Triple: t.Triple()}}
	l, code := newLanguage(&t.ABI), newCode(t)
	for _, f := range flags {
		if !isMachineFlag(f) && !c.preprocessorFlag(f) && !l.flag(f.Name) && !code.flag(f.Name) && !f.Harmless() {
			return Config{}, &target.FlagError{Flag: f.String(), Reason: reason(f)}
		}
	}
	c.ABI, c.Dialect = t.ABI, l.dialect()
	macros := t.Macros(c.Dialect)
	if l.amended {
		macros["__STDC_VERSION__"] = "199409L"
	}
	code.define(macros, !c.Headers.NoStandard)
	c.Predefined = macros.String()
	return c, nil
}

func isMachineFlag(f Flag) bool { return strings.HasPrefix(f.Name, "-m") && f.Value == "" }

func selectTarget(name string, flags []Flag) (target.Target, error) {
	var named string
	var machine []string
	for _, f := range flags {
		if f.Name == "--target" {
			named = f.Value
		} else if isMachineFlag(f) {
			machine = append(machine, f.Name)
		}
	}
	name = cmp.Or(name, named, target.Guess(machine))
	if name == "none" {
		return target.Target{}, errors.New("this machine is no target: choose " + target.Names + " with --target")
	}
	t, err := target.Find(name)
	if err != nil {
		return t, err
	}
	return t.Select(machine)
}

// preprocessorFlag applies a flag about macros or headers, and reports whether it is one.
func (c *Config) preprocessorFlag(f Flag) bool {
	h := &c.Headers
	lists := map[string]*[]string{
		"-I":         &h.Include,
		"-iquote":    &h.Quote,
		"-isystem":   &h.System,
		"-idirafter": &h.After,
		"-imacros":   &c.MacroFiles,
	}
	switch list, isList := lists[f.Name]; {
	case isList && f.Value != "-":
		*list = append(*list, f.Value)
	case f.Name == "-D":
		name, body, has := strings.Cut(f.Value, "=")
		if !has {
			body = "1"
		}
		c.directive("#define " + name + " " + body)
	case f.Name == "-U":
		c.directive("#undef " + f.Value)
	case f.Name == "-include":
		c.force(f.Value)
	case f.Name == "-include-pch": // clang's; the header that it was made from lies beside it
		c.force(strings.TrimSuffix(f.Value, filepath.Ext(f.Value)))
	case f.Name == "-nostdinc":
		h.NoStandard = true
	case f.Name == "--sysroot" || f.Name == "-isysroot":
		h.Sysroot = f.Value
	default:
		return f.Name == "--target"
	}
	return true
}

// directive adds the first line of a text. An empty line follows, so that a backslash at its end
// cannot swallow the next directive.
func (c *Config) directive(text string) {
	line, _, _ := strings.Cut(text, "\n")
	c.Command += line + "\n\n"
}

// force adds a header once: CMake names a precompiled one twice for clang.
func (c *Config) force(header string) {
	if !slices.Contains(c.Forced, header) {
		c.Forced = append(c.Forced, header)
	}
}
