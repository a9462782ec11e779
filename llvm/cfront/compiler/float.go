package compiler

import (
	"slices"
	"strings"
)

// liberties are the macros by which gcc tells that it may compute otherwise than IEEE 754 says.
var liberties = []string{
	"__FINITE_MATH_ONLY__ 1", "__ASSOCIATIVE_MATH__", "__RECIPROCAL_MATH__", "__NO_SIGNED_ZEROS__", "__ROUNDING_MATH__",
}

// HasStrictFloats reports whether each operation on a float or a double is rounded to the nearest value of its type.
func (c Config) HasStrictFloats() bool {
	return (c.predefines("__FLT_EVAL_METHOD__ 0") || c.predefines("__FLT_EVAL_METHOD__ 16")) &&
		!slices.ContainsFunc(liberties, c.predefines)
}

// FusesProducts reports whether the processor can add a product without rounding it first.
func (c Config) FusesProducts() bool { return c.predefines("__FP_FAST_FMA") }

// predefines reports whether some predefined macro, with its value, begins so.
func (c Config) predefines(start string) bool {
	return strings.Contains(c.Predefined, "#define "+start)
}
