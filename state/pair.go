package state

// Before two objects are merged, each cell of one needs a partner in the other. The same offset is not always
// the best choice:
//
//	s[i] = c; s[i + 1] = 0; i++;   // the zero is at 1 in one state, and at 2 in the next
//
// Pairing the two zeros gives a loose cell "there is a zero at i", which ends a later scan. Pairing by offset
// would lose it.
//
// Any pairing is sound, since the merged cell takes both its offset and its value from each side. So all that
// follows is a heuristic, which tries the surest signs of kinship first.

import "slices"

// pairing decides which cell of one object stands for which of another. Cells go by their place in Cells
// followed by Loose.
type pairing struct {
	x, y    *Object
	partner []int // for each cell of x, the place of one of y, or -1
	taken   []bool
}

// partners returns for each cell of x the place of its partner in y, or -1.
func partners(x, y *Object) []int {
	p := pairing{x, y, slices.Repeat([]int{-1}, len(x.Cells)+len(x.Loose)), make([]bool, len(y.Cells)+len(y.Loose))}
	sameConstant := func(c, d *Cell) bool { return c.Value.Term.IsConst() && c.Value.Equal(d.Value) }
	sameWriter := func(c, d *Cell) bool { return c.Writer != nil && c.Writer == d.Writer }
	p.buckets()
	if !x.Linked {
		p.terminators()
		p.inPlace(func(c, d *Cell) bool {
			movedOn := slices.ContainsFunc(y.Loose, func(later Cell) bool { return sameWriter(c, &later) })
			return !c.Indexed && !d.Indexed || c.Site == d.Site && !movedOn
		})
		p.moved(func(c, d *Cell, _ bool) bool { return c.Site == d.Site && sameConstant(c, d) })
		p.moved(func(c, d *Cell, loose bool) bool { return loose && sameWriter(c, d) })
	}
	p.inPlace(func(_, _ *Cell) bool { return true })
	if !x.Linked {
		p.moved(func(c, d *Cell, _ bool) bool { return c.Site == d.Site })
		p.moved(func(c, d *Cell, _ bool) bool { return sameConstant(c, d) })
	}
	return p.partner
}

// pair makes two cells partners, if both are free and one cell could stand for both.
func (p *pairing) pair(i, j int) {
	c, d := p.x.cell(i), p.y.cell(j)
	isFree := p.partner[i] < 0 && !p.taken[j]
	basesAgree := c.Value.Base == d.Value.Base || c.Value.Base.IsAddress() && d.Value.Base.IsAddress()
	if isFree && basesAgree && c.Type == d.Type && c.isBucket() == d.isBucket() {
		p.partner[i], p.taken[j] = j, true
	}
}

// buckets pairs the open buckets, in order.
func (p *pairing) buckets() {
	for i := len(p.x.Cells); i < len(p.partner); i++ {
		for j := len(p.y.Cells); j < len(p.taken) && p.x.cell(i).isBucket(); j++ {
			if p.y.cell(j).isBucket() {
				p.pair(i, j)
			}
		}
	}
}

// terminators pairs the end of a string that starts out empty, as after s[0] = 0, with its end once it has grown.
func (p *pairing) terminators() {
	isWide := func(c Cell) bool { return c.Type.Size() > 1 }
	i, j := slices.IndexFunc(p.x.Cells, Cell.IsTerminator), slices.IndexFunc(p.y.Loose, Cell.IsTerminator)
	hasOthers := slices.ContainsFunc(p.x.Loose, Cell.IsTerminator) || slices.ContainsFunc(p.y.Cells, Cell.IsTerminator)
	if i >= 0 && j >= 0 && !hasOthers && !slices.ContainsFunc(p.x.Cells, isWide) {
		p.pair(i, len(p.y.Cells)+j)
	}
}

// inPlace pairs related cells that are at one constant offset.
func (p *pairing) inPlace(related func(c, d *Cell) bool) {
	for i := range p.x.Cells {
		c := &p.x.Cells[i]
		j, to := p.y.Overlapping(c.Start(), c.End())
		if j < to && p.y.Cells[j].Start() == c.Start() && (related(c, &p.y.Cells[j]) || !c.Value.Base.IsAddress()) {
			p.pair(i, j)
		}
	}
}

// moved pairs related cells whose offsets may differ, the newest first. It tells related whether
// either is at a symbolic offset.
func (p *pairing) moved(related func(c, d *Cell, loose bool) bool) {
	for i := len(p.partner) - 1; i >= max(0, len(p.partner)-2*maxLoose); i-- {
		for j := len(p.taken) - 1; j >= max(0, len(p.taken)-2*maxLoose) && p.partner[i] < 0; j-- {
			c, d := p.x.cell(i), p.y.cell(j)
			loose := i >= len(p.x.Cells) || j >= len(p.y.Cells)
			if (loose || c.Indexed && d.Indexed) && c.Value.Base.IsAddress() && related(c, d, loose) {
				p.pair(i, j)
			}
		}
	}
}
