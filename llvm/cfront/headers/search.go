package headers

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Request is what the compiler's flags say about headers.
type Request struct {
	Quote, Include, System, After []string // -iquote, -I, -isystem, -idirafter
	NoStandard                    bool     // -nostdinc
	Sysroot                       string
	Triple                        string // such as x86_64-linux-gnu or arm-none-eabi
}

// Path is where headers are looked for: <name> in Bracket, and "name" beside the including file,
// then in Quote, then in Bracket.
type Path struct {
	Quote, Bracket []string
	Library        string // where the C library is; "" for the built-in one, or for none under -nostdinc
}

// hostRoot is the root of the host's files.
var hostRoot = "/"

// Search orders the directories as gcc does: -iquote, -I, -isystem, the compiler's, the C library's,
// -idirafter. The C library is the first that the flags name, else the sysroot's, else the built-in one.
func Search(r Request) (Path, error) {
	if r.Sysroot != "" && len(existing([]string{r.Sysroot})) == 0 {
		return Path{}, fmt.Errorf("the sysroot %s is not a directory; without --sysroot, halts uses its built-in C library", r.Sysroot)
	}
	r = r.rooted()
	return r.path(r.library()), nil
}

// Host returns the path with the host's C library for the target in place of the built-in one, if
// the built-in one is in use and the host has the missing header.
func Host(r Request, missing string) (Path, bool) {
	r = r.rooted()
	if r.NoStandard || r.library().home != "" {
		return Path{}, false
	}
	host := hostLibrary(r.Triple)
	if !slices.ContainsFunc(host.dirs, func(dir string) bool { return isFile(dir, missing) }) {
		return Path{}, false
	}
	return r.path(host), true
}

// rooted puts the sysroot in place of a leading = or $SYSROOT.
func (r Request) rooted() Request {
	for _, dirs := range []*[]string{&r.Quote, &r.Include, &r.System, &r.After} {
		*dirs = slices.Clone(*dirs)
		for i, dir := range *dirs {
			for _, prefix := range []string{"=", "$SYSROOT"} {
				if rest, ok := strings.CutPrefix(dir, prefix); ok && r.Sysroot != "" {
					(*dirs)[i] = filepath.Join(r.Sysroot, rest)
				}
			}
		}
	}
	return r
}

// library chooses the C library.
func (r Request) library() library {
	named := slices.Concat(r.Include, r.System, r.After)
	if r.NoStandard {
		return library{home: firstLibrary(named)}
	}
	if r.Sysroot != "" {
		l := sysrootLibrary(r.Sysroot, r.Triple)
		if home := firstLibrary(named); home != "" && !contains(existing(l.dirs), existing([]string{home})[0]) {
			return libraryAt(home, r.Triple)
		}
		return l
	}
	home := firstLibrary(named)
	switch {
	case home != "" && !isHostDir(home):
		return libraryAt(home, r.Triple)
	case home != "" || slices.ContainsFunc(named, isHostDir):
		return namedHostLibrary(r.Triple, named)
	}
	return builtInLibrary(r.Triple)
}

// path drops the directories that do not exist, and those that come twice. A system directory keeps
// its place even if -I names it too.
func (r Request) path(l library) Path {
	standard := l.dirs
	if !r.NoStandard {
		standard = append([]string{compilerDir}, l.dirs...)
	}
	system := without(existing(slices.Concat(r.System, standard, r.After)), nil)
	bracket := append(without(existing(r.Include), system), system...)
	quote := without(existing(r.Quote), system)
	if n := len(quote) - 1; n >= 0 && len(bracket) > 0 && quote[n].is(bracket[0]) {
		quote = quote[:n]
	}
	return Path{Quote: names(quote), Bracket: names(bracket), Library: l.home}
}

// directory is one that exists. A virtual one has no info.
type directory struct {
	name string
	info fs.FileInfo
}

func (d directory) is(other directory) bool {
	return d.name == other.name || os.SameFile(d.info, other.info)
}

func contains(dirs []directory, d directory) bool { return slices.ContainsFunc(dirs, d.is) }

func existing(names []string) (dirs []directory) {
	for _, name := range names {
		if strings.HasPrefix(name, builtIn) {
			dirs = append(dirs, directory{name: name})
		} else if info, err := os.Stat(cmp.Or(name, ".")); err == nil && info.IsDir() {
			dirs = append(dirs, directory{cmp.Or(name, "."), info})
		}
	}
	return dirs
}

// without returns the first mention of each directory that is not among others.
func without(dirs, others []directory) (kept []directory) {
	for _, d := range dirs {
		if !contains(kept, d) && !contains(others, d) {
			kept = append(kept, d)
		}
	}
	return kept
}

func names(dirs []directory) (names []string) {
	for _, d := range dirs {
		names = append(names, d.name)
	}
	return names
}
