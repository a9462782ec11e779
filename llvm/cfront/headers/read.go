package headers

import (
	"embed"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unsafe"

	"halts/llvm/source"
)

//go:embed include
var embedded embed.FS

// The virtual directories.
const (
	builtIn     = "<built-in>/"
	compilerDir = builtIn + "compiler"
	linuxDir    = builtIn + "linux"
	bareDir     = builtIn + "bare"
	fenceDir    = builtIn + "fence" // stands before a C library for another machine
)

// IsBuiltIn reports whether a path is that of one of the headers that halts brings along.
func IsBuiltIn(path string) bool { return strings.HasPrefix(filepath.ToSlash(path), builtIn) }

// Read returns the text of a file, which may be in one of the virtual directories that Search gives.
// Only a regular file counts as found.
func Read(path string) (text string, found bool, err error) {
	var data []byte
	if IsBuiltIn(path) {
		data, found = readEmbedded(filepath.ToSlash(path))
	} else if found = isFile(path); found {
		data, err = source.Read(path)
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), found, err // nothing else holds data
}

func readEmbedded(file string) ([]byte, bool) {
	file, inside := strings.CutPrefix(path.Clean(file), builtIn)
	if !inside {
		return nil, false
	}
	data, err := embedded.ReadFile("include/" + file)
	if err == nil {
		return data, true
	}
	switch set, name, _ := strings.Cut(file, "/"); builtIn + set {
	case linuxDir, bareDir:
		data, err = embedded.ReadFile("include/common/" + name)
	case fenceDir:
		if dir, _, _ := strings.Cut(name, "/"); slices.Contains([]string{"features.h", "bits", "sys", "gnu", "asm"}, dir) {
			return []byte("#error this header is part of a C library for another machine; name the target's with --sysroot\n"), true
		}
	}
	return data, err == nil
}

func isFile(elements ...string) bool {
	info, err := os.Stat(strings.Join(elements, "/"))
	return err == nil && info.Mode().IsRegular()
}
