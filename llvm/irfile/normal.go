package irfile

import (
	"fmt"
	"strconv"
	"strings"
)

// The parser knows the IR of LLVM 14, and newer compilers write words and forms that it rejects. This file
// rewrites the tokens into the old dialect:
//
//	%v = load ptr, ptr %p, align 8, !dbg !7   becomes   %v = load i8*, i8* %p
//
// What it drops is a promise or a hint. Where lowering needs one, such as nsw, it looks at the original tokens of
// the instruction. Each token keeps its line, so the parser's errors point at the user's text.

// normalise returns the text for the parser, in which each token keeps its line. Only the first
// so many functions keep their bodies.
func (s *source) normalise(bodies int) string {
	n := normaliser{source: s, line: 1}
	for _, e := range s.entities {
		if e[0].text[0] == '%' || e[0].text[0] == '@' {
			n.copy(e)
			continue
		}
		at := nameIndex(e)
		n.copy(withoutAttachments(e[:at]))
		n.copy(e[at : e.closing(at+1)+1])
		if e[0].text == "declare" {
			continue
		}
		n.write("{")
		bodies--
		if bodies < 0 {
			n.write("unreachable")
		} else {
			for _, statement := range s.symbols[unquote(e[at].text[1:])].statements {
				n.copy(statement)
			}
		}
		n.put(e[len(e)-1], "}")
	}
	for i, address := range n.compared {
		n.write(fmt.Sprintf(`@"compared %d" = alias i8, i8*`, i))
		n.copy(address)
	}
	return n.text.String()
}

// withoutAttachments drops the metadata that stands before the type of a declaration.
func withoutAttachments(ts tokens) tokens {
	var kept tokens
	for _, t := range ts {
		if t.text[0] != '!' {
			kept = append(kept, t)
		}
	}
	return kept
}

type normaliser struct {
	*source
	text  strings.Builder
	line  int32
	float string // the last floating-point type
	lanes int    // of the last vector type
	// compared holds the constant addresses that end a comparison. Each goes into an alias, since the
	// parser would insist on the type that it has inferred for the other side.
	compared []tokens
}

func (n *normaliser) write(text string) {
	n.text.WriteString(text)
	n.text.WriteByte(' ')
}

func (n *normaliser) put(t token, text string) {
	for ; n.line < t.line; n.line++ {
		n.text.WriteByte('\n')
	}
	n.line += int32(strings.Count(text, "\n"))
	n.write(text)
}

// Words that say nothing of what a program does, or that only promise what is to be proved. Each may
// have arguments in brackets.
const ignoredWords = " noundef nonnull noalias nocapture captures readonly readnone writeonly writable returned nofree" +
	" immarg inreg nest dereferenceable dereferenceable_or_null range nofpclass initializes dead_on_unwind dead_on_return" +
	" allocalign allocptr alignstack elementtype sret signext zeroext noext inbounds inrange nuw nusw nneg disjoint samesign" +
	" exact nsw fast nnan ninf nsz arcp contract afn reassoc tail musttail notail dso_local dso_preemptable unnamed_addr" +
	" local_unnamed_addr hidden protected fastcc coldcc ccc arm_aapcscc arm_aapcs_vfpcc thread_local nounwind noreturn "

// copy writes one entity or statement in the old dialect.
func (n *normaliser) copy(ts tokens) {
	for i := 0; i < len(ts); i++ {
		t, next := ts[i], ts.at(i+1)
		switch c := t.text[0]; {
		case c == '#':
		case t.text == "," && t.depth == ts[0].depth && startsTrailer(next):
			return
		case c == '%' || c == '@':
			n.put(t, t.text)
		case t.text == "align":
			i++
		case among(t.text, ignoredWords):
			if next == "(" && !among(t.text, " inbounds nuw nusw nsw exact ") { // after those, the bracket holds operands
				i = ts.closing(i + 1)
			}
		case t.text == "splat" && next == "(":
			end := ts.closing(i + 1)
			n.splat(t, ts[i+2:end])
			i = end
		case endsComparison(ts, i):
			end := ts.closing(afterFlags(ts, i+1))
			n.put(t, fmt.Sprintf(`@"compared %d"`, len(n.compared)))
			n.compared, i = append(n.compared, ts[i:end+1]), end
		case t.text == "getelementptr" && opaqueAddress(ts, i) != nil:
			open := afterFlags(ts, i+1)
			n.address(t, opaqueAddress(ts, i))
			i = ts.closing(open)
		default:
			n.put(t, n.rewrite(ts, i))
		}
	}
}

// startsTrailer reports whether a word after a comma begins the metadata and hints that end a line.
func startsTrailer(word string) bool {
	return strings.HasPrefix(word, "!") || among(word, " align comdat section code_model no_sanitize_address ")
}

// endsComparison reports whether the token at i begins a constant address that is the second operand of an icmp.
func endsComparison(ts tokens, i int) bool {
	isSecondOperand := i > 4 && ts.at(i-1) == "," && ts.at(2) == "icmp" && ts[i].depth == ts[0].depth
	return isSecondOperand && ts.after("ptr") != "" && among(ts[i].text, " getelementptr inttoptr ")
}

// rewrite returns the text of a token that stands for itself. It remembers the types that a later constant needs.
func (n *normaliser) rewrite(ts tokens, i int) string {
	text := ts[i].text
	switch digits := strings.TrimPrefix(text, "-"); {
	case text == "ptr":
		return "i8*"
	case text == "addrspace":
		fail(n.pos(ts[i]), "address spaces are not supported")
	case floatBits(text) > 0:
		n.float = text
	case text == "<" && ts.at(i+2) == "x":
		n.lanes, _ = strconv.Atoi(ts.at(i + 1))
	case digits != "" && isDigit(digits[0]) && len(text) > maxDigits:
		fail(n.pos(ts[i]), "the number is too long")
	case digits != "" && isDigit(digits[0]) && strings.ContainsAny(text, ".x") && !strings.HasSuffix(text, ":"):
		// The parser rounds some floating-point constants, so it is given their bits.
		bits, valid := floatPattern(text, n.float)
		if !valid {
			fail(n.pos(ts[i]), "%s is not a floating-point constant of its type", text)
		}
		return fmt.Sprintf("bitcast (i%d %s to %s)", floatBits(n.float), bits, n.float)
	}
	return text
}

const maxDigits = 1000

// afterFlags returns the index of the first token from i on that is no flag of a getelementptr.
func afterFlags(ts tokens, i int) int {
	for ; among(ts.at(i), " inbounds nuw nusw inrange "); i++ {
		if ts.at(i) == "inrange" {
			i = ts.closing(i + 1)
		}
	}
	return i
}

// opaqueAddress returns the type, and the other arguments with their leading comma, if the
// getelementptr at i is a constant expression on an opaque pointer.
func opaqueAddress(ts tokens, i int) []tokens {
	open := afterFlags(ts, i+1)
	if ts.at(open) != "(" {
		return nil
	}
	arguments := ts[open+1 : max(ts.closing(open), open+1)]
	for j, t := range arguments {
		if t.text == "," && t.depth == arguments[0].depth {
			if arguments.at(j+1) != "ptr" {
				break
			}
			return []tokens{arguments[:j], arguments[j:]}
		}
	}
	return nil
}

// address writes such an expression as a structure of its arguments, which resolve turns back. The
// parser would insist that it has the type of a pointer to the element.
func (n *normaliser) address(t token, arguments []tokens) {
	n.put(t, "bitcast ({} {")
	n.copy(arguments[0])
	n.write("undef")
	n.copy(arguments[1])
	n.write("} to i8*)")
}

// splat spells out a vector that has the same element in every lane.
func (n *normaliser) splat(t token, element tokens) {
	lanes := n.lanes
	if lanes > maxLeaves || len(element) == 0 || element.after("splat") != "" {
		fail(n.pos(t), "this vector constant is not supported")
	}
	n.put(t, "<")
	for i := range lanes {
		if i > 0 {
			n.write(",")
		}
		n.copy(element)
	}
	n.write(">")
}
