package llvm

import (
	"slices"
	"strings"
)

// Interrupts is what may happen at any moment while main runs. A handler is a Used function, or one
// that a Used global leads to, as a table of vectors does:
//
//	static int n;
//	__attribute__((used)) static void tick(void) { n = 1; }
//	int main(void) { n = 0; while (n); }   // n may be 1 at any read
//
// A handler reaches memory only from the globals that it names, or from what has escaped. So it is
// enough to let those globals escape, and to trust no read of an object that has escaped.
type Interrupts struct {
	Handlers    []*Function
	Runs        map[*Function]bool // they, and all that they may call
	Shared      map[*Global]bool   // what they may write, or take a pointer from
	CallsUnseen bool               // they may call a function without a body, or through a pointer
	Frees       bool
}

// StartName is the function whose call stands for any start of code, in the IR that halts writes.
const StartName = "__halts_starts_code"

// startingCode are the functions that have code of the program run later.
var startingCode = strings.Fields(`pthread_create pthread_once pthread_atfork pthread_key_create thrd_create clone
	signal __sysv_signal sysv_signal bsd_signal sigset sigaction atexit __cxa_atexit at_quick_exit on_exit
	fopencookie funopen setcontext swapcontext ` + StartName)

// StartsCode reports whether in stands for a call that starts a thread, sets a signal's handler, or the like.
func (in *Instr) StartsCode() bool {
	return in.Op == Unsupported && slices.Contains(startingCode, strings.TrimPrefix(in.Name, "indirect call of "))
}

// IsUncalled reports whether in stands for code that runs without a call, such as a constructor.
func (in *Instr) IsUncalled() bool {
	return in.Op == Unsupported && strings.Contains(in.Name, "constructor")
}

// Interrupts returns what the handlers may do in a run of the function main. If that run starts code, each function
// whose address is taken is a handler too. So is unseen code, which covers a thread that only writes through its argument.
func (p *Program) Interrupts(main *Function, startsCode bool) Interrupts {
	s := interruptScan{seen: map[*Function]bool{main: true}, tables: map[*Global]bool{}}
	s.Shared = map[*Global]bool{}
	if startsCode {
		s.CallsUnseen = true
		for _, f := range p.Taken() {
			s.addHandler(f)
		}
	}
	for _, f := range p.Functions {
		if f.Used {
			s.addHandler(f)
		}
	}
	for _, g := range p.Globals {
		if g.Used {
			s.addTable(g)
		}
	}
	s.waiting = slices.Clone(s.Handlers)
	s.finish()
	if s.CallsUnseen {
		for _, f := range p.Taken() {
			s.reach(Operand{Function: f})
		}
		s.finish()
	}
	s.Runs = s.seen
	delete(s.Runs, main)
	return s.Interrupts
}

// Taken returns the function of each operand that names one other than as a callee.
func (p *Program) Taken() (taken []*Function) {
	callees := map[*Operand]bool{}
	for _, f := range p.Functions {
		for in := range f.Instructions {
			if in.Op == Call {
				callees[&in.Args[0]] = true
			}
		}
	}
	p.EachOperand(func(a *Operand) {
		if a.Kind == IsFunction && !callees[a] {
			taken = append(taken, a.Function)
		}
	})
	return taken
}

// interruptScan finds the handlers, and then all that they reach.
type interruptScan struct {
	Interrupts
	seen    map[*Function]bool
	tables  map[*Global]bool
	waiting []*Function
}

func (s *interruptScan) addHandler(f *Function) {
	if f != nil && f.HasBody() && !s.seen[f] {
		s.seen[f] = true
		s.Handlers = append(s.Handlers, f)
	}
}

// addTable takes each function that g leads to for a handler.
func (s *interruptScan) addTable(g *Global) {
	if g == nil || s.tables[g] {
		return
	}
	s.tables[g] = true
	for _, d := range g.Data {
		s.addHandler(d.Value.Function)
		s.addTable(d.Value.Global)
	}
}

func (s *interruptScan) reach(a Operand) {
	if f := a.Function; f != nil && !s.seen[f] {
		s.seen[f] = true
		s.waiting = append(s.waiting, f)
	}
	if g := a.Global; g != nil && !s.Shared[g] {
		s.Shared[g] = true
		for _, d := range g.Data {
			s.reach(d.Value)
		}
	}
}

// finish scans the functions that are waiting, and those that they reach.
func (s *interruptScan) finish() {
	for ; len(s.waiting) > 0; s.waiting = s.waiting[1:] {
		f := s.waiting[0]
		s.CallsUnseen = s.CallsUnseen || !f.HasBody()
		for in := range f.Instructions {
			s.CallsUnseen = s.CallsUnseen || in.Op == Unsupported || in.Op == Call && in.Callee() == nil
			s.Frees = s.Frees || in.Op == Free || in.Op == Realloc
			for _, a := range in.Args {
				readsNoAddress := in.Op == Load && a.Global != nil && 0 <= a.Global.Size && a.Global.Size < a.Type.Size()
				if !readsNoAddress {
					s.reach(a)
				}
			}
		}
	}
}
