package preprocess

// The limits on input. A few lines of macros or includes can stand for more text than any machine holds.
const (
	maxSteps        = 5_000_000    // tokens that macros copy, plus two for each byte read
	maxHeld         = maxSteps / 3 // of those, the tokens in arguments at one time: each is copied several times
	maxMade         = 64 << 20     // bytes that #, ## and the built-in macros make
	maxNesting      = 1000         // of macro arguments, and of the operators of an #if
	maxIncludeDepth = 200
	maxInclusions   = 100_000
	maxLookups      = 500_000   // paths that are tried
	maxIncluded     = 512 << 20 // bytes, which keeps every token.Pos within 32 bits
	maxRepeated     = 64 << 20  // bytes of the files that are included again

	bytesPerStep = 32 // a long token costs more steps than one
)

// budget is what has been spent of each limit.
type budget struct {
	steps, made, nesting int
	inclusions, repeated int
	lookups, loaded      int
	bytesRead            int // of the files that were entered, each once
}

func (b *budget) stepLimit() int { return maxSteps + 2*b.bytesRead }

func (p *preprocessor) step(at item, n int) {
	p.steps += n
	if p.steps > p.stepLimit() {
		p.tooManySteps(at)
	}
}

func (p *preprocessor) tooManySteps(at item) {
	p.fail(at, "macro expansion exceeds the limit of %d steps", maxSteps)
}

func (p *preprocessor) chargeText(at item, bytes int) {
	p.made += bytes
	if p.made > maxMade {
		p.fail(at, "macro expansion makes more text than the limit of %d MB", maxMade>>20)
	}
}

// descend counts a level of recursion, until ascend.
func (p *preprocessor) descend(at item, what string) {
	p.nesting++
	if p.nesting > maxNesting {
		p.fail(at, "%s are nested deeper than the limit of %d", what, maxNesting)
	}
}

func (p *preprocessor) ascend() { p.nesting-- }

func (p *preprocessor) chargeInclusion(h *header, at item, level int) {
	p.inclusions++
	if h.entered {
		p.repeated += len(h.text)
	} else {
		p.bytesRead += len(h.text)
	}
	switch {
	case level >= maxIncludeDepth:
		p.fail(at, "includes are nested deeper than the limit of %d", maxIncludeDepth)
	case p.inclusions > maxInclusions:
		p.fail(at, "files are included more often than the limit of %d times", maxInclusions)
	case p.repeated > maxRepeated:
		p.fail(at, "the files that are included again are larger than the limit of %d MB", maxRepeated>>20)
	}
}

func (p *preprocessor) chargeLookup(at item, size int) {
	p.lookups++
	p.loaded += size
	switch {
	case p.lookups > maxLookups:
		p.fail(at, "the search for included files tries more paths than the limit of %d", maxLookups)
	case p.loaded > maxIncluded:
		p.fail(at, "the included files are larger than the limit of %d MB", maxIncluded>>20)
	}
}
