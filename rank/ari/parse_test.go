package ari

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"halts/lia"
	"halts/rank"
)

const header = "(format LCTRS)\n(theory Ints)\n(fun f (-> Int Int))\n(entrypoint f)\n"

// relations are rules, each with the steps from x to y that it allows.
var relations = map[string]func(x, y int64) bool{
	"(rule (f x) (f y))":                                                    func(x, y int64) bool { return true },
	"(rule (f |1|) (f (+ |1| 1)))":                                          func(x, y int64) bool { return y == x+1 },
	"(rule (f x) (f y) :guard (< x y) :var ((x Int) (y Int)))":              func(x, y int64) bool { return x < y },
	"(rule (f 2) (f (- 3)))":                                                func(x, y int64) bool { return x == 2 && y == -3 },
	"(rule (f x) (f y) :guard (< -1 x y 3))":                                func(x, y int64) bool { return -1 < x && x < y && y < 3 },
	"(rule (f x) (f y) :guard (not (<= 0 x y)))":                            func(x, y int64) bool { return x < 0 || y < x },
	"(rule (f x) (f y) :guard (=> (> x 0) (distinct x y)))":                 func(x, y int64) bool { return x <= 0 || x != y },
	"(rule (f x) (f y) :guard (and true (or false (= y (- x 1 1)))))":       func(x, y int64) bool { return y == x-2 },
	"(rule (f x) (f y) :guard (not true))":                                  func(x, y int64) bool { return false },
	"(rule (f x) (f y) :guard (exists ((x Int)) (= y (* 2 x))))":            func(x, y int64) bool { return y%2 == 0 },
	"(rule (f x) (f (div x (- 2))))":                                        func(x, y int64) bool { return y == -(x >> 1) },
	"(rule (f x) (f (mod x 3)))":                                            func(x, y int64) bool { return y == (x%3+3)%3 },
	"(rule (f x) (f y) :guard (and (= z (+ x 1)) (= y (* z z))))":           func(x, y int64) bool { return y == (x+1)*(x+1) },
	"(rule (f x) (f y) :guard (and (= y (* x x)) (> (* y y) (* |x| 2 x))))": func(x, y int64) bool { return y == x*x && y*y > 2*y },
}

// allows tries all small values for the transition's own variables.
func allows(t *rank.Transition, model lia.Model, y int64) bool {
	if len(model) < t.Vars {
		for _, p := range t.Products {
			if int(p.Var) == len(model) {
				return allows(t, append(model, p.Left.Eval(model).Mul(p.Right.Eval(model))), y)
			}
		}
		for n := int64(-6); n <= 6; n++ {
			if allows(t, append(model, lia.Int(n)), y) {
				return true
			}
		}
		return false
	}
	return t.Update[0].Eval(model).Is(y) && !slices.ContainsFunc(t.Guard, func(c lia.Constraint) bool { return !c.Holds(model) })
}

func TestRulesMeanWhatTheySayAndReadBack(t *testing.T) {
	for rule, want := range relations {
		text := header + rule
		for range 2 {
			file, err := Parse([]byte(text))
			if err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			for n := range int64(81) {
				x, y := n%9-4, n/9-4
				if slices.ContainsFunc(file.Transitions, func(t *rank.Transition) bool { return allows(t, lia.Model{lia.Int(x)}, y) }) != want(x, y) {
					t.Fatalf("the step from %d to %d is wrong in\n%s", x, y, text)
				}
			}
			text = Format(&file.System)
		}
	}
}

var invalid = map[string]string{
	"":                             "1:1: the file has no (format",
	"(format TRS)":                 "1:1: halts reads only",
	header + "(rule (f x) (g x))":  "5:13: g is not declared",
	header + "(rule (f x) (f x)":   "5:1: this parenthesis is not closed",
	header + "(fun g Real)":        "5:8: the only sorts are Int and Bool",
	header + "(entrypoint f)":      "5:1: there is a second entrypoint",
	header + "(rule (f |x) (f x))": "5:10: the name is not closed",

	header + "(rule (f x) (f (f x)))":                                                      "5:16: f stands inside a term",
	header + "(rule (f x) (f (div 1 x)))":                                                  "5:23: a divisor must be",
	header + "(rule (f x) (f x) :guard (not (exists ((y Int)) true)))":                     "5:31: expected a comparison",
	header + "(rule (f x) (f x) :guard (and" + strings.Repeat("(or true true)", 11) + "))": "5:26: the guard has more cases than the limit",
	strings.Repeat("(", maxNesting+1):                                                      "1:10000: parentheses are nested deeper",
}

func TestInvalidInput(t *testing.T) {
	for text, want := range invalid {
		if _, err := Parse([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.200s\ngot %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for rule := range relations {
		f.Add([]byte(header + rule))
	}
	for text := range invalid {
		f.Add([]byte(text))
	}
	for rule := range boolRelations {
		f.Add([]byte(boolHeader + rule))
	}
	for rule := range illSorted {
		f.Add([]byte(boolHeader + rule))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		file, err := Parse(text)
		if fault := (*Error)(nil); errors.As(err, &fault) {
			return
		}
		if again, err := Parse([]byte(Format(&file.System))); err != nil || len(again.Locations) != len(file.Locations) {
			t.Errorf("what it writes does not read back: %v", err)
		}
	})
}
