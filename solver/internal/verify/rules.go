package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// asItStands checks what a result closes, and returns the problem without those sites and with its κ.
func asItStands(p *model.Problem, r *Result) (*model.Problem, error) {
	closed := slices.Compact(slices.Sorted(slices.Values(r.Closed)))
	if len(closed) != p.Close {
		return nil, fmt.Errorf("%d facilities close, but %d must", len(closed), p.Close)
	}
	for _, j := range closed {
		if !slices.Contains(p.Existing, j) || slices.Contains(p.Keep, j) {
			return nil, fmt.Errorf("site %d closes, but is not there or must stay", j)
		}
	}
	standing := p.AfterClosing(closed)
	if standing.Kappa == 0 {
		standing.Kappa = r.Kappa
	}
	return &standing, nil
}

func verifyRules(p *model.Problem, r *Result) error {
	if p.Budget > 0 && p.OpeningCost(r.Sites) > p.Budget*(1+loadError) {
		return fmt.Errorf("the new sites cost %v, but the budget is %v", p.OpeningCost(r.Sites), p.Budget)
	}
	if p.Spacing > 0 && p.LeastSpacing(r.Sites) < p.Spacing*(1-loadError) {
		return fmt.Errorf("two sites are %v apart, but the spacing is %v", p.LeastSpacing(r.Sites), p.Spacing)
	}
	if p.AtLeast+p.AtMost > 0 {
		for group, count := range p.GroupCounts(r.Sites) {
			if count < p.AtLeast || p.AtMost > 0 && count > p.AtMost {
				return fmt.Errorf("group %d has %d new sites, against its quota", group, count)
			}
		}
	}
	if p.Model == (model.MarketShare{}) {
		won := model.Market{}.Objective(p, r.Sites, nil)
		if target := p.TotalDemand() * (p.Share - loadError); won < target {
			return fmt.Errorf("the sites win %v, but the share is %v", won, target)
		}
	}
	return nil
}

// byParts checks the parts of the split points, and returns a problem and a result in which each part is a point.
func byParts(p *model.Problem, r *Result, open []int) (*model.Problem, *Result, error) {
	if len(r.Parts) > 0 && !p.Split {
		return nil, nil, fmt.Errorf("demand point %d is split, but must go whole", r.Parts[0].Point)
	}
	shares := map[int]float64{}
	columns := map[int][]float64{}
	for _, part := range r.Parts {
		_, isOpen := slices.BinarySearch(open, part.Site)
		if part.Point < 0 || part.Point >= p.Distances.Points || !(part.Share > 0) ||
			!isOpen && part.Site != distance.Unallocated {
			return nil, nil, fmt.Errorf("the part %+v is of no point, or goes to a closed site", part)
		}
		shares[part.Point] += part.Share
		measured := math.Inf(1)
		if isOpen {
			if columns[part.Site] == nil {
				columns[part.Site] = p.Distances.Column(part.Site)
			}
			measured = columns[part.Site][part.Point]
		}
		if err := verifyLength(part.Point, part.Distance, measured); err != nil {
			return nil, nil, err
		}
	}
	for point, share := range shares {
		if math.Abs(share-1) > loadError {
			return nil, nil, fmt.Errorf("the parts of demand point %d add up to %v", point, share)
		}
	}
	whole := *r
	var problem model.Problem
	problem, whole.Allocation, whole.Distance = p.ByParts(r.Allocation, r.Distance, r.Parts)
	return &problem, &whole, nil
}
