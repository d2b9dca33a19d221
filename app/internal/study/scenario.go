package study

import (
	"crypto/rand"
	"fmt"
	"math"
	"slices"

	"golang.org/x/text/number"

	"github.com/mediana-gis/mediana/solver"
)

// Scenario is a solved request. It is the JSON of `mediana solve`. Once made it is
// only read, so goroutines may share it.
type Scenario struct {
	// Name tells scenarios apart in a study or a shared export.
	Name   string        `json:"scenario"`
	Model  solver.Model  `json:"model"`
	Method solver.Method `json:"method"`
	// P counts the new sites, and Existing the facilities that were there already.
	P        int           `json:"p"`
	Existing int           `json:"existing"`
	Status   solver.Status `json:"status"`
	Bound    float64       `json:"bound"`
	// Gap is a fraction, and nil when only the objective is 0.
	Gap *float64 `json:"gap"`
	Figures
	Seconds float64 `json:"seconds"`
	Unit    string  `json:"unit"`
	Travel  Measure `json:"travel"`
	// Credit must be shown wherever the streets are.
	Credit string `json:"credit,omitempty"`
	// CapacityUsed is the load as a fraction of the capacity, over all facilities that have one.
	CapacityUsed *float64 `json:"capacity_used,omitempty"`
	Islands      *Islands `json:"islands,omitempty"`
	// Weight is the demand field that was used, or NoWeight.
	Weight string `json:"weight"`
	Blocks int    `json:"blocks"`
	// Nodes, Iterations and Columns are as in solver.Result.
	Nodes      int      `json:"nodes"`
	Iterations int      `json:"iterations"`
	Columns    int      `json:"columns"`
	Phases     []Phase  `json:"phases"`
	Warnings   []string `json:"warnings"`
	// Facilities has the new sites, then the existing ones.
	Facilities []Facility `json:"facilities"`

	// Key is the same for a scenario and its copies, and for no other.
	Key     string  `json:"-"`
	Request Request `json:"-"`
	History []Step  `json:"-"`
	// Allocation gives each block's facility, as an index into Facilities, or solver.Unallocated.
	Allocation []int `json:"-"`
	// Distance, Weights and IDs are also by block.
	Distance Trips     `json:"-"`
	Weights  []float64 `json:"-"`
	IDs      []string  `json:"-"`
}

// Facility is an open site, and the blocks that go to it.
type Facility struct {
	ID string `json:"id"`
	// X and Y are in the coordinates of the blocks' layer, and 0 in a network.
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
	// Load is nil without capacities, and the others also for a facility that has no limit.
	Load         *float64 `json:"load,omitempty"`
	Capacity     *float64 `json:"capacity,omitempty"`
	CapacityUsed *float64 `json:"capacity_used,omitempty"`
	Place        `json:"-"`
}

// Phase is the time spent in one step of the solve.
type Phase struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
}

// Served reports whether a block has a facility.
func (s *Scenario) Served(block int) bool { return s.Allocation[block] != solver.Unallocated }

// Covered reports whether a block lies within the radius. It is false without one.
func (s *Scenario) Covered(block int) bool {
	return s.Coverage != nil && solver.Covers(s.Distance[block], s.Coverage.Radius)
}

// Named returns a copy under another name.
func (s *Scenario) Named(name string) *Scenario {
	named := *s
	named.Name = name
	return &named
}

func (q *question) scenario(result *solver.Result) *Scenario {
	d := q.Blocks
	s := &Scenario{
		Name: q.name(), Model: q.problem.Model, Method: result.Method, P: len(result.Sites), Existing: len(q.problem.Existing),
		Status: result.Status, Bound: result.Bound, Gap: gap(result.Objective, result.Bound),
		Figures: Figures{Objective: result.Objective, TotalDemand: q.demand.Total},
		Seconds: result.Elapsed.Seconds(), Unit: q.unit, Weight: q.demand.Field, Blocks: d.Blocks(), Nodes: result.Nodes,
		Travel: q.measureOf(q.request), Credit: q.credit, Islands: q.forcedIslands(result.Sites), Facilities: []Facility{},
		Phases: []Phase{}, Warnings: append([]string{}, q.warnings...), Key: rand.Text(), Request: q.request,
		Allocation: make([]int, d.Blocks()), Distance: result.Distance, Weights: q.demand.Weights, IDs: q.ids,
	}
	s.Iterations, s.Columns = result.Iterations, result.Columns
	if s.Model == solver.FixedCost {
		s.OpeningCost, s.TravelCost = new(result.OpeningCost), new(result.TravelCost)
	}
	if q.request.Radius != "" {
		s.Coverage = &Coverage{Radius: q.problem.Radius}
	}
	for _, phase := range result.Phases {
		s.Phases = append(s.Phases, Phase{phase.Name, phase.Elapsed.Seconds()})
	}
	facilityAt, open := map[int]int{solver.Unallocated: solver.Unallocated}, slices.Concat(result.Sites, q.problem.Existing)
	for k, j := range open {
		site := q.sites[j]
		if math.IsNaN(site.xy[0]) {
			s.Warnings = append(s.Warnings, fmt.Sprintf("site %q lies outside the coordinate system of %s, so its x and y are longitude and latitude", site.id, d.Layer.Name))
			site.xy = site.At
		}
		facilityAt[j] = k
		s.Facilities = append(s.Facilities, Facility{ID: site.id, X: site.xy[0], Y: site.xy[1], Existing: k >= s.P, Place: site.Place})
	}
	for block, j := range result.Allocation {
		s.Allocation[block] = facilityAt[j]
	}
	for _, omitted := range q.leftOut {
		for _, block := range omitted.blocks {
			s.Allocation[block], s.Distance[block] = solver.Unallocated, math.Inf(1)
		}
	}
	s.Warnings = append(s.Warnings, q.leftOutWarnings()...)
	if i := s.Islands; i != nil {
		s.Warnings = append(s.Warnings, english.Sprintf(
			"%s (%s) had to go to a demand of %v, out of %v, that no route links to the rest; leave that demand out with --skip-islands",
			counted(len(i.Sites), "new site"), listed(i.Sites, 5), number.Decimal(i.Demand), number.Decimal(s.TotalDemand)))
	}
	if s.Model == solver.Cover && s.Objective == 0 && s.TotalDemand > 0 {
		s.Warnings = append(s.Warnings, q.nothingCovered()...)
	}
	s.tally()
	q.showLoads(s, open)
	return s
}

func (q *question) name() string {
	r := q.request
	name := string(r.Model)
	if r.P != nil {
		name += fmt.Sprintf(" p=%d", *r.P)
	}
	if r.OpeningCost != "" {
		name += " opening-cost=" + r.OpeningCost
	}
	if r.Radius != "" {
		name += " radius=" + string(r.Radius)
	}
	if r.Share != 0 {
		name += fmt.Sprintf(" share=%.6g%%", 100*r.Share)
	}
	return name
}
