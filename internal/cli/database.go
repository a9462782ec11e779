package cli

import (
	"fmt"
	"slices"
	"strings"

	"halts/internal/project"
	"halts/llvm/load"
)

// readDatabase takes all C files of the database, or those that the user has named.
func (c *command) readDatabase() error {
	p, err := project.Read(c.database, c.ignored)
	if err != nil {
		return err
	}
	for i, file := range c.files {
		if j := slices.IndexFunc(p.Files, func(listed string) bool { return sameFile(listed, file) }); j >= 0 {
			c.files[i] = p.Files[j]
		} else if hasExtension(file, ".c", ".i") {
			c.note(file + " is not in the compilation database, so it gets only the flags of the command line")
		}
	}
	c.load.Builds = p.Builds
	if len(c.files) == 0 {
		c.files = p.Files
		if len(p.Skipped) > 0 {
			c.note("these files are not C, so their functions have no body: " + strings.Join(p.Skipped, ", "))
		}
	}
	return c.chooseBuilds()
}

// chooseBuilds keeps, of each file's builds, those that --build names, if it names any.
func (c *command) chooseBuilds() error {
	used := map[string]bool{}
	for file, builds := range c.load.Builds {
		var chosen []load.Build
		for _, name := range c.builds {
			named := buildsNamed(builds, name)
			used[name] = used[name] || len(named) > 0
			if len(chosen) == 0 {
				chosen = named
			}
		}
		if len(chosen) > 0 {
			c.load.Builds[file] = chosen
		}
	}
	for _, name := range c.builds {
		if !used[name] {
			return fmt.Errorf("--build %s: no command of %s has such an output", name, c.database)
		}
	}
	return nil
}

// buildsNamed returns the build of that name, or else those whose name holds it.
func buildsNamed(builds []load.Build, name string) []load.Build {
	if i := slices.IndexFunc(builds, func(b load.Build) bool { return b.Name == name }); i >= 0 {
		return builds[i : i+1]
	}
	return slices.DeleteFunc(slices.Clone(builds), func(b load.Build) bool { return !strings.Contains(b.Name, name) })
}
