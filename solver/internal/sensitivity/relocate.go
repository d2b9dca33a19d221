package sensitivity

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Solution is as in solver.Result.
type Solution struct {
	Sites, Allocation []int
	Distance          []float64
}

// Relocation is solver.Relocation.
type Relocation struct {
	Site, Candidate int
	Loss            float64
}

// mostRelocations bounds the memory. More means that any site could go almost anywhere.
const mostRelocations = 2_000_000

// rounding is the relative error of a sum over the points.
const rounding = 1e-11

// Relocations lists, by site and then by candidate, the moves of one site that lose at most a share of the objective.
func Relocations(ctx context.Context, p *model.Instance, solution *Solution, mostLoss float64) ([]Relocation, error) {
	switch {
	case p.Split || p.Capacities != nil && (p.Form == model.Minimax || p.Form == model.SetCovering):
		return nil, message.New("solver.no-relocations")
	case !p.ByNearest():
		return newJoint(p).relocations(ctx, solution.Sites, mostLoss), ctx.Err()
	}
	objective := p.Objective(solution.Sites, solution.Distance)
	price := pricesOf(p)
	if p.Form == model.Minimax {
		// The swaps only screen for the moves that leave no trip too long.
		price.curve = curve.Step(objective * (1 + mostLoss))
	}
	s := newSwaps(ctx, p, solution, price)
	lossOf := s.lossFunction(objective)
	isOpen := make([]bool, len(p.Roles))
	for _, site := range solution.Sites {
		isOpen[site] = true
	}

	var found []Relocation
	for k, site := range solution.Sites {
		if p.Roles[site] == model.Pinned {
			continue
		}
		others := without(solution.Sites, k)
		for candidate, change := range s.changes(site) {
			loss := lossOf(change)
			if candidate == site {
				loss = 0
			}
			isFree := p.Roles[candidate] == model.Free && (candidate == site || !isOpen[candidate])
			if isFree && loss <= mostLoss && p.AllowsMove(others, site, candidate) {
				found = append(found, Relocation{site, candidate, loss})
			}
		}
		if len(found) > mostRelocations {
			return nil, message.New("solver.many-relocations", "most", mostRelocations)
		}
	}
	if p.Form == model.Minimax && ctx.Err() == nil {
		s.scoreLongestTrips(found, objective)
	}
	return found, ctx.Err()
}

// lossFunction turns a rise in cost into a share of the objective.
func (s *swaps) lossFunction(objective float64) func(change float64) float64 {
	var demand, cost float64
	for i, distance := range s.Distance {
		if w := s.Rate * s.Weight(i); w > 0 {
			demand += w
			cost += w * s.price.of(distance)
		}
	}
	if s.Form == model.SetCovering {
		// The number of sites stays, so a move either meets the target or is not allowed.
		spare := demand*(1-cmp.Or(s.Share, 1)+rounding) - cost
		return func(change float64) float64 {
			if change <= spare {
				return 0
			}
			return math.Inf(1)
		}
	}
	return func(change float64) float64 {
		if math.Abs(change) <= rounding*cost {
			return 0
		}
		return -saving(s.Instance, cost, cost+change) / objective
	}
}

// scoreLongestTrips gives each move its loss under Minimax, with one pass over the points for each candidate.
func (s *swaps) scoreLongestTrips(moves []Relocation, objective float64) {
	byCandidate := map[int][]*Relocation{}
	for k := range moves {
		byCandidate[moves[k].Candidate] = append(byCandidate[moves[k].Candidate], &moves[k])
	}
	candidates := slices.Collect(maps.Keys(byCandidate))
	parallel.Map(len(candidates), func(k int) bool {
		column := s.Distances.Column(candidates[k])
		longest := func(points []int, other []float64) (trip float64) {
			for _, i := range points {
				trip = max(trip, min(column[i], other[i]))
			}
			return trip
		}
		// If the site with the longest trip is the one that moves, the runner-up has the longest that stays.
		var first, second float64
		firstSite := -1
		for site, c := range s.clusters {
			trip := longest(c.points, s.Distance)
			second = max(second, min(first, trip))
			if trip > first {
				first, firstSite = trip, site
			}
		}
		for _, move := range byCandidate[candidates[k]] {
			trip := first
			if move.Site == firstSite {
				trip = second
			}
			if c := s.clusters[move.Site]; c != nil {
				trip = max(trip, longest(c.points, s.fallback))
			}
			move.Loss = (trip - objective) / cmp.Or(objective, 1)
		}
		return true
	})
}
