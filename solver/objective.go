package solver

// objective adds up the model's measure, given the new sites and each point's distance.
func (p *Problem) objective(sites []int, distance []float64) float64 {
	travel, covered, longest := 0.0, 0.0, 0.0
	for i, d := range distance {
		if w := p.weight(i); w > 0 {
			if travel, longest = travel+w*d, max(longest, d); Covers(d, p.Radius) {
				covered += w
			}
		}
	}
	switch p.Model {
	case Cover:
		return covered
	case CoverAll:
		return float64(len(sites))
	case Center:
		return longest
	case FixedCost:
		return p.openingCost(sites) + p.travelCost()*travel
	default:
		return travel
	}
}

// allows reports whether enough of the demand has an allowed trip.
func (p *Problem) allows(distance []float64) bool {
	left, stranded := 0.0, p.stranded(distance)
	for _, i := range stranded {
		left += p.weight(i)
	}
	return p.Model == Cover || len(stranded) == 0 || p.spare() > 0 && left <= p.spare()
}

func (p *Problem) openingCost(sites []int) float64 {
	total := 0.0
	for _, j := range sites {
		total += p.OpeningCosts[j]
	}
	return total
}

// score gives a result the objective of its sites and distances.
func (p *Problem) score(r *Result) {
	r.Objective = p.objective(r.Sites, r.Distance)
	if p.Model == FixedCost {
		r.OpeningCost = p.openingCost(r.Sites)
		r.TravelCost = p.objective(nil, r.Distance)
	}
}
