package baseline

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"halts/internal/report"
)

// A baseline may have been made in another checkout or from another directory, so its paths need only end as those
// of today do. But a new file must not pass for a namesake:
//
//	/ci/17/drivers/uart1/init.c        in the baseline
//	/ci/18/drivers/uart2/init.c        today, copied from the first
//
// The disk tells them apart: the project still has a uart1/init.c, and that is the file which the baseline means.

// likeliest returns the one of some paths in the baseline that names a file, or "".
func (in Input) likeliest(paths []string, file string) (found string) {
	if i := slices.IndexFunc(paths, func(p string) bool { return p != "" && cleaned(p) == cleaned(file) }); i >= 0 {
		return paths[i]
	}
	absolute, _ := filepath.Abs(file)
	own, best := segments(absolute), 0
	for _, candidate := range paths {
		old := segments(candidate)
		common := commonEnd(old, own)
		if common > best && (common == len(old) || !isPlain(old)) && !in.namesAnother(old, common, file) {
			found, best = candidate, common
		}
	}
	return found
}

// namesAnother reports whether an end of an old path, of at least so many segments, leads to another file than
// this one from one of the project's directories above it.
func (in Input) namesAnother(old []string, least int, file string) bool {
	real := report.RealPath(file)
	own, err := os.Stat(real)
	for directory := filepath.Dir(real); err == nil && in.holds(directory); directory = filepath.Dir(directory) {
		for start := len(old) - least; start >= 0 && isPlain(old[start:]); start-- {
			if other, err := os.Stat(filepath.Join(directory, filepath.Join(old[start:]...))); err == nil && !os.SameFile(own, other) {
				return true
			}
		}
		if directory == filepath.Dir(directory) {
			break
		}
	}
	return false
}

func (in Input) holds(directory string) bool {
	relative, err := filepath.Rel(in.Root, directory)
	return err == nil && filepath.IsLocal(relative)
}

// commonEnd returns how many last segments two paths share.
func commonEnd(a, b []string) (common int) {
	for common < min(len(a), len(b)) && a[len(a)-1-common] == b[len(b)-1-common] {
		common++
	}
	return common
}

// cleaned returns the plainest spelling of a path. Bytes that are not UTF-8 become what JSON makes of them.
func cleaned(file string) string {
	if file == "" {
		return ""
	}
	return path.Clean(strings.ReplaceAll(string([]rune(file)), `\`, "/"))
}

func segments(file string) []string { return strings.Split(cleaned(file), "/") }

// isPlain reports whether a path starts in the working directory and stays below it.
func isPlain(segments []string) bool {
	return segments[0] != "" && segments[0] != ".." && !strings.HasSuffix(segments[0], ":")
}
