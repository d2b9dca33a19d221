package covering

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// A thinned row has about thinnedLength sites, and those within nearShare of the limit
	// from an open site are nearDensity times as dense.
	thinnedLength          = 100
	nearShare, nearDensity = 0.12, 16
	// The sites are drawn again after so much work in steps.
	drawPatience = 5 * stridePatience
)

// thinning is the state of a search whose rows are too long to hold, as on a fine raster. It goes on among
// a sample of the sites, which is densest around the open ones, and drawn again as they move.
type thinning struct {
	// crowding is the length of the shortest row that each site was in.
	crowding []float64
	home     []matrix.Service
	// drawnAt is the work in steps at the last draw, or 0 if one is due.
	drawnAt int
}

// isCrowded reports whether thinning would make room.
func (w *weighting) isCrowded() bool {
	return w.thinning == nil && w.pairsLeft() < 0 && w.pairs > 4*thinnedLength*len(w.rows)
}

func (w *weighting) startThinning() {
	crowding := make([]float64, w.Sites)
	for _, row := range w.rows {
		length := float64(len(row.sites))
		for _, j := range row.sites {
			if crowding[j] == 0 || length < crowding[j] {
				crowding[j] = length
			}
		}
	}
	w.thinning = &thinning{crowding: crowding, home: w.Costs.Nearest(w.Served, matrix.Sequence(w.Sites), 1)}
	w.work += pointWork*len(w.Served) + w.pairs
}

// drawSites takes a new sample, and reads the rows again. A reduction must follow.
func (w *weighting) drawSites() {
	t := w.thinning
	t.drawnAt = 1 + w.stepWork
	crowding := slices.Clone(t.crowding)
	open := w.sites()
	for i, s := range w.Costs.Nearest(w.limits(nearShare*w.limit), open, 1) {
		if home := t.home[i].Site; s.Site != matrix.None && home != matrix.None {
			crowding[home] = t.crowding[home] / nearDensity
		}
	}
	w.work += pointWork * len(w.Served)
	for _, j := range open {
		crowding[j] = 0
	}
	// Steps of the golden ratio spread the sample evenly along the sites' spatial order.
	draw := w.random.Float64()
	w.candidates = slices.DeleteFunc(matrix.Sequence(w.Sites), func(j int32) bool {
		_, draw = math.Modf(draw + math.Phi)
		return draw*crowding[j] >= thinnedLength
	})
	points := make([]int32, len(w.rows))
	for r, row := range w.rows {
		points[r] = row.point
	}
	w.keep(nil)
	w.add(points)
	w.state = w.state[:min(len(w.state), len(w.rows))]
}
