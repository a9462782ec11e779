package svcomp

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"halts/llvm"
)

func requireLine(t *testing.T, err error) {
	if fault := (*llvm.Error)(nil); !errors.As(err, &fault) || fault.Pos.Line < 1 {
		t.Errorf("the error has no line: %v", err)
	}
}

func TestFormatVersion(t *testing.T) {
	for _, line := range []string{"", "format_version: '1.0'", "format_version: 2.0", `format_version: "2.1"`, "v: &v '2.0'\nformat_version: *v"} {
		if _, err := ParseTask("task.yml", []byte("input_files: a.c\n"+line)); err != nil {
			t.Errorf("%s: %v", line, err)
		}
	}
	for _, version := range []string{"'3.0'", "12.0", "2", "two", "[2.0]", "''", ""} {
		_, err := ParseTask("task.yml", []byte("input_files: a.c\nformat_version: "+version))
		if fault := (*llvm.Error)(nil); !errors.As(err, &fault) || fault.Pos.Line != 2 || !strings.Contains(err.Error(), "format_version") {
			t.Errorf("format_version: %s gives %v", version, err)
		}
	}
}

func TestPatterns(t *testing.T) {
	directory := filepath.Join(t.TempDir(), "set[1]") // no pattern, though it looks like one
	if err := os.Mkdir(directory, 0o777); err != nil {
		t.Fatal(err)
	}
	const overflow = "CHECK( init(main()), LTL(G ! overflow) )"
	for name, text := range map[string]string{"a.c": "", "b.c": "", "o.prp": overflow, "t.prp": specification("main"), "[t].prp": overflow} {
		if err := os.WriteFile(filepath.Join(directory, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string][]Formula{
		"*.prp": {Termination}, "o*": {NoOverflow}, "[s-u].prp": {Termination}, "[t].prp": {NoOverflow}, "x*.prp": nil, "[": nil,
	} {
		text := "input_files: '?.c'\nproperties:\n  - property_file: '" + pattern + "'\n"
		task, err := ParseTask(filepath.Join(directory, "task.yml"), []byte(text))
		if err != nil || len(task.Files) != 2 || !slices.Equal(task.Property.Formulas, want) {
			t.Errorf("%s gives %v, %v", pattern, task, err)
		}
	}
}

func FuzzParseTask(f *testing.F) {
	for _, seed := range []string{
		"input_files: [a.c, '*.i']\nproperties:\n  - property_file: t.prp\noptions: {language: C, data_model: LP64}\n",
		"input_files: &a [*a]\n", "properties: 3\n", "options: {data_model: [x]}\ninput_files: {a: b}\n", "\t", "",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if task, err := ParseTask("absent/task.yml", text); err != nil {
			requireLine(t, err)
		} else if len(task.Files) == 0 {
			t.Error("a task has no files")
		}
	})
}

func FuzzParseProperty(f *testing.F) {
	for _, seed := range []string{specification("start"), specification("main") + "\n" + specification("main"), "CHECK( init(main()), LTL(G valid-free) )", "\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if p, err := ParseProperty("a.prp", text); err != nil {
			requireLine(t, err)
		} else if again, _ := ParseProperty("a.prp", []byte(specification(p.Entry))); len(p.Formulas) == 0 || again.Entry != p.Entry {
			t.Errorf("the entry %q reads back as %q", p.Entry, again.Entry)
		}
	})
}

func TestInputFilesAreNoMapping(t *testing.T) {
	if _, err := ParseTask("task.yml", []byte("input_files: {first: a.c}\n")); err == nil {
		t.Error("the key of a mapping is taken for a file")
	}
}
