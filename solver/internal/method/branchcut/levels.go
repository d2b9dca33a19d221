// Package branchcut proves optimality where many facilities each leave a small
// duality gap of their own. Branching alone multiplies the cases; cuts close the
// gaps side by side.
//
// It uses the covering form of the cost model (Cornuéjols, Nemhauser and Wolsey).
// Let c¹ < c² < … be a point's distinct costs, ending with its penalty, and Sᵏ the
// sites that cost at most cᵏ. The point pays c¹ + Σ (cᵏ⁺¹ − cᵏ) zᵏ, where
//
//	zᵏ + Σ_{j∈Sᵏ} y_j ≥ 1.
//
// Only the levels near the point's multiplier are rows. A lower one is taken as
// zᵏ = 1 − y(Sᵏ), and a higher one as 0. Both underestimate, so the program is
// always a relaxation, and a level becomes a row when that starts to matter.
package branchcut

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/lp"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// tolerance is how far a value may be from a whole number and still count as one.
const tolerance = 1e-7

// ladder is one point's sites, cheapest first. A level is named by its number of sites.
type ladder struct {
	sites []int32
	// costs has one more entry than sites: the penalty.
	costs []float64
	// Levels up to linear are in the objective, and those above modelled are left out.
	linear, modelled int
}

func (l *ladder) above(level int) int {
	for level++; level < len(l.sites) && l.costs[level] == l.costs[level-1]; {
		level++
	}
	return level
}

func (l *ladder) below(level int) int {
	for level--; level > 0 && l.costs[level] == l.costs[level-1]; {
		level--
	}
	return level
}

func (l *ladder) rise(level int) float64 { return l.costs[level] - l.costs[level-1] }

// row is Σ terms ≥ least, in whole numbers over variables that are 0 or 1.
type row struct {
	activity lp.Variable
	terms    []lp.Term
	least    float64
	// idle counts the checks in a row at which a cut was slack.
	idle int
}

// relaxation is the linear program. Site j's variable is j.
type relaxation struct {
	*lp.Program
	core         *lsos.ReducedProblem
	ladders      []ladder
	levels, cuts []row
	// offset is the objective's constant, and magnitude bounds the sums behind it.
	offset, magnitude float64
}

func newRelaxation(core *lsos.ReducedProblem) *relaxation {
	r := &relaxation{
		Program:   lp.New(core.Unit()),
		core:      core,
		offset:    core.Offset,
		magnitude: core.Unit() * float64(core.Points()),
	}
	for _, opening := range core.Opening {
		r.AddColumn(opening, 0, 1, nil)
	}
	if core.MaxSites() < core.Sites() {
		r.AddRow(0, float64(core.MaxSites()), ones(matrix.Sequence(core.Sites())))
	}
	rows := core.Transpose(core.Points())
	r.ladders = make([]ladder, core.Points())
	for i := range r.ladders {
		sites, costs := rows.Column(int32(i))
		order := matrix.Sequence(len(sites))
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(costs[a], costs[b]) })
		r.ladders[i] = ladder{
			sites: matrix.Gather(sites, order),
			costs: append(matrix.Gather(costs, order), core.Penalty[i]),
		}
		r.start(&r.ladders[i], core.Lambda[i])
	}
	return r
}

// start makes a row of the level that holds the point's multiplier.
func (r *relaxation) start(l *ladder, lambda float64) {
	level := min(l.above(0), len(l.sites))
	for level < len(l.sites) && l.costs[level] <= lambda {
		level = l.above(level)
	}
	l.linear, l.modelled = level, level
	// One site cannot be open more than once, so its level is exactly linear.
	if level > 1 {
		l.linear = l.below(level)
		r.addLevel(l, level)
	}
	for k, j := range l.sites[:l.linear] {
		r.addCost(j, l.costs[k]-l.costs[l.linear])
	}
	r.offset += l.costs[l.linear]
}

func (r *relaxation) addCost(j int32, cost float64) {
	r.SetCost(lp.Variable(j), r.Cost(lp.Variable(j))+cost)
}

func (r *relaxation) addLevel(l *ladder, level int) (activity, z lp.Variable) {
	z = r.AddColumn(l.rise(level), 0, 1, nil)
	terms := append(ones(l.sites[:level]), lp.Term{Variable: z, Value: 1})
	activity = r.AddRow(1, float64(level+1), terms)
	r.levels = append(r.levels, row{activity: activity, terms: terms, least: 1})
	return activity, z
}

// lift moves the highest linear level out of the objective and into a row. With
// its z in the basis, no other dual changes.
func (r *relaxation) lift(l *ladder) {
	r.Exchange(r.addLevel(l, l.linear))
	for _, j := range l.sites[:l.linear] {
		r.addCost(j, l.rise(l.linear))
	}
	r.offset -= l.rise(l.linear)
	l.linear = l.below(l.linear)
}

// extend adds the levels that the last solution gets wrong, and reports whether there were any.
func (r *relaxation) extend() bool {
	before := len(r.levels)
	for i := range r.ladders {
		l := &r.ladders[i]
		if l.linear > 1 && r.open(l.sites[:l.linear]) > 1+tolerance {
			r.lift(l)
		} else if l.modelled < len(l.sites) && r.open(l.sites[:l.modelled]) < 1-tolerance {
			l.modelled = l.above(l.modelled)
			r.addLevel(l, l.modelled)
		}
		r.Work += 2 * l.modelled
	}
	return len(r.levels) > before
}

func (r *relaxation) open(sites []int32) float64 {
	sum := 0.0
	for _, j := range sites {
		sum += r.Value(lp.Variable(j))
	}
	return sum
}

// constant is the offset, less what rounding may have added to it or to the costs.
func (r *relaxation) constant() float64 {
	return r.offset - 4*costmodel.RoundingError(len(r.levels)+len(r.ladders))*(r.magnitude+r.offset)
}

func ones(sites []int32) []lp.Term {
	terms := make([]lp.Term, len(sites), len(sites)+1)
	for k, j := range sites {
		terms[k] = lp.Term{Variable: lp.Variable(j), Value: 1}
	}
	return terms
}
