package irfile

import (
	"errors"
	"fmt"
	"sort"
	"strings"

	"github.com/llir/ll"
	"github.com/llir/llvm/asm"
	"github.com/llir/llvm/ir"

	"halts/llvm"
)

// Parse reads LLVM IR. Calls of functions without a body stay calls. Every error is an *llvm.Error.
func Parse(name string, text []byte) (p *llvm.Program, err error) {
	m := &module{at: llvm.Pos{File: name, Line: 1}}
	defer func() {
		// The parser checks few types, so invalid IR can also show as a failure of the lowering.
		switch fault := recover().(type) {
		case nil:
		case *llvm.Error:
			p, err = nil, fault
		default:
			p, err = nil, llvm.Errorf(m.at, "invalid IR: %s", firstLine(fmt.Sprint(fault)))
		}
	}()
	if strings.HasPrefix(string(text), "BC\xc0\xde") {
		fail(llvm.Pos{File: name}, "this is bitcode; make text IR with llvm-dis, or with clang -S -emit-llvm")
	}
	m.source = readSource(name, string(text))
	m.readTarget()
	m.lower(m.parse())
	return m.program, nil
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (s *source) tryParse(bodies int) (parsed *ir.Module, err error) {
	text := s.normalise(bodies)
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
	}()
	return asm.ParseString(s.file, text)
}

func (s *source) parse() *ir.Module {
	parsed, err := s.tryParse(s.bodies)
	if err == nil {
		return parsed
	}
	var syntax ll.SyntaxError
	if errors.As(err, &syntax) {
		fail(llvm.Pos{File: s.file, Line: int32(syntax.Line)}, "syntax error")
	}
	panic(s.locate())
}

// locate finds the first fault of a file whose syntax is right. The parser gives no line for those,
// so this searches for the first function that it rejects, and there for a name in its message.
func (s *source) locate() *llvm.Error {
	bodies := sort.Search(s.bodies, func(n int) bool {
		_, err := s.tryParse(n)
		return err != nil
	})
	_, err := s.tryParse(bodies)
	message, suspects := firstLine(err.Error()), s.tokens
	for _, e := range s.entities {
		if e[0].text == "define" {
			bodies--
			if bodies == 0 {
				suspects = e
			}
		}
	}
	culprit := suspects[0]
	for _, t := range suspects {
		if (t.text[0] == '%' || t.text[0] == '@') && t.line > culprit.line && strings.Contains(message, `"`+t.text+`"`) {
			culprit = t
			break
		}
	}
	return llvm.Errorf(s.pos(culprit), "invalid IR: %s", message)
}
