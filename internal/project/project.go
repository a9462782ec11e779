// Package project reads compile_commands.json, the JSON compilation database of clang, CMake and Bear.
//
// Each entry becomes a build of a file: the flags of its command, with the target that the compiler's
// name stands for (command.go), and with paths that hold on this machine (paths.go).
package project

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"halts/llvm"
	"halts/llvm/cfront/compiler"
	"halts/llvm/load"
	"halts/llvm/source"
)

// Project is the C files of a database.
type Project struct {
	Files   []string
	Builds  map[string][]load.Build // of each file, one for each set of flags that bear on its meaning
	Skipped []string                // the files in other languages
}

type entry struct {
	Directory, File, Command, Output string
	Arguments                        []string
	pos                              llvm.Pos
}

// Read returns the project of a database, without the ignored flags. An error is an *llvm.Error.
func Read(path string, ignored compiler.Ignored) (*Project, error) {
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, ignored)
}

// Parse is Read for a text.
func Parse(path string, text []byte, ignored compiler.Ignored) (*Project, error) {
	entries, err := decode(path, text)
	if err != nil {
		return nil, err
	}
	p, places := &Project{Builds: map[string][]load.Build{}}, newPlaces(filepath.Dir(path), entries)
	for _, e := range entries {
		c, err := readCommand(e, places.of(e))
		if err != nil {
			return nil, llvm.Errorf(e.pos, "in the command for %s, %v", e.File, err)
		}
		p.add(c, ignored)
	}
	if len(p.Files) == 0 {
		return nil, llvm.Errorf(llvm.Pos{File: path, Line: 1}, "the compilation database lists no C file")
	}
	return p, nil
}

func decode(path string, text []byte) ([]entry, error) {
	pos, counted := llvm.Pos{File: path, Line: 1}, 0
	advance := func(offset int) llvm.Pos {
		pos.Line, counted = pos.Line+int32(bytes.Count(text[counted:offset], []byte("\n"))), offset
		return pos
	}
	var whole []json.RawMessage
	if err := json.Unmarshal(text, &whole); err != nil {
		if syntax, is := errors.AsType[*json.SyntaxError](err); is {
			return nil, llvm.Errorf(advance(min(max(int(syntax.Offset)-1, 0), len(text))), "this is not JSON: %v", err)
		}
		return nil, llvm.Errorf(pos, "a compilation database is an array of objects")
	}
	entries, end := make([]entry, len(whole)), 0
	for i, raw := range whole {
		start, e := end+bytes.Index(text[end:], raw), &entries[i]
		e.pos, end = advance(start), start+len(raw)
		if err := json.Unmarshal(raw, e); err != nil || e.File == "" || e.Command == "" && e.Arguments == nil {
			return nil, llvm.Errorf(e.pos, `an entry needs the string "file", and the string "command" or the list "arguments"`)
		}
	}
	return entries, nil
}

func (p *Project) add(c command, ignored compiler.Ignored) {
	switch c.language() {
	case "c", "cpp-output":
		p.addBuild(c, slices.DeleteFunc(c.flags, func(f compiler.Flag) bool { return f.Harmless() || ignored.Has(f) }))
	case "c-header": // it is being precompiled, and the files that use it name it with -include
	default:
		if !slices.Contains(p.Skipped, c.file) {
			p.Skipped = append(p.Skipped, c.file)
		}
	}
}

// addBuild names a build by its output and, if that does not tell it from the others, by its number.
func (p *Project) addBuild(c command, flags []compiler.Flag) {
	builds := p.Builds[c.file]
	if slices.ContainsFunc(builds, func(b load.Build) bool { return slices.Equal(b.Flags, flags) }) {
		return
	}
	if builds == nil {
		p.Files = append(p.Files, c.file)
	}
	name := c.output
	if name == "" || slices.ContainsFunc(builds, func(b load.Build) bool { return b.Name == name }) {
		name = fmt.Sprintf("%s#%d", cmp.Or(name, "build"), len(builds)+1)
	}
	p.Builds[c.file] = append(builds, load.Build{Name: name, Pos: c.pos, Flags: flags})
}
