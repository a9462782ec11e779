// Package svcomp reads the task and property files of the Competition on Software Verification, and
// writes its witnesses.
package svcomp

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"halts/llvm"
	"halts/llvm/source"
)

// Task is a program with a question about it.
type Task struct {
	Files    []string
	Target   string   // empty if the task does not say
	Property Property // termination if the task lists that, or else the first that halts reads, if any
}

// maxSize is the size in bytes of the largest task or property file.
const maxSize = 1 << 20

func read(path string) ([]byte, error) {
	text, err := source.Read(path)
	if err == nil && len(text) > maxSize {
		return nil, llvm.Errorf(llvm.Pos{File: path}, "the file is larger than the limit of %d MB", maxSize>>20)
	}
	return text, err
}

// ReadTask reads a task definition. It ignores the expected verdicts. An error is an *llvm.Error.
func ReadTask(path string) (Task, error) {
	text, err := read(path)
	if err != nil {
		return Task{}, err
	}
	return ParseTask(path, text)
}

// knownVersion matches the versions of the task format. Later ones with the same major number only add keys.
var knownVersion = regexp.MustCompile(`^(0\.1|1\.0|2\.\d+)$`)

type definition struct {
	Version    yaml.Node `yaml:"format_version"`
	InputFiles yaml.Node `yaml:"input_files"`
	Properties []property
	Options    options
}

type property struct {
	File string `yaml:"property_file"`
}

type options struct {
	Language  yaml.Node
	DataModel yaml.Node `yaml:"data_model"`
}

// ParseTask is ReadTask for a text.
func ParseTask(path string, text []byte) (Task, error) {
	fail := func(line int, format string, args ...any) (Task, error) {
		return Task{}, llvm.Errorf(llvm.Pos{File: path, Line: int32(max(line, 1))}, format, args...)
	}
	var d definition
	if err := yaml.Unmarshal(text, &d); err != nil {
		parts := regexp.MustCompile(`^yaml: (?:unmarshal errors:\s+)?(?:line (\d+): )?(.*)|`).FindStringSubmatch(err.Error())
		line, _ := strconv.Atoi(parts[1])
		return fail(line, "this is not a task definition: %s", parts[2])
	}
	if version := cmp.Or(d.Version.Alias, &d.Version); !version.IsZero() && !knownVersion.MatchString(version.Value) {
		return fail(d.Version.Line, "the format_version must be 0.1, 1.0 or 2.x, such as '2.0'")
	}
	task := Task{Target: map[string]string{"ILP32": "i386", "LP64": "x86_64"}[d.Options.DataModel.Value]}
	if model := d.Options.DataModel; model.Value != "" && task.Target == "" {
		return fail(model.Line, "the data model must be ILP32 or LP64")
	}
	if language := d.Options.Language; language.Value != "" && language.Value != "C" {
		return fail(language.Line, "the language must be C")
	}
	if d.InputFiles.Kind == yaml.MappingNode {
		return fail(d.InputFiles.Line, "the input_files must be a name or a list of names")
	}
	for _, n := range append(d.InputFiles.Content, &d.InputFiles) {
		if n.Kind == yaml.ScalarNode && n.Value != "" {
			task.Files = append(task.Files, expand(path, n.Value)...)
		}
	}
	if len(task.Files) == 0 {
		return fail(d.InputFiles.Line, "the task has no input_files")
	}
	task.Property = choose(path, d.Properties)
	return task, nil
}

// choose returns termination if a task lists it, or else the first property that halts reads.
func choose(path string, properties []property) (chosen Property) {
	for _, p := range properties {
		for _, file := range expand(path, p.File) {
			if listed, err := ReadProperty(file); err == nil && (chosen.Entry == "" || listed.Asks(Termination)) {
				chosen = listed
			}
		}
	}
	return chosen
}

// expand returns the files that a pattern in the task file at path stands for. If a file has that very
// name, or nothing matches, the pattern is taken as a name.
func expand(path, pattern string) []string {
	name := pattern
	if !filepath.IsAbs(pattern) {
		directory := filepath.Dir(path)
		name, pattern = filepath.Join(directory, pattern), filepath.Join(noWildcards.Replace(directory), pattern)
	}
	if _, err := os.Stat(name); err != nil {
		if matches, _ := filepath.Glob(pattern); len(matches) > 0 {
			return matches
		}
	}
	return []string{name}
}

// noWildcards makes a pattern that matches only the given name.
var noWildcards = strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]")
