package lsgc

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// node is what branching has decided, of sites and of pairs of points.
type node struct {
	lsos.Node
	pairs []pair
}

// pricer solves the relaxed problem of a node, which gives its bound and one
// cluster for each free site.
type pricer struct {
	lsos.Relaxed
	core    *lsos.ReducedProblem
	threads int
	// terms has the open sites folded into its penalties.
	terms costmodel.Terms
	free  []int32
	ties  ties
	// lambda is where it last priced. loose is the same without the tied points.
	lambda, loose []float64
	work          int
}

func (p *pricer) load(n *node) {
	core := p.core
	p.terms = costmodel.Terms{
		Penalty: slices.Clone(core.Penalty),
		Opening: matrix.Gather(core.Opening, n.Free),
		Rule:    core.Rule.Remaining(n.Open, n.Free),
	}
	p.terms.Offset = core.Offset + core.Serve(p.terms.Penalty, n.Open)
	p.free = n.Free
	p.ties = newTies(n.pairs)
	p.Reduced = make([]float64, len(n.Free))
}

// price evaluates L(tλ).
func (p *pricer) price(lambda []float64, t float64) float64 {
	p.lambda = p.lambda[:0]
	for i, l := range lambda {
		p.lambda = append(p.lambda, min(t*l, p.terms.Penalty[i]))
	}
	p.loose = append(p.loose[:0], p.lambda...)
	for _, group := range p.ties.groups {
		for _, i := range group {
			p.loose[i] = -1
		}
	}
	p.work += p.core.Gains(p.loose, p.free, p.Reduced, p.threads) + 20*len(p.free)
	if len(p.ties.groups) > 0 {
		for k, j := range p.free {
			gain, _ := p.ties.best(p.core.Sparse, j, p.lambda)
			p.Reduced[k] += gain
		}
		p.work += 50 * len(p.free) * len(p.ties.groups)
	}
	p.Pick(&p.terms, p.terms.Opening, p.lambda)
	return p.Value
}

// cluster returns site j's best at the last price. With generous set it takes in
// the points that cost nothing too: in a covering master they can only help.
func (p *pricer) cluster(j int32, generous bool) cluster {
	c := cluster{site: j, cost: p.core.Opening[j]}
	var tied []int32
	if len(p.ties.groups) > 0 {
		_, tied = p.ties.best(p.core.Sparse, j, p.lambda)
	}
	points, costs := p.core.Column(j)
	for k, i := range points {
		if costs[k] < p.loose[i] || generous && costs[k] == 0 || slices.Contains(tied, i) {
			c.points = append(c.points, i)
			c.cost += costs[k]
		}
	}
	p.work += 3 * len(points)
	return c
}

// surrogate searches for the best multiple t of the duals.
func (p *pricer) surrogate(lambda []float64) float64 {
	const highest, evaluations = 1.25, 7
	return lsos.Surrogate(0, highest, evaluations, func(t float64) (value, slope float64) {
		value = p.price(lambda, t)
		rising := func(i int32) float64 {
			if p.lambda[i] < p.terms.Penalty[i] {
				return lambda[i]
			}
			return 0
		}
		for i := range int32(len(lambda)) {
			slope += rising(i)
		}
		for _, k := range p.Picked {
			for _, i := range p.cluster(p.free[k], false).points {
				slope -= rising(i)
			}
		}
		return value, slope
	})
}
