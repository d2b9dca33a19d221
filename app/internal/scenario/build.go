package scenario

import (
	"cmp"
	"crypto/rand"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// build puts a solver's result in the planner's terms.
func build(q *question.Question, result *solver.Result) *Scenario {
	standing := q.Problem.AsSolved(result.Closed, result.Kappa)
	model := q.Request.Asked()
	s := &Scenario{
		Share:      q.Request.Share,
		Kappa:      result.Kappa,
		Name:       q.Request.Name(),
		Model:      q.Problem.Model,
		Method:     result.Method,
		P:          len(result.Sites),
		Existing:   len(standing.Existing),
		Status:     result.Status,
		Bound:      result.Bound,
		Gap:        gap(result.Objective, result.Bound),
		Figures:    Figures{Objective: result.Objective, TotalDemand: q.Demand.Total},
		Seconds:    result.Elapsed.Seconds(),
		Unit:       q.Way.Unit(),
		Travel:     q.Way.Name(),
		Credit:     q.Trips.Credit,
		Islands:    q.ForcedIslands(result.Sites),
		Weight:     q.Demand.Field,
		Blocks:     q.Blocks.Blocks(),
		Nodes:      result.Nodes,
		Iterations: result.Iterations,
		Columns:    result.Columns,
		Phases:     []Phase{},
		Facilities: []Facility{},
		Key:        rand.Text(),
		Request:    q.Request,
		Distance:   result.Distance,
		Weights:    q.Demand.Weights,
		IDs:        q.IDs,
	}
	if q.Problem.Budget > 0 {
		s.Spent = new(0.0)
		for _, j := range result.Sites {
			*s.Spent += q.Problem.OpeningCosts[j]
		}
	}
	if model.Reads(solver.InputCosts) {
		s.OpeningCost, s.TravelCost = new(result.OpeningCost), new(result.TravelCost)
	}
	if model.Measure == catalog.DemandShare && model.ByNearest {
		everyone := q.Problem
		everyone.Weights = s.Weights
		s.Ideal = everyone.Objective(result.Sites, make([]float64, s.Blocks))
	}
	if q.Request.Radius != "" {
		s.Coverage = &Coverage{Radius: q.Problem.Radius}
	}
	for _, phase := range result.Phases {
		s.Phases = append(s.Phases, Phase{phase.Name, phase.Elapsed.Seconds()})
	}
	open := slices.Concat(result.Sites, standing.Existing)
	offMap := s.place(q, open, result)
	leftOut, omissions := q.LeftOut()
	for _, block := range leftOut {
		s.unallocate(block)
	}
	s.tally()
	s.tallyLoads(&q.Problem, open)
	s.tallyCaptures(standing, open)
	s.order(standing, result.Sites)
	if s.P+len(s.Closed) > 0 && len(q.Problem.Existing) > 0 {
		_, s.Today = q.Problem.Distances.Allocate(q.Problem.Existing)
		for _, block := range leftOut {
			s.Today[block] = math.Inf(1)
		}
	}
	s.Breakdown = s.breakDown(q.Subsets)
	s.Warnings = message.Warn(slices.Concat(q.Warnings, offMap, omissions, s.caveats(q))...)
	return s
}

// place lists the open sites as facilities, and allocates the blocks to those.
func (s *Scenario) place(q *question.Question, open []int, result *solver.Result) (warnings []*message.Message) {
	facilityAt := map[int]int{solver.Unallocated: solver.Unallocated}
	for k, j := range open {
		site := q.Sites[j]
		if math.IsNaN(site.XY[0]) {
			warnings = append(
				warnings, message.New("scenario.outside-system", "id", site.ID, "layer", q.Blocks.Layer.Name),
			)
			site.XY = site.At
		}
		facilityAt[j] = k
		s.Facilities = append(
			s.Facilities, Facility{ID: site.ID, X: site.XY[0], Y: site.XY[1], Existing: k >= s.P, Place: site.Place},
		)
	}
	s.Allocation = make([]int, len(result.Allocation))
	for block, j := range result.Allocation {
		s.Allocation[block] = facilityAt[j]
	}
	for _, part := range result.Parts {
		if part.Site == solver.Unallocated {
			part.Distance = 0
		}
		s.Parts = append(s.Parts, Part{part.Point, facilityAt[part.Site], part.Share, part.Distance})
	}
	for _, j := range result.Closed {
		site := q.Sites[j]
		if math.IsNaN(site.XY[0]) {
			site.XY = site.At
		}
		name := cmp.Or(fieldName(q.Inputs, site.Place), site.ID)
		s.Closed = append(s.Closed, site.ID)
		s.ClosedSites = append(s.ClosedSites, ClosedSite{site.ID, name, site.XY[0], site.XY[1], site.Place})
	}
	return warnings
}

func (s *Scenario) unallocate(block int) {
	s.Allocation[block] = solver.Unallocated
	s.Distance[block] = math.Inf(1)
}

// caveats warns of a result that is correct but useless.
func (s *Scenario) caveats(q *question.Question) (warnings []*message.Message) {
	if i := s.Islands; i != nil {
		warnings = append(warnings, message.New(
			"scenario.islands", "count", len(i.Sites), "sites", message.Some(i.Sites, 5), "demand", i.Demand,
			"total", s.TotalDemand, "show", message.Shown(i.Blocks),
		))
	}
	if s.Request.Covering() && s.Request.Asked().ByNearest && s.Request.P != nil && s.Objective == 0 &&
		s.TotalDemand > 0 {
		if why := q.NothingCovered(); why != nil {
			warnings = append(warnings, why)
		}
	}
	return warnings
}

// tallyLoads sets each facility's load against its capacity. open lists their sites.
func (s *Scenario) tallyLoads(p *solver.Problem, open []int) {
	if p.Capacities == nil {
		return
	}
	for k, j := range open {
		s.Facilities[k].Load = new(0.0)
		if capacity := p.Capacities[j]; !math.IsInf(capacity, 1) {
			s.Facilities[k].Capacity = &capacity
		}
	}
	loads := p.Loads
	if loads == nil {
		loads = p.Weights
	}
	for block, load := range loads {
		for part := range s.PartsOf(block) {
			if part.Served() {
				*s.Facilities[part.Facility].Load += part.Share * load
			}
		}
	}
	s.tallyCapacityUsed()
}

func (s *Scenario) tallyCaptures(p solver.Problem, open []int) {
	if p.Model != solver.Market {
		return
	}
	won, _ := solver.Captures(p, open) // It has been solved, so it is valid.
	for k := range won {
		s.Facilities[k].CapturedDemand = &won[k]
	}
}

// tallyCapacityUsed passes over the facilities that have no limit.
func (s *Scenario) tallyCapacityUsed() {
	var load, capacity float64
	for k, f := range s.Facilities {
		if f.Load != nil && f.Capacity != nil {
			s.Facilities[k].CapacityUsed = new(ratio(*f.Load, *f.Capacity))
			load += *f.Load
			capacity += *f.Capacity
			s.CapacityUsed = new(ratio(load, capacity))
		}
	}
}

// Restore gives a saved scenario what its file does not hold, and what an earlier release did not save.
func (s *Scenario) Restore(in question.Inputs) error {
	q, err := question.Recall(in, s.Request)
	if err != nil {
		return err
	}
	s.Weights, s.IDs = q.Demand.Weights, q.IDs
	s.Facilities = append([]Facility{}, s.Facilities...)
	s.tallyCapacityUsed()
	s.nameFacilities(in, nil)
	if s.Messages == nil {
		warnings := make([]*message.Message, len(s.English))
		for k, text := range s.English {
			warnings[k] = message.Text(text)
		}
		s.Warnings = message.Warn(warnings...)
	}
	if s.Travel == "" {
		s.Travel = travel.NameOf(s.Request, in.Blocks)
		s.MeasuredEarlier = s.Travel != travel.Straight
		if network := in.Networks[s.Request.Streets]; network != nil &&
			strings.EqualFold(filepath.Ext(network.Name), ".pbf") {
			s.Credit = travel.OSMCredit
		}
	}
	return nil
}
