package compiler

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"halts/llvm/cfront/headers"
	"halts/llvm/cfront/preprocess"
	"halts/llvm/cfront/token"
)

// Preprocess returns the tokens of a file. If it needs a header that the built-in C library lacks and
// the host's has, it is read again with the host's library alone, and a note says so.
func (c Config) Preprocess(name, text string, hasBuiltin func(string) bool) (s *token.Stream, notes []string, err error) {
	path, err := c.searchPath()
	if err != nil {
		return nil, nil, err
	}
	s, err = c.preprocess(name, text, path, hasBuiltin)
	missing, isMissing := errors.AsType[*preprocess.MissingHeader](err)
	if !isMissing || path.Library != "" {
		return s, nil, err
	}
	host, has := headers.Host(c.Headers, missing.Name)
	if !has {
		return nil, nil, err
	}
	if c.OnLack != nil {
		c.OnLack(missing.Name)
	}
	s, err = c.preprocess(name, text, host, hasBuiltin)
	return s, []string{fmt.Sprintf("<%s> is not built in, so the C library in %s is used", missing.Name, host.Library)}, err
}

func (c Config) searchPath() (headers.Path, error) {
	if c.Lacking != "" {
		if path, has := headers.Host(c.Headers, c.Lacking); has {
			return path, nil
		}
	}
	return headers.Search(c.Headers)
}

func (c Config) preprocess(name, text string, path headers.Path, hasBuiltin func(string) bool) (*token.Stream, error) {
	if strings.EqualFold(filepath.Ext(name), ".i") { // the text has been preprocessed, so these words are names
		c.Predefined += "#undef linux\n#undef unix\n#undef i386\n"
	}
	return preprocess.File(name, text, preprocess.Config{
		Dialect: c.Dialect, ABI: c.ABI, Predefined: c.Predefined, Command: c.Command, MacroFiles: c.MacroFiles, Forced: c.Forced,
		Quote: path.Quote, Bracket: path.Bracket, Read: headers.Read, HasBuiltin: hasBuiltin,
	})
}
