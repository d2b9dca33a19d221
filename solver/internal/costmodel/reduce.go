package costmodel

import (
	"encoding/binary"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Undominated leaves out each site that another matches or beats at every
// point and in its opening cost, and that the rule lets it replace. The optimum stays the same.
func (c *Core) Undominated() []int32 {
	rows := c.Transpose(c.Points())
	dropped := make([]bool, c.Sites())
	for j := range int32(c.Sites()) {
		points, costs := c.Column(j)
		dropped[j] = len(points) == 0
		if dropped[j] {
			continue
		}
		// A rival must be as good at the point where this site stands out most.
		key := 0
		for k, i := range points {
			if costs[k] < costs[key] || costs[k] == costs[key] && rows.Length(i) < rows.Length(points[key]) {
				key = k
			}
		}
		rivals, rivalCosts := rows.Column(points[key])
		for k, rival := range rivals {
			if rival == j || dropped[rival] || rivalCosts[k] > costs[key] {
				continue
			}
			if c.dominates(rival, j) && c.Rule.CanReplace(rival, j) {
				dropped[j] = true
				break
			}
		}
	}
	return slices.DeleteFunc(matrix.Sequence(c.Sites()), func(j int32) bool { return dropped[j] })
}

func (c *Core) dominates(a, b int32) bool {
	pointsA, costsA := c.Column(a)
	pointsB, costsB := c.Column(b)
	if c.Opening[a] > c.Opening[b] || len(pointsA) < len(pointsB) || pointsA[0] > pointsB[0] ||
		pointsA[len(pointsA)-1] < pointsB[len(pointsB)-1] {
		return false
	}
	// A few points spread over the list show most differences without a full scan.
	for k, last := 0, len(pointsB)-1; k < 8 && last > 32; k++ {
		if _, shared := slices.BinarySearch(pointsA, pointsB[last*(k*5%8)/8]); !shared {
			return false
		}
	}
	at := 0
	for k, i := range pointsB {
		for pointsA[at] < i {
			at++
		}
		if pointsA[at] != i || costsA[at] > costsB[k] {
			return false
		}
	}
	return true
}

// WithPointsMerged joins the points that are free at the same sites and can use
// no other, and turns those with no site into constants. It also returns each
// old point's new index, or None.
func (c *Core) WithPointsMerged() (*Core, []int32) {
	if !c.mayMergePoints() {
		return c, matrix.Sequence(c.Points())
	}
	rows := c.Transpose(c.Points())
	merged := matrix.NewSparse()
	terms := Terms{Opening: c.Opening, Rule: c.Rule, Offset: c.Offset}
	index := make([]int32, c.Points())
	seen := map[string]int32{}
	var key []byte
	for i := range int32(c.Points()) {
		sites, costs := rows.Column(i)
		if len(sites) == 0 {
			index[i] = matrix.None
			terms.Offset += c.Penalty[i]
			continue
		}
		index[i] = int32(len(terms.Penalty))
		if slices.Max(costs) == 0 {
			key = key[:0]
			for _, j := range sites {
				key = binary.LittleEndian.AppendUint32(key, uint32(j))
			}
			if twin, found := seen[string(key)]; found {
				index[i] = twin
				terms.Penalty[twin] += c.Penalty[i]
				continue
			}
			seen[string(key)] = index[i]
		}
		terms.Penalty = append(terms.Penalty, c.Penalty[i])
		merged.Row = append(merged.Row, sites...)
		merged.Cost = append(merged.Cost, costs...)
		merged.EndColumn()
	}
	// The sum is rounded down, to stay a bound.
	terms.Offset -= RoundingError(c.Points()) * (terms.Offset - c.Offset)
	return &Core{Terms: terms, Sparse: merged.Transpose(c.Sites()), Site: c.Site}, index
}

// mayMergePoints reports whether some point has no pair that costs anything. It spares most medians two transposes.
func (c *Core) mayMergePoints() bool {
	pays := make([]bool, c.Points())
	for k, i := range c.Row {
		pays[i] = pays[i] || c.Cost[k] != 0
	}
	return slices.Contains(pays, false)
}

// WithoutImpliedPoints is for a core whose pairs are all free and whose points
// must all be served. It drops each point that is served whenever some other is.
func (c *Core) WithoutImpliedPoints() *Core {
	byPoint := &Core{Sparse: c.Transpose(c.Points()), Terms: Terms{Opening: make([]float64, c.Points())}}
	limit := slices.Clone(c.Penalty)
	order := slices.SortedStableFunc(slices.Values(matrix.Sequence(c.Points())), func(a, b int32) int {
		return byPoint.Length(a) - byPoint.Length(b)
	})
	for _, i := range order {
		sites, _ := byPoint.Column(i)
		if limit[i] == 0 || len(sites) == 0 {
			continue
		}
		others, _ := c.Column(slices.MinFunc(sites, func(a, b int32) int { return c.Length(a) - c.Length(b) }))
		for _, other := range others {
			if other != i && limit[other] > 0 && byPoint.dominates(other, i) {
				limit[other] = 0
			}
		}
	}
	return c.Keep(matrix.Sequence(c.Sites()), limit)
}

// Keep is Problem.Core for a core: its columns still name the same sites.
func (c *Core) Keep(columns []int32, limit []float64) *Core {
	kept := c.Problem().Core(columns, limit, 1)
	kept.Site = matrix.Gather(c.Site, columns)
	return kept
}
