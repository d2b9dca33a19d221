package study

import (
	"fmt"
	"strconv"

	"github.com/mediana-gis/mediana/solver"
)

// Scenario is a solved request. It is the JSON of `mediana solve`. Distances are
// in Unit; means are weighted by demand, and maxima pass over blocks with none.
type Scenario struct {
	// Name tells scenarios apart in a shared export.
	Name      string        `json:"scenario"`
	Model     solver.Model  `json:"model"`
	Method    solver.Method `json:"method"`
	P         int           `json:"p"`
	Status    solver.Status `json:"status"`
	Objective float64       `json:"objective"`
	Bound     float64       `json:"bound"`
	// Gap is a fraction, and nil when only the objective is 0.
	Gap     *float64 `json:"gap"`
	Seconds float64  `json:"seconds"`
	Unit    string   `json:"unit"`
	// Weight is the demand field that was used, or NoWeight.
	Weight       string  `json:"weight"`
	Blocks       int     `json:"blocks"`
	TotalDemand  float64 `json:"total_demand"`
	MeanDistance float64 `json:"mean_distance"`
	MaxDistance  float64 `json:"max_distance"`
	// Coverage is nil without a radius.
	Coverage   *Coverage  `json:"coverage,omitempty"`
	Nodes      int        `json:"nodes"`
	Phases     []Phase    `json:"phases"`
	Warnings   []string   `json:"warnings"`
	Facilities []Facility `json:"facilities"`

	Request Request `json:"-"`
	// Allocation gives each block's facility, as an index into Facilities.
	Allocation []int `json:"-"`
	// Distance, Weights and IDs are also by block.
	Distance []float64 `json:"-"`
	Weights  []float64 `json:"-"`
	IDs      []string  `json:"-"`
}

// Coverage is what lies within the radius of a facility, in people and in blocks.
type Coverage struct {
	Radius      float64 `json:"radius"`
	Demand      float64 `json:"demand"`
	DemandShare float64 `json:"demand_share"`
	Blocks      int     `json:"blocks"`
	BlockShare  float64 `json:"block_share"`
}

// Facility is an open site, and the blocks whose nearest facility it is.
type Facility struct {
	ID string `json:"id"`
	// X and Y are in the layer's coordinates, and 0 in a network.
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Demand is all that it serves, within the radius or not.
	Demand       float64 `json:"demand"`
	Existing     bool    `json:"existing"`
	Blocks       int     `json:"blocks"`
	MeanDistance float64 `json:"mean_distance"`
	MaxDistance  float64 `json:"max_distance"`
	// CoveredDemand is nil without a radius.
	CoveredDemand *float64 `json:"covered_demand,omitempty"`
	// Block is where it stands.
	Block int `json:"-"`
}

// Phase is the time spent in one step of the solve.
type Phase struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
}

// Covered reports whether a block lies within the radius. It is false without one.
func (s *Scenario) Covered(block int) bool {
	return s.Coverage != nil && solver.Covers(s.Distance[block], s.Coverage.Radius)
}

func (q *question) scenario(result *solver.Result) *Scenario {
	d := q.dataset
	s := &Scenario{
		Name: fmt.Sprintf("%s p=%d", q.problem.Model, q.problem.P), Model: q.problem.Model, Method: result.Method,
		P: q.problem.P, Status: result.Status, Objective: result.Objective, Bound: result.Bound,
		Gap: gap(result.Objective, result.Bound), Seconds: result.Elapsed.Seconds(), Unit: d.Unit,
		Weight: q.demand.Field, Blocks: d.Blocks(), TotalDemand: q.demand.Total, Nodes: result.Nodes,
		Phases: []Phase{}, Warnings: append(append([]string{}, d.Warnings...), q.demand.Warnings...),
		Request: q.request, Allocation: make([]int, d.Blocks()), Distance: result.Distance, Weights: q.demand.Weights, IDs: q.ids,
	}
	if q.request.Radius != "" {
		s.Coverage = &Coverage{Radius: q.problem.Radius}
		s.Name += " radius=" + strconv.FormatFloat(q.problem.Radius, 'f', -1, 64)
	}
	for _, phase := range result.Phases {
		s.Phases = append(s.Phases, Phase{phase.Name, phase.Elapsed.Seconds()})
	}
	facilityAt := make(map[int]int, len(result.Sites))
	for k, site := range result.Sites {
		facilityAt[site] = k
		s.Facilities = append(s.Facilities, Facility{ID: q.ids[site], X: d.Centroids[site][0], Y: d.Centroids[site][1], Block: site})
		if s.Coverage != nil {
			s.Facilities[k].CoveredDemand = new(float64)
		}
	}
	for block, site := range result.Allocation {
		s.Allocation[block] = facilityAt[site]
	}
	s.tally()
	return s
}

// tally works out the figures that follow from the allocation.
func (s *Scenario) tally() {
	travel := make([]float64, len(s.Facilities))
	for block, k := range s.Allocation {
		facility, weight := &s.Facilities[k], s.Weights[block]
		facility.Blocks++
		facility.Demand += weight
		travel[k] += weight * s.Distance[block]
		if weight > 0 {
			facility.MaxDistance = max(facility.MaxDistance, s.Distance[block])
		}
		if s.Covered(block) {
			*facility.CoveredDemand += weight
			s.Coverage.Demand += weight
			s.Coverage.Blocks++
		}
	}
	allTravel := 0.0
	for k := range s.Facilities {
		s.Facilities[k].MeanDistance = ratio(travel[k], s.Facilities[k].Demand)
		s.MaxDistance = max(s.MaxDistance, s.Facilities[k].MaxDistance)
		allTravel += travel[k]
	}
	s.MeanDistance = ratio(allTravel, s.TotalDemand)
	if s.Coverage != nil {
		s.Coverage.DemandShare = ratio(s.Coverage.Demand, s.TotalDemand)
		s.Coverage.BlockShare = ratio(float64(s.Coverage.Blocks), float64(s.Blocks))
	}
}

func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}
