// Package costmodel holds the one cost model that every method solves, and the
// record of a run.
//
// The model: choose a set S of sites that the Rule allows, to minimise
//
//	Offset + Σ_{j∈S} Opening_j + Σ_i min(Penalty_i, min_{j∈S} c_ij).
//
// This is facility location with penalties (Charikar and others, 2001).
// Penalty_i is what point i costs when no chosen site does better: its weight
// under covering, or its cost at a facility that is already open. Lowering a
// penalty can only lower the optimum, so it keeps bounds valid while it drops pairs.
package costmodel

import (
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// Terms is everything in the model but the matrix.
type Terms struct {
	Penalty []float64
	Opening []float64
	Rule    siterule.Rule
	Offset  float64
}

// Points returns the number of demand points.
func (t *Terms) Points() int { return len(t.Penalty) }

// Sites returns the number of sites.
func (t *Terms) Sites() int { return len(t.Opening) }

// MaxSites returns the most sites that a solution can have: the P of the formulas.
func (t *Terms) MaxSites() int { return t.Rule.Limit() }

// Problem is the whole model.
type Problem struct {
	Terms
	Costs matrix.Costs
	// Weight is the relative size of each point's costs. It only guides first guesses.
	Weight []float64
	// Saturates says that costs creep up to the penalties, so that a small rise in a multiplier
	// can bring in many sites. It only guides the size of steps.
	Saturates bool
}

// Solution is a set of sites in ascending order, with its true cost.
type Solution struct {
	Sites   []int32
	Service []matrix.Service
	Cost    float64
}

// Evaluate prices a set of sites.
func (p *Problem) Evaluate(sites []int32, threads int) *Solution {
	s := &Solution{Sites: slices.Compact(slices.Sorted(slices.Values(sites))), Cost: p.Offset}
	s.Service = p.Costs.Nearest(p.Penalty, s.Sites, threads)
	for _, j := range s.Sites {
		s.Cost += p.Opening[j]
	}
	for i := range s.Service {
		s.Cost += s.Service[i].Cost
	}
	return s
}

// Core is a problem cut down to some sites and lower penalties, with its pairs stored.
type Core struct {
	Terms
	*matrix.Sparse
	// Site gives each column's index in the problem that it was cut from.
	Site []int32
}

const largeProblem = 200_000

// Core keeps the given sites, and lowers each point's penalty to limit_i. It takes over
// both slices.
func (p *Problem) Core(sites []int32, limit []float64, threads int) *Core {
	return &Core{Terms: p.cutDown(sites, limit), Sparse: p.Costs.Below(limit, sites, threads), Site: sites}
}

// Sketch is a Core that is quicker to make and to read, and good for no bound.
func (p *Problem) Sketch(sites []int32, limit []float64, threads int) (*Terms, matrix.Stored) {
	terms := p.cutDown(sites, limit)
	if costs, ok := p.Costs.(matrix.Sketcher); ok {
		return &terms, costs.Sketch(limit, sites, threads)
	}
	return &terms, p.Costs.Below(limit, sites, threads)
}

func (p *Problem) cutDown(sites []int32, limit []float64) Terms {
	for i := range limit {
		limit[i] = min(limit[i], p.Penalty[i])
	}
	if len(limit) > largeProblem {
		// The last core is garbage by now. Left to itself, the collector would let the heap double.
		runtime.GC()
	}
	return Terms{
		Penalty: limit,
		Opening: matrix.Gather(p.Opening, sites),
		Rule:    p.Rule.Remaining(nil, sites),
		Offset:  p.Offset,
	}
}

// Local returns the columns of those sites that are in the core.
func (c *Core) Local(sites []int32) []int32 {
	local := make([]int32, 0, len(sites))
	for _, j := range sites {
		if k, found := slices.BinarySearch(c.Site, j); found {
			local = append(local, int32(k))
		}
	}
	return local
}

// Problem returns the core as a problem of its own.
func (c *Core) Problem() *Problem { return &Problem{Terms: c.Terms, Costs: c.Sparse} }

// Serve lowers each point's cost to what the given columns offer, and returns their opening cost.
func (c *Core) Serve(cost []float64, columns []int32) float64 {
	opening := 0.0
	for _, j := range columns {
		opening += c.Opening[j]
		points, costs := c.Column(j)
		for k, i := range points {
			if costs[k] < cost[i] {
				cost[i] = costs[k]
			}
		}
	}
	return opening
}

// MostPairs keeps a core within a few hundred megabytes.
const MostPairs = 10_000_000

// Pairs estimates the size of a core from a sample of its sites.
func (p *Problem) Pairs(limit []float64, sites []int32) int {
	stride := 1 + len(sites)/100
	var sample []int32
	for k := stride / 2; k < len(sites); k += stride {
		sample = append(sample, sites[k])
	}
	return stride * p.Costs.Below(limit, sample, 1).Entries()
}

// Dense returns the same problem as Hillsman writes it: every site can serve
// every point, at the point's penalty if no better, and no point may go without a site.
func (c *Core) Dense() *Core {
	dense := &Core{Terms: c.Terms, Sparse: matrix.NewSparse(), Site: c.Site}
	costs := make([]float64, c.Points())
	total := 0.0
	for j := range int32(c.Sites()) {
		copy(costs, c.Penalty)
		c.Serve(costs, []int32{j})
		for i, cost := range costs {
			dense.Add(int32(i), cost)
		}
		dense.EndColumn()
	}
	for _, limit := range c.Penalty {
		total += limit
	}
	dense.Penalty = slices.Repeat([]float64{2*total + 1}, c.Points())
	return dense
}
