package compiler

import (
	"fmt"
	"os"
	"slices"

	"halts/llvm/cfront/headers"
)

// ShareLibrary gives the C library that the flags of one file name to the files of the same program
// that name none. Were one to see another struct stat than the next, halts would report faults that
// the program does not have. It returns a note if it has changed anything.
func ShareLibrary(configs []*Config) (note string, err error) {
	if len(configs) < 2 {
		return "", nil
	}
	var library, sysroot string
	var without []*Config
	for _, c := range configs {
		switch path, err := headers.Search(c.Headers); {
		case err != nil:
			return "", err
		case path.Library == "" && !c.Headers.NoStandard:
			without = append(without, c)
		case library == "":
			library, sysroot = path.Library, c.Headers.Sysroot
		case path.Library != "" && !sameDirectory(path.Library, library):
			return "", fmt.Errorf("the files use two C libraries, in %s and in %s; name the files of one program, or pass --each",
				library, path.Library)
		}
	}
	if library == "" || without == nil {
		return "", nil
	}
	for _, c := range without {
		c.Headers.Sysroot, c.Headers.After = sysroot, append(slices.Clip(c.Headers.After), library)
	}
	return "some files use the C library in " + library + ", so all do", nil
}

func sameDirectory(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}
