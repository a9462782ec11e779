package lower

import (
	"math/big"
	"slices"
	"sort"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/cfront/token"
)

// loopClaimAt returns the loopbound pragma that stands right before a token, or nil. Of several, it returns
// a malformed one, or else the one that implies the others.
func (u *unit) loopClaimAt(at token.Index) (lowest *llvm.LoopClaim) {
	pragmas := u.source.Pragmas
	first := sort.Search(len(pragmas), func(i int) bool { return pragmas[i].Before >= at })
	for _, pragma := range pragmas[first:] {
		if pragma.Before != at {
			break
		}
		if pragma.Tokens[0].Text == "loopbound" {
			claim := readLoopClaim(pragma.Tokens[1:])
			claim.Pos = u.source.Where(at)
			if claim.IsMalformed {
				return claim
			} else if lowest == nil || claim.Max.Less(lowest.Max) {
				lowest = claim
			}
		}
	}
	return lowest
}

// readLoopClaim reads "min A max B". The minimum may be left out.
func readLoopClaim(words []token.Token) *llvm.LoopClaim {
	claim := &llvm.LoopClaim{IsMalformed: true}
	for pair := range slices.Chunk(words, 2) {
		n, isNumber := new(big.Int).SetString(pair[len(pair)-1].Text, 0)
		switch {
		case !isNumber || !n.IsInt64() || pair[0].Text != "min" && pair[0].Text != "max":
			return &llvm.LoopClaim{IsMalformed: true}
		case pair[0].Text == "max":
			claim.Max, claim.IsMalformed = lia.Int(n.Int64()), false
		}
	}
	return claim
}

// strayClaims returns the places of the loopbound pragmas that stand before no loop.
func (u *unit) strayClaims() (places []llvm.Pos) {
	for _, pragma := range u.source.Pragmas {
		if pragma.Tokens[0].Text == "loopbound" && !slices.Contains([]string{"for", "while", "do"}, u.source.Tokens[pragma.Before].Text) {
			places = append(places, u.source.Where(pragma.Before))
		}
	}
	return places
}
