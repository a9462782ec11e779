package preprocess

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/cfront/token"
)

type tree map[string]string

func (files tree) config() Config {
	c := configOf(gnu17)
	c.Quote, c.Bracket = []string{"quote"}, []string{"first", "second/", "<built-in>"}
	c.Read = func(name string) (string, bool, error) {
		text, ok := files[path.Clean(name)]
		return text, ok, nil
	}
	return c
}

func readDisk(path string) (string, bool, error) {
	text, err := os.ReadFile(path)
	return string(text), err == nil, nil
}

func TestInclude(t *testing.T) {
	files := tree{
		"x.h": "here", "quote/x.h": "quote", "quote/q.h": "q", "first/x.h": "first", "second/x.h": "second",
		"n.h": "0\n#include_next \"n.h\"", "quote/n.h": "1\n#include_next <n.h>", "first/n.h": "2\n#include_next \"n.h\"",
		"<built-in>/n.h": "3 __FILE__ __INCLUDE_LEVEL__\n#if !__has_include_next(<n.h>)\nlast\n#endif",
		"sub/a.h":        "#include \"x.h\"", "sub/x.h": "sub", "first/it's//b.h": "", "first/it's/b.h": "odd",
		"once.h": "#pragma once\nonce", "f.h": "F", "open.h": "#if 1", "loose.h": "#ifndef L\n#define L\n#endif\nloose",
		"else.h": "#ifndef E\n#define E\n#else\nagain\n#endif", "or.h": "#if !defined(O) || 1\n#define O\nor\n#endif",
		"guard.h": "#ifndef G\n#define G\nguard\n#endif", "early.h": "early\n#ifndef Y\n#define Y\n#endif",
	}
	twice := func(name string) string { return strings.Repeat("#include \""+name+"\"\n", 2) }
	for _, e := range []example{
		{"#include \"x.h\"\n#include <x.h> junk\n#include \"q.h\"\nend", "here first q end"},
		{"#include <q.h>", "a.c:1:10: include file not found: q.h"},
		{`#include "n.h"`, `0 1 2 3 "<built-in>/n.h" 4 last`},
		{"#include_next \"x.h\"", "here"},
		{"#include \"sub/a.h\"\n#include \"sub\\x.h\"\n#include <it's//b.h>", "sub sub odd"},
		{"#define x no\n#include <x.h>", "first"},
		{"#define Q(n) #n\n#define B(n) <n.h> junk\n#include Q(x.h)\n#include B(x)\nend", "here first end"},
		{"#define H <x.h>\n#if __has_include(H) && __has_include(\"q.h\") && !__has_include(<q.h>)\nyes\n#endif", "yes"},
		{twice("once.h") + twice("sub/../once.h"), "once"},
		{"#import \"x.h\"\n" + twice("x.h") + "#include <x.h>\n#import <x.h>", "here first"},
		{twice("guard.h") + "#undef G\n" + twice("guard.h"), "guard guard"},
		{twice("loose.h") + twice("else.h") + twice("or.h") + twice("early.h"), "loose loose again or or early early"},
		{"#define F(x) x\n#include \"f.h\"\n(1)", "F ( 1 )"},
		{"#include \"open.h\"\n#endif", "open.h:1:2: unterminated #if"},
	} {
		if got := result(e.text, files.config()); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.text, got, e.want)
		}
	}
}

func TestForcedFiles(t *testing.T) {
	c := tree{"m.h": "#define M 1\n#pragma p\ndropped M", "second/f.h": "M __INCLUDE_LEVEL__", "src/f.h": "wrong"}.config()
	c.MacroFiles, c.Forced = []string{"m.h"}, []string{"f.h"}
	expectLines(t, words(mustRun(t, "src/a.c", "main", c)), "1", "1", "main")
	c.Forced = []string{"gone.h"}
	if got := result("", c); got != "a.c: include file not found: gone.h" {
		t.Error(got)
	}
}

func TestStrictC89ReadsSystemHeaders(t *testing.T) {
	c := tree{"first/s.h": "//* banner\n#define S 1 // one"}.config()
	c.Dialect = c89
	if got := result("#include <s.h>\nS //* x */ 2", c); got != "1 / 2" {
		t.Error(got)
	}
}

func TestFilesAreReadOnce(t *testing.T) {
	c := tree{"second/g.h": "/* c */\n#if !defined G\n#define G\n#endif // G"}.config()
	var asked []string
	read := c.Read
	c.Read = func(name string) (string, bool, error) {
		asked = append(asked, name)
		return read(name)
	}
	s := mustRun(t, "a.c", strings.Repeat("#include <g.h>\n", 3), c)
	expectLines(t, asked, "first/g.h", "second/g.h")
	if len(s.Comments) != 2 {
		t.Errorf("a guarded header was scanned again: %d comments", len(s.Comments))
	}
}

func TestMissingHeader(t *testing.T) {
	_, err := File("a.c", "\n#include \"b.h\"", tree{"b.h": "#include <sys/gone.h>"}.config())
	var missing *MissingHeader
	var plain *llvm.Error
	if !errors.As(err, &missing) || missing.Name != "sys/gone.h" || !errors.As(err, &plain) {
		t.Fatalf("got %#v", err)
	}
	expectLines(t, strings.Split(err.Error(), "\n"),
		"b.h:1:10: include file not found: sys/gone.h",
		"    1 | #include <sys/gone.h>",
		"      |          ^",
		"a.c:2: note: included from here")
}

func TestUnreadableHeader(t *testing.T) {
	c := configOf(gnu17)
	c.Read = func(name string) (string, bool, error) {
		return "", false, llvm.Errorf(llvm.Pos{File: name}, "permission denied")
	}
	if got := result(`#include "b.h"`, c); got != "a.c:1:10: cannot read b.h: permission denied" {
		t.Error(got)
	}
}

// onDisk writes files into a new directory, which becomes the working one.
func onDisk(t *testing.T, files tree) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSymbolicLinks(t *testing.T) {
	onDisk(t, tree{"deep/inner/o.h": "#pragma once\n#include \"../x.h\"", "deep/x.h": "deep", "x.h": "shallow"})
	if err := os.Symlink("deep/inner", "link"); err != nil {
		t.Skipf("skipped: %v", err)
	}
	if got := result("#include \"link/o.h\"\n#include \"deep/inner/o.h\"", Config{Read: readDisk}); got != "deep" {
		t.Error(got)
	}
}

func TestEmbed(t *testing.T) {
	onDisk(t, tree{"data": "\xff\r\n\x00", "empty": ""})
	for _, e := range []example{
		{"{\n#embed \"data\"\n}", "{ 255 , 13 , 10 , 0 }"},
		{"#define N 1\n#embed \"data\" limit(N + 1) __prefix__(a,) suffix(,(N)) if_empty(no)", "a , 255 , 13 , ( 1 )"},
		{"#embed \"empty\" prefix(no) if_empty(-1)\n#embed \"data\" limit(0)", "- 1"},
		{"#define F(a, ...) a\nF(\n#embed \"data\"\n)", "255"},
		{`#if __has_embed("data") == __STDC_EMBED_FOUND__ && __has_embed("data" limit(0)) == __STDC_EMBED_EMPTY__` + "\nyes\n#endif", "yes"},
		{`#if __has_embed("gone") || __has_embed("data" vendor::mode(1))` + "\nno\n#endif", ""},
		{`#embed "."`, "a.c:1:8: embedded file not found: ."},
		{`#embed "data" offset(1)`, `a.c:1:15: the parameter "offset" of #embed is not supported`},
		{`#embed "data" limit(-1)`, "a.c:1:15: the limit of #embed is negative"},
	} {
		if got := result(e.text, configOf(c23)); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.text, got, e.want)
		}
	}
	if s := mustRun(t, "a.c", `#embed "data"`, configOf(gnu17)); s.Tokens[0].Kind != token.Number || s.Where(0).Line != 1 {
		t.Errorf("got %v", s.Tokens[0])
	}
}
