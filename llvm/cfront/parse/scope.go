package parse

import (
	"halts/llvm/cfront/syntax"
	"halts/llvm/cfront/target"
	"halts/llvm/cfront/token"
)

// A symbol is the number of a distinct word, or the kind of any other token.
type symbol int32

// scopes knows what each word means at the point that the parser has reached.
//
// A word is hashed once, to its symbol. A declaration overwrites the symbol's meaning and logs the
// old one, and the end of a scope undoes its part of the log. So a look-up is two loads, and a token
// that the parser has already peeked at never has a stale meaning.
type scopes struct {
	symbols  []symbol     // by token
	meanings []token.Kind // by symbol
	hidden   []binding    // the log
	// parameters are the names from the parameter lists of the present declaration. Those of one
	// list come back into scope if a body follows.
	parameters []parameterName
}

type binding struct {
	symbol  symbol
	meaning token.Kind
}

type parameterName struct {
	list   token.Index // the opening parenthesis
	symbol symbol
}

// classify gives each token its symbol.
func (s *scopes) classify(tokens []token.Token, d target.Dialect) {
	for k := range objectName {
		s.meanings = append(s.meanings, k)
	}
	s.symbols = make([]symbol, len(tokens))
	words := make(map[string]symbol, min(len(tokens)/8, 4096))
	for i := range tokens {
		t := &tokens[i]
		if t.Kind != token.Ident {
			s.symbols[i] = symbol(t.Kind)
			continue
		}
		word, ok := words[t.Text]
		if !ok {
			word = symbol(len(s.meanings))
			words[t.Text] = word
			s.meanings = append(s.meanings, initialMeaning(t.Text, d))
		}
		s.symbols[i] = word
	}
}

// declare makes a name an objectName or a typedefName, up to the end of the present scope.
func (s *scopes) declare(name syntax.Name, meaning token.Kind) {
	if name.Text != "" {
		s.bind(s.symbols[name.At], meaning)
	}
}

func (s *scopes) bind(word symbol, meaning token.Kind) {
	s.hidden = append(s.hidden, binding{word, s.meanings[word]})
	s.meanings[word] = meaning
}

// unreserve makes the keyword at a token an ordinary identifier.
func (s *scopes) unreserve(at token.Index) { s.meanings[s.symbols[at]] = token.Ident }

// A scope is the length of the log at its start.
type scope int

func (s *scopes) enter() scope { return scope(len(s.hidden)) }

func (s *scopes) leave(inner scope) {
	for i := len(s.hidden) - 1; i >= int(inner); i-- {
		s.meanings[s.hidden[i].symbol] = s.hidden[i].meaning
	}
	s.hidden = s.hidden[:inner]
}

// leaveParameters ends the scope of a parameter list, and keeps its names for enterBody.
func (s *scopes) leaveParameters(inner scope, list token.Index) {
	for _, b := range s.hidden[inner:] {
		s.parameters = append(s.parameters, parameterName{list, b.symbol})
	}
	s.leave(inner)
}

// enterBody starts a scope with the names of a parameter list, which includes any enumerators.
func (s *scopes) enterBody(list token.Index) scope {
	body := s.enter()
	for i := len(s.parameters) - 1; i >= 0 && s.parameters[i].list >= list; i-- {
		if s.parameters[i].list == list {
			s.bind(s.parameters[i].symbol, objectName)
		}
	}
	return body
}
