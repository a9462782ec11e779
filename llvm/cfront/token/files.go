package token

import (
	"fmt"
	"sort"
	"strings"

	"halts/llvm"
)

// Pos is a byte of some File of a Files. The zero Pos is no place.
type Pos uint32

// File is one inclusion of a source file. A header that is read twice is two Files.
type File struct {
	Name       string
	Text       string
	Base       Pos // of Text[0]
	IncludedAt Pos // of the #include, or zero
	lines      []int32
}

// Files gives each byte of a translation unit's files a Pos of its own.
type Files struct {
	list []*File
	last *File // the latest answer of File, since questions come in runs
}

// Add appends a file. The caller keeps the total size under 4 GB.
func (fs *Files) Add(name, text string, includedAt Pos) *File {
	f := &File{Name: name, Text: text, Base: 1, IncludedAt: includedAt}
	if n := len(fs.list); n > 0 {
		f.Base = fs.list[n-1].end() + 1
	}
	fs.list = append(fs.list, f)
	return f
}

func (f *File) end() Pos { return f.Base + Pos(len(f.Text)) }

// File returns the file that holds p, or nil for the zero Pos.
func (fs *Files) File(p Pos) *File {
	if p == 0 {
		return nil
	}
	if f := fs.last; f == nil || p < f.Base || p > f.end() {
		fs.last = fs.list[sort.Search(len(fs.list), func(i int) bool { return fs.list[i].Base > p })-1]
	}
	return fs.last
}

// Position returns the place of p in the file itself: #line has no effect on it.
func (fs *Files) Position(p Pos) llvm.Pos {
	f := fs.File(p)
	if f == nil {
		return llvm.Pos{}
	}
	if f.lines == nil {
		f.lines = lineStarts(f.Text)
	}
	offset := int32(p - f.Base)
	line := sort.Search(len(f.lines), func(i int) bool { return f.lines[i] > offset })
	return llvm.Pos{File: f.Name, Line: int32(line), Column: offset - f.lines[line-1] + 1}
}

func lineStarts(text string) []int32 {
	starts := make([]int32, 1, strings.Count(text, "\n")+1)
	for at := 0; ; {
		i := strings.IndexByte(text[at:], '\n')
		if i < 0 {
			return starts
		}
		at += i + 1
		starts = append(starts, int32(at))
	}
}

// Errorf returns an error at t that reads like a compiler's: with the line, a caret, the place in
// the macro that made t, and the chain of includes.
func (fs *Files) Errorf(t Token, format string, args ...any) *llvm.Error {
	e := llvm.Errorf(fs.Position(t.Pos), format, args...)
	if t.Pos == 0 {
		return e
	}
	e.Context = fs.excerpt(t.Pos)
	if t.Spelled != t.Pos && t.Spelled != 0 {
		e.Context += fmt.Sprintf("\n%s: note: expanded from here%s", fs.Position(t.Spelled), fs.excerpt(t.Spelled))
	}
	for at := fs.File(t.Pos).IncludedAt; at != 0; at = fs.File(at).IncludedAt {
		from := fs.Position(at)
		if note := fmt.Sprintf("\n%s:%d: note: included from here", from.File, from.Line); !strings.Contains(e.Context, note) {
			e.Context += note // a cycle of includes is shown once
		}
	}
	return e
}

// excerpt returns the line of p and a caret under p, each after a newline.
func (fs *Files) excerpt(p Pos) string {
	const reach = 100 // bytes on each side of the caret
	f, pos := fs.File(p), fs.Position(p)
	offset := int(p - f.Base)
	before := printable(f.Text[offset-min(int(pos.Column)-1, reach) : offset])
	after, _, _ := strings.Cut(f.Text[offset:min(offset+reach, len(f.Text))], "\n")
	return fmt.Sprintf("\n%5d | %s%s\n      | %s^", pos.Line, before, printable(after), strings.Repeat(" ", len([]rune(before))))
}

// printable keeps the user's text from moving the cursor or driving the terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if c < ' ' || 0x7f <= c && c <= 0x9f {
			return ' '
		}
		return c
	}, text)
}
