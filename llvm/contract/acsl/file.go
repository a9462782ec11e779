// Package acsl reads and writes contracts as text. docs/contracts.md defines the subset and the file.
//
//	text --scan.go--> tokens --parse.go, expression.go--> File --resolve.go, term.go, condition.go--> contract.Contract
//
// A File does not depend on a program, so one file serves a library and each of its users. Only the
// contracts of the functions that a program mentions are resolved, with the types of that program
// (types.go). write.go goes the other way, after share.go has named what several functions require, and
// include.go adds the #include lines. declared.go reads the contracts that C's own attributes state.
//
// An error in the text unwinds the parser or the resolver by a panic, which the exported functions
// turn into an *llvm.Error.
package acsl

import (
	"regexp"
	"strconv"
	"strings"

	"halts/llvm"
)

// Version is the latest version of the format.
const Version = 1

// The limits, which keep the work on any text in proportion to its size.
const (
	maxTokens = 5000   // of one clause or predicate, and of the use of one macro
	maxDepth  = 100    // of nested expressions, macros, and predicates that apply others
	maxNodes  = 50_000 // of one contract, with the predicates that it is the first to use
)

// File is the annotations of one file, with no name resolved.
type File struct {
	contracts  []*annotation
	predicates []*definition
}

// Names returns the names of the functions that its contracts may be about.
func (f *File) Names() (names []string) {
	for _, a := range f.contracts {
		for _, h := range a.heads {
			names = append(names, h.name)
		}
	}
	return names
}

// annotation is the clauses before one declaration.
type annotation struct {
	pos                        llvm.Pos
	requires, ensures, assigns []*node
	hasAssigns                 bool
	// heads are all that looks like a name with parameters. Macros may make that more than one.
	heads []head
}

type head struct {
	name       string
	parameters []string // "" for one without a name
}

// definition is that of a predicate.
type definition struct {
	token      // its name
	parameters []parameter
	body       *node
	spelling   string // all its tokens
}

type parameter struct {
	name string
	typeName
}

// typeName is a type without its qualifiers.
type typeName struct {
	pos   llvm.Pos
	base  string // such as "struct ring" or "unsigned char"
	stars int
}

// node is an expression. Its token is the operator, the name or the number.
type node struct {
	token
	form form
	args []*node
	of   typeName // of a cast or a sizeof
}

// form is the kind of a node.
type form uint8

const (
	leaf form = iota
	unary
	binary // also a[b], a .. b
	chain  // comparisons, whose args are binary nodes
	choice // a ? b : c
	member // the token is the name
	call
	cast
	sizeOfType
	forall // the token is the variable
)

var versionLine = regexp.MustCompile(`(?m)^\s*(?://|/\*)\s*halts contracts, version\b[ \t]*(\w*)`)

// Parse reads the annotations of a contracts file, a header or a source file. The error is an *llvm.Error.
func Parse(name string, text []byte) (f *File, err error) {
	defer catch(&err)
	if m := versionLine.FindSubmatchIndex(text); m != nil {
		pos := llvm.Pos{File: name, Line: int32(1 + strings.Count(string(text[:m[2]]), "\n"))}
		word := string(text[m[2]:m[3]])
		if version, err := strconv.Atoi(word); err != nil || version < 1 {
			fail(pos, "%q is not a version of the contracts format", word)
		} else if version > Version {
			fail(pos, "this file is in version %d of the contracts format, and this halts reads up to version %d; "+
				"use a later halts", version, Version)
		}
	}
	p := parser{tokens: scan(name, string(text)).tokens}
	return p.file(), nil
}

// fail gives up the parsing or resolving, up to the nearest catch.
func fail(pos llvm.Pos, format string, args ...any) { panic(llvm.Errorf(pos, format, args...)) }

// catch turns a fail into an error. It must be deferred.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *llvm.Error:
		*err = cause
	default:
		panic(cause)
	}
}

// among reports whether a word is in a list that is separated by spaces.
func among(word, words string) bool {
	return word != "" && strings.Contains(" "+words+" ", " "+word+" ")
}
