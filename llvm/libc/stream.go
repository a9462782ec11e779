package libc

// A stream is an object like any other: fopen gives a heap block or null, fclose frees it, and each
// use reads it. So a null or closed stream is a memory error that needs no rule of its own.
//
// The models leave the program's memory alone, which is wrong for a stream that has a part of it:
//
//	FILE *f = open_memstream(&text, &size);
//	fflush(f); // writes text and size
//
// In a program that may make such a stream, the functions on streams have no model.

import (
	"slices"
	"strings"

	"halts/lia"
	"halts/llvm"
)

// streamSize is enough for a FILE in every library. models.c.txt has the same number.
const streamSize = 256

var standardStreams = []string{"stdin", "stdout", "stderr"}

// standardStream returns the address of the stream with that index in standardStreams.
func standardStream(p *llvm.Program, index int) llvm.Operand {
	const name = "__halts_streams"
	i := slices.IndexFunc(p.Globals, func(g *llvm.Global) bool { return g.Name == name })
	if i < 0 {
		i = len(p.Globals)
		streams := &llvm.Global{Name: name, Source: "the standard streams", Size: 3 * streamSize, External: true, OfLibrary: true}
		p.Globals = append(p.Globals, streams)
	}
	return llvm.Operand{Kind: llvm.IsGlobal, Type: p.Target.Pointer(), Global: p.Globals[i], Value: lia.Int(int64(index) * streamSize)}
}

// defineStreams defines stdin, stdout and stderr, if the program declares them. No library function changes them.
func defineStreams(p *llvm.Program) {
	for _, g := range p.Globals {
		if i := slices.Index(standardStreams, g.Name); i >= 0 && g.External && g.Size == p.Target.Pointer().Size() {
			g.External, g.Static, g.Data = false, true, []llvm.Datum{{Value: standardStream(p, i)}}
		}
	}
}

// useStream checks that a stream is open.
func useStream(e *llvm.Emitter, stream llvm.Operand) {
	read := e.Emit(llvm.Load, llvm.Unsigned(8), "", e.Convert(stream, e.Pointer))
	read.Handle, read.Place = true, place("the stream")
}

func setsBuffer(name string) bool { return among(name, " setbuf setvbuf setbuffer ") }

func opensMemory(name string) bool { return among(name, " fmemopen open_memstream open_wmemstream ") }

// dropsBuffer reports whether a call is one of setbuf or its kin that gives the stream no memory.
func dropsBuffer(call *llvm.Instr) bool {
	return setsBuffer(call.Callee().Name) && len(call.Args) > 2 && isZero(call.Args[2])
}

// mayLendMemory reports whether the program may give a stream memory of its own.
func (l *library) mayLendMemory() (lends bool) {
	gives := func(f *llvm.Function) bool {
		return f != nil && !f.HasBody() && (setsBuffer(f.Name) || opensMemory(f.Name))
	}
	l.eachCall(func(call *llvm.Instr) { lends = lends || gives(call.Callee()) && !dropsBuffer(call) })
	for f := range l.taken {
		lends = lends || gives(f)
	}
	return lends
}

func worksOnStream(name string) bool {
	return among(name, " getchar putchar puts perror printf fprintf vprintf vfprintf scanf fscanf ") ||
		setsBuffer(name) || opensMemory(name) ||
		strings.Contains(findModel(name), "FILE")
}
