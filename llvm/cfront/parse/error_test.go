package parse

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"halts/llvm"
)

// In each text, ^ precedes the token that the error points at.
var mistakes = []example{
	{`int f(void) { return 1 ^}`, `expected ';' before '}'`},
	{`int f(void) { return 1^;`, `expected '}' at end of input`},
	{`int a ^2;`, `expected ';' before number`},
	{`int a = ^;`, `expected expression before ';'`},
	{`typedef int T; int a = 1 + ^T;`, `expected expression before 'T'`},
	{`int a = (1 ^];`, `expected ')' before ']'`},
	{`int a = b ? c ^;`, `expected ':' before ';'`},
	{`int a = b.^int;`, `expected identifier before 'int'`},
	{`int a = g(1, ^);`, `expected expression before ')'`},
	{`int a = g(^int);`, `expected expression before 'int'`},
	{`int a = {.b ^1};`, `expected '=' before number`},
	{`int a = {[1][2] ^3};`, `expected '=' before number`},
	{`int a = {^,};`, `expected expression before ','`},
	{`int ^while;`, `expected identifier or '(' before 'while'`},
	{`^}`, `expected identifier or '(' before '}'`},
	{`int a, f(void) ^{}`, `expected ';' before '{'`},
	{`int (*f)(void) ^{}`, `expected ';' before '{'`},
	{`int f(void) ^int g(void);`, `expected ';' before 'int'`},
	{`int f(int, ^);`, `expected declaration specifiers or '...' before ')'`},
	{`int f(...^, int);`, `expected ')' before ','`},
	{`int a[static ^];`, `expected expression before ']'`},
	{`struct ^;`, `expected identifier or '{' before ';'`},
	{`struct { int a ^int b; };`, `expected ';' before 'int'`},
	{`enum { ^};`, `expected identifier before '}'`},
	{`void f(void) { ^else; }`, `'else' without a previous 'if'`},
	{`void f(void) { do ; ^until (1); }`, `expected 'while' before 'until'`},
	{`void f(void) { if (1) ^int a; }`, `expected expression before 'int'`},
	{`void f(void) { if (1) l: ^}`, `expected expression before '}'`},
	{`void f(void) { asm(^a); }`, `expected string literal before 'a'`},
	{`void f(void) { asm("" ::: ^: l); }`, `expected ')' before ':'`},
	{`int a __attribute__((aligned(1 + ^)));`, `expected expression before ')'`},
	{`int a __attribute__((odd([^))));`, `expected ']' before ')'`},
	{`int a = 1 ^@ 2;`, `stray '@' in program`},

	{`^foo a;`, `unknown type name 'foo'`},
	{`static const ^foo *a;`, `unknown type name 'foo'`},
	{`int f(^foo a);`, `unknown type name 'foo'`},
	{`int f(int, ^foo);`, `unknown type name 'foo'`},
	{`int f(a) ^foo a; {}`, `unknown type name 'foo'`},
	{`struct { ^foo (*a)(void); };`, `unknown type name 'foo'`},
	{`void f(void) { ^foo *a; }`, `unknown type name 'foo'`},
	{`void f(void) { for (^foo a;;); }`, `unknown type name 'foo'`},
	{`int a = (^foo *)0;`, `unknown type name 'foo'`},
	{`int a = (^foo)0;`, `unknown type name 'foo'`},
	{`^bool a;`, `unknown type name 'bool'`},

	{`int ^char a;`, `two or more data types in declaration specifiers`},
	{`struct s {} ^int a;`, `two or more data types in declaration specifiers`},
	{`float ^_Float32;`, `two or more data types in declaration specifiers`},
	{`long long ^long a;`, `'long long long' is too long`},
	{`short ^short a;`, `duplicate 'short'`},
	{`long ^short a;`, `'short' cannot be combined with the type specifiers before it`},
	{`signed ^unsigned a;`, `'unsigned' cannot be combined with the type specifiers before it`},
	{`unsigned ^float a;`, `'float' cannot be combined with the type specifiers before it`},
	{`long double ^long a;`, `'long' cannot be combined with the type specifiers before it`},
	{`long ^char a;`, `'char' cannot be combined with the type specifiers before it`},
	{`_Complex ^_Bool a;`, `'_Bool' cannot be combined with the type specifiers before it`},
	{`typedef int T; T ^unsigned a;`, `'unsigned' cannot be combined with the type specifiers before it`},
	{`static ^static int a;`, `duplicate 'static'`},
	{`static ^extern int a;`, `multiple storage classes in declaration specifiers`},
	{`static ^auto a = 1;`, `multiple storage classes in declaration specifiers`},
	{`struct { ^static int a; };`, `a member cannot have a storage class or a function specifier`},
	{`int a = (^static int)1;`, `a type name cannot have a storage class or a function specifier`},
	{`int n; int f(^int n; int a[n][n], int n);`, `a forward declaration of a parameter that hides another name is not supported`},
}

func TestErrors(t *testing.T) {
	for _, m := range mistakes {
		_, err := Unit(tokens(t, strings.Replace(m.text, "^", "", 1)), gnu17)
		var e *llvm.Error
		if !errors.As(err, &e) || e.Message != m.want || int(e.Pos.Column) != strings.Index(m.text, "^")+1 {
			t.Errorf("%s\n got %v\nwant %s", m.text, err, m.want)
		}
	}
}

func TestLimits(t *testing.T) {
	brackets := fmt.Sprintf("brackets are nested deeper than the limit of %d", maxBrackets)
	operators := fmt.Sprintf("a statement has more operators than the limit of %d", maxDepth)
	for _, c := range []struct {
		before, left, middle, right, after string
		limit                              int
		want                               string
	}{
		{"a = ", "(", "1", ")", ";", maxBrackets, brackets},
		{"", "{", "", "}", "", maxBrackets, brackets},
		{"int a = ", "{", "1", "}", ";", maxBrackets, brackets},
		{"int ", "(", "a", ")", ";", maxBrackets, brackets},
		{"", "struct {", "", "};", "", maxBrackets, brackets},
		{"[[odd(", "[", "", "]", ")]];", maxBrackets, brackets},
		{"", "1+", "1", "", ";", maxDepth, operators},
		{"", "1,", "1", "", ";", maxDepth, operators},
		{"", "a=", "1", "", ";", maxDepth, operators},
		{"", "1?1:", "1", "", ";", maxDepth, operators},
		{"", "1?", "1", ":1", ";", maxDepth, operators},
		{"", "!", "1", "", ";", maxDepth, operators},
		{"", "(int)", "1", "", ";", maxDepth, operators},
		{"", "sizeof ", "1", "", ";", maxDepth, operators},
		{"", "", "a", "()", ";", maxDepth, operators},
		{"", "", "a", ".b", ";", maxDepth, operators},
		{"int ", "*", "a", "", ";", maxDepth, operators},
		{"int ", "", "a", "[1]", ";", maxDepth, operators},
		{"", "enum e:", "int", "", ";", maxDepth, operators},
		{"int a = {", "", "", ".b", "= 1};", maxDepth, operators},
		{"", "if(a<1)a++;else ", ";", "", "", maxDepth, operators},
		{"", "do ", ";", "while(1);", "", maxDepth, operators},
		{"", "l:", ";", "", "", maxDepth, operators},
		{"", "case 1:", ";", "", "", maxDepth, operators},
		// Brackets do not start the count again, even if the deep item in them is not the last.
		{"", "g(", "1", strings.Repeat("+1", 499) + ",1)", ";", maxDepth / 500, operators},
		{"", "({", "1", strings.Repeat("+1", 500) + ";1;})", ";", maxDepth / 500, operators},
	} {
		parse := func(n int) error {
			_, err := Unit(tokens(t, "void f(void) {"+c.before+strings.Repeat(c.left, n)+c.middle+strings.Repeat(c.right, n)+c.after+"}"), gnu17)
			return err
		}
		if err := parse(c.limit - 5); err != nil {
			t.Errorf("%q %.9q under the limit: %v", c.left, c.right, err)
		}
		if err := parse(c.limit + 1); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q %.9q over the limit: %v", c.left, c.right, err)
		}
	}
}

func TestLongListsAreNotDeep(t *testing.T) {
	for _, c := range []struct{ before, item, after string }{
		{"int a[] = {", "{-1},", "};"},
		{"void f(void) {", "a++;", "}"},
		{"int a = g(", "-1,", "1);"},
		{"int ", "*a,", "b;"},
		{"int f(", "int*,", "...);"},
		{"struct {", "int*a;", "};"},
		{"enum {", "A=-1,", "};"},
		{"", "int*a;", ""},
	} {
		if _, err := Unit(tokens(t, c.before+strings.Repeat(c.item, maxDepth+1)+c.after), gnu17); err != nil {
			t.Error(err)
		}
	}
}
