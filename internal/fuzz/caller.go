package fuzz

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"halts/lia"
	"halts/llvm"
	"halts/llvm/contract"
	"halts/llvm/interp"
)

// A caller makes arguments while it evaluates a contract (clauses.go). Each value is drawn when a clause
// first reads it. A pointer is null, leads into an earlier area, or gets an area of its own, which has no
// bytes until a clause says that they are valid. So after
//
//	requires \valid_read(p + (0 .. n - 1));
//
// the area of p has just n elements, and cannot be written. If a clause is false, the caller is thrown away.
type caller struct {
	*rand.Rand
	program    *llvm.Program
	function   *llvm.Function
	mayOverlap bool

	arguments []datum
	areas     []*area
	hasFailed bool // it has met what it cannot arrange
}

// datum is a number, or an offset from an area, from a function or from null.
type datum struct {
	area     *area
	function *llvm.Function
	n        int64
}

// area is an object in the making. Offsets count from where the first pointer to it points.
type area struct {
	global     *llvm.Global // of the program, or else made at the end
	low, high  int64        // the valid bytes
	isWritable bool
	isHeap     bool
	start      int64 // of one on the heap
	cells      map[int64]cell
}

// cell is a scalar that an area holds.
type cell struct {
	datum
	t llvm.Type
}

// A caller has at most so many areas, each of at most so many bytes.
const maxAreas, maxBytes = 24, 4096

func newCaller(program *llvm.Program, f *llvm.Function, random *rand.Rand, mayOverlap bool) *caller {
	c := &caller{Rand: random, program: program, function: f, mayOverlap: mayOverlap}
	for _, g := range program.Globals {
		if g.IsVisible() && !g.Constant && g.Size > 0 {
			c.areas = append(c.areas, &area{global: g, high: g.Size, isWritable: true, cells: map[int64]cell{}})
		}
	}
	for _, r := range f.Registers[:f.Params] {
		c.arguments = append(c.arguments, c.draw(r.Type, r.Shape))
	}
	return c
}

// meet returns a world in which the contract holds, or nil.
func (c *caller) meet(wanted *contract.Contract) *interp.World {
	for _, clause := range wanted.Requires {
		if !c.holds(clause.Expr, scope{arguments: c.arguments}) || c.hasFailed {
			return nil
		}
	}
	if slices.ContainsFunc(c.areas, func(a *area) bool { return a.isHeap && a.start != a.low }) {
		return nil
	}
	return c.world()
}

// draw returns a random value.
func (c *caller) draw(t llvm.Type, shape *llvm.Shape) datum {
	switch target := shape.Pointee(); {
	case t.Kind != llvm.Pointer:
		numbers := []int64{-2, -1, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 8, 127, 255, 256}
		n, fits := t.Wrap(lia.Int(numbers[c.IntN(len(numbers))])).Int64()
		if !fits {
			n = 1 << 40
		}
		return datum{n: n}
	case c.IntN(6) == 0 || len(c.areas) >= maxAreas:
		return datum{}
	case target != nil && target.Kind == llvm.FunctionShape:
		return datum{function: &llvm.Function{Name: "a callback", Source: "a callback", Variadic: true, Result: target.Elem.Scalar}}
	case c.mayOverlap && len(c.areas) > 0 && c.IntN(2) == 0:
		step := int64(4)
		if target != nil && target.Size == 1 {
			step = 1
		}
		return datum{area: c.areas[len(c.areas)-1-c.IntN(1+c.IntN(len(c.areas)))], n: step * c.Int64N(1+c.Int64N(7))}
	}
	c.areas = append(c.areas, &area{cells: map[int64]cell{}})
	return datum{area: c.areas[len(c.areas)-1]}
}

// load returns what lies at an address, which is drawn the first time.
func (c *caller) load(at datum, t llvm.Type, shape *llvm.Shape) datum {
	if at.area == nil || t.Size() == 0 {
		return c.fail()
	}
	if old, found := at.area.cells[at.n]; found && old.t == t {
		return old.datum
	} else if !at.area.isBlank(at.n, t.Size()) {
		return c.fail()
	}
	at.area.cells[at.n] = cell{c.draw(t, shape), t}
	return at.area.cells[at.n].datum
}

func (c *caller) fail() datum {
	c.hasFailed = true
	return datum{}
}

func (a *area) isBlank(offset, size int64) bool {
	for at := offset - 7; at < offset+size; at++ {
		if old, found := a.cells[at]; found && at+old.t.Size() > offset {
			return false
		}
	}
	return true
}

// provide makes so many bytes valid, and reports whether it can.
func (a *area) provide(offset, size int64, isWritten bool) bool {
	if a == nil || size > maxBytes || max(offset, -offset) > maxBytes {
		return false
	} else if a.global != nil {
		return offset >= 0 && offset+size <= a.high
	} else if a.low == a.high {
		a.low, a.high = offset, offset
	}
	a.low, a.high, a.isWritable = min(a.low, offset), max(a.high, offset+size), a.isWritable || isWritten
	return true
}

// world turns the areas into objects. The bytes that no clause has read get random values.
func (c *caller) world() *interp.World {
	w := &interp.World{Memory: map[*llvm.Global]*interp.Contents{}}
	for i, a := range c.areas {
		contents := &interp.Contents{Size: a.high - a.low, Block: a.global == nil, Heap: a.isHeap}
		a.global = cmp.Or(a.global, &llvm.Global{
			Name:     fmt.Sprint("area", i),
			Source:   fmt.Sprint("area", i),
			Size:     contents.Size,
			Constant: !a.isWritable,
		})
		w.Memory[a.global] = contents
	}
	for _, a := range c.areas {
		c.fill(a)
		for _, at := range slices.Sorted(maps.Keys(a.cells)) {
			if held := a.cells[at]; at >= a.low && at+held.t.Size() <= a.high {
				w.Memory[a.global].Data = append(w.Memory[a.global].Data, llvm.Datum{Offset: at - a.low, Value: held.operand(held.t)})
			}
		}
	}
	for i, argument := range c.arguments {
		w.Arguments = append(w.Arguments, argument.operand(c.function.Registers[i].Type))
	}
	return w
}

// fill gives numbers to the blank bytes of an area: to each of them, or to whole words, which are then small.
func (c *caller) fill(a *area) {
	for _, t := range []llvm.Type{llvm.Signed(32), llvm.Unsigned(8)}[c.IntN(2):] {
		for at := a.low; at+t.Size() <= a.high; at += t.Size() {
			if a.isBlank(at, t.Size()) {
				a.cells[at] = cell{c.draw(t, nil), t}
			}
		}
	}
}

func (d datum) operand(t llvm.Type) llvm.Operand {
	switch {
	case d.function != nil:
		return llvm.Operand{Kind: llvm.IsFunction, Type: t, Function: d.function}
	case d.area != nil:
		return llvm.Operand{Kind: llvm.IsGlobal, Type: t, Global: d.area.global, Value: lia.Int(d.n - d.area.low)}
	}
	return llvm.Constant(t, lia.Int(d.n))
}
