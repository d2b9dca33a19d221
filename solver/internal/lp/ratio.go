package lp

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Tableau entries below leastEntry are not pivoted on, and those below
	// poorPivot only when no earlier breakpoint has a better one.
	leastEntry = 1e-9
	poorPivot  = 1e-4
	// longWalk is the number of scans of the breakpoints after which sorting them is quicker.
	longWalk = 32
)

// candidate is a nonbasic variable whose reduced cost the step uses up: slack
// of it, at the given rate. Moving it to its other bound cures reach of the violation.
type candidate struct {
	variable           Variable
	slack, rate, reach float64
}

// chooseEntering is the bound-flipping ratio test with Harris's tolerance. It
// passes breakpoints while the dual objective still rises, and returns the
// variable to enter, or none, with those to flip.
func (p *Program) chooseEntering(violation float64) (Variable, []candidate) {
	tolerance := p.dualTolerance()
	slope := math.Abs(violation)
	all := p.breakpoints(violation, tolerance)
	entering := Variable(none)
	flips := 0
	for passed, rounds := 0, 0; passed < len(all); rounds++ {
		if rounds == longWalk {
			skipped, cured := p.skipAhead(all[passed:], slope)
			passed += skipped
			slope -= cured
		}
		step := math.Inf(1)
		for _, c := range all[passed:] {
			if c.slack+tolerance < step*c.rate {
				step = (c.slack + tolerance) / c.rate
			}
		}
		from := passed
		best := candidate{}
		for k := passed; k < len(all); k++ {
			if c := all[k]; c.slack-tolerance/2 <= step*c.rate {
				all[k], all[passed] = all[passed], c
				passed++
				slope -= c.reach
				if c.rate > best.rate {
					best = c
				}
			}
		}
		p.Work += 2 * (len(all) - from)
		if passed == from {
			break
		}
		if best.rate > poorPivot || entering == none {
			entering, flips = best.variable, from
		}
		if slope <= primalTolerance {
			return entering, all[:flips]
		}
	}
	return none, nil
}

// skipAhead sorts some breakpoints, and counts those that the step passes, but for a few to pivot on.
func (p *Program) skipAhead(all []candidate, slope float64) (skipped int, cured float64) {
	const left, sortWork = 8, 30
	slices.SortFunc(all, func(a, b candidate) int { return cmp.Compare(a.slack/a.rate, b.slack/b.rate) })
	p.Work += sortWork * len(all)
	passed := 0
	for ; passed < len(all) && slope-all[passed].reach > primalTolerance; passed++ {
		slope -= all[passed].reach
	}
	skipped = max(0, passed-left)
	for _, c := range all[:skipped] {
		cured += c.reach
	}
	return skipped, cured
}

// breakpoints lists the candidates up to the first that could cure the whole violation.
func (p *Program) breakpoints(violation, tolerance float64) []candidate {
	all := p.candidates[:0]
	longest := math.Inf(1)
	sign := math.Copysign(1, violation)
	slope := math.Abs(violation)
	for _, v := range p.touched {
		rate := sign * p.move[v] * p.pivotRow[v]
		if rate < leastEntry {
			continue
		}
		slack := p.move[v] * p.reduced[v]
		if slack < 0 {
			slack = 0
		}
		if slack > longest*rate {
			continue
		}
		c := candidate{Variable(v), slack, rate, rate * (p.upper[v] - p.lower[v])}
		all = append(all, c)
		if c.reach >= slope && slack+tolerance < longest*rate {
			longest = (slack + tolerance) / rate
		}
	}
	p.candidates = all
	kept := all[:0]
	for _, c := range all {
		if c.slack <= longest*c.rate {
			kept = append(kept, c)
		}
	}
	return kept
}
