package prover

// This file is the wrappers that leave out a dear graph where it is not worth its time.

// unlessRefuted is an attempt that is not worth its time once the user has an endless run to mend.
type unlessRefuted struct{ whole }

func (u unlessRefuted) run(a *analysis) error {
	if a.any(a.isRefuted) && (a.safe || a.failure != nil) {
		return nil
	}
	return u.whole.run(a)
}

// lastResort is not worth its time once there is a memory error either. In a library it hardly ever
// helps with a question, unless that is about numbers alone. Nor does a graph that is cut short.
type lastResort struct{ whole }

func (l lastResort) run(a *analysis) error {
	if a.failure != nil || a.size >= hugeProgram && a.meetsUnmodelled() {
		return nil
	}
	if a.world.Library && !a.lacksOnlyFaults() && (!a.any(a.isUnanswered) || a.takesPointers()) {
		return nil
	}
	return unlessRefuted(l).run(a)
}

// forVerdicts is an attempt that is made only if the verdict on the whole program waits for it.
type forVerdicts struct{ whole }

func (f forVerdicts) run(a *analysis) error {
	if a.safe && !a.lacksOnlyFaults() || a.hasGraph && a.needsPreconditions() {
		return nil
	}
	return f.whole.run(a)
}
