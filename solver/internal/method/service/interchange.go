package service

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// measure sums up the open sites in one level for each point, on which alone its cost depends.
type measure interface {
	levels(pairs *matrix.Sparse, open []int32) []float64
	cost(level []float64) float64
	// saturated is the level at which no further site saves anything.
	saturated() float64
	// rebook changes what a point adds to the savings of its sites, or declines if that is next to nothing.
	rebook(point int, from, to float64, sites []int32, entries, savings []float64) bool
}

// interchanger is the search of Teitz and Bart (1968): close each site in turn, and open the best that may replace it.
type interchanger struct {
	*Terms
	measure
	moves       Moves
	sites       []int32
	pairs, rows *matrix.Sparse
	// open holds columns. savings holds what opening each would save, with the points at their booked levels.
	open            []int32
	booked, savings []float64
	total           float64
}

func newInterchanger(
	t *Terms, s Service, m measure, limit []float64, open, candidates []int32, moves Moves,
) *interchanger {
	x := &interchanger{Terms: t, measure: m, moves: moves, sites: affordable(s, limit, open, candidates)}
	x.pairs = s.Pairs(limit, x.sites)
	x.rows = x.pairs.TransposeOn(t.Run.Threads, len(limit))
	x.booked = slices.Repeat([]float64{m.saturated()}, len(limit))
	x.savings = make([]float64, len(x.sites))
	x.open = positions(x.sites, open)
	_, x.total = x.evaluate(x.open)
	return x
}

func (x *interchanger) descend() []int32 {
	// Covering has plateaus, from which moves that change nothing lead on.
	const sidewaysPasses, mostPasses = 2, 30
	for pass, idle := 0, 0; pass < mostPasses && idle <= sidewaysPasses; pass++ {
		before := x.total
		moved := false
		for x.replace(matrix.None) {
			moved = true
		}
		for _, leaving := range slices.Clone(x.open) {
			moved = x.replace(leaving) || moved
		}
		if !moved {
			break
		}
		if idle++; x.total < before {
			idle = 0
		}
	}
	return x.openSites()
}

func (x *interchanger) openSites() []int32 {
	return matrix.Gather(x.sites, slices.Sorted(slices.Values(x.open)))
}

// affordable adds to the open sites as many of the candidates as there is room to store.
func affordable(s Service, limit []float64, open, candidates []int32) []int32 {
	const mostPairs, sampled = 3_000_000, 8
	sample := everyNth(candidates, 1+len(candidates)/sampled)
	pairs := s.Pairs(limit, sample).Entries() * len(candidates) / max(1, len(sample))
	sites := slices.Concat(open, everyNth(candidates, 1+pairs/mostPairs))
	slices.Sort(sites)
	return slices.Compact(sites)
}

func everyNth(sites []int32, stride int) (picked []int32) {
	for k := stride / 2; k < len(sites); k += stride {
		picked = append(picked, sites[k])
	}
	return picked
}

// positions finds some sites in a sorted list.
func positions(sorted, sites []int32) []int32 {
	at := make([]int32, len(sites))
	for n, j := range sites {
		k, _ := slices.BinarySearch(sorted, j)
		at[n] = int32(k)
	}
	return at
}

func (x *interchanger) evaluate(open []int32) (level []float64, cost float64) {
	const pointWork = 8
	x.Run.Spend(pointWork * len(x.booked))
	level = x.levels(x.pairs, open)
	cost = x.cost(level)
	for _, k := range open {
		cost += x.Opening[x.sites[k]]
		x.Run.Spend(x.pairs.Length(k))
	}
	return level, cost
}

func (x *interchanger) book(level []float64) {
	const pairWork = 3
	work := 0
	for i, to := range level {
		if from := x.booked[i]; from != to {
			if sites, entries := x.rows.Column(int32(i)); x.rebook(i, from, to, sites, entries, x.savings) {
				x.booked[i] = to
				work += pairWork * len(sites)
			}
		}
	}
	x.Run.Spend(work)
}

func (x *interchanger) site(column int32) int32 {
	if column == matrix.None {
		return matrix.None
	}
	return x.sites[column]
}

// replace makes the best move that closes a column, or with None that only opens one, and reports whether it did.
func (x *interchanger) replace(leaving int32) bool {
	const rounding = 1e-12
	if x.Run.Stopped() {
		return false
	}
	rest := slices.DeleteFunc(slices.Clone(x.open), func(k int32) bool { return k == leaving })
	level, cost := x.evaluate(rest)
	entering := int32(matrix.None)
	if leaving == matrix.None || cost > x.total || !x.moves.Allows(matrix.None, x.site(leaving)) {
		x.book(level)
		var saving float64
		entering, saving = x.bestEntering(leaving)
		if entering == matrix.None || cost-saving > x.total+rounding*cost {
			return false
		}
		rest = append(rest, entering)
		_, cost = x.evaluate(rest)
		if cost > x.total || leaving == matrix.None && cost >= x.total*(1-rounding) {
			return false
		}
	}
	x.moves.Make(x.site(entering), x.site(leaving))
	x.open = rest
	x.total = cost
	return true
}

func (x *interchanger) bestEntering(leaving int32) (best int32, saving float64) {
	best, saving = matrix.None, math.Inf(-1)
	for k, j := range x.sites {
		net := x.savings[k] - x.Opening[j]
		if net > saving && !slices.Contains(x.open, int32(k)) && x.moves.Allows(j, x.site(leaving)) {
			best, saving = int32(k), net
		}
	}
	x.Run.Spend(len(x.sites))
	return best, saving
}

// sums is the level of the services in which every site counts: the sum of a point's entries.
func sums(pairs *matrix.Sparse, open []int32, points int) []float64 {
	level := make([]float64, points)
	for _, k := range open {
		rows, entries := pairs.Column(k)
		for n, i := range rows {
			level[i] += entries[n]
		}
	}
	return level
}
