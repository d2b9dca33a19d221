package constrained

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Row bounds a weighted count of the open sites.
type Row struct {
	// Weight is by site, and never negative.
	Weight      func(site int32) float64
	Least, Most float64
}

// Rules say which sites may be open together.
type Rules struct {
	Rows []Row
	// Fixed lists the sites that are always open, in ascending order.
	Fixed []int32
	// Conflict, if set, reports whether two different sites may not both be open. Apart is the distance
	// between them, and every site nearer to one than its Clearance conflicts with it.
	Conflict  func(a, b int32) bool
	Apart     func(a, b int32) float64
	Clearance func(site int32) float64

	// bySite holds the weights that are not 0.
	bySite [][]term
}

type term struct {
	row    int
	weight float64
}

// Index must be called once the rows are complete.
func (r *Rules) Index(sites int) {
	r.bySite = make([][]term, sites)
	for j := range r.bySite {
		for row := range r.Rows {
			if weight := r.Rows[row].Weight(int32(j)); weight > 0 {
				r.bySite[j] = append(r.bySite[j], term{row, weight})
			}
		}
	}
}

func (r *Rules) conflicts(site int32, others []int32) bool {
	return r.Conflict != nil &&
		slices.ContainsFunc(others, func(j int32) bool { return j != site && r.Conflict(site, j) })
}

// Allows reports whether some sites, in ascending order, are a valid choice.
func (r *Rules) Allows(sites []int32) bool {
	for k, j := range sites {
		if r.conflicts(j, sites[:k]) {
			return false
		}
	}
	for _, j := range r.Fixed {
		if !contains(sites, j) {
			return false
		}
	}
	for row, sum := range r.Tally(sites).sums {
		if sum < r.Rows[row].Least || sum > r.Rows[row].Most {
			return false
		}
	}
	return true
}

// Tally follows a valid choice through its moves. It implements service.Moves.
type Tally struct {
	*Rules
	open []int32
	sums []float64
}

// Tally starts from some open sites.
func (r *Rules) Tally(open []int32) *Tally {
	t := &Tally{Rules: r, sums: make([]float64, len(r.Rows))}
	for _, j := range open {
		t.Make(j, matrix.None)
	}
	return t
}

func (t *Tally) terms(site int32) []term {
	if site == matrix.None {
		return nil
	}
	return t.bySite[site]
}

// Allows reports whether one site may open as another closes. Either may be None.
func (t *Tally) Allows(entering, leaving int32) bool {
	added, removed := t.terms(entering), t.terms(leaving)
	for _, touched := range [...][]term{added, removed} {
		for _, e := range touched {
			sum := t.sums[e.row] + weightIn(added, e.row) - weightIn(removed, e.row)
			if sum < t.Rows[e.row].Least || sum > t.Rows[e.row].Most {
				return false
			}
		}
	}
	if entering != matrix.None && t.Conflict != nil {
		if slices.ContainsFunc(t.open, func(j int32) bool { return j != leaving && t.Conflict(entering, j) }) {
			return false
		}
	}
	return !contains(t.Fixed, leaving)
}

// MayAdd reports whether a site may join a choice that is still being made, whose rows may be short.
func (t *Tally) MayAdd(site int32) bool {
	overflows := func(e term) bool { return t.sums[e.row]+e.weight > t.Rows[e.row].Most }
	return !slices.ContainsFunc(t.bySite[site], overflows) && !t.conflicts(site, t.open)
}

// IsShort reports whether any row is below its least.
func (t *Tally) IsShort() bool {
	for row, sum := range t.sums {
		if sum < t.Rows[row].Least {
			return true
		}
	}
	return false
}

// ShortRowsOf counts the rows below their least that a site would add to.
func (t *Tally) ShortRowsOf(site int32) (count int) {
	for _, e := range t.bySite[site] {
		if t.sums[e.row] < t.Rows[e.row].Least {
			count++
		}
	}
	return count
}

// Make opens one site and closes another.
func (t *Tally) Make(entering, leaving int32) {
	for _, e := range t.terms(entering) {
		t.sums[e.row] += e.weight
	}
	for _, e := range t.terms(leaving) {
		t.sums[e.row] -= e.weight
	}
	if leaving != matrix.None {
		t.open = slices.DeleteFunc(t.open, func(j int32) bool { return j == leaving })
	}
	if entering != matrix.None {
		t.open = append(t.open, entering)
	}
}

func weightIn(terms []term, row int) float64 {
	for _, e := range terms {
		if e.row == row {
			return e.weight
		}
	}
	return 0
}

func contains(sorted []int32, site int32) bool {
	_, found := slices.BinarySearch(sorted, site)
	return found
}

func union(lists ...[]int32) []int32 {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}
