package catalog

import (
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

var (
	withStreets  = []AnyOf{{"streets"}}
	withFeeds    = []AnyOf{{"gtfs"}}
	withMatrix   = []AnyOf{{"matrix"}}
	withRoutes   = []AnyOf{{"streets", "matrix"}}
	withGroups   = []AnyOf{{"per"}}
	withCapacity = []AnyOf{{"capacity", "existing_capacity"}}
	withExisting = []AnyOf{{"existing"}}
)

// Options lists the options, in the order of the help and the form. A sweep varies the earlier ones faster.
var Options = []Option{
	{
		Key: "model", Group: Question, Kind: Choice, Choices: modelNames(), OwnControl: true,
		Sets: func(p *solver.Problem, r *Request) { p.Model = r.Model },
	},
	{
		Key:      "p",
		LongFlag: "sites",
		Group:    Question,
		Kind:     Count,
		Input:    solver.InputP,
		Required: true,
		Unless:   AnyOf{"budget", "share"},
		Sweeps:   true,
		Names:    true,
		Sets:     func(p *solver.Problem, r *Request) { p.P = *r.P },
	},
	{
		Key: "opening_cost", Group: Question, Kind: Amount, FieldOf: "candidates", Input: solver.InputCosts,
		AlsoWith: "budget", Required: true, Sweeps: true, Names: true,
	},
	{
		Key: "travel_cost", Group: Question, Kind: Number, Unit: Price, Input: solver.InputCosts, Positive: true,
		Sets: func(p *solver.Problem, r *Request) { p.TravelCost = *r.TravelCost },
	},
	{
		Key: "radius", Group: Question, Kind: Distance, Unit: ResultUnit, Input: solver.InputRadius, AnyModel: true,
		Required: true, Sweeps: true, Names: true,
		Sets: func(p *solver.Problem, r *Request) { p.Radius = r.Radius.Value() },
	},
	{
		Key:      "share",
		Group:    Question,
		Kind:     Share,
		Unit:     Percent,
		Input:    solver.InputShare,
		Excludes: AnyOf{"p"},
		Positive: true,
		Names:    true,
		Reported: true,
		Sets:     func(p *solver.Problem, r *Request) { p.Share = r.Share },
	},
	{
		Key: "decay", Group: Question, Kind: Formula, Placeholder: "linear|half:L|power:B", Input: solver.InputDecay,
		Choices:    []string{solver.LinearDecay, solver.HalfDecay, solver.PowerDecay},
		Parameters: map[string]Unit{solver.HalfDecay: ResultUnit, solver.PowerDecay: ""}, Names: true, Reported: true,
	},
	{
		Key: "aversion", Group: Question, Kind: Number, Input: solver.InputKappa, Positive: true,
		Excludes: AnyOf{"kappa"}, Sweeps: true, Names: true, Reported: true,
		Sets: func(p *solver.Problem, r *Request) { p.Aversion = r.Aversion },
	},
	{
		Key: "kappa", Group: Question, Kind: Number, Input: solver.InputKappa, Positive: true, Expert: true,
		Sets: func(p *solver.Problem, r *Request) { p.Kappa = r.Kappa },
	},
	{Key: "competitors", Group: Question, Kind: File, Input: solver.InputMarket, Trips: true},
	{
		Key: "attractiveness", Group: Question, Kind: Amount, FieldOf: "candidates", Input: solver.InputMarket,
		Positive: true, Reported: true,
	},
	{Key: "weight", Group: Question, Kind: Field, Numeric: true, OwnControl: true},
	{Key: "bad_weights", Group: Question, Kind: Choice, Choices: []string{"error", "zero"}, OwnControl: true},
	{
		Key:      "round",
		Group:    Question,
		Kind:     Choice,
		Choices:  []string{"down"},
		Excludes: AnyOf{"streets", "matrix"},
		Expert:   true,
	},

	{Key: "streets", Group: Travel, Kind: File, Excludes: AnyOf{"matrix"}, Trips: true},
	{Key: "matrix", Group: Travel, Kind: File, Excludes: AnyOf{"added"}},
	{
		Key: "travel", Group: Travel, Kind: Choice, Choices: texts(append(streets.Modes(), Transit)),
		Needs: withStreets, Trips: true, OwnControl: true,
	},
	{Key: "gtfs", Group: Travel, Kind: Files, Needs: withStreets, Trips: true},
	{Key: "depart", Group: Travel, Kind: Moment, Needs: withFeeds, Trips: true, Reported: true},
	{
		Key: "window", Group: Travel, Kind: Distance, Unit: "min", Placeholder: "60min", Positive: true,
		Needs: withFeeds, Trips: true,
	},
	{
		Key: "max_walk", Group: Travel, Kind: Distance, Unit: "min", Placeholder: "20min", Positive: true,
		Needs: withFeeds, Trips: true,
	},
	{Key: "max_rides", Group: Travel, Kind: Count, Positive: true, Needs: withFeeds, Trips: true},
	{Key: "snap", Group: Travel, Kind: Distance, Unit: "m", Needs: withStreets, Trips: true},
	{Key: "minutes", Group: Travel, Kind: Switch, Needs: withRoutes, Trips: true, OwnControl: true},
	{Key: "speed", Group: Travel, Kind: Number, Unit: "km/h", Needs: []AnyOf{{"streets"}, {"minutes"}}, Trips: true},
	{Key: "matrix_columns", Group: Travel, Kind: List, Placeholder: "DEMAND,SITE,COST", Needs: withMatrix},
	{
		Key:        "matrix_unit",
		Group:      Travel,
		Kind:       Choice,
		Choices:    texts(geodata.CostUnits()),
		Needs:      withMatrix,
		OwnControl: true,
	},
	{Key: "matrix_no_route", Group: Travel, Kind: Number, Signed: true, Needs: withMatrix},
	{Key: "skip_unreachable", Group: Travel, Kind: Switch, Needs: withRoutes},
	{Key: "skip_islands", Group: Travel, Kind: Switch, Needs: withRoutes},

	{Key: "existing", Group: Sites, Kind: File, Trips: true},
	{Key: "candidates", Group: Sites, Kind: File, Trips: true},
	{Key: "id", Group: Sites, Kind: Field, Trips: true},
	{
		Key:     "candidate_id",
		Group:   Sites,
		Kind:    Field,
		FieldOf: "candidates",
		Needs:   []AnyOf{{"candidates"}},
		Trips:   true,
	},
	{Key: "existing_id", Group: Sites, Kind: Field, FieldOf: "existing", Needs: withExisting, Trips: true},
	{Key: "pin", Group: Sites, Kind: List, Placeholder: "IDS"},
	{Key: "forbid", Group: Sites, Kind: List, Placeholder: "IDS"},
	{Key: "forbid_areas", Group: Sites, Kind: Drawn},
	{Key: "added", Group: Sites, Kind: Drawn},

	{
		Key: "budget", Group: Rules, Kind: Number, Input: solver.InputBudget, Positive: true,
		Sweeps: true, Names: true, Reported: true,
		Sets: func(p *solver.Problem, r *Request) { p.Budget = r.Budget },
	},
	{Key: "spacing", Group: Rules, Kind: Distance, Unit: "m", Input: solver.InputSpacing, Names: true, Reported: true},
	{
		Key: "close", Group: Rules, Kind: Count, Input: solver.InputClose, Needs: withExisting,
		Sweeps: true, Names: true, Reported: true,
		Sets: func(p *solver.Problem, r *Request) { p.Close = *r.Close },
	},
	{Key: "keep", Group: Rules, Kind: List, Placeholder: "IDS", Input: solver.InputClose, Needs: []AnyOf{{"close"}}},
	{Key: "per", Group: Rules, Kind: Field, FieldOf: "candidates", Input: solver.InputQuotas, Reported: true},
	{
		Key: "at_least", Group: Rules, Kind: Count, Input: solver.InputQuotas, Needs: withGroups, Reported: true,
		Sets: func(p *solver.Problem, r *Request) { p.AtLeast = r.AtLeast },
	},
	{
		Key: "at_most", Group: Rules, Kind: Count, Input: solver.InputQuotas, Positive: true, Needs: withGroups,
		Reported: true,
		Sets:     func(p *solver.Problem, r *Request) { p.AtMost = *r.AtMost },
	},

	{
		Key:      "capacity",
		Group:    Limits,
		Kind:     Amount,
		FieldOf:  "candidates",
		Input:    solver.InputCapacities,
		Positive: true,
	},
	{
		Key: "existing_capacity", Group: Limits, Kind: Amount, FieldOf: "existing", Input: solver.InputCapacities,
		Positive: true, Needs: withExisting,
	},
	{
		Key: "load", Group: Limits, Kind: Amount, Input: solver.InputCapacities, Positive: true,
		Needs: withCapacity,
	},
	{
		Key: "split", Group: Limits, Kind: Switch, Input: solver.InputCapacities, Needs: withCapacity,
		Sets: func(p *solver.Problem, r *Request) { p.Split = r.Split },
	},
	{
		Key:      "max_distance",
		Group:    Limits,
		Kind:     Distance,
		Unit:     ResultUnit,
		Input:    solver.InputMaxDistance,
		Positive: true,
		Trips:    true,
		Reported: true,
		Sets:     func(p *solver.Problem, r *Request) { p.MaxDistance = r.MaxDistance.Value() },
	},

	{Key: "groups", Group: Breakdown, Kind: List, Placeholder: "FIELDS"},
	{Key: "by", Group: Breakdown, Kind: Field, OwnControl: true},

	{Key: "time_limit", Group: Method, Kind: Duration, Unit: "s", Positive: true},
	{Key: "gap", Group: Method, Kind: Percentage, Unit: Percent},
	{Key: "method", Group: Method, Kind: Choice, Choices: methodNames(), OwnControl: true},
	{Key: "textbook", Group: Method, Kind: Switch, Expert: true},
	{Key: "no_surrogate", Group: Method, Kind: Switch, Expert: true},
	{Key: "near_swaps", Group: Method, Kind: Switch, Expert: true},
	{Key: "clusters", Group: Method, Kind: Count, Expert: true},
	{Key: "seed", Group: Method, Kind: Count, Expert: true},
	{Key: "threads", Group: Method, Kind: Count, Expert: true},
}

func texts[T ~string](values []T) (all []string) {
	for _, value := range values {
		all = append(all, string(value))
	}
	return all
}
