// Package preprocess turns the text of a C file into a token.Stream, as gcc 12 does.
//
// Tokens are pulled through four layers, and each layer knows only the one below it:
//
//	lex.go      finds the token at the start of a text
//	scan.go     walks a file: white space, comments (comment.go), line splices and trigraphs (splice.go)
//	input.go    walks the stack of open files, and carries out the directives that it meets
//	expand.go   replaces macros (macro.go, substitute.go, builtin.go, spacing.go)
//
// The directives are in directive.go, conditional.go with expression.go, include.go, embed.go,
// pragma.go and assertion.go. limits.go bounds the time and memory that any input can take.
//
// A vendor's header defines thousands of macros of which a program uses ten. So a #define only notes
// where its text is, and the text is read, and found faulty, at the macro's first use.
//
// Beyond gcc 12, the package knows #embed, and reads two things that were written on Windows: a
// backslash in the name of a header, and a comment in Shift-JIS.
package preprocess
