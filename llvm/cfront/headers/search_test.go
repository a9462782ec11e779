package headers

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// tree makes files in a new working directory, whose subdirectory host is the host's root. A name
// that ends in "*" stands for a C library.
func tree(t *testing.T, files string) {
	t.Chdir(t.TempDir())
	hostRoot = "host"
	t.Cleanup(func() { hostRoot = "/" })
	for file := range strings.FieldsSeq(files) {
		names := []string{file}
		if dir, ok := strings.CutSuffix(file, "*"); ok {
			names = nil
			for name := range strings.FieldsSeq("assert ctype errno stdio stdlib string") {
				names = append(names, dir+name+".h")
			}
		}
		for _, name := range names {
			write(t, name, "")
		}
	}
}

func write(t *testing.T, name, text string) {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func show(p Path) string {
	text := strings.Join(p.Quote, " ") + " | " + strings.Join(p.Bracket, " ") + " | " + p.Library
	return strings.TrimSpace(strings.ReplaceAll(filepath.ToSlash(text), builtIn, "@"))
}

const (
	amd64  = "x86_64-linux-gnu"
	debian = `host/usr/include/* host/usr/include/zlib.h host/usr/include/x86_64-linux-gnu/bits/types.h
		host/usr/include/x86_64-linux-gnu/gnu/stubs-32.h host/usr/include/newlib/* host/usr/include/newlib/reent.h host/usr/include/newlib/newlib.h `
	hostPath = "@compiler host/usr/include/x86_64-linux-gnu host/usr/include | host/usr/include"
)

func TestSearch(t *testing.T) {
	tree(t, debian+"a/x b/x c/x d/x own/string.h own/time.h musl/* wrap/* root/usr/include/* root/opt/x sdk/include/* empty/x")
	write(t, "wrap/stdio.h", "# include_next <stdio.h>\n")
	list := strings.Fields
	for _, c := range []struct {
		name string
		Request
		want string
	}{
		{"order", Request{Quote: list("a"), Include: list("b"), System: list("c"), After: list("d")}, "a | b c @compiler @linux d |"},
		{"bare metal", Request{Triple: "riscv32-unknown-elf"}, "| @compiler @bare |"},
		{"repeated and missing", Request{Include: list("a b ./a none a/x")}, "| a b @compiler @linux |"},
		{"a system directory stays", Request{Quote: list("a"), Include: list("a b"), System: list("a")}, "| b a @compiler @linux |"},
		{"the chains join", Request{Quote: list("b a"), Include: list("a b")}, "b | a b @compiler @linux |"},
		{"-nostdinc", Request{NoStandard: true, Include: list("a")}, "| a |"},
		{"no library", Request{Include: list("own wrap")}, "| own wrap @compiler @linux |"},
		{"a library", Request{System: list("musl")}, "| musl @compiler | musl"},
		{"the host's", Request{Include: list("host/usr/include/ a"), Triple: amd64}, "| a " + hostPath},
		{"the host's for i386", Request{Include: list("host/usr/include"), Triple: "i386-linux-gnu"}, "| " + hostPath},
		{"the host's for another machine", Request{Include: list("host/usr/include"), Triple: "mips-linux-gnu"}, "| @compiler @linux @fence host/usr/include |"},
		{"the host's for bare metal", Request{Include: list("host/usr/include"), Triple: "arm-none-eabi"}, "| @compiler host/usr/include/newlib @fence host/usr/include | host/usr/include/newlib"},
		{"newlib", Request{Include: list("host/usr/include/newlib a")}, "| a @compiler host/usr/include/newlib | host/usr/include/newlib"},
		{"sysroot", Request{Sysroot: "root", Include: list("=/opt $SYSROOT/usr/include")}, "| root/opt @compiler root/usr/include | root/usr/include"},
		{"a toolchain's sysroot", Request{Sysroot: "sdk", Triple: "arm-none-eabi"}, "| @compiler sdk/include | sdk/include"},
		{"an empty sysroot", Request{Sysroot: "empty"}, "| @compiler | empty/usr/include"},
		{"a library beside the sysroot", Request{Sysroot: "root", Include: list("musl")}, "| musl @compiler | musl"},
	} {
		if p, err := Search(c.Request); err != nil || show(p) != c.want {
			t.Errorf("%s: got %q, %v, want %q", c.name, show(p), err, c.want)
		}
	}
	if _, err := Search(Request{Sysroot: "none"}); err == nil {
		t.Error("a sysroot that does not exist is accepted")
	}
}

func TestHost(t *testing.T) {
	tree(t, debian+"musl/*")
	for _, c := range []struct {
		Request
		missing, want string
	}{
		{Request{Triple: amd64}, "zlib.h", "| " + hostPath},
		{Request{Triple: "arm-none-eabi"}, "reent.h", "| @compiler host/usr/include/newlib | host/usr/include/newlib"},
		{Request{Triple: amd64}, "none.h", ""},
		{Request{Triple: "arm-none-eabi"}, "zlib.h", ""},
		{Request{Triple: "mips-linux-gnu"}, "zlib.h", ""},
		{Request{Triple: amd64, NoStandard: true}, "zlib.h", ""},
		{Request{Triple: amd64, Sysroot: "musl"}, "zlib.h", ""},
		{Request{Triple: amd64, Include: []string{"musl"}}, "zlib.h", ""},
	} {
		if p, ok := Host(c.Request, c.missing); ok != (c.want != "") || ok && show(p) != c.want {
			t.Errorf("%+v, %s: got %q, %v, want %q", c.Request, c.missing, show(p), ok, c.want)
		}
	}
}

func TestRead(t *testing.T) {
	tree(t, "dir/x")
	write(t, "dos.h", "int x;\r\n")
	for path, want := range map[string]string{
		"dos.h": "int x;\n", "dir": "", "none.h": "",
		bareDir + "/errno.h": "ENOSYS 88", linuxDir + "/errno.h": "ENOSYS 38", linuxDir + "/sys/../stdio.h": "printf",
		linuxDir + "/sys": "", compilerDir + "/stdio.h": "", linuxDir + "/../../dos.h": "",
		fenceDir + "/bits/types.h": "#error", fenceDir + "/zlib.h": "",
	} {
		if text, found, err := Read(path); err != nil || found != (want != "") || !strings.Contains(text, want) {
			t.Errorf("%s: got %.40q, %v, %v, want %q", path, text, found, err, want)
		}
	}
}
