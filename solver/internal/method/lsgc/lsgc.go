package lsgc

import (
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

// Generation is Lagrangean/surrogate column generation (Senne and Lorena, 2003), with
// the additions for covering.
type Generation struct {
	*generator
	rounder *search.Rounder
	trials  int
}

// New builds the first master.
func New(run *costmodel.Run, core *lsos.ReducedProblem, settings Settings) *Generation {
	l := &Generation{generator: newGenerator(run, core, settings), rounder: search.NewRounder(core.Core, run.Threads)}
	l.enter(&node{Node: core.Root()})
	if !l.Textbook {
		l.seed()
	}
	return l
}

// Converge generates columns until the goal is met or the bound is the linear
// relaxation's. It leaves its multipliers and shares in the reduced problem.
func (l *Generation) Converge() {
	run := l.run
	sinceRounding := 0
	roundingWork := int64(0)
	for more := true; more && !run.Done(); {
		more = l.round()
		work := l.takeWork()
		run.Spend(work)
		sinceRounding += work
		if l.paused {
			continue
		}
		l.core.Prove(l.bound)
		l.core.Share = l.shares()
		// Rounding gets about a quarter of the work.
		if int64(sinceRounding) >= 3*roundingWork {
			before := run.Spent()
			l.tryRounding()
			sinceRounding = 0
			roundingWork = run.Spent() - before
		}
	}
	l.core.Lambda = l.centre
	l.core.Bound = max(l.core.Bound, l.bound)
}

// Improve rounds the master's solution until the given number of tries in a row fail.
func (l *Generation) Improve(patience int) {
	l.run.Persist(patience, l.tryRounding)
}

func (l *Generation) tryRounding() {
	l.trials++
	l.rounder.Try(l.run, l.core.Share, l.centre, l.trials)
}
