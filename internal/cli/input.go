package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"halts/internal/its"
	"halts/internal/svcomp"
	"halts/llvm"
	"halts/llvm/load"
)

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, load.Extension(path))
}

// findInput replaces a compilation database or a task file by the files and options that it gives.
func (c *command) findInput() (err error) {
	given := slices.Concat(c.files, []string{c.database, c.property, c.baselineFile})
	if c.database != "" {
		err = c.readDatabase()
	}
	c.inferInts()
	if err == nil && c.property != "" {
		var p svcomp.Property
		p, err = svcomp.ReadProperty(c.property)
		c.ask(p)
	}
	for _, file := range c.files {
		switch info, missing := os.Stat(file); {
		case err != nil:
		case missing == nil && info.IsDir():
			err = fmt.Errorf("%s is a directory; --each analyses every source file under it", file)
		case hasExtension(file, ".ari", ".yml", ".yaml") && len(c.files) > 1:
			err = fmt.Errorf("%s is a whole task, so it goes with no other file; --each takes several tasks", file)
		case hasExtension(file, ".yml", ".yaml"):
			err = c.readTask(file)
		case hasExtension(file, ".ari"):
			c.prove.Semantics.Ints, c.prove.Semantics.AssumeMemorySafe, c.prove.Entry = llvm.IntsMath, false, ""
		}
	}
	return cmp.Or(err, c.checkAgainst(slices.Concat(given, c.files)))
}

// checkAgainst rejects the flags that do not go with the input files.
func (c *command) checkAgainst(inputs []string) error {
	outputs := []string{c.harness, c.html, c.witness, c.writeContracts}
	for i, flag := range []string{"--harness", "--html", "--witness", "--write-contracts"} {
		path := outputs[i]
		switch isOutput := func(input string) bool { return sameFile(input, path) }; {
		case path == "":
		case slices.ContainsFunc(inputs, isOutput), flag != "--write-contracts" && slices.ContainsFunc(c.contracts, isOutput):
			return fmt.Errorf("%s would overwrite the input file %s", flag, path)
		case slices.ContainsFunc(outputs[:i], func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) }):
			return fmt.Errorf("%s would overwrite the other output in %s", flag, path)
		case flag != "--html" && hasExtension(c.files[0], ".ari"):
			return fmt.Errorf("%s is for programs, not for transition systems", flag)
		}
	}
	if len(c.contracts) > 0 && hasExtension(c.files[0], ".ari") {
		return errors.New("--contracts is for programs, not for transition systems")
	}
	if c.checkLeaks && hasExtension(c.files[0], ".ari") {
		return errors.New("--check-leaks is for programs, not for transition systems")
	}
	if c.asked.IsAboutMemory() && (c.prove.Semantics.AssumeMemorySafe || c.load.StrictArrays) {
		return errors.New("a property about memory does not go with --assume-memory-safe or --strict-arrays")
	}
	if c.load.StrictArrays && slices.ContainsFunc(c.files, func(file string) bool { return hasExtension(file, ".ll") }) {
		return errors.New("--strict-arrays is for C: IR does not tell the bounds of an array in a structure")
	}
	if c.checkOverflow && c.prove.Semantics.Ints == llvm.IntsMath {
		return errors.New("--check-overflow needs machine integers: mathematical ones have no range")
	}
	return nil
}

// ask sets up a question of SV-COMP, whose tasks promise to have no other undefined behaviour.
func (c *command) ask(p svcomp.Property) {
	c.asked, c.checkOverflow = p, c.checkOverflow || p.Asks(svcomp.NoOverflow)
	if !p.IsAboutMemory() {
		c.prove.Semantics.AssumeMemorySafe = true
	}
	if c.prove.Entry == "" && p.Entry != "main" {
		c.prove.Entry, c.load.Entry = p.Entry, p.Entry
	}
	c.checkLeaks = c.checkLeaks || p.Asks(svcomp.ValidMemtrack) || p.Asks(svcomp.ValidMemcleanup)
}

func (c *command) readTask(path string) error {
	task, err := svcomp.ReadTask(path)
	if err != nil {
		return err
	}
	if task.Property.Entry == "" && c.property == "" {
		return llvm.Errorf(llvm.Pos{File: path, Line: 1},
			"the task lists no readable property file for termination, no-overflow or memory safety; --property gives one")
	}
	c.files, c.load.Target = task.Files, cmp.Or(c.load.Target, task.Target)
	if c.property == "" {
		c.ask(task.Property)
	} else if c.asked.IsTermination() && task.Property.Asks(svcomp.Termination) {
		c.ask(task.Property) // it may name another entry
	}
	return nil
}

func (c *command) program(options load.Options) (*llvm.Program, error) {
	if !hasExtension(c.files[0], ".ari") {
		options.Note = c.note
		return load.Files(c.files, options)
	}
	file, err := its.Read(c.files[0])
	if err != nil {
		return nil, err
	}
	c.prove.System = &file.System
	return its.Program(c.files[0], file), nil
}

// note keeps a text for standard error, once.
func (c *command) note(text string) {
	if !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}
