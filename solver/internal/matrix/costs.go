// Package matrix answers questions about the cost c_ij of serving demand point
// i from site j, without storing every pair.
package matrix

import (
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Costs is a cost matrix, read a column (a site) at a time. Lists of sites are
// in ascending order, in which neighbouring sites tend to be adjacent.
type Costs interface {
	// Gains sets out[k] to Σ_i max(0, limit_i − c_ij) for j = sites[k], and
	// returns the work done, in pairs.
	Gains(limit []float64, sites []int32, out []float64, threads int) int
	// Below returns the columns of sites, holding the entries with c_ij < limit_i.
	Below(limit []float64, sites []int32, threads int) *Sparse
	// Nearest finds each point's two cheapest among sites, where below limit_i.
	Nearest(limit []float64, sites []int32, threads int) []Service
}

// Stored is some columns, kept for reading again and again.
type Stored interface {
	Gains(limit []float64, sites []int32, out []float64, threads int) int
	// Discount takes 1 off count_i for each of the sites with c_ij < limit_i.
	Discount(limit []float64, sites []int32, count []float64)
	Entries() int
}

// Sketcher is a matrix with a quicker form of Below, whose costs may be rounded
// to single precision. A sketch can guide a search, but never give a bound.
type Sketcher interface {
	Sketch(limit []float64, sites []int32, threads int) Stored
}

// Dense is a matrix that may have every pair, and then gives whole columns faster than Below does.
type Dense interface {
	HasEveryPair() bool
	// WholeColumns returns a reader for one goroutine, if it has. A column lasts until the next.
	WholeColumns() func(site int32) []float64
}

// None marks the lack of a site.
const None = -1

// Service is a point's cheapest and second-cheapest site. A site is None, and
// its cost the point's limit, where there is no such site below that limit.
type Service struct {
	Cost, NextCost float64
	Site, NextSite int32
}

// Unserved is the service of a point that has no site yet.
func Unserved(limit float64) Service {
	return Service{Cost: limit, NextCost: limit, Site: None, NextSite: None}
}

// Offer takes the site in if it is among the two cheapest.
func (s *Service) Offer(site int32, cost float64) {
	if cost < s.Cost {
		*s = Service{Cost: cost, NextCost: s.Cost, Site: site, NextSite: s.Site}
	} else if cost < s.NextCost {
		s.NextCost, s.NextSite = cost, site
	}
}

// Sequence returns 0, 1, …, count−1.
func Sequence(count int) []int32 {
	all := make([]int32, count)
	for k := range all {
		all[k] = int32(k)
	}
	return all
}

// Gather returns values[k] for each k in indices.
func Gather[T any](values []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for k, index := range indices {
		picked[k] = values[index]
	}
	return picked
}

// Convert returns some indices as the other kind of integer.
func Convert[To, From int | int32](indices []From) []To {
	converted := make([]To, len(indices))
	for k, index := range indices {
		converted[k] = To(index)
	}
	return converted
}

// Sum adds the values in a fixed order, so that every processor rounds alike.
// Four running totals keep its adders busy.
func Sum(values []float64) float64 {
	var a, b, c, d float64
	for ; len(values) >= 4; values = values[4:] {
		a += values[0]
		b += values[1]
		c += values[2]
		d += values[3]
	}
	for _, v := range values {
		a += v
	}
	return a + b + (c + d)
}

// RadiusOf returns a distance past which a point of this weight costs at least the limit.
func RadiusOf(c *curve.Curve, limit, weight float64) float64 {
	const roundingMargin = 1e-14
	return c.Inverse(limit / weight * (1 + roundingMargin))
}
