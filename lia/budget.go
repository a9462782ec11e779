package lia

import "sync/atomic"

// Budget limits work by counting steps, so that results do not depend on the machine's load.
// A step is about the cost of updating one row of a small tableau, some 300 ns.
// A budget belongs to one goroutine; only its stop flag is shared. A nil budget never runs out.
type Budget struct {
	left   int64
	parent *Budget
	stop   *atomic.Bool
	cancel *atomic.Bool
}

// NewBudget returns a budget of so many steps. It also runs out once stop, which may be nil, is set.
func NewBudget(steps int64, stop *atomic.Bool) *Budget { return &Budget{left: steps, stop: stop} }

// Part returns a budget of at most so many steps, which are charged to b as well.
func (b *Budget) Part(steps int64) *Budget {
	if b == nil {
		return &Budget{left: steps}
	}
	return &Budget{left: min(steps, b.left), parent: b, stop: b.stop, cancel: b.cancel}
}

// Spend charges so many steps, and reports whether work may go on.
func (b *Budget) Spend(steps int) bool {
	for p := b; p != nil; p = p.parent {
		p.left -= int64(steps)
	}
	return !b.Exhausted()
}

// Exhausted reports whether work must end.
func (b *Budget) Exhausted() bool {
	return b != nil && (b.left < 0 || b.stop != nil && b.stop.Load() || b.cancel != nil && b.cancel.Load())
}

// Left returns the steps that remain.
func (b *Budget) Left() int64 {
	if b == nil {
		return 1 << 62
	}
	return max(b.left, 0)
}

// Stop returns the flag that ends all work, or nil.
func (b *Budget) Stop() *atomic.Bool {
	if b == nil {
		return nil
	}
	return b.stop
}

// Until makes b run out once a second flag is set as well, and returns it.
func (b *Budget) Until(cancel *atomic.Bool) *Budget {
	b.cancel = cancel
	return b
}

// Beside returns a budget of so many steps that is part of the same whole as b, if b is part of one.
func (b *Budget) Beside(steps int64) *Budget {
	other := b.Renewed(steps)
	other.parent = b.parent
	return other
}

// Renewed returns a new budget of so many steps, with the flags of b.
func (b *Budget) Renewed(steps int64) *Budget {
	return &Budget{left: steps, stop: b.stop, cancel: b.cancel}
}
