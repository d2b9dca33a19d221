// Package scenario runs a question, and holds its result: the figures, the facilities and what moving one would do.
package scenario

import (
	"iter"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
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
	// Share is the request's, Kappa the κ of equity for each Unit, and Spent the part of a budget that is used.
	Share   float64          `json:"share,omitempty"`
	Kappa   float64          `json:"kappa,omitempty"`
	Spent   *float64         `json:"spent,omitempty"`
	Seconds float64          `json:"seconds"`
	Unit    catalog.TripUnit `json:"unit"`
	Travel  travel.Name      `json:"travel"`
	// MeasuredEarlier marks trips from a release whose rules for streets and tables have since been corrected.
	MeasuredEarlier bool `json:"measured_earlier,omitempty"`
	// Credit must be shown wherever the streets are.
	Credit string `json:"credit,omitempty"`
	// CapacityUsed is the load as a fraction of the capacity, over all facilities that have one.
	CapacityUsed *float64          `json:"capacity_used,omitempty"`
	Islands      *question.Islands `json:"islands,omitempty"`
	// Weight is the demand field that was used, or dataset.NoWeight.
	Weight string `json:"weight"`
	Blocks int    `json:"blocks"`
	// Nodes, Iterations and Columns are as in solver.Result.
	Nodes      int     `json:"nodes"`
	Iterations int     `json:"iterations"`
	Columns    int     `json:"columns"`
	Phases     []Phase `json:"phases"`
	Breakdown
	message.Warnings
	// Facilities has the new sites, then the existing ones.
	Facilities []Facility `json:"facilities"`
	// Closed has the ids of the existing facilities that close, and ClosedSites says where they are.
	Closed      []string     `json:"closed,omitempty"`
	ClosedSites []ClosedSite `json:"closed_sites,omitempty"`
	// Parts lists every part of each block that is split, by block.
	Parts []Part `json:"parts,omitempty"`

	// Key is the same for a scenario and its copies, and for no other.
	Key     string          `json:"-"`
	Request catalog.Request `json:"-"`
	History []Step          `json:"-"`
	// Allocation gives each block's facility, as an index into Facilities, or solver.Unallocated.
	Allocation []int `json:"-"`
	// Distance, Weights and IDs are also by block.
	Distance Trips     `json:"-"`
	Weights  []float64 `json:"-"`
	IDs      []string  `json:"-"`
	// Today has the trips to the nearest existing facility, and is nil unless there are some and they change.
	Today Trips `json:"-"`
}

// Facility is an open site, and the blocks that go to it.
type Facility struct {
	ID string `json:"id"`
	// Name is its feature's, else an address, else its id.
	Name string `json:"name"`
	// Label and Colour are given by a Register.
	Label  string `json:"label,omitempty"`
	Colour int    `json:"colour,omitempty"`
	// Order is a new site's place, from 1, in the order to build them, and Gain is as in solver.Addition.
	Order int      `json:"order,omitempty"`
	Gain  *float64 `json:"gain,omitempty"`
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
	// CapturedDemand is what it wins in a market, and otherwise nil.
	CapturedDemand *float64 `json:"captured_demand,omitempty"`
	// Load is nil without capacities, and the others also for a facility that has no limit.
	Load          *float64 `json:"load,omitempty"`
	Capacity      *float64 `json:"capacity,omitempty"`
	CapacityUsed  *float64 `json:"capacity_used,omitempty"`
	dataset.Place `json:"-"`
}

// ClosedSite is an existing facility that closes.
type ClosedSite struct {
	ID    string        `json:"id"`
	Name  string        `json:"name"`
	X     float64       `json:"x"`
	Y     float64       `json:"y"`
	Place dataset.Place `json:"place"`
}

// Part is the share of a block that goes to one facility.
type Part struct {
	Block int `json:"block"`
	// Facility is an index into Facilities, or solver.Unallocated with a Distance of 0.
	Facility int     `json:"facility"`
	Share    float64 `json:"share"`
	Distance float64 `json:"distance"`
}

// PartsOf yields the parts of a block: one, unless it is split.
func (s *Scenario) PartsOf(block int) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		k, isSplit := slices.BinarySearchFunc(s.Parts, block, func(p Part, block int) int { return p.Block - block })
		if !isSplit {
			yield(Part{block, s.Allocation[block], 1, s.Distance[block]})
			return
		}
		for _, part := range s.Parts[k:] {
			if part.Block != block || !yield(part) {
				return
			}
		}
	}
}

// Served reports whether the part has a facility.
func (p Part) Served() bool { return p.Facility != solver.Unallocated }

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
