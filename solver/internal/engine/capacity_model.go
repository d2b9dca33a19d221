package engine

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/formulate"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// capacityModel is an instance restated for package capacity, which knows of exactly p sites, and of
// the median's and maximal covering's costs only.
type capacityModel struct {
	capacity.Model
	source *model.Instance
	// point and site give each row's and column's index in the source, and column the reverse.
	point, site []int32
	column      map[int]int32
	goal        costmodel.Goal
}

// admittedLoad is the load that a capacity admits. The allowance lets 0.1 and 0.2 fit in 0.3.
func admittedLoad(capacity float64) float64 { return capacity * (1 + 1e-10) }

func formulateCapacities(p *model.Instance, stopped func() bool) *capacityModel {
	points := slices.DeleteFunc(matrix.Sequence(p.Distances.Points), func(i int32) bool { return !p.NeedsSite(int(i)) })
	lengths := p.Distances.Matrix(distance.Pricing{
		Weights: slices.Repeat([]float64{1}, p.Distances.Points),
		Curve:   curve.Linear(p.Curve.Reach),
		Stopped: stopped,
	}, points, matrix.Convert[int32](p.Usable()))
	m := &capacityModel{source: p, point: lengths.Points, site: lengths.Sites, column: map[int]int32{}}
	m.Distances = lengths.Costs
	m.P = p.P - p.Count(model.Pinned)
	weights := make([]float64, len(m.point))
	for row, i := range m.point {
		weights[row] = p.Weight(int(i))
		m.Load = append(m.Load, p.Load(int(i)))
		m.Farthest = max(m.Farthest, 1.001*lengths.Farthest[row]+1)
	}
	m.addSites()
	m.goal.Unit = formulate.Unit(p, weights)
	switch {
	case isMaximalCovering(p):
		m.Rate = make([]float64, len(weights))
		m.Unserved = weights
		m.goal.Total = matrix.Sum(weights)
	case p.Form == model.MinSum && p.Curve.Shape == curve.LinearShape:
		m.Rate = weights
		m.MustServe = true
		m.penaliseStranding(1.01*m.Farthest*matrix.Sum(weights) + 1)
	default:
		panic("the model " + p.Name + " takes capacities, but the capacitated method cannot price it")
	}
	if p.Distances.Trips != nil && p.Distances.Network == nil {
		m.Column = m.routedColumn
	}
	return m
}

// addSites rounds each capacity down to a load that the points can add up to.
func (m *capacityModel) addSites() {
	unit := costmodel.CommonDivisor(m.Load)
	total := admittedLoad(matrix.Sum(m.Load))
	for k, j := range m.site {
		size := admittedLoad(min(m.source.Capacities[j], total))
		if unit > 0 {
			size = unit * math.Floor(size/unit)
		}
		m.Capacity = append(m.Capacity, size)
		m.Fixed = append(m.Fixed, m.source.Roles[j] != model.Free)
		m.column[int(j)] = int32(k)
	}
}

// penaliseStranding makes one unserved point cost more than any solution, and
// a large one more than a small, so that the search places it first.
func (m *capacityModel) penaliseStranding(infeasibleCost float64) {
	// A penalty is this multiple of infeasibleCost, and so much more for each average load.
	const leastMultiple, perAverageLoad = 2.0, 4
	m.goal.InfeasibleCost = infeasibleCost
	m.Unserved = nil
	total := matrix.Sum(m.Load)
	for _, load := range m.Load {
		multiple := leastMultiple
		if load > 0 {
			multiple += perAverageLoad * load / total * float64(len(m.Load))
		}
		penalty := multiple * infeasibleCost
		if infeasibleCost >= 1 {
			penalty = math.Ceil(penalty) * max(1, m.goal.Unit)
		}
		m.Unserved = append(m.Unserved, penalty)
	}
}

func (m *capacityModel) routedColumn(k int32) []float64 {
	column := matrix.Gather(m.source.Distances.Trips.Column(m.site[k]), m.point)
	for row, trip := range column {
		if trip > m.source.Curve.Reach {
			column[row] = math.Inf(1)
		}
	}
	return column
}

// openColumns returns the fixed columns, and those of up to P of the given sites.
func (m *capacityModel) openColumns(sites []int) []int32 {
	isOpen := slices.Clone(m.Fixed)
	left := m.P
	for _, j := range sites {
		if k, usable := m.column[j]; usable && !isOpen[k] && left > 0 {
			isOpen[k] = true
			left--
		}
	}
	return slices.DeleteFunc(matrix.Sequence(len(isOpen)), func(k int32) bool { return !isOpen[k] })
}

// nearestPlan sends each point to the nearest of the sites while its capacity lasts,
// and reports whether none was turned away.
func (m *capacityModel) nearestPlan(sites []int) (plan *capacity.Plan, fits bool) {
	allocation, trips := allocate(m.source, sites)
	plan = &capacity.Plan{
		Open: m.openColumns(sites),
		Home: slices.Repeat([]int32{matrix.None}, len(m.point)),
		Paid: slices.Clone(m.Unserved),
	}
	slack := slices.Clone(m.Capacity)
	fits = true
	for row, i := range m.point {
		if allocation[i] == distance.Unallocated || trips[i] > m.source.Curve.Reach {
			continue
		}
		k := m.column[allocation[i]]
		if m.Load[row] > slack[k] {
			fits = false
			continue
		}
		plan.Home[row] = k
		plan.Paid[row] = m.Rate[row] * trips[i]
		slack[k] -= m.Load[row]
	}
	plan.Cost = matrix.Sum(plan.Paid)
	return plan, fits
}

// newSites translates open columns back.
func (m *capacityModel) newSites(open []int32) []int {
	sites := make([]int, 0, len(open))
	for _, k := range open {
		if j := int(m.site[k]); m.source.Roles[j] != model.Existing {
			sites = append(sites, j)
		}
	}
	slices.Sort(sites)
	return sites
}

// allocation translates a plan back. Points outside the model use no capacity, and go to the nearest site.
func (m *capacityModel) allocation(plan *capacity.Plan, sites []int) ([]int, []float64) {
	p := m.source
	allocation := make([]int, p.Distances.Points)
	trips := make([]float64, p.Distances.Points)
	if len(m.point) < len(allocation) {
		allocation, trips = allocate(p, sites)
	}
	leaveOut := func(i int) { allocation[i], trips[i] = distance.Unallocated, math.Inf(1) }
	for i, trip := range trips {
		if !m.MustServe && (p.Load(i) > 0 || trip > p.Curve.Reach) {
			leaveOut(i)
		}
	}
	for row, i := range m.point {
		if plan.Home[row] == matrix.None {
			leaveOut(int(i))
			continue
		}
		allocation[i] = int(m.site[plan.Home[row]])
		trips[i] = p.Distances.Between(int(i), allocation[i])
	}
	return allocation, trips
}
