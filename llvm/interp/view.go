package interp

import (
	"halts/lia"
	"halts/llvm"
)

// View shows the state of a run, without changing its course. It is good until the run goes on.
type View struct {
	m    *machine
	From *llvm.Block // the block before, in the same call; nil at its entry
}

// Value is a number, or an offset into an object. It says nothing unless it is Known.
type Value struct {
	Known  bool
	Number lia.Num
	Object Object
}

// Object is an object of a run, or none if it is the zero value. Compare it with ==.
type Object struct{ o *object }

func show(v value) Value {
	if v.hasObject() {
		return Value{true, v.n, Object{v.base}}
	}
	return Value{Known: v.isNumber(), Number: v.n}
}

// Caller returns the function that has called the one at hand, or nil.
func (v View) Caller() *llvm.Function {
	if len(v.m.callers) == 0 {
		return nil
	}
	return v.m.callers[len(v.m.callers)-1].function.Function
}

// Depth returns how many calls wait for the running one.
func (v View) Depth() int { return len(v.m.callers) }

// Register returns a register of the function at hand.
func (v View) Register(r llvm.Reg) Value { return show(v.m.registers[r]) }

// Variable returns a global that package shrink has turned into a variable.
func (v View) Variable(g *llvm.Global) Value {
	if v.m.library && v.m.variables[g] == nil {
		return Value{} // it has yet to be chosen
	}
	return show(*v.m.variable(g))
}

// Global returns the object of a global.
func (v View) Global(g *llvm.Global) Object { return Object{v.m.global(g)} }

// Function returns the object that a function's address points at.
func (v View) Function(f *llvm.Function) Object { return Object{&v.m.describe(f).object} }

// Read returns what an object holds at an offset.
func (v View) Read(in Object, at int64, t llvm.Type) Value {
	o := in.o
	if at < 0 || at+t.Size() > o.size || o.dead {
		return Value{}
	}
	if c := o.peek(at); c.whole && o.wholes[c.slot-1].of == t {
		return show(o.wholes[c.slot-1].value)
	}
	for i := range t.Size() {
		if c := o.peek(at + i); c.whole || c.state == junk || c.state == untouched && o.rest != known {
			return Value{}
		}
	}
	return show(v.m.read(o, at, t))
}

// Exists reports whether o is an object.
func (o Object) Exists() bool { return o.o != nil }

// IsDead reports whether the object's life has ended.
func (o Object) IsDead() bool { return o.o.dead }

// Size returns the object's size in bytes, if that is known.
func (o Object) Size() (int64, bool) { return o.o.size, !o.o.unsized }

// Taken returns how many choices the run has made so far, and how many calls into its World.
func (v View) Taken() (choices, calls int) { return len(v.m.outcome.Choices), len(v.m.outcome.Calls) }
