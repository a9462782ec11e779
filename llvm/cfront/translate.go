// Package cfront translates C to the small form of package llvm, as the user's gcc would read it.
//
// Each stage is a package, and hands the next one a form of its own:
//
//	text --preprocess--> token.Stream --parse--> syntax.Unit --check--> typed.Unit --lower--> llvm.Program
//
// Package compiler turns gcc's flags into the settings of all stages, with target for the machine
// and headers for the search path. Packages types and real serve the checker. docs/input.md says
// what is accepted.
package cfront

import (
	"halts/llvm"
	"halts/llvm/cfront/check"
	"halts/llvm/cfront/compiler"
	"halts/llvm/cfront/lower"
	"halts/llvm/cfront/parse"
	"halts/llvm/cfront/typed"
)

// Options say how to read a file.
type Options struct {
	Compiler compiler.Config
	Ints     llvm.Ints
	Roots    []string // lower only the functions that these reach, if the file defines any of them
	Exports  bool     // lower all that other files can name, too

	StrictArrays bool // an array in a structure has bounds of its own
	MarksScopes  bool // say where each variable ends, for llvm.Program.CheckLeaks
}

// Translate lowers the C file of that name and text. A fault in it is an *llvm.Error. The notes are
// for the user.
func Translate(name string, text []byte, o Options) (p *llvm.Program, notes []string, err error) {
	unit, notes, err := Check(name, text, o.Compiler)
	if err != nil {
		return nil, notes, err
	}
	p, err = lower.Unit(unit, lower.Options{Machine: o.Compiler.Machine, Ints: o.Ints,
		Wrapv: o.Compiler.Dialect.Wrapv, Roots: o.Roots, Exports: o.Exports,
		StrictArrays: o.StrictArrays, MarksScopes: o.MarksScopes,
		StrictFloats: o.Compiler.HasStrictFloats(), Fuses: o.Compiler.FusesProducts()})
	return p, notes, err
}

// Check is Translate without the lowering.
func Check(name string, text []byte, c compiler.Config) (unit *typed.Unit, notes []string, err error) {
	tokens, notes, err := c.Preprocess(name, string(text), check.HasBuiltin)
	if err != nil {
		return nil, notes, err
	}
	tree, err := parse.Unit(tokens, c.Dialect)
	if err != nil {
		return nil, notes, err
	}
	unit, err = check.Unit(tree, tokens, c.ABI, c.Dialect)
	return unit, notes, err
}

// Program lowers one file that needs no flags, for the target of that name.
func Program(name, text, target string, o Options) (p *llvm.Program, err error) {
	if o.Compiler, err = compiler.Configure(target, nil); err != nil {
		return nil, err
	}
	p, _, err = Translate(name, []byte(text), o)
	return p, err
}
