package preprocess

import (
	"errors"
	"iter"
	"os"
	"path"
	"path/filepath"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/token"
)

// header is a file that has been read.
type header struct {
	path, text string
	guard      string // while this macro is defined, including the file has no effect
	entered    bool
	once       bool // by #pragma once or #import
}

// found is a header, and how a search came to it.
type found struct {
	*header
	next   int  // where on the search path #include_next goes on, or noPath
	system bool // named in angle brackets, or by such a header
}

const noPath = -1

type headers struct {
	searchPath []string           // Quote, then Bracket
	byPath     map[string]*header // nil for a path that has no file
	bySize     map[int][]*header
}

func newHeaders(searchPath []string) headers {
	return headers{searchPath: searchPath, byPath: map[string]*header{}, bySize: map[int][]*header{}}
}

// request is the operand of an #include.
type request struct {
	at     item
	name   string
	angled bool
	next   bool // the search goes on from where it found the current file
}

func (p *preprocessor) include(directive item) {
	r := p.readRequest(directive)
	f := p.mustFind(r)
	if directive.text == "import" {
		f.once = true
	}
	if p.isNeeded(f.header, r.at) {
		p.dropExpansions()
		p.in.skipLine()
		p.enter(f, r.at, p.in.level+1)
	}
}

// force reads a file that a flag names.
func (p *preprocessor) force(name string) {
	r := request{name: name}
	if f := p.mustFind(r); p.isNeeded(f.header, r.at) {
		p.run(f, 1)
	}
}

func (p *preprocessor) hasInclude(operator item) string {
	if !p.in.inDirective {
		p.fail(operator, "%s is used outside of a directive", operator)
	}
	p.expect(token.LParen, operator)
	r := p.readRequest(operator)
	p.expect(token.RParen, operator)
	return truth(p.find(r).header != nil)
}

// readRequest reads the name of a header, which macros may make.
func (p *preprocessor) readRequest(operator item) request {
	t, isWritten := item{}, false
	if p.current() == nil {
		t, isWritten = p.in.headerName()
	}
	if !isWritten {
		t = p.next()
	}
	if t.kind == token.Less {
		t.text = p.joinHeaderName(t)
	} else if !isWritten && (t.kind != token.String || t.text[0] != '"') {
		p.fail(t, `%s expects "FILENAME" or <FILENAME>`, operator)
	}
	if len(t.text) == len("<>") {
		p.fail(t, "the name of the file is empty")
	}
	return request{at: t, name: t.text[1 : len(t.text)-1], angled: t.text[0] == '<', next: strings.HasSuffix(operator.text, "_next")}
}

func (p *preprocessor) joinHeaderName(open item) string {
	tokens := []item{open}
	for t := p.next(); t.kind != token.Greater; t = p.next() {
		if t.kind == token.EOF {
			p.fail(open, `missing ">" after the name of the file`)
		}
		t.gap = 0
		tokens = append(tokens, t)
	}
	return spell(tokens) + ">"
}

func (p *preprocessor) mustFind(r request) found {
	f := p.find(r)
	if f.header == nil {
		panic(failure{&MissingHeader{r.name, p.errorAt(r.at, "include file not found: %s", printable(r.name))}})
	}
	return f
}

func (p *preprocessor) find(r request) found {
	for path, next := range p.candidates(r) {
		if h := p.load(path, r.at); h != nil {
			return found{h, next, r.angled || p.in != nil && p.in.system}
		}
	}
	return found{}
}

// candidates yields the paths to try, each with the place on the search path that follows it. A name
// with backslashes is tried as it is, and then as Windows reads it.
func (p *preprocessor) candidates(r request) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		try := func(dir string, next int) bool {
			p.step(r.at, 1+len(r.name)/bytesPerStep)
			return yield(join(dir, r.name), next) &&
				(!strings.Contains(r.name, `\`) || yield(join(dir, strings.ReplaceAll(r.name, `\`, "/")), next))
		}
		first := 0
		switch {
		case filepath.IsAbs(r.name):
			try("", noPath)
			return
		case r.next && p.in.next != noPath:
			first = p.in.next
		case r.angled:
			first = len(p.Quote)
		case !try(p.currentDirectory(), 0):
			return
		}
		for i := first; i < len(p.searchPath) && try(p.searchPath[i], i+1); i++ {
		}
	}
}

func (p *preprocessor) currentDirectory() string {
	if p.in == nil {
		return ""
	}
	dir, _ := filepath.Split(p.in.path)
	return dir
}

// join leaves ".." in a real path to the system, since a symbolic link may precede it.
func join(dir, name string) string {
	switch {
	case isVirtual(dir):
		return path.Join(dir, name)
	case dir == "" || os.IsPathSeparator(dir[len(dir)-1]):
		return dir + name
	}
	return dir + "/" + name
}

func isVirtual(path string) bool { return strings.HasPrefix(path, "<") }

// load returns the file at a path, or nil. It asks Read only once for each path.
func (p *preprocessor) load(path string, at item) *header {
	h, known := p.byPath[path]
	if known || p.Read == nil {
		return h
	}
	text, exists, err := p.Read(path)
	if e := (*llvm.Error)(nil); errors.As(err, &e) {
		err = errors.New(e.Message)
	}
	if err != nil {
		p.fail(at, "cannot read %s: %v", printable(path), err)
	}
	p.chargeLookup(at, len(text))
	if !exists {
		p.byPath[path] = nil
		return nil
	}
	return p.remember(path, text)
}

func (p *preprocessor) remember(path, text string) *header {
	h := &header{path: path, text: terminated(text)}
	p.byPath[path] = h
	p.bySize[len(h.text)] = append(p.bySize[len(h.text)], h)
	return h
}

// isNeeded reports whether including a file can have any effect.
func (p *preprocessor) isNeeded(h *header, at item) bool {
	if h.once && h.entered || h.guard != "" && p.macros[h.guard] != nil {
		return false
	}
	twins := p.bySize[len(h.text)]
	p.step(at, len(twins)/bytesPerStep)
	for _, other := range twins {
		if other.entered && (other.once || h.once) && isSameFile(h, other) {
			h.once, h.entered = true, true
			return false
		}
	}
	return true
}

// isSameFile takes two paths for one file as gcc does: if the text and the time of change agree.
func isSameFile(a, b *header) bool {
	if a.text != b.text {
		return false
	}
	infoA, errA := os.Stat(a.path)
	infoB, errB := os.Stat(b.path)
	if errA != nil || errB != nil {
		return filepath.Clean(a.path) == filepath.Clean(b.path)
	}
	return infoA.ModTime().Unix() == infoB.ModTime().Unix()
}
