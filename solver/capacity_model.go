package solver

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/capacity"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// capacityModel is a Problem restated for package capacity.
type capacityModel struct {
	capacity.Model
	source *Problem
	roles  []role
	// point and site give each row's and column's index in the source, and column the reverse.
	point, site []int32
	column      map[int]int32
	goal        problem.Goal
}

// room is the load that a capacity admits. The allowance lets 0.1 and 0.2 fit in 0.3.
func room(capacity float64) float64 { return capacity * (1 + 1e-10) }

func formulateCapacities(p *Problem, stopped func() bool) *capacityModel {
	m := &capacityModel{source: p, column: map[int]int32{}}
	m.roles, _ = p.roles()
	var sites []int32
	for _, j := range p.usable() {
		sites = append(sites, int32(j))
	}
	points := slices.DeleteFunc(matrix.Sequence(p.Distances.points), func(i int32) bool { return !p.needsSite(int(i)) })
	lengths := pricing{weights: slices.Repeat([]float64{1}, p.Distances.points), longest: p.longestTrip(), stopped: stopped}
	costs := p.Distances.matrix(lengths, points, sites)
	m.Distances, m.point, m.site = costs.Costs, costs.points, costs.sites
	weights := make([]float64, len(m.point))
	for row, i := range m.point {
		weights[row], m.Load = p.weight(int(i)), append(m.Load, p.load(int(i)))
		m.Farthest = max(m.Farthest, 1.001*costs.farthest[row]+1)
	}
	unit, total := commonDivisor(m.Load), room(matrix.Sum(m.Load))
	for k, j := range m.site {
		size := room(min(p.Capacities[j], total))
		if unit > 0 {
			size = unit * math.Floor(size/unit)
		}
		m.Capacity, m.Fixed, m.column[int(j)] = append(m.Capacity, size), append(m.Fixed, m.roles[j] != free), int32(k)
	}
	m.P = p.P - countRoles(m.roles)[pinned]
	if p.Model == Cover || p.Distances.whole {
		m.goal.Unit = commonDivisor(weights)
	}
	if p.Model == Cover {
		m.Rate, m.Unserved, m.goal.Total = make([]float64, len(weights)), weights, matrix.Sum(weights)
	} else {
		m.Rate = weights
		m.MustServe = true
		m.penaliseStranding(1.01*m.Farthest*matrix.Sum(weights) + 1)
	}
	if p.Distances.trips != nil {
		m.Column = m.routedColumn
	}
	return m
}

// penaliseStranding makes one unserved point cost more than the ceiling, and
// a large one more than a small, so that the search places it first.
func (m *capacityModel) penaliseStranding(ceiling float64) {
	m.goal.Ceiling = ceiling
	m.Unserved = nil
	total := matrix.Sum(m.Load)
	for _, load := range m.Load {
		size := 2.0
		if load > 0 {
			size += 4 * load / total * float64(len(m.Load))
		}
		penalty := size * ceiling
		if ceiling >= 1 {
			penalty = math.Ceil(penalty) * max(1, m.goal.Unit)
		}
		m.Unserved = append(m.Unserved, penalty)
	}
}

func (m *capacityModel) routedColumn(k int32) []float64 {
	column := matrix.Gather(m.source.Distances.trips.Column(m.site[k]), m.point)
	for row, distance := range column {
		if distance > m.source.longestTrip() {
			column[row] = math.Inf(1)
		}
	}
	return column
}

// openColumns returns the fixed columns, and those of up to P of the given sites.
func (m *capacityModel) openColumns(sites []int) (open []int32) {
	isOpen, left := slices.Clone(m.Fixed), m.P
	for _, j := range sites {
		if k, usable := m.column[j]; usable && !isOpen[k] && left > 0 {
			isOpen[k], left = true, left-1
		}
	}
	return slices.DeleteFunc(matrix.Sequence(len(isOpen)), func(k int32) bool { return !isOpen[k] })
}

// nearestPlan sends each point to the nearest of the sites while it has room,
// and reports whether none was turned away.
func (m *capacityModel) nearestPlan(sites []int) (plan *capacity.Plan, fits bool) {
	p := m.source
	allocation, distance := p.Distances.Allocate(slices.Concat(sites, p.Existing))
	plan = &capacity.Plan{Open: m.openColumns(sites), Home: slices.Repeat([]int32{matrix.None}, len(m.point)), Paid: slices.Clone(m.Unserved)}
	left, fits := slices.Clone(m.Capacity), true
	for row, i := range m.point {
		if allocation[i] == Unallocated || distance[i] > p.longestTrip() {
			continue
		}
		if k := m.column[allocation[i]]; m.Load[row] <= left[k] {
			plan.Home[row], plan.Paid[row], left[k] = k, m.Rate[row]*distance[i], left[k]-m.Load[row]
		} else {
			fits = false
		}
	}
	plan.Cost = matrix.Sum(plan.Paid)
	return plan, fits
}

// newSites translates open columns back.
func (m *capacityModel) newSites(open []int32) []int {
	sites := make([]int, 0, len(open))
	for _, k := range open {
		if j := int(m.site[k]); m.roles[j] != existing {
			sites = append(sites, j)
		}
	}
	slices.Sort(sites)
	return sites
}
