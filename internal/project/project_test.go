package project

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"halts/llvm"
)

func TestTargetOfACompiler(t *testing.T) {
	for command, want := range map[string]string{
		"/usr/bin/cc": "", "gcc-12": "", "clang-19": "", "afl-clang-fast": "", "c99-gcc": "",
		"arm-none-eabi-gcc-12.2.1": "arm-none-eabi", `C:\Arm GNU\bin\ARM-NONE-EABI-GCC.EXE`: "arm-none-eabi",
		"/opt/riscv64-unknown-elf-gcc": "riscv64-unknown-elf", "avr-gcc": "avr", "x86_64-w64-mingw32-gcc-posix": "x86_64-w64-mingw32",
		"cl.exe": "x86_64-pc-windows-msvc",
	} {
		if program, rest := splitProgram([]string{"env", "A=b", "/bin/ccache", command, "-c"}); targetOf(program) != want || len(rest) != 1 {
			t.Errorf("%s: got %q and %q, want %q", command, targetOf(program), rest, want)
		}
	}
}

func parseEntries(t *testing.T, database string, entries ...entry) *Project {
	t.Helper()
	text, _ := json.Marshal(entries)
	p, err := Parse(database, text, []string{"-fodd*"})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestOnlyFlagsWithAMeaningTellBuildsApart(t *testing.T) {
	p := parseEntries(t, "db.json",
		entry{File: "a.c", Command: "cc -DA -g -o 1.o a.c"}, entry{File: "a.c", Command: "cc -Wall -D A -foddity -o 2.o a.c"},
		entry{File: "a.c", Command: "cc -DB -o 1.o a.c"}, entry{File: "a.c", Command: "cc a.c"})
	var got string
	for _, b := range p.Builds["a.c"] {
		got += fmt.Sprint(b.Name, b.Flags, " ")
	}
	if want := "1.o[-DA] 1.o#2[-DB] build#3[] "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLanguages(t *testing.T) {
	p := parseEntries(t, "db.json",
		entry{File: "MAIN.C", Command: "cc MAIN.C"}, entry{File: "b.inc", Command: "c++ -x c b.inc"}, entry{File: "pch.h.c", Command: "cc -x c-header pch.h.c"},
		entry{File: "Old.C", Command: "g++ Old.C"}, entry{File: "d.c", Command: "cc -x c++ d.c"}, entry{File: "e.S", Command: "cc e.S"})
	if got, want := fmt.Sprint(p.Files, p.Skipped), "[MAIN.C b.inc] [Old.C d.c e.S]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWindowsPathsAreFoundNearTheDatabase(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, file := range []string{"copy/src/a.c", "a.c"} {
		os.MkdirAll(filepath.Dir(file), 0o755)
		os.WriteFile(file, nil, 0o644)
	}
	p := parseEntries(t, "copy/build/db.json", entry{Directory: "C:/work/app/build/sub", File: `C:\work\app\src\a.c`,
		Command: `C:\bin\gcc.exe -I"c:\Work\app\my inc" -I..\gen -DS=\"s\" -c C:\work\app\src\a.c`})
	file := filepath.FromSlash("copy/src/a.c")
	if len(p.Builds[file]) != 1 || fmt.Sprint(p.Builds[file][0].Flags) != `[-Icopy/my inc -Icopy/build/gen -DS="s"]` {
		t.Errorf("got %v", p.Builds)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		`[{"directory": "/a", "file": "b.c", "command": "cc -I c -DX='1 2' -U X -include d.h b.c"}]`,
		`[{"directory": "C:\\a", "file": "..\\b.c", "command": "cl /DX @c.rsp"}]`,
		`[{"file": "b.c", "arguments": ["cc", "-I"]}]`, `[{"file": "b.c", "command": "cc '"}]`, `[null]`, `{}`, `[`, ``,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := Parse("compile_commands.json", text, nil)
		if fault := (*llvm.Error)(nil); errors.As(err, &fault) && fault.Pos.Line > 0 {
			return
		}
		if err != nil || len(p.Files) == 0 || len(p.Files) != len(p.Builds) {
			t.Errorf("got %v and %v", p, err)
		}
	})
}
