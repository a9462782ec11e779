package project

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"halts/llvm/cfront/compiler"
)

// places maps the paths of a database to those of this machine.
//
// A database that was written on Windows may be read elsewhere, in a container or after a copy. Then
// C:\work\app\src\a.c is sought near the database: if it is found as /mnt/app/src/a.c, all that lies
// under C:\work is taken to lie under /mnt.
type places struct {
	home, here string // the directory of the database, and the working directory
	from, to   string // a directory on Windows, with slashes, and the same on this machine
}

// place is places for the paths of one entry.
type place struct {
	*places
	directory string
	windows   bool
}

var drive = regexp.MustCompile(`^[A-Za-z]:[/\\]`)

func slashes(name string) string { return strings.ReplaceAll(name, `\`, "/") }

func newPlaces(home string, entries []entry) *places {
	p := &places{}
	p.home, _ = filepath.Abs(home) // these fail only without a working directory, and then no file is found
	p.here, _ = os.Getwd()
	for _, e := range entries {
		if filepath.Separator == '/' && drive.MatchString(e.Directory) && p.findRoot(slashes(e.Directory), slashes(e.File)) {
			break
		}
	}
	return p
}

// findRoot looks for the longest end of a file's path under the directories above the database. The
// compiler must then have run in the database's directory or below, which rules namesakes out.
func (p *places) findRoot(directory, file string) bool {
	if !drive.MatchString(file) {
		file = path.Join(directory, file)
	}
	parts := strings.Split(path.Clean(file), "/")
	for i := 1; i < len(parts); i++ {
		p.from = strings.Join(parts[:i], "/")
		for p.to = p.home; ; p.to = filepath.Dir(p.to) {
			if _, err := os.Stat(p.move(file)); err == nil && strings.HasPrefix(p.move(directory)+"/", p.home+"/") {
				return true
			}
			if p.to == "/" || p.to == "." {
				break
			}
		}
	}
	p.from = ""
	return false
}

// move returns the place on this machine of a path with a drive.
func (p *places) move(name string) string {
	name = path.Clean(name) + "/"
	if n := len(p.from); p.from != "" && len(name) > n && strings.EqualFold(name[:n+1], p.from+"/") {
		return filepath.Join(p.to, name[n:])
	}
	return strings.TrimSuffix(name, "/")
}

func (p *places) of(e entry) place {
	at := place{p, p.home, drive.MatchString(e.Directory) || drive.MatchString(e.File) || strings.Contains(e.Directory+e.File, `\`)}
	at.directory = at.absolute(e.Directory)
	return at
}

func (at place) absolute(name string) string {
	if at.windows {
		name = slashes(name)
	}
	switch {
	case filepath.IsAbs(name):
		return filepath.Clean(name)
	case drive.MatchString(name):
		return at.move(name)
	}
	return filepath.Join(at.directory, name)
}

// resolve returns a path of the entry as seen from the working directory, if it lies in that.
func (at place) resolve(name string) string {
	name = at.absolute(name)
	if relative, err := filepath.Rel(at.here, name); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return name
}

// relocate resolves the path in a flag. A header that is not in the directory is left to the search
// path, and a directory under the sysroot to that.
func (at place) relocate(f compiler.Flag) compiler.Flag {
	switch {
	case strings.HasPrefix(f.Value, "=") || strings.HasPrefix(f.Value, "$SYSROOT"):
	case f.NamesDirectory() || f.Name == "-include-pch":
		f.Value = at.resolve(f.Value)
	case f.NamesHeader():
		if _, err := os.Stat(at.resolve(f.Value)); err == nil {
			f.Value = at.resolve(f.Value)
		}
	}
	return f
}
