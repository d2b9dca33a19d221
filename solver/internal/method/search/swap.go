package search

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Swapper is the interchange of Teitz and Bart (1968), with the accounting of Resende and
// Werneck (2007): opening j
// and closing r saves gain(j) − loss(r) + correction(j, r). Losses are kept up
// to date; one scan of column j gives its gain and all its corrections, so
// their table is never stored. A move is made as soon as it is found.
type Swapper struct {
	core    *costmodel.Core
	rows    *matrix.Sparse
	service []matrix.Service
	open    []bool
	count   int
	// loss is the cost of closing each open site. The extra first slot, here and
	// in correction, absorbs the points whose site is None.
	loss, correction []float64
	cheapest         costmodel.Tournament
	touched          []int32
	// peak is the largest cost that has passed through the losses, and left its rounding error there.
	peak float64
	// Work counts the entries read.
	Work int
}

// NewSwapper starts from the given columns of the core; rows is its transpose.
func NewSwapper(core *costmodel.Core, rows *matrix.Sparse, sites []int32) *Swapper {
	m := core.Sites()
	s := &Swapper{
		core: core, rows: rows, service: core.Nearest(core.Penalty, sites, 1), open: make([]bool, m), count: len(sites),
		loss: make([]float64, m+1), correction: make([]float64, m+1), cheapest: costmodel.NewTournament(m),
	}
	for i := range s.service {
		s.account(&s.service[i], 1)
	}
	for _, j := range sites {
		s.open[j] = true
		s.touched = append(s.touched, j)
	}
	s.rankTouched()
	return s
}

// Sites returns the open columns.
func (s *Swapper) Sites() []int32 {
	sites := make([]int32, 0, s.count)
	for j, open := range s.open {
		if open {
			sites = append(sites, int32(j))
		}
	}
	return sites
}

// Cost returns the solution's cost in the core.
func (s *Swapper) Cost() float64 {
	cost := s.core.Offset
	for _, j := range s.Sites() {
		cost += s.core.Opening[j]
	}
	for i := range s.service {
		cost += s.service[i].Cost
	}
	return cost
}

// roundingShare of the costs at hand is what a move must save, to beat the error that builds up in the losses.
const roundingShare = 1e-11

// Descend makes moves until none saves anything, or stopped says so.
func (s *Swapper) Descend(stopped func() bool) {
	worthwhile := roundingShare * s.magnitude()
	for s.count > s.core.MaxSites() {
		s.close(s.cheapest.Winner())
	}
	s.fill(worthwhile)
	m := int32(s.core.Sites())
	for j, unchanged := int32(0), int32(0); unchanged < m; j, unchanged = (j+1)%m, unchanged+1 {
		if j%256 == 0 && stopped() {
			return
		}
		if s.open[j] {
			if s.closingCost(j) < -max(worthwhile, roundingShare*s.peak) {
				s.close(j)
				unchanged = 0
			}
		} else if saving, leaving := s.bestMove(j); saving > max(worthwhile, roundingShare*s.peak) {
			s.move(j, leaving)
			unchanged = 0
		}
	}
}

func (s *Swapper) magnitude() float64 {
	sum := s.Cost()
	for i := range s.service {
		sum += s.service[i].NextCost
	}
	return sum
}

func (s *Swapper) closingCost(r int32) float64 { return s.loss[r+1] - s.core.Opening[r] }

// bestMove returns the most that opening j can save, and the site to close for it, if any.
func (s *Swapper) bestMove(j int32) (saving float64, leaving int32) {
	points, costs := s.core.Column(j)
	s.Work += 2 * len(points)
	gain := -s.core.Opening[j]
	for k, i := range points {
		cost, at := costs[k], &s.service[i]
		if cost >= at.NextCost {
			continue
		}
		if cost < at.Cost {
			gain += at.Cost - cost
			cost = at.Cost
		}
		if s.correction[at.Site+1] == 0 {
			s.touched = append(s.touched, at.Site)
		}
		s.correction[at.Site+1] += at.NextCost - cost
	}
	price, leaving := math.Inf(1), int32(matrix.None)
	if s.count < s.core.MaxSites() {
		price = 0
	}
	if r := s.cheapest.Winner(); r != matrix.None && s.closingCost(r) < price {
		price = s.closingCost(r)
		leaving = r
	}
	for _, r := range s.touched {
		if r != matrix.None && s.closingCost(r)-s.correction[r+1] < price {
			price = s.closingCost(r) - s.correction[r+1]
			leaving = r
		}
		s.correction[r+1] = 0
	}
	s.touched = s.touched[:0]
	return gain - price, leaving
}

// move opens one site and closes another; either may be None.
func (s *Swapper) move(entering, leaving int32) {
	if entering != matrix.None {
		s.add(entering)
	}
	if leaving != matrix.None {
		s.close(leaving)
	}
}

func (s *Swapper) add(j int32) {
	s.open[j], s.loss[j+1] = true, 0
	s.count++
	s.touched = append(s.touched, j)
	points, costs := s.core.Column(j)
	s.Work += 8 * len(points)
	for k, i := range points {
		if at := &s.service[i]; costs[k] < at.NextCost {
			s.account(at, -1)
			at.Offer(j, costs[k])
			s.account(at, 1)
		}
	}
	s.rankTouched()
}

func (s *Swapper) close(r int32) {
	s.open[r] = false
	s.count--
	s.touched = append(s.touched, r)
	points, _ := s.core.Column(r)
	for _, i := range points {
		at := &s.service[i]
		if at.Site != r && at.NextSite != r {
			continue
		}
		s.account(at, -1)
		*at = matrix.Unserved(s.core.Penalty[i])
		sites, costs := s.rows.Column(i)
		s.Work += len(sites)
		for k, j := range sites {
			if s.open[j] {
				at.Offer(j, costs[k])
			}
		}
		s.account(at, 1)
	}
	s.rankTouched()
}

// account adds or removes a point's share of its site's loss.
func (s *Swapper) account(at *matrix.Service, sign float64) {
	if at.NextCost > s.peak {
		s.peak = at.NextCost
	}
	s.loss[at.Site+1] += sign * (at.NextCost - at.Cost)
	if last := len(s.touched) - 1; at.Site != matrix.None && (last < 0 || s.touched[last] != at.Site) {
		s.touched = append(s.touched, at.Site)
	}
}

func (s *Swapper) rankTouched() {
	for _, r := range s.touched {
		if s.open[r] {
			s.cheapest.Set(r, s.closingCost(r))
		} else {
			s.cheapest.Set(r, math.Inf(1))
		}
	}
	s.touched = s.touched[:0]
}
