package planning

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Decisions first get little work each, so that a hard one cannot hold up the rest. If any was cut short,
// the open range is tried again with workGrowth times as much.
const firstDecisionWork, workGrowth = engine.ProofWork / 5, 4

// target asks whether a plan can reach some value of the objective.
type target struct {
	ask     func(value float64) decision
	isWhole bool
}

func longestTrip(p *model.Instance) target {
	return target{ask: func(radius float64) decision { return reaching(p, p.Inputs, radius) }}
}

func siteCount(p *model.Instance) target {
	return target{isWhole: true, ask: func(count float64) decision {
		inputs := p.Inputs
		inputs.P, inputs.UpToP = int(count), true
		return anyPlan(p, inputs)
	}}
}

func leastSpacing(p *model.Instance) target {
	return target{ask: func(spacing float64) decision {
		inputs := p.Inputs
		inputs.Spacing = spacing
		return anyPlan(p, inputs)
	}}
}

// bisect closes in on the best value. With no gap to reach, it ends after a pass that gains little.
func (s *planner) bisect(t target) {
	const leastGain = 0.1
	for work := int64(firstDecisionWork); !s.isDone(); work *= workGrowth {
		before := math.Abs(s.best.objective - s.bound)
		spent := s.work
		// A decision that ended before its limit would end the same way with a higher one.
		cutShort := s.pass(t, work) && s.work-spent >= work
		hasGained := math.Abs(s.best.objective-s.bound) < (1-leastGain)*before
		if !cutShort || s.options.Gap == nil && s.work > patience && (!hasGained || s.work > workGrowth*patience) {
			return
		}
	}
}

// pass reports whether any decision was left open.
func (s *planner) pass(t target, work int64) (cutShort bool) {
	// Values from the bound up to this one have been refuted or given up on.
	hopeless := s.bound
	for round := 0; !s.isDone(); round++ {
		value, isOpen := t.next(hopeless, s.best.objective, round, cutShort)
		if !isOpen {
			break
		}
		found, refuted := s.decide(t.ask(value), work)
		if before := s.best; found != nil {
			if s.consider(found); s.best != before {
				continue
			}
		}
		if hopeless = value; t.isWhole {
			hopeless++
		}
		if refuted {
			s.prove(hopeless)
		}
		cutShort = cutShort || !refuted
	}
	return cutShort
}

// next halves the range. Once that is narrow, every other value is a hair better than the best, which would end it.
func (t target) next(hopeless, best float64, round int, cutShort bool) (value float64, isOpen bool) {
	const narrow, tooNarrowForHope, closed, hair = 0.05, 0.005, 1e-6, costmodel.OptimalGap / 2
	if t.isWhole {
		return math.Floor((hopeless + best - 1) / 2), hopeless < best
	}
	width := math.Abs(hopeless-best) / max(best, hopeless)
	switch {
	case !(width > 1.01*hair) || cutShort && width < tooNarrowForHope:
		return 0, false
	case best == 0 && round%2 == 0:
		return negligible, hopeless > negligible
	case width < closed || width < narrow && round%2 == 0:
		return best + math.Copysign(hair*best, hopeless-best), true
	}
	return (hopeless + best) / 2, true
}
