package preprocess

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"halts/llvm"
	"halts/llvm/cfront/token"
)

// doubling defines M0 as seed, and each macro up to M40 as two of the one before.
func doubling(seed string) string {
	text := "#define M0 " + seed + "\n"
	for i := range 40 {
		text += fmt.Sprintf("#define M%d M%d M%[2]d\n", i+1, i)
	}
	return text
}

func nested(open, inside, closer string, depth int) string {
	return strings.Repeat(open, depth) + inside + strings.Repeat(closer, depth)
}

// fan returns headers of which each includes the next one twice, down to a last one.
func fan(last string) tree {
	files := tree{"40.h": last}
	for i := range 40 {
		files[fmt.Sprintf("%d.h", i)] = strings.Repeat(fmt.Sprintf("#include \"%d.h\"\n", i+1), 2)
	}
	return files
}

func TestLimits(t *testing.T) {
	const steps, text = "macro expansion exceeds the limit of 5000000 steps", "makes more text than the limit of 64 MB"
	for name, c := range map[string]struct {
		text  string
		files tree
		want  string
	}{
		"nothing, doubled":  {text: doubling("") + "M40", want: steps},
		"tokens":            {text: doubling("1 1 1 1 1 1 1 1") + "M40", want: steps},
		"in a condition":    {text: doubling("+1") + "#if M40\n#endif", want: steps},
		"long names":        {text: doubling(strings.Repeat("x", 1<<20)) + "M40", want: steps},
		"arguments":         {text: "#define D(x) x x x x x x x x\n" + nested("D(", "1", ")", 40), want: steps},
		"pastes":            {text: "#define J(x) x##x\n#define D(x) J(x)\n" + nested("D(", "a", ")", 40), want: text},
		"strings":           {text: "#define S(x) #x #x\n#define D(x) S(x)\n" + nested("D(", strings.Repeat("a", 9999), ")", 40), want: text},
		"deep arguments":    {text: "#define F(x) x\n" + nested("F(", "1", ")", 1001), want: "macro arguments are nested deeper than the limit of 1000"},
		"long and deep":     {text: "#define F(x) x\n" + nested("F(", "1", ")", 1e5), want: steps},
		"deep operators":    {text: nested("__has_builtin(", "x", ")", 1e5), want: "nested deeper than the limit of 1000"},
		"deep parentheses":  {text: "#if " + nested("(", "1", ")", 1e5), want: "nested deeper than the limit of 1000"},
		"deep choices":      {text: "#if " + nested("0?0:", "1", "", 1e5), want: "nested deeper than the limit of 1000"},
		"includes itself":   {text: `#include "a.c"`, want: "includes are nested deeper than the limit of 200"},
		"many includes":     {text: `#include "0.h"`, files: fan(""), want: "more often than the limit of 100000 times"},
		"repeated includes": {text: `#include "0.h"`, files: fan("//" + strings.Repeat("x", 1<<20)), want: "included again are larger than the limit of 64 MB"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := result(c.text, c.files.config()); !strings.Contains(got, c.want) {
				t.Errorf("got %.200s, want %s", got, c.want)
			}
		})
	}
}

func TestLargeInputsWithinLimits(t *testing.T) {
	for _, text := range []string{
		"#define F(x) x\n" + nested("F(", "1", ")", 1000),
		"#if " + nested("(", "1", ")", 1000) + "\n1\n#endif",
		"#if 0" + strings.Repeat("+1", 1e5) + "\n1\n#endif",
		nested("#if 1\n", "1\n", "#endif\n", 1e5),
		nested("\\\n", "1", "\\\n", 1e5),
		"/*" + strings.Repeat("\\\n/", 1e5) + "*/1",
	} {
		if got := result(text, configOf(gnu17)); got != "1" {
			t.Errorf("%.40q: got %.200s", text, got)
		}
	}
}

// FuzzFile checks that any text gives an error with a place, or a stream that keeps its promises.
func FuzzFile(f *testing.F) {
	for _, list := range examples {
		for _, e := range list {
			f.Add(e.text, "", uint8(0))
		}
	}
	for i, e := range faults {
		f.Add("#include \"b.h\"\n"+e.text, "#pragma once\n#define B(x) x", uint8(i))
	}
	f.Fuzz(func(t *testing.T, text, header string, dialect uint8) {
		if strings.Contains(text+header, "embed") {
			t.Skip("#embed reads the real file system")
		}
		c := tree{"b.h": header}.config()
		c.Dialect.GNU, c.Dialect.Year = dialect&1 == 0, []int{2017, 1989, 1999, 2023}[dialect>>1&3]
		s, err := File("a.c", text, c)
		if e := (*llvm.Error)(nil); err == nil {
			checkStream(t, s)
		} else if !errors.As(err, &e) || e.Pos.Line == 0 {
			t.Errorf("an error without a place: %v", err)
		}
	})
}

func checkStream(t *testing.T, s *token.Stream) {
	last := token.Index(len(s.Tokens) - 1)
	for i, tok := range s.Tokens {
		isLast := token.Index(i) == last
		if (tok.Kind == token.EOF) != isLast || (tok.Text == "") != isLast || s.Position(tok.Pos).Line == 0 || s.Position(tok.Spelled).Line == 0 {
			t.Fatalf("token %d is %+v", i, tok)
		}
	}
	free := token.Index(0)
	for _, e := range s.Expansions {
		if e.First < free || e.Last < e.First || e.Last >= last {
			t.Fatalf("expansion %+v is out of order", e)
		}
		free = e.Last + 1
	}
	for _, c := range s.Comments {
		if c.Before > last || source(s, c.Pos, c.End)[0] != '/' {
			t.Fatalf("%+v is no comment", c)
		}
	}
	s.Spell(token.Span{Last: last})
}

// FuzzSplices checks the scanner's fast paths: a splice at any place changes no token.
func FuzzSplices(f *testing.F) {
	for i, e := range examples[gnu17] {
		f.Add(e.text, uint(i))
	}
	f.Fuzz(func(t *testing.T, text string, at uint) {
		at %= uint(len(text) + 1)
		splitsSplice := strings.HasSuffix(strings.TrimRight(text[:at], " \t\f\v\x00"), `\`)
		if splitsSplice || strings.Contains(text, "__LINE__") || strings.Contains(text, "embed") || strings.ToValidUTF8(text[:at], "") != text[:at] {
			t.Skip()
		}
		c := configOf(gnu89) // it has neither raw strings nor trigraphs, which a splice does change
		whole, err1 := File("a.c", text+"\n", c)
		split, err2 := File("a.c", text[:at]+"\\\n"+text[at:]+"\n", c)
		if (err1 == nil) != (err2 == nil) {
			t.Fatalf("%v, but with a splice %v", err1, err2)
		} else if err1 == nil && strings.ToValidUTF8(text, "") == text {
			expectLines(t, words(split), words(whole)...)
		}
	})
}

// BenchmarkVendorHeader reads the kind of header that describes the registers of a microcontroller.
func BenchmarkVendorHeader(b *testing.B) {
	var text strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&text, "#define PORT_FIELD%d_Pos %20s\n", i, "(3U)")
		fmt.Fprintf(&text, "#define PORT_FIELD%d_Msk    (0x1UL << PORT_FIELD%[1]d_Pos)    /*!< 0x00000008 */\n", i)
		fmt.Fprintf(&text, "#define PORT_FIELD%d        PORT_FIELD%[1]d_Msk    /*!< Enables the field */\n", i)
	}
	text.WriteString("int x = PORT_FIELD7;\n")
	b.SetBytes(int64(text.Len()))
	b.ReportAllocs()
	for b.Loop() {
		mustRun(b, "a.c", text.String(), configOf(gnu17))
	}
}
