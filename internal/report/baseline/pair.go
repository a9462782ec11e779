package baseline

import (
	"slices"
	"strings"

	"halts/internal/report"
)

// The items of one group are paired in passes, from the surest sign to the weakest, and in the order of their lines
// within a pass. An item is paired at most once, so a second loop just like a known one is new.
//
// Many loops have the text "while (1) {". If there are as many of them as before, their order tells them apart.
// Otherwise their messages do, so that a new loop with a proof does not take the place of a known one that hangs.

// pairing is the work on one group.
type pairing struct {
	now, left []item
	partners  []*item // for each of now
}

// pair returns the partner of each item of today, or nil, and the items of the baseline that are left.
func pair(now, before []item) (partners []*item, left []item) {
	if len(now) < len(before) {
		before = gravestAtEachPlace(before, now)
	}
	p := &pairing{now, slices.Clone(before), make([]*item, len(now))}
	texts := map[string]int{}
	for _, x := range now {
		texts[x.text()]++
	}
	for _, old := range before {
		texts[old.text()]--
	}
	p.take(func(x, old item) bool { return haveOneText(x, old) && texts[x.text()] == 0 })
	p.take(func(x, old item) bool { return haveOneText(x, old) && haveOneMessage(x, old) })
	p.take(func(x, old item) bool { return haveOneText(x, old) && x.grade == old.grade })
	p.take(haveOneText)
	p.take(haveOneMessage)
	// Only the order is left for a baseline without fingerprints. Where items have been added, that could make a
	// new problem stand for a mended one, so the proofs go first.
	if len(now) > len(before) {
		p.take(func(x, old item) bool { return old.fingerprint == "" && !x.isProblem() && !old.isProblem() })
		p.take(func(x, old item) bool { return old.fingerprint == "" && !x.isProblem() })
	}
	p.take(func(_, old item) bool { return old.fingerprint == "" })
	return p.partners, p.left
}

// take gives each item that has no partner yet the first one that fits.
func (p *pairing) take(isPair func(x, old item) bool) {
	for i, x := range p.now {
		if p.partners[i] != nil {
			continue
		}
		if j := slices.IndexFunc(p.left, func(old item) bool { return isPair(x, old) }); j >= 0 {
			p.partners[i], p.left = new(p.left[j]), slices.Delete(p.left, j, j+1)
		}
	}
}

func haveOneText(x, old item) bool    { return x.fingerprint != "" && x.text() == old.text() }
func haveOneMessage(x, old item) bool { return gist(x.message) == gist(old.message) }

// text returns the part of a fingerprint that hashes the text of the line.
func (x item) text() string {
	hash, _, _ := strings.Cut(x.fingerprint, ":")
	return hash
}

// gravestAtEachPlace makes one item of the loops that share a place, unless some still do. The releases without
// fingerprints have a finding for each cycle of a loop that a jump enters.
func gravestAtEachPlace(before, now []item) (kept []item) {
	for i := 1; i < len(now); i++ {
		if now[i].isAt(now[i-1]) {
			return before
		}
	}
	for _, old := range before {
		i := slices.IndexFunc(kept, old.isAt)
		if i < 0 || old.kind != report.Loop || old.fingerprint != "" {
			kept = append(kept, old)
		} else if old.compare(kept[i]) > 0 {
			kept[i] = old
		}
	}
	return kept
}
