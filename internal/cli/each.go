package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"halts/internal/parallel"
	"halts/internal/report"
)

// runEach analyses every file as a task of its own. Each is a process of this same binary, so that it
// has its own memory, and its failure is its own. The results come in the order of the files.
func (con console) runEach(c *command) outcome {
	tasks, err := c.tasks()
	if err = cmp.Or(err, c.checkPageAgainst(tasks)); err != nil {
		return outcome{err: err}
	}
	self, err := os.Executable()
	if err != nil {
		return outcome{err: fmt.Errorf("--each cannot find the halts binary: %w", err)}
	}
	wanted, interrupt := context.WithCancel(context.Background())
	defer interrupt()
	results := make([]chan result, len(tasks))
	for i := range results {
		results[i] = make(chan result, 1)
	}
	limit := cmp.Or(c.memoryLimit, defaultLimit(min(c.prove.Jobs, len(tasks))))
	jobsEach := max(c.prove.Jobs/len(tasks), 1)
	flags := append(c.taskFlags, "--memory-limit="+size{&limit}.String(), "--format=json", fmt.Sprint("--jobs=", jobsEach), "--task")
	go parallel.Each(c.prove.Jobs, len(tasks), func(i int) { results[i] <- c.runTask(wanted, self, flags, tasks[i]) })
	t := newTable(c, tasks)
	for len(t.results) < len(tasks) {
		select {
		case r := <-results[len(t.results)]:
			fmt.Fprint(con.stderr, t.news(r.messages))
			if _, err := io.WriteString(con.stdout, t.add(r)); err != nil {
				return outcome{err: fmt.Errorf("cannot write the result: %w", err)}
			}
		case <-con.interrupt:
			interrupt()
		}
	}
	o := t.end()
	o.err = t.addPageOfTasks(&o, tasks)
	o.notes = slices.DeleteFunc(c.notes, func(note string) bool { return t.said["halts: "+report.Printable(note)+"\n"] })
	return o
}

// task is a file, with the name of one build if the database has several.
type task struct{ file, build string }

func (t task) String() string {
	if t.build == "" {
		return t.file
	}
	return t.file + " (" + t.build + ")"
}

func (c *command) tasks() (tasks []task, err error) {
	if c.database != "" {
		if err := c.readDatabase(); err != nil {
			return nil, err
		}
	}
	files, err := c.sourceFiles()
	for _, file := range files {
		builds := c.load.Builds[file]
		if len(builds) < 2 {
			tasks = append(tasks, task{file: file})
			continue
		}
		for _, b := range builds {
			tasks = append(tasks, task{file, b.Name})
		}
	}
	return tasks, err
}

// sourceFiles returns the files that the user has named, with the source files under each directory.
func (c *command) sourceFiles() (files []string, err error) {
	for _, root := range c.files {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root) // if it is missing, its own task says so
			continue
		}
		known := len(files)
		err = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.IsDir() && strings.HasPrefix(entry.Name(), ".") && filepath.Clean(path) != filepath.Clean(root):
				return filepath.SkipDir
			case !entry.IsDir() && hasExtension(path, ".c", ".i", ".ll", ".ari"):
				files = append(files, path)
			}
			return nil
		})
		if err == nil && len(files) == known {
			err = fmt.Errorf("%s holds no .c, .i, .ll or .ari file", root)
		}
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// result is what one task has left.
type result struct {
	*report.Report
	task     task
	messages string // its standard error
}

// runTask runs one task as a process. There is a report even if that fails, or has to be interrupted.
func (c *command) runTask(wanted context.Context, self string, flags []string, t task) result {
	patience, cancel := context.WithTimeout(wanted, c.timeout+5*time.Second)
	defer cancel()
	var stdout, stderr bytes.Buffer
	if t.build != "" {
		flags = append([]string{"--build=" + t.build}, flags...) // the first --build that fits a file counts
	}
	process := exec.CommandContext(patience, self, append(slices.Clip(flags), "--", t.file)...)
	process.Stdout, process.Stderr, process.WaitDelay = &stdout, &stderr, 2*time.Second
	process.Cancel = func() error { return process.Process.Signal(os.Interrupt) }
	err := process.Run()
	r := result{&report.Report{}, t, stderr.String()}
	status := process.ProcessState.ExitCode()
	switch message := failure(r.messages); {
	case json.Unmarshal(stdout.Bytes(), r.Report) == nil:
		status = r.ExitStatus()
	case wanted.Err() != nil:
		r.Report, status = c.undecided("interrupted before an answer"), report.ExitUndecided
	default:
		if status != report.ExitBadInput || strings.Contains(r.messages, "\ngoroutine ") { // Go's runtime exits with 2 as well
			status, message, r.messages = report.ExitInternal, cmp.Or(message, fmt.Sprint(err)), ""
		}
		r.Report = c.undecided(message)
		r.Error = message
	}
	r.File, r.Status = t.file, &status
	if t.build != "" {
		r.SetBuild(t.build)
	}
	if c.baseline != nil && status != report.ExitInternal {
		c.compare(r.Report, t.file)
		status = r.ExitStatus()
	}
	return r
}

// failure returns the line of a task's messages that says why it has failed. Notes come before that
// line, and the source with its caret after it.
func failure(messages string) (reason string) {
	for line := range strings.Lines(messages) {
		text, own := strings.CutPrefix(strings.TrimSuffix(line, "\n"), "halts: ")
		if !own && (reason == "" || strings.Contains(text, ": error: ")) {
			return text
		} else if !own {
			break
		}
		reason = text
	}
	return reason
}
