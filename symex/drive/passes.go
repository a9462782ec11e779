package drive

// A proof under a condition is worthless if the condition keeps every run out of the loop, as n <= 0 does for
//
//	for (i = 0; i < n; i += step) ...
//
// So this file looks for a run that meets the condition, goes round, and leaves. The interpreter replays it,
// and tests the condition and counts the rounds for itself.

import (
	"halts/lia"
	"halts/llvm"
	"halts/llvm/interp"
	"halts/symex/drive/concolic"
)

// Passes reports whether a run of the function from starts as the comparisons say, goes round c, and
// leaves it. It must go round twice, unless no run is found that does so from any start.
func (s *Searcher) Passes(c Cycle, from *llvm.Function, given []llvm.Comparison, b *lia.Budget) bool {
	task := s.task(c)
	if _, leads := task.Course.Levels[from]; !leads {
		return false
	}
	task.Entry, task.Loose, task.OpenStatics = from, true, true
	if len(given) == 0 {
		found, _ := s.passes(task, 1, b)
		return found
	}
	bound := task
	bound.Given = given
	twice, most := s.passes(bound, 2, b.Part(b.Left()/3*2))
	if twice || most == 0 {
		return twice
	}
	if once, _ := s.passes(bound, 1, b); !once {
		return false
	}
	twice, _ = s.passes(task, 2, b)
	return !twice
}

// passes looks for a run with so many rounds. It also returns the most that it has seen a run make.
func (s *Searcher) passes(task concolic.Task, rounds int, b *lia.Budget) (found bool, most int) {
	m := concolic.NewMachine(task)
	search := newSearch(m, concolic.Goal{Rounds: rounds}, b).sow()
	search.accept = func(_ concolic.Inputs, r concolic.Result) bool { return s.leaves(m, search.goal, r, b) }
	return search.run(), search.rounds
}

// leaves has the interpreter replay the machine's last run, and reports whether it passes as the goal says.
func (s *Searcher) leaves(m *concolic.Machine, goal concolic.Goal, r concolic.Result, b *lia.Budget) bool {
	p := passage{Course: m.Course, goal: goal}
	config := s.replay(m, r, m.World())
	config.Stop = b.Stop()
	starts := true
	config.Inspect = func(block *llvm.Block, v interp.View) bool {
		for i := 0; i < len(m.Given) && v.Depth() == 0 && v.From == nil; i++ {
			starts = starts && holds(m.Given[i], v)
		}
		p.enter(block, v.Depth())
		return starts && !p.done
	}
	config.Returns = p.leave
	o := interp.Run(s.program, config)
	b.Spend(int(o.Steps / instrsInAStep))
	return starts && p.done
}

// passage follows a replayed run through the cycle.
type passage struct {
	*concolic.Course
	goal     concolic.Goal
	arrivals int
	depths   []int // of the visits since the run came into the cycle; for a recursion, of those that have not returned
	rounds   int
	done     bool
}

func (p *passage) enter(b *llvm.Block, depth int) {
	if b == p.Head {
		p.arrivals++
		if len(p.depths) == 0 {
			p.depths = append(p.depths, depth)
			p.rounds = 0
		} else if p.IsRecursion() {
			p.rounds = max(p.rounds, len(p.depths))
			p.depths = append(p.depths, depth)
		} else if depth == p.depths[0] {
			p.rounds++
		}
	}
	if len(p.depths) > 0 && depth == p.depths[0] && !p.Body[b.Index] {
		p.leave(depth)
	}
}

// leave notes that the call at that depth is out of the cycle.
func (p *passage) leave(depth int) {
	if last := len(p.depths) - 1; last >= 0 && p.depths[last] == depth {
		p.depths = p.depths[:last]
		p.done = p.done || last == 0 && p.rounds >= p.goal.Rounds && p.arrivals >= p.goal.After
	}
}

// holds reports whether a comparison is surely true.
func holds(c llvm.Comparison, v interp.View) bool {
	left, right := measure(c.Left, v), measure(c.Right, v)
	if left.Object != right.Object {
		return left.Known && right.Known && c.Op == llvm.NotEqual
	}
	return left.Known && right.Known && c.Op.Holds(left.Number.Cmp(right.Number))
}

func measure(q llvm.Quantity, v interp.View) interp.Value {
	value := interp.Value{Known: true}
	if q.Global != nil {
		value.Object = v.Global(q.Global)
	} else if q.Parameter >= 0 {
		value = v.Register(llvm.Reg(q.Parameter))
	}
	for _, l := range q.Reads {
		at, small := value.Number.Int64()
		if !value.Object.Exists() || !small {
			return interp.Value{}
		}
		value = v.Read(value.Object, at+l.Offset, l.Type)
	}
	value.Number = value.Number.Add(q.Constant)
	return value
}
