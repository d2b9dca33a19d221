package catalog

import (
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Measure says how a model's objective is shown to a planner.
type Measure string

// The measures.
const (
	// MeanTrip is the objective over the demand that is served, and DemandShare over its ideal value.
	MeanTrip    Measure = "trip"
	DemandShare Measure = "share"
	TotalCost   Measure = "cost"
	SiteCount   Measure = "sites"
	LongestTrip Measure = "longest"
	// EquivalentTrip is a trip as it stands, and Spacing a straight line, whatever the trips are measured in.
	EquivalentTrip Measure = "equivalent"
	Spacing        Measure = "spacing"
)

// Unit returns ResultUnit, Percent, or "" for a plain number.
func (m Measure) Unit() Unit {
	return map[Measure]Unit{
		MeanTrip: ResultUnit, LongestTrip: ResultUnit, EquivalentTrip: ResultUnit, Spacing: ResultUnit,
		DemandShare: Percent,
	}[m]
}

// Model is what the solver says of a model, and how it is shown. Its words are "model.NAME…" in the catalogue.
type Model struct {
	solver.ModelInfo
	Measure Measure
	Purpose Purpose
	// Words is that NAME.
	Words message.Code
}

// Purpose groups the models on the page. Its words are "name.purpose.NAME" in the catalogue.
type Purpose string

// The purposes.
const (
	ShortTrips Purpose = "trips"
	Reaching   Purpose = "reach"
	OtherAims  Purpose = "other"
)

// Models lists the models, in the order in which they are offered.
var Models = []Model{
	shownAs(solver.Median, MeanTrip, ShortTrips),
	shownAs(solver.Cover, DemandShare, Reaching),
	shownAs(solver.Attendance, DemandShare, Reaching),
	shownAs(solver.CoverAll, SiteCount, Reaching),
	shownAs(solver.Backup, DemandShare, Reaching),
	shownAs(solver.Equity, EquivalentTrip, ShortTrips),
	shownAs(solver.Center, LongestTrip, ShortTrips),
	shownAs(solver.FixedCost, TotalCost, OtherAims),
	shownAs(solver.Market, DemandShare, OtherAims),
	shownAs(solver.Dispersion, Spacing, OtherAims),
}

// ShareModels stand in for those that ask another question once a share is given: how few sites win it.
var ShareModels = []Model{fewestFor(ModelOf(solver.Market))}

func fewestFor(m Model) Model {
	m.Measure, m.Maximises = SiteCount, false
	m.Words += "-share"
	return m
}

// Asked returns the request's model, or the one that stands in for it.
func (r Request) Asked() Model {
	if k := slices.IndexFunc(ShareModels, func(m Model) bool { return m.Model == r.Model }); k >= 0 && r.Share > 0 {
		return ShareModels[k]
	}
	return ModelOf(r.Model)
}

func shownAs(name solver.Model, measure Measure, purpose Purpose) Model {
	all := solver.Models()
	at := slices.IndexFunc(all, func(info solver.ModelInfo) bool { return info.Model == name })
	return Model{all[at], measure, purpose, message.Code(name)}
}

// ModelOf returns the zero Model for a name that is not in the table.
func ModelOf(name solver.Model) Model {
	if k := slices.IndexFunc(Models, func(m Model) bool { return m.Model == name }); k >= 0 {
		return Models[k]
	}
	return Model{}
}

// Reads reports whether the model takes an input.
func (m Model) Reads(input solver.Input) bool { return slices.Contains(m.Takes, input) }

// Covering reports whether the request's answer turns on who lies within the radius.
func (r Request) Covering() bool { return r.Radius != "" && ModelOf(r.Model).Reads(solver.InputRadius) }

// ServesAll reports whether every block with demand must have a facility.
func (r Request) ServesAll() bool {
	return (ModelOf(r.Model).ServesAll || r.MaxDistance != "") && (r.Share == 0 || r.Share == 1)
}

func modelNames() (names []string) {
	for _, m := range Models {
		names = append(names, string(m.Model))
	}
	return names
}

func methodNames() []string {
	names := []string{string(solver.Auto)}
	for _, m := range Models {
		for _, method := range m.Methods {
			if !slices.Contains(names, string(method)) {
				names = append(names, string(method))
			}
		}
	}
	return names
}
