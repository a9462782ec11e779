// Package load turns the user's files into one linked program with the library's models.
package load

import (
	"errors"
	"path/filepath"
	"slices"

	"halts/llvm"
	"halts/llvm/cfront"
	"halts/llvm/cfront/compiler"
	"halts/llvm/irfile"
	"halts/llvm/libc"
	"halts/llvm/source"
)

// Options are the user's choices that bear on loading.
type Options struct {
	Target            string // "" is that of the IR files, or else the host
	Includes, Defines []string
	PerFile           map[string]Preprocessing // more of those, for some files
	Ints              llvm.Ints
	Entry             string
}

// Preprocessing is what a compiler takes as -I, -D and -include.
type Preprocessing struct{ Includes, Defines, Forced []string }

func (o Options) flags(path string) (words []string) {
	own := o.PerFile[path]
	for i, values := range [][]string{slices.Concat(o.Includes, own.Includes), slices.Concat(own.Defines, o.Defines), own.Forced} {
		for _, value := range values {
			words = append(words, []string{"-I", "-D", "-include"}[i], value)
		}
	}
	return words
}

// Files reads, translates and links the files. A fault in one of them is an *llvm.Error.
func Files(paths []string, o Options) (*llvm.Program, error) {
	if len(paths) == 0 {
		return nil, errors.New("no input files")
	}
	c := cfront.Options{Ints: o.Ints,
		Roots: []string{"main"}, Exports: len(paths) > 1 || o.Entry != ""} // any of those may have run before the entry
	if o.Entry != "" {
		c.Roots[0] = o.Entry
	}
	units := make([]*llvm.Program, len(paths))
	for _, ir := range []bool{true, false} { // IR first, since it tells the target
		for i, path := range paths {
			if (filepath.Ext(path) == ".ll") != ir {
				continue
			}
			var err error
			if c.Compiler, err = compiler.Configure(o.Target, o.flags(path)); err != nil {
				return nil, err
			}
			if units[i], err = file(path, c); err != nil {
				return nil, err
			}
			if o.Target == "" {
				o.Target = units[i].Target.Name
			}
		}
	}
	p, err := llvm.Link(units...)
	if err != nil {
		return nil, err
	}
	if p, err = libc.Apply(p, o.Ints); err != nil {
		return nil, err
	}
	p.Number()
	return p, nil
}

func file(path string, c cfront.Options) (*llvm.Program, error) {
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	switch filepath.Ext(path) {
	case ".c", ".i", ".h":
		p, _, err := cfront.Translate(path, text, c)
		return p, err
	case ".ll":
		return irfile.Parse(path, text)
	case ".bc":
		return nil, llvm.Errorf(llvm.Pos{File: path}, "this is bitcode; make text IR with llvm-dis, or with clang -S -emit-llvm")
	}
	return nil, llvm.Errorf(llvm.Pos{File: path}, "unknown kind of file: the name must end in .c, .h, .i, .ll, .ari or .yml")
}
