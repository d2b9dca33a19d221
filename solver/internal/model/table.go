package model

import "github.com/mediana-gis/mediana/internal/message"

// Table lists the models, in the order in which they are offered.
var Table = []Model{
	Median{}, Cover{}, FixedCost{}, CoverAll{}, Center{}, Attendance{},
	Equity{}, Market{}, Backup{}, Dispersion{},
}

// Inputs are the parts of a problem that only some models take. solver.Problem describes each.
type Inputs struct {
	P                 int
	Radius            float64
	Share             float64
	MaxDistance       float64
	OpeningCosts      []float64
	TravelCost        float64
	Capacities, Loads []float64
	Split             bool
	Decay             Decay
	Kappa, Aversion   float64
	// UnavoidableTrip, if set, is a trip that every solution has. Equity counts its exponents from there.
	UnavoidableTrip float64
	Competitors     []int
	Attractiveness  []float64
	Rules
}

// Input names one or two of the Inputs.
type Input string

// The inputs.
const (
	InputP           Input = "p"
	InputRadius      Input = "radius"
	InputShare       Input = "share"
	InputMaxDistance Input = "max-distance"
	InputCosts       Input = "costs"
	InputCapacities  Input = "capacities"
	InputDecay       Input = "decay"
	InputKappa       Input = "kappa"
	InputMarket      Input = "market"
	InputBudget      Input = "budget"
	InputSpacing     Input = "spacing"
	InputQuotas      Input = "quotas"
	InputClose       Input = "close"
)

const notTaken message.Code = "solver.not-taken"

// inputTable says how each input is validated, in order.
var inputTable = []struct {
	input Input
	// check runs if the model takes the input.
	check func(p *Instance) error
	// Otherwise an input that is given is refused with notTaken.
	given    func(p *Instance) bool
	notTaken message.Code
}{
	// A radius has always been ignored by the models that have no use for it.
	{InputRadius, checkRadius, func(*Instance) bool { return false }, ""},
	{
		InputMaxDistance, checkMaxDistance,
		func(p *Instance) bool { return p.MaxDistance != 0 }, "solver.max-distance-not-taken",
	},
	{InputShare, checkShare, func(p *Instance) bool { return p.Share != 0 }, "solver.share-not-taken"},
	{
		InputCosts, checkCosts,
		func(p *Instance) bool { return p.OpeningCosts != nil && p.Budget == 0 || p.TravelCost != 0 },
		"solver.costs-not-taken",
	},
	{
		InputCapacities, checkCapacities,
		func(p *Instance) bool { return p.Capacities != nil || p.Loads != nil || p.Split },
		"solver.capacities-not-taken",
	},
	{InputDecay, checkDecay, func(p *Instance) bool { return p.Decay != Decay{} }, "solver.decay-not-taken"},
	{InputKappa, checkKappa, func(p *Instance) bool { return p.Kappa != 0 || p.Aversion != 0 }, notTaken},
	{
		InputMarket,
		checkMarket,
		func(p *Instance) bool { return p.Competitors != nil || p.Attractiveness != nil },
		notTaken,
	},
	{InputBudget, checkBudget, func(p *Instance) bool { return p.Budget != 0 }, notTaken},
	{InputSpacing, checkSpacing, func(p *Instance) bool { return p.Spacing != 0 }, notTaken},
	{InputQuotas, checkQuotas, func(p *Instance) bool { return p.AtLeast != 0 || p.AtMost != 0 }, notTaken},
	{InputClose, checkClose, func(p *Instance) bool { return p.Close != 0 }, notTaken},
	{InputP, checkP, func(p *Instance) bool { return p.P != 0 }, "solver.p-not-taken"},
}

// Find returns the model of a name.
func Find(name string) (Model, error) {
	for _, m := range Table {
		if m.Traits().Name == name {
			return m, nil
		}
	}
	all := Names(func(*Traits) bool { return true })
	return nil, message.New("solver.unknown-model", "model", name, "models", all)
}

// Names lists the models that pass a test.
func Names(passes func(*Traits) bool) (names []string) {
	for _, m := range Table {
		if traits := m.Traits(); passes(&traits) {
			names = append(names, traits.Name)
		}
	}
	return names
}
