package check

import (
	"slices"
	"sort"
	"strconv"

	"halts/llvm/cfront/token"
)

// pragmas holds what the pragmas say that change a program's meaning.
type pragmas struct {
	layouts []layout          // in the order of the text
	weak    map[string]string // each weak name, with what it is an alias of or ""
	renamed map[string]string
}

// layout is how records are laid out from a token on.
type layout struct {
	from      token.Index
	pack      int64
	reversed  bool // scalar_storage_order big-endian
	microsoft bool // ms_struct
}

// pushed is an entry of the stack of #pragma pack.
type pushed struct {
	name string
	pack int64
}

func (c *checker) readPragmas() {
	p := pragmas{layouts: []layout{{pack: c.ABI.Pack}}, weak: map[string]string{}, renamed: map[string]string{}}
	var stack []pushed
	for _, pragma := range c.source.Pragmas {
		var words []string
		for _, t := range pragma.Tokens[1:] {
			if t.Kind == token.Ident || t.Kind == token.Number {
				words = append(words, t.Text)
			}
		}
		next, padded := p.layouts[len(p.layouts)-1], append(words, "", "")
		next.from = pragma.Before
		switch pragma.Tokens[0].Text {
		case "pack":
			if len(pragma.Tokens) > 1 && pragma.Tokens[1].Kind == token.LParen && !c.ABI.PackAll {
				next.pack, stack = repack(words, next.pack, c.ABI.Pack, stack)
			}
		case "scalar_storage_order":
			next.reversed = padded[0] == "big"
		case "ms_struct":
			next.microsoft = padded[0] == "on"
		case "weak":
			p.weak[padded[0]] = padded[1]
		case "redefine_extname":
			p.renamed[padded[0]] = padded[1]
		}
		p.layouts = append(p.layouts, next)
	}
	c.pragmas = p
}

// repack carries out a #pragma pack. Like gcc it ignores a malformed one.
func repack(words []string, current, initial int64, stack []pushed) (int64, []pushed) {
	if len(words) == 0 {
		return initial, stack
	}
	name, pack := "", current
	for i, word := range words {
		switch n, isNumber := parseInt(word); {
		case isNumber && (n > 16 || n&(n-1) != 0 || words[0] == "pop"):
			return current, stack
		case isNumber:
			pack = n
		case i > 0:
			name = word
		}
	}
	switch {
	case words[0] == "push":
		return pack, append(stack, pushed{name, current})
	case words[0] == "pop" && len(stack) > 0:
		top := len(stack) - 1
		for i, entry := range slices.Backward(stack) {
			if name != "" && entry.name == name {
				top = i
				break
			}
		}
		return stack[top].pack, stack[:top]
	case len(words) > 1:
		return current, stack
	}
	return pack, stack
}

func parseInt(text string) (int64, bool) {
	n, err := strconv.ParseInt(text, 0, 64)
	return n, err == nil
}

// layoutAt returns the layout in force at a token.
func (p *pragmas) layoutAt(at token.Index) layout {
	return p.layouts[sort.Search(len(p.layouts), func(i int) bool { return p.layouts[i].from > at })-1]
}
