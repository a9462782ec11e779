package compiler

import (
	"errors"
	"fmt"
	"strings"
)

// The limits stop response files that name each other.
const (
	maxResponseFiles = 200
	maxWords         = 1 << 20
)

// Expand replaces each word @file with the words that read gives for the file.
func Expand(words []string, read func(file string) ([]string, error)) ([]string, error) {
	var expanded []string
	files := 0
	var expand func(words []string) error
	expand = func(words []string) error {
		for _, word := range words {
			file, isResponse := strings.CutPrefix(word, "@")
			if !isResponse || file == "" {
				expanded = append(expanded, word)
				continue
			}
			files++
			if files > maxResponseFiles || len(expanded) > maxWords {
				return fmt.Errorf("%s: too many response files; does one of them name itself?", word)
			}
			more, err := read(file)
			if err == nil {
				err = expand(more)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	err := expand(words)
	return expanded, err
}

// Words splits a command or the text of a response file at white space, except between quotes or
// after a backslash. Nothing else is special, since no shell runs: -DF(x)=x is a word. On Windows
// a backslash escapes only a double quote, and a single quote is a character like any other.
func Words(text string, windows bool) ([]string, error) {
	var words []string
	var word []byte
	var quote byte
	begun := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text) && escapes(text[i+1], quote, windows):
			i++
			word, begun = append(word, text[i]), true
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\'' && !windows):
			quote, begun = c, true
		case quote != 0 || !strings.ContainsRune(" \t\r\n", rune(c)):
			word, begun = append(word, c), true
		case begun:
			words, word, begun = append(words, string(word)), word[:0], false
		}
	}
	if quote != 0 {
		return nil, errors.New("a quote is not closed")
	}
	if begun {
		words = append(words, string(word))
	}
	return words, nil
}

// escapes reports whether a backslash before a character stands for that character alone.
func escapes(next, quote byte, windows bool) bool {
	switch {
	case windows:
		return next == '"'
	case quote == '"':
		return strings.ContainsRune("\"\\$`", rune(next))
	}
	return quote == 0
}
