package covering

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// A subset holds up to mostSubsetPairs, about 30 MB, or on a large problem pairsPerPoint for each point.
const mostSubsetPairs, pairsPerPoint = 1_500_000, 50

// row is a point, with the sites near it and their distances.
type row struct {
	point int32
	sites []int32
	trips []float64
}

// subset is some of the points as a set covering problem at one limit.
type subset struct {
	*Problem
	// candidates are the sites that the rows list.
	candidates []int32
	rows       []row
	held       []bool
	pairs      int
	// stored is the limit up to which the rows are complete.
	stored float64

	limit float64
	// columns lists each site's rows in ascending order, and choices each row's undominated sites.
	columns, choices [][]int32
	undominated      []bool
	work             int
}

func newSubset(p *Problem, stored float64) subset {
	return subset{
		Problem: p, stored: stored, limit: stored, held: make([]bool, len(p.Served)),
		columns: make([][]int32, p.Sites), undominated: make([]bool, p.Sites), candidates: matrix.Sequence(p.Sites),
	}
}

// pairsLeft returns how many more pairs may be held.
func (s *subset) pairsLeft() int {
	return min(costmodel.MostPairs, max(mostSubsetPairs, pairsPerPoint*len(s.Served))) - s.pairs
}

// add takes in points that are not yet held, as many as there is room for.
func (s *subset) add(points []int32) {
	if s.pairs > 0 {
		points = points[:min(len(points), 1+max(0, s.pairsLeft())*len(s.rows)/s.pairs)]
	}
	if len(points) == 0 {
		return
	}
	limits := make([]float64, len(s.Served))
	for _, i := range points {
		limits[i] = s.stored
	}
	byPoint := s.Costs.Below(limits, s.candidates, 1).Transpose(len(limits))
	s.work += siteWork*(len(s.candidates)+len(limits)) + 2*pairWork*byPoint.Entries()
	if s.Stopped() {
		return // The matrix may have skipped pairs.
	}
	for _, i := range points {
		sites, trips := byPoint.Column(i)
		s.rows = append(s.rows, row{i, matrix.Gather(s.candidates, sites), slices.Clone(trips)})
		s.choices = append(s.choices, nil)
		s.held[i] = true
		s.pairs += len(sites)
		s.enter(len(s.rows) - 1)
		s.listChoices(len(s.rows) - 1)
	}
}

// lacking picks the uncovered points that join the subset: each site's farthest, and a sample of
// the others that costs about as much as finding them did.
func (s *subset) lacking(service []matrix.Service, sample int, uncovered func(point int) bool) []int32 {
	isLacking := func(i int) bool { return uncovered(i) && !s.held[i] }
	points := worstServed(service, sample, isLacking)
	others := slices.DeleteFunc(matrix.Sequence(len(service)), func(i int32) bool { return !isLacking(int(i)) })
	if s.pairs > 0 {
		count := len(service) * len(s.rows) / s.pairs
		// Among a sample of the sites, a row is cheaper to read but slows the steps as much.
		count = count * len(s.candidates) / s.Sites
		points = append(points, evenSample(others, count)...)
	}
	return ascending(points)
}

// needsSite reports whether a row is beyond the limit without a new site.
func (s *subset) needsSite(r int) bool { return s.Served[s.rows[r].point] >= s.limit }

func (s *subset) enter(r int) {
	if !s.needsSite(r) {
		return
	}
	row := &s.rows[r]
	for k, j := range row.sites {
		if row.trips[k] < s.limit {
			s.columns[j] = append(s.columns[j], int32(r))
		}
	}
}

// listChoices falls back on all of a new row's sites, where the last reduction left it none.
func (s *subset) listChoices(r int) {
	row := &s.rows[r]
	for _, every := range []bool{false, true} {
		for k, j := range row.sites {
			if row.trips[k] < s.limit && (every || s.undominated[j]) {
				s.choices[r] = append(s.choices[r], j)
			}
		}
		if len(s.choices[r]) > 0 {
			return
		}
	}
}

// shorten forgets the pairs from a limit up.
func (s *subset) shorten(stored float64) {
	// Copying the rows pays only once a good part of them goes.
	const worthwhile = 0.95
	if stored > worthwhile*s.stored {
		return
	}
	s.stored, s.pairs = stored, 0
	for r, old := range s.rows {
		short := row{point: old.point}
		for k, trip := range old.trips {
			if trip < stored {
				short.sites = append(short.sites, old.sites[k])
				short.trips = append(short.trips, trip)
			}
		}
		s.rows[r] = short
		s.pairs += len(short.sites)
	}
}

// keep drops the other rows. A reduction must follow.
func (s *subset) keep(rows []int32) {
	clear(s.held)
	s.rows = matrix.Gather(s.rows, rows)
	s.choices = s.choices[:len(rows)]
	s.pairs = 0
	for _, row := range s.rows {
		s.held[row.point] = true
		s.pairs += len(row.sites)
	}
}

// reduce sets the limit, and leaves out of the choices each site whose rows another covers too
// (Toregas and ReVelle, 1973). It returns the sites that remain.
func (s *subset) reduce(limit float64) (sites []int32) {
	s.limit = limit
	for j := range s.columns {
		s.columns[j] = s.columns[j][:0]
	}
	for r := range s.rows {
		s.enter(r)
		s.choices[r] = s.choices[r][:0]
	}
	clear(s.undominated)
	// A signature has a bit for each row modulo 64, which settles most comparisons.
	signature := make([]uint64, s.Sites)
	for _, j := range s.longestFirst() {
		column := s.columns[j]
		rivals := s.choices[column[0]]
		for _, r := range column {
			signature[j] |= 1 << (r % 64)
			if len(s.choices[r]) < len(rivals) {
				rivals = s.choices[r]
			}
		}
		s.work += 4*len(column) + len(rivals)
		dominates := func(k int32) bool { return signature[j]&^signature[k] == 0 && includes(s.columns[k], column) }
		if slices.ContainsFunc(rivals, dominates) {
			continue
		}
		s.undominated[j] = true
		sites = append(sites, j)
		for _, r := range column {
			s.choices[r] = append(s.choices[r], j)
		}
	}
	s.work += 3*s.pairs + siteWork*s.Sites
	return sites
}

// longestFirst sorts the sites that cover anything, by counting.
func (s *subset) longestFirst() []int32 {
	byLength := make([][]int32, len(s.rows)+1)
	for j, column := range s.columns {
		byLength[len(column)] = append(byLength[len(column)], int32(j))
	}
	slices.Reverse(byLength)
	return slices.Concat(byLength[:len(s.rows)]...)
}

// includes compares two ascending lists.
func includes(whole, part []int32) bool {
	at := 0
	for _, r := range part {
		for at < len(whole) && whole[at] < r {
			at++
		}
		if at == len(whole) || whole[at] != r {
			return false
		}
	}
	return true
}
