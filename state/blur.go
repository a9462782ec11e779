package state

// Blurring is the last resort at a place that has met too many shapes of memory. After
//
//	p = c ? &x : &y;
//
// one state has p pointing at x and the other at y. Blurred, both have p as a pointer of unknown origin, and x
// and y have escaped. The two states can then be merged, though an access through p can no longer be shown
// valid.
//
// It is sound because a pointer of unknown origin stands for a pointer to anything that has escaped
// (escape.go), and each object escapes as the pointer to it is given up.

import "slices"

// Blur gives two normal states at one place the same shape. Where their pointers disagree, both
// become pointers of unknown origin. A sequence of blurs only loses objects, so it comes to an end.
func Blur(a, b *State) {
	for a.Shape() != b.Shape() {
		w := blurring{states: [2]*State{a, b}, partner: [2]map[Base]Base{{}, {}}}
		w.run()
		a.collect()
		b.collect()
	}
}

// blurring walks two states in step, and pairs the objects that it meets at the same time.
type blurring struct {
	states  [2]*State
	partner [2]map[Base]Base
	queue   [][2]Base
}

// run blurs the roots, and then each pair of objects that they or the globals lead to.
func (w *blurring) run() {
	a, b := w.states[0], w.states[1]
	x, y := a.roots(), b.roots()
	for i := range x {
		w.values(&x[i], &y[i])
	}
	a.setRoots(x)
	b.setRoots(y)
	statics := slices.DeleteFunc(append(a.Bases(), b.Bases()...), func(base Base) bool { return base > 0 })
	slices.Sort(statics)
	for _, base := range slices.Compact(statics) {
		w.queue = append(w.queue, [2]Base{base, base})
	}
	for i := 0; i < len(w.queue); i++ {
		w.objects(w.queue[i])
	}
}

// values leaves two values alone if they point at corresponding objects, and otherwise gives up both.
func (w *blurring) values(x, y *Value) {
	a, b := w.states[0], w.states[1]
	if x.Base.IsAddress() && y.Base.IsAddress() || x.Base < 0 && x.Base == y.Base {
		return
	}
	if x.Base > 0 && y.Base > 0 && x.Last == y.Last && w.pair(x.Base, y.Base) {
		return
	}
	*x, *y = a.Address(*x), b.Address(*y)
}

// pair makes two objects partners if they are free and of one sort, and reports whether they are partners now.
func (w *blurring) pair(x, y Base) bool {
	if w.partner[0][x] != None || w.partner[1][y] != None {
		return w.partner[0][x] == y
	}
	if !slices.Equal(w.states[0].appendSort(nil, x), w.states[1].appendSort(nil, y)) {
		return false
	}
	w.partner[0][x], w.partner[1][y] = y, x
	w.queue = append(w.queue, [2]Base{x, y})
	return true
}

// objects forgets the pointers that only one of two partners has, and blurs those that both have.
func (w *blurring) objects(pair [2]Base) {
	for side, s := range w.states {
		other := w.states[1-side].Object(pair[1-side])
		s.Forget(pair[side], func(c *Cell) bool {
			twin := other.CellAt(c.Start())
			if c.Value.Base.IsPart() { // it is another pointer in each node, so no one address can stand for it
				return twin == nil || twin.Value.Base != c.Value.Base
			}
			return c.isBucket() || !c.Value.Base.IsAddress() && (twin == nil || twin.Type != c.Type)
		})
	}
	a, b := w.states[0], w.states[1]
	for _, c := range slices.Clone(a.Object(pair[0]).Cells) {
		twin := b.Object(pair[1]).CellAt(c.Start())
		if twin != nil && !(c.Value.Base.IsAddress() && twin.Value.Base.IsAddress()) {
			x, y := c.Value, twin.Value
			w.values(&x, &y)
			a.Edit(pair[0]).CellAt(c.Start()).Value, b.Edit(pair[1]).CellAt(c.Start()).Value = x, y
		}
	}
}
