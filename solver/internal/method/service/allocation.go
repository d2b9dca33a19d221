package service

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
)

// Serve implements Service.
func (c *Capacitated) Serve(sites []int32, cutoff float64, work int64) Plan {
	// A penalty outweighs any good solution for a whole point. It takes this many for a sliver of one.
	const sliver = 1e6
	shipment := c.transport(sites)
	if c.MustServe && c.Split && shipment.Unserved != nil && shipment.Bound < cutoff {
		shipment = c.transportUnder(slices.Repeat([]float64{sliver * slices.Max(c.Penalty)}, len(c.Load)), sites, 0)
	}
	if c.MustServe && shipment.Unserved != nil && c.Split {
		return Plan{Cost: math.Inf(1), Bound: shipment.Bound}
	}
	plan := Plan{Cost: shipment.Cost, Bound: shipment.Bound}
	isWhole := true
	for _, load := range shipment.Loads {
		plan.Parts = append(plan.Parts, Part{load.Point, sites[load.Site], load.Share})
		isWhole = isWhole && load.Share == 1
	}
	switch {
	case c.Split || isWhole:
		return plan
	case plan.Bound >= cutoff:
		return Plan{Cost: math.Inf(1), Bound: plan.Bound}
	}
	return c.assign(sites, c.roundWithReserve(sites, shipment), plan.Bound, work)
}

// assign solves the generalised assignment problem that is left when points go whole.
func (c *Capacitated) assign(sites []int32, start *capacity.Plan, bound float64, work int64) Plan {
	points := len(c.Load)
	problem := &capacity.Model{
		Terms: capacity.Terms{
			Load:      c.Load,
			Unserved:  c.Penalty,
			Capacity:  matrix.Gather(c.Capacity, sites),
			Fixed:     slices.Repeat([]bool{true}, len(sites)),
			MustServe: c.MustServe,
		},
		Distances: c.Pairs(c.Penalty, sites),
		Farthest:  slices.Max(c.Penalty),
		Rate:      slices.Repeat([]float64{1}, points),
	}
	outer := c.Run
	run := &costmodel.Run{
		Context: outer.Context, Threads: outer.Threads, Seed: outer.Seed, WorkLimit: work, Bound: bound,
		Target: costmodel.Goal{Unit: c.Unit, Gap: outer.Goal().Gap / 2}, Changed: func() {},
	}
	if c.MustServe {
		run.Target.InfeasibleCost = slices.Min(c.Penalty)
	}
	problem.Settles = work > 0
	if outer.Target.Total > 0 || outer.Target.ToCost != nil {
		run.Target.Gap = 0 // it is relative to another figure
	}
	best := capacity.Solve(run, problem, start)
	outer.Spend(int(run.Spent()))
	plan := Plan{Cost: best.Cost, Bound: min(run.Bound, best.Cost)}
	for i, k := range best.Home {
		if k != matrix.None {
			plan.Parts = append(plan.Parts, Part{int32(i), sites[k], 1})
		}
	}
	return plan
}

// roundWithReserve makes a shipment's points whole. If some then do not fit, it ships again with capacity
// kept in reserve for them. A reserve of the largest load is nearly always enough (Shmoys and Tardos, 1993).
func (c *Capacitated) roundWithReserve(sites []int32, shipment *capacity.Shipment) *capacity.Plan {
	const growth = 4
	best := c.round(sites, shipment)
	largest := slices.Max(c.Load)
	reserve := matrix.Sum(c.Load) / float64(len(c.Load))
	for ; shipment.Unserved == nil && slices.Contains(best.Home, matrix.None); reserve *= growth {
		shipment = c.transportUnder(c.Penalty, sites, min(reserve, largest))
		if plan := c.round(sites, shipment); plan.Cost < best.Cost {
			best = plan
		}
		if reserve >= largest || c.Run.Stopped() {
			break
		}
	}
	return best
}

// round gives each point to the site that has most of it and slack for all of it, the whole points first.
func (c *Capacitated) round(sites []int32, shipment *capacity.Shipment) *capacity.Plan {
	plan := &capacity.Plan{
		Open: matrix.Sequence(len(sites)),
		Home: slices.Repeat([]int32{matrix.None}, len(c.Load)),
		Paid: slices.Clone(c.Penalty),
	}
	slack := matrix.Gather(c.Capacity, sites)
	loads := slices.Clone(shipment.Loads)
	slices.SortStableFunc(loads, func(a, b capacity.Load) int { return cmp.Compare(b.Share, a.Share) })
	for _, load := range loads {
		if i := load.Point; plan.Home[i] == matrix.None && c.Load[i] <= slack[load.Site] {
			slack[load.Site] -= c.Load[i]
			plan.Home[i], plan.Paid[i] = load.Site, load.Cost
		}
	}
	plan.Cost = matrix.Sum(plan.Paid)
	return plan
}
