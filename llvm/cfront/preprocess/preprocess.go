package preprocess

import (
	"slices"
	"strings"

	"halts/llvm"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// Config is what the compiler and its flags decide.
type Config struct {
	Dialect    target.Dialect
	ABI        target.ABI // for character constants in #if
	Predefined string     // #define lines, read first as the file "<built-in>"
	Command    string     // #define and #undef lines, read next as the file "<command line>"

	// MacroFiles (-imacros) and Forced (-include) are looked up in the working directory, and then
	// along Quote and Bracket.
	MacroFiles, Forced []string
	// Quote and Bracket are the search path, in order. #include "name" first tries the directory of the
	// including file, and #include <name> tries Bracket alone.
	Quote, Bracket []string

	// Read returns a header with LF at the end of every line. A directory such as "<built-in>" is
	// virtual. #embed needs the very bytes of a file, and so takes them from the file system.
	Read func(path string) (text string, found bool, err error)
	// HasBuiltin answers __has_builtin.
	HasBuiltin func(name string) bool
}

// MissingHeader is the error of an #include that names no file.
type MissingHeader struct {
	Name string // as written, without quotes or brackets
	Err  *llvm.Error
}

func (m *MissingHeader) Error() string { return m.Err.Error() }
func (m *MissingHeader) Unwrap() error { return m.Err }

// failure is the panic that carries the first error out to File.
type failure struct{ err error }

type preprocessor struct {
	Config
	language *language
	out      *token.Stream
	mainName string

	in *input // the innermost open file
	headers
	macroTable
	expander
	budget
	assertions assertions
}

// File preprocesses a translation unit. An error is an *llvm.Error, or a *MissingHeader.
func File(name, text string, c Config) (stream *token.Stream, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			stream, err = nil, r.err
		default:
			panic(r)
		}
	}()
	p := &preprocessor{Config: c, language: languageOf(c.Dialect), out: &token.Stream{}, mainName: name}
	p.headers = newHeaders(slices.Concat(c.Quote, c.Bracket))
	p.prelude()
	main := p.remember(name, text)
	file := p.run(found{header: main, next: noPath}, 0)
	end := file.Base + token.Pos(len(file.Text)) - 1
	p.out.Tokens = append(p.out.Tokens, token.Token{Pos: end, Spelled: end})
	return p.out, nil
}

// prelude reads all that comes before the main file.
func (p *preprocessor) prelude() {
	p.defineBuiltins()
	p.run(found{header: &header{path: "<built-in>", text: terminated(p.Predefined)}, system: true}, 0)
	p.predefineAssertions()
	if strings.HasSuffix(p.mainName, ".i") {
		p.forgetOrdinaryNames()
	}
	p.run(found{header: &header{path: "<command line>", text: terminated(p.Command)}}, 0)
	for _, name := range p.MacroFiles {
		p.force(name)
	}
	*p.out = token.Stream{Files: p.out.Files}
	for _, name := range p.Forced {
		p.force(name)
	}
}

// run appends the tokens of a file, and of those that it includes, to the stream.
func (p *preprocessor) run(f found, level int) *token.File {
	p.enter(f, item{}, level)
	for t := p.next(); t.kind != token.EOF; t = p.next() {
		if len(p.out.Tokens) == cap(p.out.Tokens) {
			p.makeRoom(t)
		}
		p.out.Tokens = append(p.out.Tokens, t.export())
	}
	file := p.in.file
	p.leave()
	return file
}

// makeRoom multiplies the room for tokens, where append would copy a long stream five times over.
func (p *preprocessor) makeRoom(t item) {
	n := len(p.out.Tokens)
	if n > p.stepLimit() { // a file that is included over and over
		p.tooManySteps(t)
	}
	const few, many = 1 << 10, 1 << 16
	room := max(few, min(4*n, many), 2*n)
	p.out.Tokens = append(make([]token.Token, 0, min(room, p.stepLimit()+1)), p.out.Tokens...)
}

// nextIndex returns the index that the next token of the stream will have.
func (p *preprocessor) nextIndex() token.Index { return token.Index(len(p.out.Tokens)) }

func (p *preprocessor) errorAt(t item, format string, args ...any) *llvm.Error {
	if t.pos == 0 {
		return llvm.Errorf(llvm.Pos{File: p.mainName}, format, args...)
	}
	return p.out.Errorf(token.Token{Pos: t.pos, Spelled: t.spelled}, format, args...)
}

func (p *preprocessor) fail(t item, format string, args ...any) {
	panic(failure{p.errorAt(t, format, args...)})
}

func terminated(text string) string {
	if strings.HasSuffix(text, "\n") {
		return text
	}
	return text + "\n"
}
