package page

import (
	"fmt"
	"strings"

	"halts/internal/report"
)

// drawing is a picture with a place for everything.
type drawing struct {
	Function      string
	Width, Height int
	States        int
	LeftOut       int
	Boxes         []box
	Arrows        []arrow
}

// box is a state, or a call that links to the entry state of another picture.
type box struct {
	X, Y   int
	ID     int
	IsCall bool
	Faulty bool
	Label  string
	Title  string
	State  string
}

type arrow struct {
	Path   string
	IsCall bool
}

// The measures of a drawing, in pixels, and its limits.
const (
	boxWidth, boxHeight = 190, 30
	columnPitch         = 240
	rowPitch            = 74
	margin              = 16
	maxColumns          = 5
	maxStates           = 500
	maxLabel            = 24
)

// draw puts the states into rows by their distance from an entry. A long row wraps.
func draw(p report.Picture) drawing {
	d := drawing{Function: p.Function, States: len(p.Nodes), LeftOut: max(len(p.Nodes)-maxStates, 0)}
	nodes, states, calls := map[int]report.Node{}, map[int]box{}, map[int]box{}
	var level []report.Edge
	for _, n := range p.Nodes[:len(p.Nodes)-d.LeftOut] {
		nodes[n.ID] = n
		if n.IsEntry {
			level = append(level, report.Edge{To: n.ID})
		}
	}
	for row := 0; len(level) > 0; {
		var next []report.Edge
		placed := 0
		for _, e := range level {
			n, isOwn := nodes[e.To]
			x, y := margin+placed%maxColumns*columnPitch, margin+(row+placed/maxColumns)*rowPitch
			b, boxes := box{X: x, Y: y, ID: e.To, IsCall: !isOwn}, states
			if b.IsCall {
				boxes = calls
			}
			if _, known := boxes[e.To]; known || b.IsCall && e.Callee == "" {
				continue
			}
			b.describe(n, e)
			boxes[e.To], d.Boxes = b, append(d.Boxes, b)
			next = append(next, n.Edges...)
			placed++
			d.Width, d.Height = max(d.Width, b.X+columnPitch), max(d.Height, b.Y+boxHeight+margin)
		}
		level, row = next, row+(placed+maxColumns-1)/maxColumns
	}
	d.connect(nodes, states, calls)
	return d
}

// connect adds an arrow for each edge whose target has a box. All three maps are by the IDs of the nodes.
func (d *drawing) connect(nodes map[int]report.Node, states, calls map[int]box) {
	for _, from := range d.Boxes {
		for _, e := range nodes[from.ID].Edges {
			to, known := states[e.To]
			if !known {
				to, known = calls[e.To]
			}
			if known {
				d.Arrows = append(d.Arrows, arrow{route(from, to), e.Callee != ""})
			}
		}
	}
}

func (b *box) describe(n report.Node, e report.Edge) {
	b.Title, b.Faulty = n.Title, len(n.Faults) > 0
	if b.IsCall {
		b.Title = "call of " + e.Callee
	}
	var lines []string
	for _, text := range append(n.Faults, n.State...) {
		lines = append(lines, report.Printable(text))
	}
	b.State, b.Label = strings.Join(lines, "\n"), b.Title
	if label := []rune(b.Title); len(label) > maxLabel {
		b.Label = string(label[:8]) + "…" + string(label[len(label)-(maxLabel-9):])
	}
}

// route returns a curve down to a lower box, or else round the right side.
func route(from, to box) string {
	if to.Y > from.Y && to.Y-from.Y <= rowPitch || to.Y > from.Y && to.X != from.X {
		x, y, u, v := from.X+boxWidth/2, from.Y+boxHeight, to.X+boxWidth/2, to.Y
		return fmt.Sprintf("M%d %d C%d %d %d %d %d %d", x, y, x, y+26, u, v-26, u, v)
	}
	x, y, u, v := from.X+boxWidth, from.Y+boxHeight-7, to.X+boxWidth, to.Y+7
	return fmt.Sprintf("M%d %d C%d %d %d %d %d %d", x, y, x+46, y+16, u+46, v-16, u, v)
}
