package target

// Dialect is the language that -std and the -f flags choose.
type Dialect struct {
	Year         int  // of the standard: 1989, 1999, 2011, 2017 or 2023
	GNU          bool // asm and typeof are keywords, and trigraphs are not replaced
	GNU89Inline  bool // inline has the meaning that it had in GNU C89
	MSExtensions bool // a member without a name may be a typedef or a tagged record
	Wrapv        bool // signed arithmetic wraps
}

// DefaultDialect is gnu17.
var DefaultDialect = Dialect{Year: 2017, GNU: true}
