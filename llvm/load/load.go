// Package load turns the user's files into one linked program with the library's models.
//
// The IR files come first, since they tell the target. The C files follow, several at once (builds.go).
package load

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/compiler"
	"halts/llvm/irfile"
	"halts/llvm/libc"
	"halts/llvm/source"
)

// Options are the user's choices that bear on loading.
type Options struct {
	Target   string             // "" is that of the flags, or else of the IR files, or else the host
	Includes []string           // searched before the directories of a build
	Flags    []compiler.Flag    // for all C files, after the flags of a build
	Builds   map[string][]Build // how a project compiles some of the files
	Ints     llvm.Ints
	Entry    string
	Note     func(text string) // if set, it hears of what the user should know

	Contracted []string // the names of the functions that have contracts

	StrictArrays bool // an array in a structure has bounds of its own
	MarksScopes  bool // say where each variable ends, for llvm.Program.CheckLeaks
}

// Build is one way in which a project compiles a file.
type Build struct {
	Name  string   // tells it from the file's other builds
	Pos   llvm.Pos // of its command
	Flags []compiler.Flag
}

// Files reads, translates and links the files. A fault in one of them is an *llvm.Error.
func Files(paths []string, o Options) (*llvm.Program, error) {
	if len(paths) == 0 {
		return nil, errors.New("no input files")
	}
	units := make([]*llvm.Program, len(paths))
	l := loader{Options: o, several: len(paths) > 1}
	for i, path := range paths {
		text, err := source.Read(path)
		if err == nil && o.isC(path) {
			l.add(path, text, &units[i])
		} else if err == nil {
			units[i], err = other(path, text)
		}
		if err != nil {
			return nil, err
		}
		if units[i] != nil && l.family == "" {
			l.family = units[i].Target.Name
		}
	}
	if err := l.translate(); err != nil {
		return nil, err
	}
	p, err := llvm.Link(units...)
	if err != nil {
		return nil, err
	}
	for _, f := range p.Functions {
		f.HasContract = slices.ContainsFunc(o.Contracted, func(name string) bool { return name == f.Source || slices.Contains(f.Synonyms, name) })
	}
	if p, err = libc.Apply(p, o.Ints); err != nil {
		return nil, err
	}
	p.Number()
	return p, nil
}

// Extension returns the end of a file's name in lower case: MAIN.C is C.
func Extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func (o Options) isC(path string) bool {
	switch Extension(path) {
	case ".c", ".i", ".h":
		return true
	case ".ll", ".bc":
		return false
	}
	return o.Builds[path] != nil || slices.Contains(o.Flags, compiler.Flag{Name: "-x", Value: "c"})
}

// other reads a file that is not C.
func other(path string, text []byte) (*llvm.Program, error) {
	switch Extension(path) {
	case ".ll":
		return irfile.Parse(path, text)
	case ".bc":
		return nil, llvm.Errorf(llvm.Pos{File: path}, "this is bitcode; make text IR with llvm-dis, or with clang -S -emit-llvm")
	}
	return nil, llvm.Errorf(llvm.Pos{File: path}, "unknown kind of file: the name must end in .c, .h, .i, .ll, .ari or .yml")
}
