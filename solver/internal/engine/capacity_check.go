package engine

import (
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// checkCapacities returns an *InfeasibleError if sizes alone leave someone unserved who must be served.
func checkCapacities(p *model.Instance) error {
	if !p.ServesAll() {
		return nil
	}
	largest, total, count := mostCapacity(p)
	var tooLarge []int
	heaviest := 0.0
	for i := range p.Distances.Points {
		heaviest = max(heaviest, p.Load(i))
		if p.Load(i) > admittedLoad(largest) {
			tooLarge = append(tooLarge, i)
		}
	}
	if len(tooLarge) > 0 {
		reason := message.New("solver.load-too-large",
			"count", len(tooLarge), "load", rounded(heaviest, shownDigits), "capacity", rounded(largest, shownDigits))
		return &InfeasibleError{Reason: reason, Points: tooLarge}
	}
	if load := TotalLoad(p); load > admittedLoad(total) {
		// A difference has fewer good digits than its terms.
		return &InfeasibleError{Reason: message.New("solver.too-little-capacity",
			"load", rounded(load, shownDigits), "open", count, "capacity", rounded(total, shownDigits),
			"shortfall", rounded(load-total, shownDigits/2))}
	}
	return nil
}

// mostCapacity returns the largest capacity that can be open, the largest total, and the number of open sites.
func mostCapacity(p *model.Instance) (largest, total float64, count int) {
	open := matrix.Gather(p.Capacities, p.SitesIn(model.Existing, model.Pinned))
	others := matrix.Gather(p.Capacities, p.SitesIn(model.Free))
	slices.Sort(others)
	open = append(open, others[len(others)-(p.P-p.Count(model.Pinned)):]...)
	return slices.Max(open), matrix.Sum(open), len(open)
}

// TotalLoad adds up the capacity that the points use.
func TotalLoad(p *model.Instance) float64 {
	if p.Loads == nil {
		return p.TotalDemand()
	}
	return matrix.Sum(p.Loads)
}

func cannotPack(p *model.Instance, trips []float64) error {
	points := stranded(p, trips)
	var code message.Code = "solver.cannot-pack"
	if p.MayStrand() {
		code = "solver.cannot-pack-within-reach"
	}
	_, total, count := mostCapacity(p)
	reason := message.New(code, "open", count, "capacity", rounded(total, shownDigits),
		"load", rounded(TotalLoad(p), shownDigits), "left", len(points))
	return &InfeasibleError{Reason: reason, Points: points}
}
