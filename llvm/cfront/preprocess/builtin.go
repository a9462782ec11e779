package preprocess

import (
	"path/filepath"
	"strconv"
	"strings"

	"halts/llvm/cfront/token"
)

// builtin is a macro that the preprocessor computes. It reads its operands, and returns the text of
// the token that replaces it, or "" for none.
type builtin func(p *preprocessor, name item) string

func constant(text string) builtin { return func(*preprocessor, item) string { return text } }

func (p *preprocessor) defineBuiltins() {
	p.macros = make(map[string]*macro, 1024)
	define := func(name string, b builtin) { p.macros[name] = &macro{body: &body{builtin: b}} }
	define("__LINE__", (*preprocessor).line)
	define("__FILE__", func(p *preprocessor, at item) string { return quoted(p.presumedName(at)) })
	define("__FILE_NAME__", func(p *preprocessor, at item) string { return quoted(filepath.Base(p.presumedName(at))) })
	define("__BASE_FILE__", constant(quoted(p.mainName)))
	define("__INCLUDE_LEVEL__", func(p *preprocessor, _ item) string { return strconv.Itoa(p.in.level) })
	define("__COUNTER__", func(p *preprocessor, _ item) string { p.counter++; return strconv.Itoa(p.counter - 1) })
	define("__DATE__", constant(`"Jan  1 1970"`)) // a verdict does not depend on the clock
	define("__TIME__", constant(`"00:00:00"`))
	define("__TIMESTAMP__", constant(`"Thu Jan  1 00:00:00 1970"`))
	define("_Pragma", (*preprocessor).pragmaOperator)
	define("__has_include", (*preprocessor).hasInclude)
	define("__has_include_next", (*preprocessor).hasInclude)
	define("__has_attribute", (*preprocessor).hasAttribute)
	define("__has_c_attribute", (*preprocessor).hasAttribute)
	define("__has_cpp_attribute", (*preprocessor).hasAttribute)
	define("__has_builtin", (*preprocessor).hasBuiltin)
	if p.language.c23 { // elsewhere, a program that asks takes the path that it takes with gcc 12
		define("__has_embed", (*preprocessor).hasEmbed)
		define("__STDC_EMBED_NOT_FOUND__", constant(embedNotFound))
		define("__STDC_EMBED_FOUND__", constant(embedFound))
		define("__STDC_EMBED_EMPTY__", constant(embedEmpty))
	}
}

func (p *preprocessor) expandBuiltin(name item, b builtin) bool {
	if name.text == "_Pragma" && (p.preExpanding || p.in.inDirective) {
		return false // in an argument it waits until it has its place among the other tokens
	}
	outer := p.collecting
	p.collecting = true
	p.descend(name, "macro arguments")
	text := b(p, name)
	p.ascend()
	p.collecting = outer
	p.extendUse()

	var c context
	if text != "" {
		p.chargeText(name, len(text))
		kind, _ := p.language.lex(text)
		c.rest = []item{{text: text, kind: kind, pos: name.pos, spelled: name.spelled}}
	}
	p.push(name, c)
	return true
}

// expect returns the next token after expansion, which must be of a certain kind.
func (p *preprocessor) expect(kind token.Kind, operator item) item {
	t := p.next()
	if t.kind != kind {
		wanted := kind.String()
		if kind >= token.LParen {
			wanted = strconv.Quote(wanted)
		}
		p.fail(operator, "missing %s after %s", wanted, operator)
	}
	return t
}

func truth(b bool) string {
	if b {
		return "1"
	}
	return "0"
}

func (p *preprocessor) line(name item) string {
	at := name.pos
	if p.use.objectLike && !p.in.inDirective {
		at = p.use.Pos
	}
	line := int64(p.out.Position(at).Line)
	if n := p.in.numbering; n.after != 0 {
		line += n.line - int64(p.out.Position(n.after).Line) - 1
	}
	return strconv.FormatUint(uint64(uint32(line)), 10)
}

func (p *preprocessor) hasBuiltin(operator item) string {
	p.expect(token.LParen, operator)
	name := p.expect(token.Ident, operator)
	p.expect(token.RParen, operator)
	return truth(p.HasBuiltin != nil && p.HasBuiltin(name.text))
}

func (p *preprocessor) hasAttribute(operator item) string {
	p.expect(token.LParen, operator)
	scope, name := "", bare(p.expect(token.Ident, operator).text)
	t := p.next()
	if t.kind == token.Colon {
		p.expect(token.Colon, operator)
		scope, name = name, bare(p.expect(token.Ident, operator).text)
		t = p.next()
	}
	if t.kind != token.RParen {
		p.fail(operator, `missing ")" after %s`, operator)
	}
	if date, ok := standardAttributes[name]; ok && scope == "" {
		return date
	}
	mayBeGNU := scope == "gnu" || scope == "" && operator.text != "__has_c_attribute"
	return truth(mayBeGNU && p.isGNUAttribute(name))
}

// bare turns __packed__ into packed.
func bare(name string) string {
	if len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") {
		return name[2 : len(name)-2]
	}
	return name
}
