package ari

import (
	"slices"
	"strings"
	"testing"

	"halts/lia"
	"halts/rank"
)

const boolHeader = "(format LCTRS)\n(theory Ints)\n(fun f (-> Bool Int Int)) (fun g (-> Bool Int)) (fun h Bool)\n(entrypoint f)\n"

const allDiffer = "(and (distinct p q) (distinct q r) (distinct p r))"

// boolRelations are rules, each with the steps from f(a, x) to g(b) that it allows.
var boolRelations = map[string]func(a bool, x int64, b bool) bool{
	"(rule (f a x) (g b))":                                            func(a bool, x int64, b bool) bool { return true },
	"(rule (f a x) (g a) :var ())":                                    func(a bool, x int64, b bool) bool { return b == a },
	"(rule (f true x) (g false))":                                     func(a bool, x int64, b bool) bool { return a && !b },
	"(rule (f |true| x) (g |true|))":                                  func(a bool, x int64, b bool) bool { return b == a },
	"(rule (f a x) (g (not a)))":                                      func(a bool, x int64, b bool) bool { return b != a },
	"(rule (f a x) (g (> x 0)) :guard a)":                             func(a bool, x int64, b bool) bool { return a && b == (x > 0) },
	"(rule (f a x) (g (or a (= (mod x 2) 0))))":                       func(a bool, x int64, b bool) bool { return b == (a || x%2 == 0) },
	"(rule (f a x) (g b) :guard (=> a (not b)))":                      func(a bool, x int64, b bool) bool { return !a || !b },
	"(rule (f a x) (g b) :guard (not (= a b (< x 1))))":               func(a bool, x int64, b bool) bool { return a != b || b != (x < 1) },
	"(rule (f a x) (g (= a (distinct a (< x 1)))))":                   func(a bool, x int64, b bool) bool { return b == (x >= 1) },
	"(rule (f a x) (g a) :guard (exists ((x Bool)) (and x (= a x))))": func(a bool, x int64, b bool) bool { return a && b },

	// Three integers can all differ, but three Bools cannot, however late their sort shows.
	"(rule (f a x) (g b) :guard " + allDiffer + ")":                     func(a bool, x int64, b bool) bool { return true },
	"(rule (f a x) (g b) :guard " + allDiffer + " :var ((q Int)))":      func(a bool, x int64, b bool) bool { return true },
	"(rule (f a x) (g b) :guard " + allDiffer + " :var ((q Bool)))":     func(a bool, x int64, b bool) bool { return false },
	"(rule (f a x) (g b) :var ((r Bool)) :guard " + allDiffer + ")":     func(a bool, x int64, b bool) bool { return false },
	"(rule (f a x) (g b) :guard (and " + allDiffer + " (or true p)))":   func(a bool, x int64, b bool) bool { return false },
	"(rule (f a x) (g b) :guard (exists ((p Bool)) " + allDiffer + "))": func(a bool, x int64, b bool) bool { return false },
}

// The numbers -1 and 2 are no Bools, so no step may start or end with them.
func TestBoolsAreZeroOrOne(t *testing.T) {
	isBool := func(n int64) bool { return n == 0 || n == 1 }
	for rule, want := range boolRelations {
		file, err := Parse([]byte(boolHeader + rule))
		if err != nil {
			t.Fatalf("%v in %s", err, rule)
		}
		for n := range int64(64) {
			a, x, b := n%4-1, n/4%4-1, n/16-1
			got := slices.ContainsFunc(file.Transitions, func(t *rank.Transition) bool {
				return allows(t, lia.Model{lia.Int(a), lia.Int(x)}, b)
			})
			if got != (isBool(a) && isBool(b) && want(a == 1, x, b == 1)) {
				t.Errorf("%s: the step from f(%d, %d) to g(%d) is wrong", rule, a, x, b)
			}
		}
	}
}

var illSorted = map[string]string{
	"(rule (f a x) (g x))":                                "5:18: expected a term of sort Bool, but this one is of sort Int",
	"(rule (f a x) (g 1))":                                "5:18: expected a term of sort Bool",
	"(rule (f a a) (g a))":                                "5:12: expected a term of sort Int",
	"(rule (f a x) (f a (+ a 1)))":                        "5:23: expected a term of sort Int",
	"(rule (f a x) (f a (> x 1)))":                        "5:20: expected a term of sort Int",
	"(rule (f a x) (g a) :guard x)":                       "5:28: expected a term of sort Bool",
	"(rule (f a x) (g a) :guard or)":                      "5:28: or needs arguments",
	"(rule (f a x) (g a) :guard h)":                       "5:28: h stands inside a term",
	"(rule (f a x) (g a) :guard (< a true))":              "5:31: expected a term of sort Int",
	"(rule (f a x) (g a) :guard (and (= p q) (= p x) q))": "5:49: expected a term of sort Bool",
	"(rule (f a x) (g (exists ((y Int)) (> y x))))":       "5:18: expected a comparison",
	"(rule (f (not a) x) (g a))":                          "5:10: a Bool on the left side must be",
	"(rule (f a x) h)":                                    "5:15: the left side is of sort Int, and the right side of sort Bool",
	"(rule (f a x) (g a) :var ((a Int)))":                 "5:10: expected a term of sort Bool",
	"(rule (f a x) (g a) :var ((y Real)))":                "5:30: the only sorts are Int and Bool",
	"(rule (f a x) (g a) :var ((y Int) (y Bool)))":        "5:35: y is declared twice",
	"(rule (f a x) (g a) :var ((1 Int)))":                 "5:27: expected (NAME Int) or (NAME Bool)",
	"(rule (f a x) (g a) :var (y Int))":                   "5:27: expected (NAME Int) or (NAME Bool)",
	"(rule (f a x) (g a) :var y)":                         "5:26: expected a list",
	"(rule (f a x) (g a) :var)":                           "5:1: expected (rule LEFT RIGHT)",
	"(rule (f a x) (g a) :guard a :guard false)":          "5:30: expected :guard or :var, each at most once",
}

func TestIllSortedRules(t *testing.T) {
	for rule, want := range illSorted {
		if _, err := Parse([]byte(boolHeader + rule)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %s", rule, err, want)
		}
	}
}

// Each level is read once for true and once for false. Without a memory of that, this would never end.
func TestNestedEquationsMeetTheLimit(t *testing.T) {
	nested := strings.Repeat("(= a ", 200) + "a" + strings.Repeat(")", 200)
	_, err := Parse([]byte(boolHeader + "(rule (f a x) (g " + nested + "))"))
	if err == nil || !strings.HasPrefix(err.Error(), "5:1: the guard has more cases than the limit") {
		t.Errorf("got %v", err)
	}
}
