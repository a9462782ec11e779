// Package compiler reads a command line that is spelled as for gcc, and preprocesses as that command
// would.
//
// Parse turns words into flags (words.go), after Expand has read the response files (response.go).
// New turns flags into a Config (config.go). A flag is of one of three kinds:
//
//   - It bears on what a program means, and is honoured: -DX, -std=c99, -fshort-enums (language.go).
//     Some of these only define macros: -O2, -fPIC (code.go).
//   - It is known to change no meaning, and is accepted: -Wall, -g (harmless.go).
//   - Any other flag is an error that names it. So a flag that nobody thought of is never dropped.
//
// Config.Preprocess joins the packages target, headers and preprocess (preprocess.go). The files of one
// program get one C library (library.go).
package compiler
