package contract

// All iterates over e and its parts, but not over the bodies of predicates.
func (e *Expr) All(yield func(*Expr) bool) {
	e.Has(func(part *Expr) bool { return !yield(part) })
}

// Has reports whether e or one of its parts is such.
func (e *Expr) Has(such func(*Expr) bool) bool {
	found := such(e)
	for i := 0; i < len(e.Args) && !found; i++ {
		found = e.Args[i].Has(such)
	}
	return found
}

// Replace returns e with each outermost part replaced for which change does not return nil.
func (e *Expr) Replace(change func(*Expr) *Expr) *Expr {
	if changed := change(e); changed != nil {
		return changed
	}
	copied := *e
	copied.Args = nil
	for _, a := range e.Args {
		copied.Args = append(copied.Args, a.Replace(change))
	}
	return &copied
}

// For returns the condition that p holds for the arguments.
func (p *Predicate) For(args ...*Expr) *Expr { return &Expr{Op: Holds, Predicate: p, Args: args} }
