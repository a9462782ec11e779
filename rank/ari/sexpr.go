package ari

import (
	"fmt"
	"strings"
)

// Error is a fault in a file, at a line and a column that count from 1.
type Error struct {
	Line, Column int32
	Message      string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// The limits on input.
const (
	maxNesting = 10_000
	maxDigits  = 1000
)

// node is a word, or a list in parentheses.
type node struct {
	word         string
	items        []*node
	isList       bool
	line, column int32
}

// fail rejects the input. Parse recovers.
func (n *node) fail(format string, args ...any) {
	panic(&Error{n.line, n.column, fmt.Sprintf(format, args...)})
}

// application returns the function and the arguments that n stands for. A word has no arguments.
func (n *node) application() (string, []*node) {
	if !n.isList {
		return n.word, nil
	}
	if len(n.items) == 0 || n.items[0].isList {
		n.fail("a list must start with a name")
	}
	return n.items[0].word, n.items[1:]
}

// read returns the lists and words of a text.
func read(text string) []*node {
	open := []*node{{}}
	line, lineStart := int32(1), 0
	for i := 0; i < len(text); {
		n, length := &node{line: line, column: int32(i - lineStart + 1)}, 1
		top := open[len(open)-1]
		switch text[i] {
		case '\n':
			line, lineStart = line+1, i+1
		case ' ', '\t', '\r':
		case ';':
			length = until(text[i:], "\n")
		case '(':
			if n.isList, top.items, open = true, append(top.items, n), append(open, n); len(open) > maxNesting {
				n.fail("parentheses are nested deeper than the limit of %d", maxNesting)
			}
		case ')':
			if open = open[:len(open)-1]; len(open) == 0 {
				n.fail("this parenthesis closes nothing")
			}
		case '|':
			if length = until(text[i+1:], "|\n") + 2; i+length > len(text) || text[i+length-1] != '|' {
				n.fail("the name is not closed")
			}
			n.word, top.items = quotedName(text[i:i+length]), append(top.items, n)
		default:
			length = until(text[i:], " \t\r\n();")
			n.word, top.items = text[i:i+length], append(top.items, n)
		}
		i += length
	}
	if len(open) > 1 {
		open[len(open)-1].fail("this parenthesis is not closed")
	}
	return open[0].items
}

// quotedName returns the name that stands between bars. One that would read as a constant keeps them.
func quotedName(quoted string) string {
	name := quoted[1 : len(quoted)-1]
	if name == "" || name == "true" || name == "false" || isNumber(name) || isNumber(name[:1]) {
		return quoted
	}
	return name
}

// until returns the length of the text before the first of the characters.
func until(text, characters string) int {
	if i := strings.IndexAny(text, characters); i >= 0 {
		return i
	}
	return len(text)
}
