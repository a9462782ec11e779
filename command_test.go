package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"halts/internal/testtool"
)

// TestMain puts this test binary on the PATH as halts.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // as the command does
	testscript.Main(m, map[string]func(){"halts": main})
}

// TestScripts runs the command as a process. In a script, "status N COMMAND" runs a command that must
// exit with that status, and "needs PROGRAM" is testtool.Need.
func TestScripts(t *testing.T) {
	root, _ := os.Getwd()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("HOME", os.Getenv("HOME"))
			env.Values["test"] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"needs": func(ts *testscript.TestScript, _ bool, args []string) {
				testtool.Need(ts.Value("test").(testing.TB), args[0])
			},
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				status := 0
				if exit := (*exec.ExitError)(nil); errors.As(ts.Exec(args[1], args[2:]...), &exit) {
					status = exit.ExitCode()
				}
				if fmt.Sprint(status) != args[0] {
					ts.Fatalf("exit status %d, want %s", status, args[0])
				}
			},
		},
	})
}

// TestDocs runs each command that a console block of the docs shows, and compares what it prints.
// A line of three dots stands for any lines.
func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob("docs/*.md")
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		var transcript string
		for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
			transcript += block[1]
		}
		if transcript != "" {
			t.Run(page, func(t *testing.T) { replay(t, strings.Split("\n"+transcript, "\n$ ")[1:]) })
		}
	}
}

func replay(t *testing.T, sessions []string) {
	t.Parallel()
	root := t.TempDir()
	for _, directory := range []string{"testdata", "docs"} {
		if err := os.CopyFS(filepath.Join(root, directory), os.DirFS(directory)); err != nil {
			t.Fatal(err)
		}
	}
	here := root
	for _, session := range sessions {
		line, want, _ := strings.Cut(session, "\n")
		if directory, moves := strings.CutPrefix(line, "cd "); moves {
			here = filepath.Join(here, directory)
			continue
		}
		if strings.HasPrefix(line, "cc ") {
			testtool.Need(t, "cc")
		}
		command := exec.Command(testtool.Need(t, "sh"), "-c", strings.Replace(line, "go run .", "halts", 1))
		command.Dir = here
		got, _ := command.CombinedOutput()
		pattern := strings.ReplaceAll(regexp.QuoteMeta(strings.TrimSpace(want)+"\n"), `\.\.\.`+"\n", `(.*\n)*`)
		if !regexp.MustCompile("^" + pattern + "$").MatchString(strings.TrimSpace(string(got)) + "\n") {
			t.Errorf("$ %s\n%s\nbut the page shows\n%s", line, got, want)
		}
	}
}
