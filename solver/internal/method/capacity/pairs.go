package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// batchPairs is about how many pairs are read between two looks at Stop.
	batchPairs = 1_000_000
	// fewColumns is the number of sites up to which Model.Column is the cheaper way.
	fewColumns = 3 * matrix.FewSites
)

// mostPairs is the most that any core stores, so memory is linear in the points.
func (m *Model) mostPairs() int { return 3_000_000 + 40*m.points() }

// stream visits the distances below each point's radius, a batch of sites at a
// time. It reports false if it was stopped or visit refused more.
func (s *solver) stream(radius []float64, sites []int32, visit func(from int, batch *matrix.Sparse) bool) bool {
	safe := max(1, batchPairs/s.points())
	for from, size := 0, safe; from < len(sites); {
		to := min(len(sites), from+size)
		batch := s.Distances.Below(radius, sites[from:to], s.run.Threads)
		s.run.Spend(8*batch.Entries() + 4*s.points())
		if s.run.Stopped() || !visit(from, batch) {
			return false
		}
		from = to
		size = max(safe, min(2*size, 16*safe, size*batchPairs/(1+batch.Entries())))
	}
	return true
}

// radii returns the distance within which each point costs less than its limit.
func (m *Model) radii(limit []float64) []float64 {
	radius := make([]float64, len(limit))
	for i, l := range limit {
		if l > 0 {
			radius[i] = min(m.Farthest, l/m.Rate[i]*(1+1e-14))
		}
	}
	return radius
}

// priced turns a batch's distances into costs.
func (m *Model) priced(batch *matrix.Sparse) *matrix.Sparse {
	for n, i := range batch.Row {
		batch.Cost[n] *= m.Rate[i]
	}
	return batch
}

// below returns the core of every pair of the sites that costs less than its
// point's limit, or nil if there are more than most.
func (s *solver) below(limit []float64, sites []int32, most int) *core {
	return s.within(s.radii(limit), sites, most)
}

// within is below, with a distance for each point in place of a cost.
func (s *solver) within(radius []float64, sites []int32, most int) *core {
	c := &core{Terms: s.onSites(sites), columns: matrix.NewSparse(), scale: s.scale}
	if !s.stream(radius, sites, func(from int, batch *matrix.Sparse) bool {
		all := c.columns
		if from == 0 {
			// The first batch says about how much room all of them need.
			expected := min(most, batch.Entries()*len(sites)/batch.Columns()*9/8)
			all.Row, all.Cost = make([]int32, 0, expected), make([]float64, 0, expected)
		}
		for _, end := range batch.Start[1:] {
			all.Start = append(all.Start, all.Entries()+end)
		}
		all.Row, all.Cost = append(all.Row, batch.Row...), append(all.Cost, s.priced(batch).Cost...)
		return all.Entries() <= most
	}) {
		return nil
	}
	return c
}

// nearest returns the core in which each point has its nearest count of the
// sites, and its home in the plan. It returns nil if it was stopped.
func (s *solver) nearest(sites []int32, count int, plan *Plan) *core {
	lists := s.nearLists(sites, min(count, len(sites)))
	c := &core{Terms: s.onSites(sites), rows: matrix.NewSparse(), scale: s.scale}
	at := positions(sites, s.sites())
	for i, list := range lists {
		if i%256 == 0 && s.run.Stopped() {
			return nil
		}
		for n := len(list) - 1; n >= 0; n-- {
			farthest := list.Pop()
			lists[i][n] = farthest
		}
		housed := plan.Home[i] == none
		for _, near := range lists[i] {
			c.rows.Add(near.Value, -near.Key*s.Rate[i])
			housed = housed || sites[near.Value] == plan.Home[i]
		}
		if !housed && at[plan.Home[i]] != none {
			c.rows.Add(at[plan.Home[i]], plan.Paid[i])
		}
		c.rows.EndColumn()
	}
	c.columns = c.rows.Transpose(len(sites))
	s.run.Spend(50 * c.rows.Entries())
	return c
}

// nearLists returns each point's nearest sites, keyed by negated distance.
func (s *solver) nearLists(sites []int32, count int) []minheap.Heap[int32] {
	lists := make([]minheap.Heap[int32], s.points())
	storage := make([]minheap.Entry[int32], len(lists)*(count+1))
	for i := range lists {
		lists[i] = storage[i*(count+1):][:0]
	}
	offer := func(i, k int32, distance float64) {
		if list := &lists[i]; len(*list) < count || -distance > (*list)[0].Key {
			list.Push(-distance, k)
			if len(*list) > count {
				list.Pop()
			}
		}
	}
	if s.Column != nil && len(sites) <= fewColumns {
		for k := 0; k < len(sites) && !s.run.Stopped(); k++ {
			for i, distance := range s.Column(sites[k]) {
				if !math.IsInf(distance, 1) {
					offer(int32(i), int32(k), distance)
				}
			}
		}
		return lists
	}
	radius := slices.Clone(s.spacing)
	for pass := 0; slices.Max(radius) > 0; pass++ {
		for i, r := range radius {
			if r > 0 {
				// Points that stay short of sites are cut off, and soon look everywhere.
				lists[i] = lists[i][:0]
				radius[i] = min(s.Farthest, r*(1.6+float64(pass*pass)/8))
			}
		}
		if !s.stream(radius, sites, func(from int, batch *matrix.Sparse) bool {
			for k := range int32(batch.Columns()) {
				points, distances := batch.Column(k)
				for n, i := range points {
					offer(i, int32(from)+k, distances[n])
				}
			}
			return true
		}) {
			break
		}
		for i := range radius {
			if len(lists[i]) == count || radius[i] >= s.Farthest {
				radius[i] = 0
			}
		}
	}
	return lists
}
