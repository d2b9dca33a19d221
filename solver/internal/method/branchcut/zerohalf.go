package branchcut

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lp"
)

// A zero-half cut adds up some rows, makes each odd coefficient even with one of
// its variable's bounds, and halves. If the right side is then odd it rounds up.
// The cut is violated by (1 − weight) / 2, where the weight is the slack of
// every row and bound used. Light sums are sought by elimination modulo 2, as
// by Koster, Zymolka and Kutschka.

// heaviest is the weight past which a cut is too weak to add.
const heaviest = 0.9

type bitset []uint64

func (b bitset) has(k int) bool { return b[k/64]>>(k%64)&1 == 1 }
func (b bitset) toggle(k int)   { b[k/64] ^= 1 << (k % 64) }

func (b bitset) each(yield func(k int) bool) {
	for w, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(64*w + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// sum is a sum of rows modulo 2.
type sum struct {
	// odd marks the fractional variables with an odd coefficient, and rows those added.
	odd, rows bitset
	oddSide   bool
	size      int
	slack     float64
}

// parity is the system of the nearly tight rows.
type parity struct {
	rows  []*row
	slack []float64
	// distance is each fractional variable's from its nearer bound, largest first.
	distance []float64
	sums     []sum
}

func (r *relaxation) parity(random *rand.Rand) *parity {
	p := &parity{}
	column := map[lp.Variable]int{}
	var fractional []lp.Variable
	distance := func(v lp.Variable) float64 { return min(r.Value(v), 1-r.Value(v)) }
	for _, group := range [][]row{r.levels, r.cuts} {
		for k := range group {
			slack := r.Value(group[k].activity) - group[k].least
			useful := false
			for _, t := range group[k].terms {
				if slack < heaviest && int(t.Value)%2 != 0 && distance(t.Variable) > tolerance {
					if _, known := column[t.Variable]; !known {
						column[t.Variable] = 0
						fractional = append(fractional, t.Variable)
					}
					useful = true
				}
			}
			if useful {
				p.rows = append(p.rows, &group[k])
			}
		}
	}
	random.Shuffle(len(p.rows), func(a, b int) { p.rows[a], p.rows[b] = p.rows[b], p.rows[a] })
	random.Shuffle(len(fractional), func(a, b int) { fractional[a], fractional[b] = fractional[b], fractional[a] })
	slices.SortStableFunc(fractional, func(a, b lp.Variable) int {
		return cmp.Compare(int(20*distance(b)), int(20*distance(a)))
	})
	for k, v := range fractional {
		column[v], p.distance = k, append(p.distance, distance(v))
	}
	for k, row := range p.rows {
		s := sum{
			odd:     make(bitset, len(fractional)/64+1),
			rows:    make(bitset, len(p.rows)/64+1),
			oddSide: int(row.least)%2 != 0,
			size:    1,
		}
		s.rows.toggle(k)
		for _, t := range row.terms {
			if int(t.Value)%2 == 0 {
				continue
			}
			if distance(t.Variable) > tolerance {
				s.odd.toggle(column[t.Variable])
			}
			s.oddSide = s.oddSide != roundsUp(r.Value(t.Variable))
		}
		s.slack = r.Value(row.activity) - row.least
		if s.slack < tolerance {
			s.slack = 0
		}
		p.sums = append(p.sums, s)
		p.slack = append(p.slack, s.slack)
	}
	return p
}

func roundsUp(value float64) bool { return value > 0.5+tolerance }

// eliminate clears the columns in turn, heaviest first, and returns the violated
// sums that it meets, the most promising first.
func (p *parity) eliminate() (found []violated, work int) {
	pivoted := make([]bool, len(p.sums))
	var holders []int
	for column, distance := range p.distance {
		holders = holders[:0]
		pivot := -1
		for k := range p.sums {
			if s := &p.sums[k]; s.odd.has(column) {
				holders = append(holders, k)
				if !pivoted[k] && s.slack < distance &&
					(pivot < 0 || cmp.Or(cmp.Compare(s.slack, p.sums[pivot].slack), s.size-p.sums[pivot].size) < 0) {
					pivot = k
				}
			}
		}
		work += 2 * len(p.sums)
		if pivot < 0 {
			continue
		}
		pivoted[pivot] = true
		for _, k := range holders {
			if s := &p.sums[k]; k != pivot {
				if weight := p.add(s, &p.sums[pivot]); s.oddSide && weight < heaviest {
					found = append(found, violated{slices.Clone(s.rows), (1 - weight) / math.Sqrt(float64(s.size))})
				}
				work += 50 + len(p.sums)/16 + 3*s.size
			}
		}
	}
	slices.SortStableFunc(found, func(a, b violated) int { return cmp.Compare(b.promise, a.promise) })
	return found, work
}

// violated is a sum that gives a cut, with a guess at the cut's depth.
type violated struct {
	rows    bitset
	promise float64
}

// add adds other to s, and returns the weight, or any figure past heaviest.
func (p *parity) add(s, other *sum) float64 {
	for w, word := range other.odd {
		s.odd[w] ^= word
	}
	for w, word := range other.rows {
		s.rows[w] ^= word
	}
	s.oddSide = s.oddSide != other.oddSide
	s.size = 0
	s.slack = 0
	for k := range s.rows.each {
		s.size++
		s.slack += p.slack[k]
	}
	weight := s.slack
	for k := range s.odd.each {
		weight += p.distance[k]
		if weight >= heaviest {
			break
		}
	}
	return weight
}

// cut is a row with its distance from the current solution.
type cut struct {
	row
	depth float64
}

// halve derives the cut of a sum of rows. It works in whole numbers from the
// rows alone, so the cut is valid whatever led to it.
func (r *relaxation) halve(p *parity, rows bitset, coefficient []int) cut {
	var variables []lp.Variable
	least := 0
	for k := range rows.each {
		least += int(p.rows[k].least)
		for _, t := range p.rows[k].terms {
			if coefficient[t.Variable] == 0 {
				variables = append(variables, t.Variable)
			}
			coefficient[t.Variable] += int(t.Value)
		}
	}
	slices.Sort(variables)
	var c cut
	activity, norm := 0.0, 1e-9
	for _, v := range variables {
		a := coefficient[v]
		coefficient[v] = 0
		if a%2 == 1 && roundsUp(r.Value(v)) {
			a--
			least--
		}
		if half := float64((a + 1) / 2); half > 0 {
			c.terms = append(c.terms, lp.Term{Variable: v, Value: half})
			activity += half * r.Value(v)
			norm += half * half
		}
	}
	r.Work += 30 * len(variables)
	c.least = math.Ceil(float64(least) / 2)
	c.depth = (c.least - activity) / math.Sqrt(norm)
	return c
}
