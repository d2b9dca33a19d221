package branchcut

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lp"
)

const (
	// leastDepth is the least distance from the solution at which a cut is kept.
	leastDepth = 0.03
	// A cut that shares mostOverlap of its variables with a deeper one repeats it.
	mostOverlap = 0.8
	// mostIdle is how many rounds a cut may be slack before it goes.
	mostIdle = 3
	// Each round eliminates in cutPasses random orders, and adds up to cutShare more rows.
	cutPasses, cutShare = 2, 0.05
)

// separate adds the deepest cuts that it finds, and reports whether there were any.
func (r *relaxation) separate(random *rand.Rand) bool {
	var found []cut
	dense := make([]int, r.Variables())
	before := len(r.cuts)
	mostCuts := 20 + int(cutShare*float64(len(r.levels)))
	for range cutPasses {
		p := r.parity(random)
		sums, work := p.eliminate()
		r.Work += work
		for _, s := range sums[:min(len(sums), mostCuts)] {
			if c := r.halve(p, s.rows, dense); c.depth > leastDepth {
				found = append(found, c)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	// holders lists the new cuts that each variable is in.
	holders := map[lp.Variable][]int{}
	overlap := make([]int, mostCuts)
	for _, c := range found {
		clear(overlap)
		for _, t := range c.terms {
			for _, k := range holders[t.Variable] {
				overlap[k]++
			}
		}
		repeats := false
		for k, other := range r.cuts[before:] {
			repeats = repeats || float64(overlap[k]) > mostOverlap*float64(max(len(c.terms), len(other.terms)))
		}
		r.Work += 30*len(c.terms) + mostCuts
		if repeats {
			continue
		}
		most := 0.0
		for _, t := range c.terms {
			most += t.Value
			holders[t.Variable] = append(holders[t.Variable], len(r.cuts)-before)
		}
		c.activity = r.AddRow(c.least, most, c.terms)
		r.cuts = append(r.cuts, c.row)
		if len(r.cuts)-before == mostCuts {
			break
		}
	}
	return len(r.cuts) > before
}

// retire removes the cuts that have been slack for a while.
func (r *relaxation) retire() {
	var retired []lp.Variable
	for k := range r.cuts {
		r.cuts[k].idle++
		if !r.Basic(r.cuts[k].activity) {
			r.cuts[k].idle = 0
		} else if r.cuts[k].idle >= mostIdle {
			retired = append(retired, r.cuts[k].activity)
		}
	}
	// Removing costs a factorisation, so it waits for a batch.
	if len(retired) > 5+r.Rows()/50 {
		r.Remove(retired)
		r.cuts = slices.DeleteFunc(r.cuts, func(c row) bool { return c.idle >= mostIdle })
	}
}
