package svcomp

// This file puts the inputs of a run into the words of a witness. An edge of the stem may speak of the
// result of a call. An edge of the loop may only assume that a variable equals something, so there the
// result is named by where it goes. If each of these calls returns 300:
//
//	char c = next();    assumption: c==44
//	if (next())         control: condition-true
//	n += next();        no edge
//
// An input without an edge is left open. The witness then stands for more runs, the endless one among them.

import (
	"math"
	"math/big"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"halts/internal/report"
	"halts/lia"
	"halts/llvm"
)

// programSource is the one file that the lines of a witness refer to.
type programSource struct {
	file  string
	lines []string
	calls map[report.Location][]call
}

func newSource(p Program) *programSource {
	s := &programSource{filepath.Clean(p.File), strings.Split(string(p.Text), "\n"), map[report.Location][]call{}}
	for _, f := range p.Code.Functions {
		for _, b := range f.Blocks {
			for i, in := range b.Instrs {
				if at := report.At(in.Pos); in.Op == llvm.Input || in.Op == llvm.Call {
					s.calls[at] = append(s.calls[at], call{f, b.Instrs[i:]})
				}
			}
		}
	}
	return s
}

// call is a call or an Input in a function, with the rest of its block.
type call struct {
	function *llvm.Function
	instrs   []*llvm.Instr
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// canName reports whether a witness can say where an input is, what it is called, and what its value is.
func (s *programSource) canName(in report.Input) bool {
	return filepath.Clean(in.File) == s.file && identifier.MatchString(in.Name) &&
		!strings.HasPrefix(in.Name, "__halts") && exactly(in) != ""
}

// inStem returns the keys and values of the edge for an input of the stem, or nil.
func (s *programSource) inStem(in report.Input) []string {
	if in.Source == report.FromFunction && s.canName(in) {
		return []string{"assumption", `\result==` + exactly(in), "assumption.resultfunction", in.Name}
	}
	return s.inLoop(in)
}

// inLoop does the same for an input of the loop.
func (s *programSource) inLoop(in report.Input) []string {
	switch {
	case !s.canName(in):
	case in.IsVariable:
		return []string{"assumption", in.Name + "==" + exactly(in)}
	case in.Source != report.FromFunction:
	case s.isCondition(in):
		return []string{"control", "condition-" + strconv.FormatBool(in.Value != "0")}
	case len(s.calls[in.Location]) == 1: // a macro may put several calls in one place
		if name, value := s.calls[in.Location][0].receiver(in); identifier.MatchString(name) {
			return []string{"assumption", name + "==" + value}
		}
	}
	return nil
}

// What stands before and after the name of a function whose call is the whole of a line's first condition.
var (
	beforeCondition = regexp.MustCompile(`^[\s}]*(else\s+)?(if|while)\s*\(\s*$`)
	afterCondition  = regexp.MustCompile(`^\s*\(\s*\)\s*\)`)
)

// isCondition reports whether the input is the call in `if (f())` or `while (f())`. It asks the text,
// since the code does not tell which way round a condition was written.
func (s *programSource) isCondition(in report.Input) bool {
	row, column := int(in.Line)-1, int(in.Column)-1
	if in.Float != "" || row < 0 || row >= len(s.lines) || column < 0 || column > len(s.lines[row]) {
		return false
	}
	rest, isCall := strings.CutPrefix(s.lines[row][column:], in.Name)
	return isCall && beforeCondition.MatchString(s.lines[row][:column]) && afterCondition.MatchString(rest)
}

// receiver follows the result of the call through copies and integer conversions. It returns the place
// that the result is assigned to, and the value that arrives there. The name is "" if there is none.
func (c call) receiver(result report.Input) (name, value string) {
	holder := c.instrs[0].Dst
	for _, in := range c.instrs {
		isHeld := func(i int) bool { return in.Args[i].Kind == llvm.IsRegister && in.Args[i].Reg == holder }
		switch {
		case in.Op == llvm.Store && isHeld(1) && in.Place != nil:
			return in.Place.String(), exactly(result)
		case in.Op == llvm.Copy && isHeld(0):
			holder = in.Dst
		case in.Op == llvm.Convert && isHeld(0) && in.Type.Kind == llvm.Integer && result.Float == "":
			holder, result.Value = in.Dst, wrap(result.Value, in.Type)
		}
		if holder != llvm.NoReg && c.function.Registers[holder].Name != "" {
			return c.function.Registers[holder].Name, exactly(result)
		}
	}
	return "", ""
}

func wrap(decimal string, t llvm.Type) string {
	n, _ := new(big.Int).SetString(decimal, 10)
	return t.Wrap(lia.FromBig(n)).String()
}

// exactly writes the value of an input as a constant of C, or returns "" for an infinity or a NaN. Such a
// constant is a double, so a float needs all its digits.
func exactly(in report.Input) string {
	if in.Float == "" {
		return in.Value
	}
	x, err := strconv.ParseFloat(in.Float, int(in.Type.Bits))
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
