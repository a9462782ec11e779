package svcomp

import (
	"errors"
	"testing"

	"halts/llvm"
)

func requireLine(t *testing.T, err error) {
	if fault := (*llvm.Error)(nil); !errors.As(err, &fault) || fault.Pos.Line < 1 {
		t.Errorf("the error has no line: %v", err)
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
