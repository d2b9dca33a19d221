package costmodel

import "math"

// OptimalGap is the relative gap that counts as a proof.
const OptimalGap = 1e-9

// Goal says how good a bound must be, given the best solution's cost.
type Goal struct {
	// Gap is relative to the user's objective.
	Gap float64
	// Total, if positive, is the demand from which a cost is subtracted to give
	// that objective.
	Total float64
	// Unit, if positive, divides the cost of every solution.
	Unit float64
	// InfeasibleCost, if positive, is the cost from which a set of sites is no solution.
	InfeasibleCost float64
	// ToObjective, if set, is an increasing function from a cost to the objective, and ToCost its inverse.
	ToObjective, ToCost func(float64) float64
}

// Objective restates a cost in the user's terms.
func (g Goal) Objective(cost float64) float64 {
	if g.ToObjective != nil {
		return g.ToObjective(cost)
	}
	return g.Magnitude(cost)
}

// Cost is the inverse of Objective.
func (g Goal) Cost(objective float64) float64 {
	if g.ToCost != nil {
		return g.ToCost(objective)
	}
	return g.Magnitude(objective)
}

// Magnitude returns the size of a solution's objective in units of cost, against which progress is judged.
func (g Goal) Magnitude(cost float64) float64 {
	if g.Total > 0 {
		return g.Total - cost
	}
	return cost
}

// Proof returns the same goal with no gap.
func (g Goal) Proof() Goal {
	g.Gap = 0
	return g
}

// Round raises a bound to the next cost that a solution can have.
func (g Goal) Round(bound float64) float64 {
	if g.Unit > 0 {
		return g.Unit * math.Ceil(bound/g.Unit-unitSlack)
	}
	return bound
}

// unitSlack keeps a bound a hair above a whole number from rounding to the next.
const unitSlack = 1e-7

// Cutoff returns the bound from which a search can stop, given the best cost.
func (g Goal) Cutoff(best float64) float64 {
	// The gap is shaved so that it still holds after Verify adds up in another order.
	gap := max(g.Gap-OptimalGap/2, OptimalGap/2)
	cutoff := best - gap*g.Magnitude(best)
	if g.ToCost != nil {
		cutoff = g.ToCost((1 - gap) * g.ToObjective(best))
	}
	if g.Unit > 0 {
		cutoff = min(cutoff, g.Unit*(math.Ceil(cutoff/g.Unit)-1+1000*unitSlack))
	}
	if g.InfeasibleCost > 0 && best >= g.InfeasibleCost {
		return g.InfeasibleCost
	}
	return cutoff
}

// RoundingError bounds the relative error of sums over the points, and of the
// distances inside them.
func RoundingError(points int) float64 { return float64(points+1000) * 0x1p-53 }

// CommonDivisor returns the greatest common divisor of whole numbers, and 0 for
// any others. Where costs are whole, bounds can be rounded up.
func CommonDivisor(values []float64) float64 {
	// Sums of larger numbers would soon not be exact.
	const largest = 1 << 40
	var divisor uint64
	for _, v := range values {
		if v != math.Trunc(v) || v > largest {
			return 0
		}
		for rest := uint64(v); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return float64(divisor)
}
