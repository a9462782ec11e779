package reason

import (
	"math/big"
	"regexp"
	"strings"
)

// claim is what a reason says.
type claim struct {
	cases     [][]clause // in each, a clause speaks of the rounds that those before it do not settle
	excused   int        // how many rounds of a stay may fit no case, since they lead to one
	maxRounds int        // -1 unless it says that the loop is never reached, or never repeats
}

// clause says that a quantity decreases. One that is said to increase is kept negated.
type clause struct {
	summands []summand
	isOpaque bool     // it has words for something that may change
	least    *big.Rat // in a round that goes on; nil if it names no bound, or the quantity has a part that is only known to be fixed
	isPhase  bool     // it ends below least, and the next clause takes over
}

// summand is a multiple of a C expression or of the size of its block, or without one a number.
type summand struct {
	factor     *big.Rat
	expression string
	isSize     bool
}

var (
	clausePattern = regexp.MustCompile(
		`^(.+) (decreases|increases|moves forward|moves backward)` +
			`(?: (and stays|until it is) ([<>]=?) (-?\d+)| and does not wrap| through its block)$`)
	fixedWords = regexp.MustCompile(`^(the earlier |a fixed value)`)
	otherWords = regexp.MustCompile(`\b(the|an?) [\w*(]|length\(|offset\(|\.\.\.| bytes\)`)
	multiple   = regexp.MustCompile(`^(\d+) \* (.+)$`)
	fraction   = regexp.MustCompile(`^(.*\S)/(\d+)$`)
	digits     = regexp.MustCompile(`^\d+$`)
)

const late = "after its first rounds, "

func parse(reason string) claim {
	c := claim{maxRounds: -1}
	switch reason {
	case "it is never reached":
		c.maxRounds = 0
	case "it never repeats":
		c.maxRounds = 1
	}
	reason, byCases := strings.CutPrefix(reason, "by cases: ")
	if byCases || strings.Contains(reason, late) {
		c.excused = 2 + strings.Count(reason, "; or ")
	}
	reason = strings.NewReplacer("; and so on", "; or so on", "; and over other rounds, ", "; or ", late, "").Replace(reason)
	for text := range strings.SplitSeq(reason, "; or ") {
		var clauses []clause
		for part := range strings.SplitSeq(text, "; then ") {
			clauses = append(clauses, parseClause(part))
		}
		c.cases = append(c.cases, clauses)
	}
	return c
}

func parseClause(text string) clause {
	match := clausePattern.FindStringSubmatch(text)
	if match == nil || strings.HasPrefix(text, "over several rounds, ") {
		return clause{isOpaque: true}
	}
	c, sign := clause{isPhase: match[3] == "until it is"}, big.NewRat(1, 1)
	if match[2] == "increases" || match[2] == "moves forward" {
		sign.Neg(sign)
	}
	if match[3] != "" {
		c.least = times(sign, number(match[5]))
		if isStrict := len(match[4]) == 1; isStrict != c.isPhase {
			c.least.Add(c.least, big.NewRat(1, 1))
		}
	}
	c.addSum(sign, match[1])
	if c.isOpaque {
		c.summands = nil
	}
	return c
}

// addSum adds a multiple of a text such as "2 * n - (i + 1)/4".
func (c *clause) addSum(factor *big.Rat, text string) {
	for i := len(text) - 1; i > 0; i-- {
		if rest := text[i:]; depth(rest) == 0 && (strings.HasPrefix(rest, " + ") || strings.HasPrefix(rest, " - ")) {
			c.addSum(factor, text[:i])
			c.addProduct(factor, strings.TrimPrefix(rest[1:2], "+")+rest[3:])
			return
		}
	}
	c.addProduct(factor, text)
}

func (c *clause) addProduct(factor *big.Rat, text string) {
	product, quotient := multiple.FindStringSubmatch(text), fraction.FindStringSubmatch(text)
	switch {
	case strings.HasPrefix(text, "-"):
		c.addProduct(new(big.Rat).Neg(factor), text[1:])
	case digits.MatchString(text):
		c.summands = append(c.summands, summand{factor: times(factor, number(text))})
	case product != nil:
		c.addProduct(times(factor, number(product[1])), product[2])
	case quotient != nil:
		c.addProduct(times(factor, number("1/"+quotient[2])), quotient[1])
	case isLinearGroup(text):
		c.addSum(factor, text[1:len(text)-1])
	case fixedWords.MatchString(text):
		c.least, c.isOpaque = nil, c.isOpaque || c.isPhase
	case otherWords.MatchString(text):
		c.isOpaque = true
	case strings.HasPrefix(text, "size("):
		c.summands = append(c.summands, summand{factor, text[len("size"):], true})
	default:
		c.summands = append(c.summands, summand{factor, text, false})
	}
}

// isLinearGroup reports whether a text is a sum in brackets. That is not left to C, which counts a pointer in elements.
func isLinearGroup(text string) bool {
	for i := 1; i < len(text); i++ {
		if d := depth(text[:i]); d == 0 || d == 1 && text[i-1] == ' ' && strings.Contains("/%<>&|^", text[i:i+1]) {
			return false
		}
	}
	return strings.HasPrefix(text, "(") && (strings.Contains(text, " + ") || strings.Contains(text, " - ") || text[1] == '-')
}

// depth returns how many more brackets a text opens than it closes.
func depth(text string) int {
	return strings.Count(text, "(") + strings.Count(text, "[") - strings.Count(text, ")") - strings.Count(text, "]")
}

func number(text string) *big.Rat {
	n, _ := new(big.Rat).SetString(text)
	return n
}

func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
