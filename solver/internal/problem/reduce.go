package problem

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Undominated leaves out each site that another matches or beats at every
// point and in its opening cost. The optimum stays the same.
func (c *Core) Undominated() []int32 {
	rows := c.Transpose(c.Points())
	dropped := make([]bool, c.Sites())
	for j := range int32(c.Sites()) {
		points, costs := c.Column(j)
		if dropped[j] = len(points) == 0; dropped[j] {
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
			if rival != j && !dropped[rival] && rivalCosts[k] <= costs[key] && c.dominates(rival, j) {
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
	if c.Opening[a] > c.Opening[b] || len(pointsA) < len(pointsB) || pointsA[len(pointsA)-1] < pointsB[len(pointsB)-1] {
		return false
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
	rows, merged := c.Transpose(c.Points()), matrix.NewSparse()
	terms := Terms{Opening: c.Opening, P: c.P, Offset: c.Offset}
	index, seen := make([]int32, c.Points()), map[string]int32{}
	var key []byte
	for i := range int32(c.Points()) {
		sites, costs := rows.Column(i)
		if len(sites) == 0 {
			index[i], terms.Offset = matrix.None, math.Nextafter(terms.Offset+c.Cap[i], 0)
			continue
		}
		if index[i] = int32(len(terms.Cap)); slices.Max(costs) == 0 {
			key = key[:0]
			for _, j := range sites {
				key = binary.LittleEndian.AppendUint32(key, uint32(j))
			}
			if twin, found := seen[string(key)]; found {
				index[i] = twin
				terms.Cap[twin] += c.Cap[i]
				continue
			}
			seen[string(key)] = index[i]
		}
		terms.Cap = append(terms.Cap, c.Cap[i])
		merged.Row, merged.Cost = append(merged.Row, sites...), append(merged.Cost, costs...)
		merged.EndColumn()
	}
	return &Core{Terms: terms, Sparse: merged.Transpose(c.Sites()), Site: c.Site}, index
}
