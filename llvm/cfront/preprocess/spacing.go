package preprocess

// Whether a space precedes a token shows in the strings that # makes, and so in sizeof and in the
// names of headers. The standard leaves it open at the edges of an expansion:
//
//	#define NOTHING
//	#define SHOW(x) TEXT(x)
//	SHOW(a NOTHING+b)      // "a +b" for gcc
//
// gcc leaves a padding token at each edge, and runs a machine of three states over the padding between
// two tokens. Here no such tokens exist: a gap is the effect that a run of them has on the state.

// spacing is what the edges so far have decided about the next token.
type spacing uint8

const (
	undecided spacing = iota // the token's own white space counts
	tight                    // no space, unless the expansion ends first
	loose                    // a space, whatever follows
)

// gap is a function on spacing: two bits for the image of undecided, and two for that of tight.
// The zero gap changes nothing.
type gap uint8

func gapOf(ofUndecided, ofTight spacing) gap { return gap(ofUndecided | (ofTight^tight)<<2) }

// closing is the gap at the end of an expansion or of a substituted argument.
var closing = gapOf(undecided, undecided)

// opening returns the gap at the start of what replaces a macro's name or a parameter.
func opening(replaced item) gap {
	if replaced.spaced {
		return gapOf(loose, tight)
	}
	return gapOf(tight, tight)
}

func (g gap) apply(s spacing) spacing {
	switch s {
	case undecided:
		return spacing(g & 3)
	case tight:
		return spacing(g>>2) ^ tight
	}
	return loose
}

// then returns the gap of g followed by h.
func (g gap) then(h gap) gap { return gapOf(h.apply(g.apply(undecided)), h.apply(g.apply(tight))) }

// lookedPast returns what remains of g after a search for "(" beyond it has failed. gcc keeps one of
// the padding tokens, and puts it back as an expansion of its own.
func (g gap) lookedPast() gap {
	if g == 0 {
		return 0
	}
	return opening(item{spaced: g.apply(undecided) == loose}).then(closing)
}

func (t item) isSpaced() bool {
	s := t.gap.apply(undecided)
	return s == loose || s == undecided && t.spaced
}
