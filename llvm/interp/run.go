package interp

import (
	"sync/atomic"

	"halts/lia"
	"halts/llvm"
)

// Config says how to run a program.
type Config struct {
	Semantics  llvm.Semantics
	Entry      *llvm.Function              // nil means main
	Steps      int64                       // the most instructions to execute; 0 means no limit
	Stop       *atomic.Bool                // ends the run as OutOfSteps; may be nil
	Choose     func(Choice) lia.Num        // nil gives 0. A value outside the allowed range is wrapped into it
	Blind      bool                        // taint each value from outside, so that the run stands for all
	Cache      Cache                       // if not nil, saves the runs of one goroutine from working the same out again
	Trace      bool                        // keep the last branches
	Leaps      bool                        // skip the rounds of a counting loop that Steps would not last for
	FindRepeat bool                        // watch for a state that comes back
	IsSettled  func(head *llvm.Block) bool // if set, tells the loops at which FindRepeat does not look
	Visit      func(*llvm.Block) bool      // if set, called at each entry to a block; false ends the run as OutOfSteps
	// Inspect is like Visit, and may look at the state.
	Inspect func(*llvm.Block, View) bool
	Returns func(depth int) // if set, called at each return, with the number of calls that wait

	World *World // if set, it gives all that comes from outside, in place of Choose
	Lasso *Lasso // if set, with a World, the run ends as Repeats once this claim is checked
}

// Choice is a value that the run takes from outside.
type Choice struct {
	Origin llvm.Origin // Offset is -1 where the choice is whether an allocation fails
	Type   llvm.Type
	Instr  *llvm.Instr // nil for arguments and globals
	Value  lia.Num
	Time   int64    // how many instructions came before it
	Pos    llvm.Pos // of Instr, or of the user's call if that is in a library model
	Model  string   // the name of that model
}

// Kind is the way in which a run ends.
type Kind uint8

// The ways.
const (
	Returned    Kind = iota // from the entry function
	Exited                  // by exit, abort or their kin
	Dropped                 // by an assumption that is false
	MemoryError             // an access, a free or a call through a pointer is invalid
	Overflows               // a Checked operation leaves its range
	Undefined               // division by zero, or unreachable code is reached
	Inexact                 // the course of the run depends on something that is not modelled
	Repeats                 // a state has come back, so the run can go on for ever
	OutOfSteps              // or out of the memory that the interpreter allows itself
	Leaks                   // a heap block is lost or left, as Semantics.Leaks says
)

func (k Kind) String() string {
	return [...]string{
		"returned", "exited", "dropped", "memory error", "overflows",
		"undefined", "inexact", "repeats", "out of steps", "leaks",
	}[k]
}

// Outcome describes a run.
type Outcome struct {
	Kind            Kind
	Pos             llvm.Pos // of the last instruction, or of the user's call if that is in a library model
	Message         string
	Result          lia.Num // of the entry function
	ArbitraryResult bool    // the result is not modelled, and Result says nothing
	Choices         []Choice
	Calls           []Call    // in a World
	Pages           []int64   // in a World, the starts of the pages of fixed addresses that it has touched
	Overflow        *llvm.Pos // of the first signed result that left its range under IntsC
	Steps           int64
	Trace           []Step // the last branches, if the Config asks for them

	// These are for Repeats.
	Loop       *llvm.Block // the head of the loop, or the entry of the recursive function
	Function   *llvm.Function
	Stem       int // how many choices come before the cycle; the rest are one round of it
	StemCalls  int // the same for the calls
	StemVisits int // how often Loop had been entered when the cycle began, that entry included
	Visits     int // the same, when the cycle was complete
}

// These bound the interpreter's memory to about 200 MB.
const (
	maxCells     = 1 << 23
	maxRegisters = 1 << 20
	maxChoices   = 1 << 19
	maxBits      = 1 << 12 // of a number
)

// Run executes p, which must be valid. It does not change p, so runs may be concurrent.
func Run(p *llvm.Program, c Config) *Outcome {
	if c.Entry == nil {
		c.Entry = p.Function("main")
	}
	if c.Entry == nil || !c.Entry.HasBody() {
		return &Outcome{Kind: Inexact, Message: "the entry function has no body"}
	}
	m := newMachine(p, c)
	m.start()
	m.run()
	m.outcome.Steps, m.outcome.Trace = m.steps, m.trace.inOrder()
	return m.outcome
}
