package solver

import (
	"context"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/sensitivity"
)

// Relocation is a candidate where one new site could stand instead, the others staying put.
type Relocation struct {
	Site, Candidate int
	// Loss is how much worse the objective would be, as a fraction. It is negative for a move that gains.
	Loss float64
}

// Relocations lists the moves that lose at most mostLoss and keep to every constraint, by site and then by
// candidate. Each site's own place is among them, unless it is pinned. With capacities a site takes its points
// along, so a new allocation could lose less. Of the result it reads Sites, Allocation and Distance.
// Like BuildOrder, it takes the problem AsSolved. It refuses split points, and capacities under Center and CoverAll.
func Relocations(ctx context.Context, p Problem, r *Result, mostLoss float64) ([]Relocation, error) {
	instance, err := p.validate()
	if err != nil {
		return nil, err
	}
	solution := sensitivity.Solution{Sites: r.Sites, Allocation: r.Allocation, Distance: r.Distance}
	found, err := sensitivity.Relocations(ctx, instance, &solution, mostLoss)
	relocations := make([]Relocation, len(found))
	for k, relocation := range found {
		relocations[k] = Relocation(relocation)
	}
	return relocations, err
}

// Addition is a new site, and what it adds to the existing ones and to those before it.
type Addition struct {
	Site int
	// Gain is in the unit of the objective or, under CoverAll, of the demand. It is NaN where some
	// demand had no site at all before, so that there was no objective to improve.
	Gain float64
}

// BuildOrder orders some new sites so that each adds the most to those before it. Each point goes to its nearest,
// whatever the capacities and MaxDistance. Dispersion has no order.
// It holds 12 bytes for each pair of a point and one of the sites.
func BuildOrder(p Problem, sites []int) ([]Addition, error) {
	instance, err := p.validate()
	if err != nil {
		return nil, err
	}
	var order []Addition
	for _, addition := range sensitivity.Order(instance, sites) {
		order = append(order, Addition(addition))
	}
	return order, nil
}

// Captures returns the demand that each of some open sites wins under Market, if they are all of ours.
func Captures(p Problem, open []int) ([]float64, error) {
	instance, err := p.validate()
	if err != nil {
		return nil, err
	}
	all := instance.Pull(slices.Concat(open, p.Competitors))
	won := make([]float64, len(open))
	for k, site := range open {
		for i, pull := range instance.Pull([]int{site}) {
			if pull > 0 {
				won[k] += instance.Weight(i) * pull / all[i]
			}
		}
	}
	return won, nil
}
