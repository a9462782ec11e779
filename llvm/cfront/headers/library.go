package headers

import (
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// library is a C library: its directory, which is "" for the built-in one, and the standard
// directories that follow the compiler's own.
type library struct {
	home string
	dirs []string
}

func isLinux(triple string) bool { return triple == "" || strings.Contains(triple, "linux") }

func builtInLibrary(triple string) library {
	if isLinux(triple) {
		return library{dirs: []string{linuxDir}}
	}
	return library{dirs: []string{bareDir}}
}

// isLibrary tells a C library from a project that has a few headers with standard names, and from
// wrappers such as gnulib's, which go on to the real header.
func isLibrary(dir string) bool {
	for _, name := range []string{"stdlib.h", "string.h", "ctype.h", "errno.h", "assert.h"} {
		if !isFile(dir, name) {
			return false
		}
	}
	text, found, _ := Read(filepath.Join(dir, "stdio.h"))
	return found && !strings.Contains(text, "include_next <stdio.h>")
}

func firstLibrary(dirs []string) string {
	if i := slices.IndexFunc(dirs, isLibrary); i >= 0 {
		return dirs[i]
	}
	return ""
}

// libraryAt is the library in a directory that a flag names, and so is on the path already. newlib is
// a standard directory of the toolchain that it comes with, so -I does not move it before the compiler's.
func libraryAt(home, triple string) library {
	if isFile(home, "newlib.h") {
		return library{home, []string{home}}
	}
	return library{home, multiarch(home, triple)}
}

// multiarch returns the directory in which Debian keeps the part of a library that depends on the
// machine, if there is one for the target. That of x86_64 may serve i386 too.
func multiarch(home, triple string) []string {
	if own := filepath.Join(home, triple); isFile(own, "bits", "types.h") {
		return []string{own}
	}
	if wide := filepath.Join(home, "x86_64-linux-gnu"); triple == "i386-linux-gnu" && isFile(wide, "gnu", "stubs-32.h") {
		return []string{wide}
	}
	return nil
}

// unixLibrary is the library of a root directory with the usual layout.
func unixLibrary(root, triple string) library {
	home := filepath.Join(root, "usr", "include")
	return library{home, slices.Concat([]string{filepath.Join(root, "usr", "local", "include")}, multiarch(home, triple), []string{home})}
}

// sysrootLibrary also knows the layouts of cross toolchains.
func sysrootLibrary(root, triple string) library {
	l := unixLibrary(root, triple)
	homes := []string{l.home, filepath.Join(root, "include"), filepath.Join(root, triple, "include")}
	if home := firstLibrary(homes); home != "" && home != l.home {
		return library{home, append([]string{home}, l.dirs...)}
	}
	return l
}

// hostLibrary returns the host's C library for a target. It has no home if there is none.
func hostLibrary(triple string) library {
	native := unixLibrary(hostRoot, triple)
	if isLinux(triple) && isLibrary(native.home) && (multiarch(native.home, triple) != nil || isNative(native.home, triple)) {
		return native
	}
	cross := []string{
		filepath.Join(hostRoot, "usr", triple, "include"),
		filepath.Join(hostRoot, "usr", "lib", triple, "include"),
		filepath.Join(native.home, triple),
	}
	if !isLinux(triple) {
		cross = append(cross, filepath.Join(native.home, "newlib"))
	}
	if home := firstLibrary(cross); home != "" {
		return library{home, []string{home}}
	}
	return library{}
}

// isNative reports whether the host's library, which has no multiarch directory, is for the target.
func isNative(home, triple string) bool {
	if runtime.GOOS != "linux" || strings.HasSuffix(triple, "musl") != isFile(home, "bits", "alltypes.h") {
		return false
	}
	machine, _, _ := strings.Cut(triple, "-")
	if machine == "i386" && runtime.GOARCH == "amd64" {
		return isFile(home, "gnu", "stubs-32.h")
	}
	goNames := map[string]string{"x86_64": "amd64", "i386": "386", "aarch64": "arm64", "arm": "arm", "riscv64": "riscv64"}
	return runtime.GOARCH == goNames[machine]
}

// isHostDir reports whether dir is /usr/include or one of its multiarch directories.
func isHostDir(dir string) bool {
	dir, home := filepath.Clean(dir), filepath.Join(hostRoot, "usr", "include")
	return dir == home || filepath.Dir(dir) == home && strings.Contains(filepath.Base(dir), "-linux-gnu")
}

// namedHostLibrary is the library that -I /usr/include stands for. If the one there is for another
// machine, the directory comes last and behind a fence, and gives only other headers, such as zlib.h.
func namedHostLibrary(triple string, named []string) library {
	l := hostLibrary(triple)
	if l.home == "" {
		l = builtInLibrary(triple)
	}
	if !isHostDir(l.home) {
		l.dirs = append(l.dirs, fenceDir)
	}
	for _, dir := range named {
		if isHostDir(dir) {
			l.dirs = append(l.dirs, dir)
		}
	}
	return l
}
