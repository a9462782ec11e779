// Package project reads compile_commands.json, the JSON compilation database of clang, CMake and Bear.
package project

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mattn/go-shellwords"

	"halts/llvm"
	"halts/llvm/load"
	"halts/llvm/source"
)

// Project is the C files of a database.
type Project struct {
	Files         []string
	Preprocessing map[string]load.Preprocessing
	Skipped       []string // the files in other languages
	Ignored       []string // the compiler's flags that change what a program means
}

type entry struct {
	Directory, File, Command string
	Arguments                []string
}

// Read returns the project of a database. Of several entries for one file it takes the first.
// An error is an *llvm.Error.
func Read(path string) (*Project, error) {
	text, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse is Read for a text.
func Parse(path string, text []byte) (*Project, error) {
	fail := func(offset int64, format string, args ...any) (*Project, error) {
		offset = min(offset, int64(len(text)))
		offset += int64(len(text[offset:]) - len(bytes.TrimLeft(text[offset:], ", \t\n")))
		line := 1 + bytes.Count(bytes.TrimRight(text[:offset], "\n"), []byte("\n"))
		return nil, llvm.Errorf(llvm.Pos{File: path, Line: int32(line)}, format, args...)
	}
	var whole []json.RawMessage
	if err := json.Unmarshal(text, &whole); err != nil {
		if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
			return fail(max(syntax.Offset-1, 0), "this is not JSON: %v", err)
		}
		return fail(0, "a compilation database is an array of objects")
	}
	p, offset := &Project{Preprocessing: map[string]load.Preprocessing{}}, 0
	for _, raw := range whole {
		offset += bytes.Index(text[offset:], raw)
		var e entry
		if err := json.Unmarshal(raw, &e); err != nil || e.File == "" || e.Command == "" && e.Arguments == nil {
			return fail(int64(offset)+1, `an entry needs the string "file", and the string "command" or the list "arguments"`)
		}
		if e.Arguments == nil {
			var err error
			if e.Arguments, err = shellwords.Parse(e.Command); err != nil {
				return fail(int64(offset)+1, "the command for %s has a quote or a bracket that is not closed", e.File)
			}
		}
		p.add(e, resolve(filepath.Dir(path), e.Directory))
		offset += len(raw)
	}
	if len(p.Files) == 0 {
		return fail(0, "the compilation database lists no C file")
	}
	return p, nil
}

// resolve returns a path as seen from a directory, and from the working directory if it lies in that.
func resolve(directory, path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(directory, path)
	}
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return filepath.Clean(path)
}

var changesMeaning = []string{"-m32", "-fwrapv", "-funsigned-char", "-fsigned-char", "-fshort-enums", "-fshort-wchar", "-fpack-struct", "-mbig-endian"}

func (p *Project) add(e entry, directory string) {
	file := resolve(directory, e.File)
	if _, known := p.Preprocessing[file]; known {
		return
	}
	if extension := filepath.Ext(file); extension != ".c" && extension != ".i" {
		p.Skipped = append(p.Skipped, file)
		return
	}
	var pre load.Preprocessing
	for i := 0; i < len(e.Arguments); i++ {
		argument := e.Arguments[i]
		if (slices.Contains(changesMeaning, argument) || strings.HasPrefix(argument, "@")) && !slices.Contains(p.Ignored, argument) {
			p.Ignored = append(p.Ignored, argument)
		}
		for _, flag := range []string{"-I", "-isystem", "-iquote", "-idirafter", "-include", "-D", "-U"} {
			value, matches := strings.CutPrefix(argument, flag)
			if matches && value == "" && i+1 < len(e.Arguments) {
				i++
				value = e.Arguments[i]
			}
			switch {
			case !matches:
			case flag == "-D":
				pre.Defines = append(pre.Defines, value)
			case flag == "-U":
				pre.Defines = slices.DeleteFunc(pre.Defines, func(d string) bool { return d == value || strings.HasPrefix(d, value+"=") })
			case flag == "-include":
				pre.Forced = append(pre.Forced, forced(directory, value))
			default:
				pre.Includes = append(pre.Includes, resolve(directory, value))
			}
		}
	}
	p.Files, p.Preprocessing[file] = append(p.Files, file), pre
}

// forced returns the file that -include names: one in the directory, or else one on the search path.
func forced(directory, name string) string {
	path, _ := filepath.Abs(resolve(directory, name))
	if _, err := os.Stat(path); err == nil {
		return path
	}
	return name
}
