// Package outline makes, for one loop or recursion of real code, a tiny program that has all its runs.
//
// Real functions are long, and work on memory that we know nothing of. But what ends a loop is mostly two or
// three numbers. An outline keeps just those, as registers:
//
//	while (r->pos < r->len) {         pos = any; len = any;
//	    if (!check(r, r->pos))        while (pos < len)
//	        return -1;                    pos = pos + 1;
//	    r->pos++;
//	}
//
// It is an ordinary program without memory or calls, so the symbolic execution and the ranking, with their
// checkers, decide it in about a millisecond. A cycle, below, is a loop or a recursion, and a round is one
// turn of it. Unseen code is any function without a body.
//
// # From a function to an outline
//
//	scene      a function with its small callees inlined, as a graph of values (scene.go, fill.go, value.go)
//	summary    what a function that is not inlined may write (summary.go)
//	promise    how its result and its outputs relate to its inputs (promise.go, keeping.go, promised.go)
//	view       the values once each read is traced to the write that it sees (view.go, memory.go, alias.go)
//	focus      one cycle of a scene, and the choices of which branches to keep (focus.go)
//	slice      the values that the kept branches depend on (slice.go)
//	outline    the program for one such choice (emit.go, edge.go, gate.go, flat.go)
//
// A value is raw as the scene has made it, and plain once a view has simplified it. Two plain values of one
// view that are computed alike are the same node, so == compares them. The origins of a pointer are the plain
// values that it is an offset from.
//
// It is sound because every step only adds runs. A branch that is not kept may go either way. A read that
// some write may have changed gives any value, and so does a call's result. An access that is kept only rules
// out the runs in which it is invalid.
//
// The exception is a condition (condition.go, compare.go, links.go, infer.go): something that the outline
// takes for granted, and reports, so that the user can see on what the proof rests.
//
// An outline can also count the rounds of its loop (count.go). Random runs find the outlines that are not
// worth a proof (trial.go), cause.go says why a cycle stays open, and name.go gives values the user's names.
//
// # Audits
//
// An audit (audit.go) uses the same outlines to show a function memory safe, and finds the contract that this
// needs.
//
//	demand       something that must hold for a run to be safe (demand.go, strict.go)
//	claim        that a fact holds whenever a run comes to a block; an outline decides it (claim.go)
//	region       the memory behind one pointer (region.go); nodes.go and payload.go are for lists
//	span         the bytes of a region that the contract makes valid (guess.go, packed.go, cover.go, text.go)
//	hope         that a write leaves a read alone, which the contract must then ensure (apart.go)
//	obligation   a callee's contract, as demands on its caller (oblige.go)
//	proviso      an assumption on unseen code (unseen.go)
//
// The steps are in prove.go and free.go, and term.go and requires.go write the contract.
package outline
