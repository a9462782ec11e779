package cli

import (
	"cmp"

	"halts/internal/report"
)

// furtherProperty is one that is decided only if the user asks, unlike memory safety and termination.
type furtherProperty struct {
	name    string // at the head of its column in a table
	isAsked func(*command) bool
	// fill gives it a verdict in a report that has been made without it.
	fill func(*report.Report, report.Property)
}

// furtherProperties are all of those, in the order of Report.Properties.
var furtherProperties = []furtherProperty{
	{
		name:    "no overflow",
		isAsked: func(c *command) bool { return c.checkOverflow },
		fill:    func(r *report.Report, p report.Property) { r.AddOverflow(p, nil) },
	},
	{
		name:    "no leaks",
		isAsked: func(c *command) bool { return c.checkLeaks },
		fill:    func(r *report.Report, p report.Property) { r.AddLeaks(p, nil) },
	},
	{
		name:    "contracts",
		isAsked: func(c *command) bool { return len(c.contracts) > 0 },
		fill:    func(r *report.Report, p report.Property) { r.Contracts = cmp.Or(r.Contracts, &p) },
	},
	{
		name:    "loop bounds",
		isAsked: func(c *command) bool { return c.prove.ChecksBounds },
		fill:    func(r *report.Report, p report.Property) { r.LoopBounds = cmp.Or(r.LoopBounds, &p) },
	},
}

// askedProperties returns the further properties that the user wants.
func (c *command) askedProperties() (asked []furtherProperty) {
	for _, p := range furtherProperties {
		if p.isAsked(c) {
			asked = append(asked, p)
		}
	}
	return asked
}

// fillProperties gives one verdict to each of those that the report lacks, so that a script finds every key that it has asked for.
func (c *command) fillProperties(r *report.Report, verdict report.Property) {
	for _, p := range c.askedProperties() {
		p.fill(r, verdict)
	}
}
