package preprocess

import (
	"io"
	"os"
	"strconv"

	"halts/llvm/cfront/token"
)

// The answers of __has_embed.
const embedNotFound, embedFound, embedEmpty = "0", "1", "2"

// embedding is the operand of #embed or __has_embed.
type embedding struct {
	request
	limit                   uint64
	prefix, suffix, ifEmpty []item
	unknown                 item // a parameter that is not supported
}

// embed puts the bytes of a file before the rest of the input, as a list of numbers.
func (p *preprocessor) embed(directive item) {
	e := p.readEmbedding(p.readRequest(directive), p.restOfLine(p.next))
	if e.unknown.kind != token.EOF {
		p.fail(e.unknown, "the parameter %s of #embed is not supported", e.unknown)
	}
	data, exists := p.resource(e)
	if !exists {
		p.fail(e.at, "embedded file not found: %s", printable(e.name))
	}
	if len(data) == 0 {
		p.in.embedded = e.ifEmpty
		return
	}
	p.step(e.at, 2*len(data))
	tokens := append(make([]item, 0, len(e.prefix)+2*len(data)+len(e.suffix)), e.prefix...)
	for _, b := range data {
		tokens = append(tokens,
			item{kind: token.Number, text: strconv.Itoa(int(b)), pos: e.at.pos, spelled: e.at.spelled, spaced: true},
			item{kind: token.Comma, text: ",", pos: e.at.pos, spelled: e.at.spelled})
	}
	p.in.embedded = append(tokens[:len(tokens)-1], e.suffix...)
}

func (p *preprocessor) hasEmbed(operator item) string {
	if !p.in.inDirective {
		p.fail(operator, "%s is used outside of a directive", operator)
	}
	p.expect(token.LParen, operator)
	r, depth := p.readRequest(operator), 0
	e := p.readEmbedding(r, p.restOfLine(func() item {
		t := p.next()
		switch t.kind {
		case token.EOF:
			p.fail(operator, `missing ")" after %s`, operator)
		case token.LParen:
			depth++
		case token.RParen:
			depth--
			if depth < 0 {
				return item{}
			}
		}
		return t
	}))
	e.limit = min(e.limit, 1)
	switch data, exists := p.resource(e); {
	case !exists || e.unknown.kind != token.EOF:
		return embedNotFound
	case len(data) == 0:
		return embedEmpty
	}
	return embedFound
}

// readEmbedding reads parameters such as limit(4) suffix(, 0).
func (p *preprocessor) readEmbedding(r request, tokens []item) embedding {
	e := embedding{request: r, limit: uint64(p.stepLimit())} // more would exceed the steps anyway
	for len(tokens) > 0 {
		name, n := tokens[0], enclosed(tokens[1:])
		operand := tokens[min(2, n):n]
		tokens = tokens[n+1:]
		switch word := bare(name.text); {
		case n > 0 && word == "limit":
			e.limit = min(e.limit, p.embedLimit(name, operand))
		case n > 0 && word == "prefix":
			e.prefix = operand
		case n > 0 && word == "suffix":
			e.suffix = operand
		case n > 0 && word == "if_empty":
			e.ifEmpty = operand
		case e.unknown.kind == token.EOF:
			e.unknown = name
		}
	}
	return e
}

func (p *preprocessor) embedLimit(name item, operand []item) uint64 {
	if len(operand) == 0 {
		p.fail(name, "the limit of #embed is empty")
	}
	p.contexts = append(p.contexts, context{rest: operand, seal: name.pos})
	v := p.evaluate()
	p.contexts = p.contexts[:len(p.contexts)-1]
	if v.negative() {
		p.fail(name, "the limit of #embed is negative")
	}
	return v.bits
}

// resource returns the first bytes of a file, up to the limit.
func (p *preprocessor) resource(e embedding) (data []byte, exists bool) {
	for path := range p.candidates(e.request) {
		p.chargeLookup(e.at, 0)
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		data, err := readAtMost(path, int64(e.limit))
		if err != nil {
			p.fail(e.at, "cannot read %s: %s", printable(path), printable(err.Error()))
		}
		return data, true
	}
	return nil, false
}

func readAtMost(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, limit))
}
