package service

import (
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Twice charges a point its weight unless two open sites reach it, and its penalty too if none does.
// Every pair must be free. A multiplier prices one site in reach, so the constant is Σ λ + min(λ, weight).
type Twice struct{ Nearest }

// Relax implements Service.
func (t *Twice) Relax(lambda, slope []float64) float64 {
	constant := t.Nearest.Relax(lambda, slope)
	for i, w := range t.Weight {
		constant += min(lambda[i], w)
		if lambda[i] < w {
			slope[i]++
		}
	}
	return constant
}

// Pairs implements Service.
func (t *Twice) Pairs(_ []float64, sites []int32) *matrix.Sparse {
	return t.Terms.Pairs(t.Penalty, sites)
}

// Serve implements Service.
func (t *Twice) Serve(sites []int32, _ float64, _ int64) Plan {
	cost := t.cost(t.levels(t.Pairs(nil, sites), matrix.Sequence(len(sites))))
	return Plan{Cost: cost, Bound: cost}
}

// Multipliers implements Service.
func (t *Twice) Multipliers(sites []int32) (lambda, scale []float64) {
	mean := matrix.Sum(t.Weight) / float64(len(t.Weight))
	for i, count := range t.levels(t.Pairs(nil, sites), matrix.Sequence(len(sites))) {
		lambda = append(lambda, t.Weight[i]/max(1, count*count/2))
		scale = append(scale, t.Weight[i]+mean)
	}
	return lambda, scale
}

// Improve implements Service.
func (t *Twice) Improve(open, candidates []int32, moves Moves) []int32 {
	return newInterchanger(&t.Terms, t, t, t.Penalty, open, candidates, moves).descend()
}

// Anneal implements Service.
func (t *Twice) Anneal(open, candidates []int32, moves Moves, stage Stage) []int32 {
	return newInterchanger(&t.Terms, t, t, t.Penalty, open, candidates, moves).anneal(stage)
}

func (t *Twice) levels(pairs *matrix.Sparse, open []int32) []float64 {
	count := make([]float64, len(t.Weight))
	for _, k := range open {
		points, _ := pairs.Column(k)
		for _, i := range points {
			count[i]++
		}
	}
	return count
}

// saving is what one more site in reach is worth to a point.
func (t *Twice) saving(point int, count float64) float64 {
	switch count {
	case 0:
		return t.Penalty[point]
	case 1:
		return t.Weight[point]
	}
	return 0
}

func (t *Twice) cost(level []float64) (cost float64) {
	for i, count := range level {
		cost += t.saving(i, count) + t.saving(i, count+1)
	}
	return cost
}

func (*Twice) saturated() float64 { return 2 }

func (t *Twice) rebook(point int, from, to float64, sites []int32, _, savings []float64) bool {
	change := t.saving(point, to) - t.saving(point, from)
	if change == 0 {
		return false
	}
	for _, k := range sites {
		savings[k] += change
	}
	return true
}
