// Package catalog holds the tables of models and options, and the Request that they describe.
// Validation, the flags, "copy as command" and the page's form all follow from the tables.
package catalog

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// Request is one question about a layer of blocks. Each field has a row in Options, and a zero value is not given.
type Request struct {
	// Model is median when empty, unless a benchmark file has its own.
	Model solver.Model `json:"model,omitempty"`
	// P is the number of new sites. Nil takes the number that a benchmark file gives.
	P *int `json:"p,omitempty"`
	// Weight names the demand field, or is "none". Empty takes the population.
	Weight     string `json:"weight,omitempty"`
	BadWeights string `json:"bad_weights,omitempty"`
	// ID names the id field. Empty numbers the rows from 1.
	ID string `json:"id,omitempty"`
	// Radius only adds coverage figures to a model that does not take it.
	Radius Length `json:"radius,omitempty"`
	Decay  string `json:"decay,omitempty"`
	Round  string `json:"round,omitempty"`
	// OpeningCost is a number, or a field of the candidates.
	OpeningCost string `json:"opening_cost,omitempty"`
	// TravelCost is money for each unit of demand and of distance.
	TravelCost *float64 `json:"travel_cost,omitempty"`
	// Share is the fraction of the demand to reach. Zero means all.
	Share       float64 `json:"share,omitempty"`
	MaxDistance Length  `json:"max_distance,omitempty"`
	// Kappa is for each unit of the trips. Aversion scales the one that is worked out without it.
	Kappa    float64 `json:"kappa,omitempty"`
	Aversion float64 `json:"aversion,omitempty"`
	// Competitors is the key of a layer. Attractiveness is a number, or a field of every layer of sites.
	Competitors    string `json:"competitors,omitempty"`
	Attractiveness string `json:"attractiveness,omitempty"`

	Budget float64 `json:"budget,omitempty"`
	// Spacing is a straight line, whatever the trips are measured in.
	Spacing Length `json:"spacing,omitempty"`
	// Per is a field of the candidates, each of whose values gets AtLeast and AtMost so many new sites.
	Per     string `json:"per,omitempty"`
	AtLeast int    `json:"at_least,omitempty"`
	AtMost  *int   `json:"at_most,omitempty"`
	// Close is the number of existing facilities that close, and Keep has the ids of those that may not.
	Close *int     `json:"close,omitempty"`
	Keep  []string `json:"keep,omitempty"`

	// Capacity is a number, or a field of the sites. ExistingCapacity replaces it for the existing facilities.
	Capacity         string `json:"capacity,omitempty"`
	ExistingCapacity string `json:"existing_capacity,omitempty"`
	// Load is a number, or a field of the blocks. Empty means the weight.
	Load  string `json:"load,omitempty"`
	Split bool   `json:"split,omitempty"`

	// Streets and Matrix are keys of networks. With neither, trips are straight lines.
	Streets       string           `json:"streets,omitempty"`
	Matrix        string           `json:"matrix,omitempty"`
	MatrixColumns []string         `json:"matrix_columns,omitempty"`
	MatrixUnit    geodata.CostUnit `json:"matrix_unit,omitempty"`
	MatrixNoRoute *float64         `json:"matrix_no_route,omitempty"`
	// Travel, Minutes, Speed and Snap are as in streets.Travel. With Matrix, Minutes says that its costs are times.
	Travel          streets.Mode `json:"travel,omitempty"`
	Minutes         bool         `json:"minutes,omitempty"`
	Speed           float64      `json:"speed,omitempty"`
	Snap            Length       `json:"snap,omitempty"`
	SkipIslands     bool         `json:"skip_islands,omitempty"`
	SkipUnreachable bool         `json:"skip_unreachable,omitempty"`
	// GTFS has the keys of feeds. The rest are as in transit.Travel, but that MaxWalk may be a distance.
	GTFS     []string `json:"gtfs,omitempty"`
	Depart   string   `json:"depart,omitempty"`
	Window   Length   `json:"window,omitempty"`
	MaxWalk  Length   `json:"max_walk,omitempty"`
	MaxRides *int     `json:"max_rides,omitempty"`

	// Candidates and Existing are keys of layers. Without Candidates, every block is one.
	Candidates  string `json:"candidates,omitempty"`
	Existing    string `json:"existing,omitempty"`
	CandidateID string `json:"candidate_id,omitempty"`
	ExistingID  string `json:"existing_id,omitempty"`
	// Pin and Forbid are the ids of candidates that must, and must not, be chosen.
	Pin    []string `json:"pin,omitempty"`
	Forbid []string `json:"forbid,omitempty"`
	// ForbidAreas are the corners of areas in which no candidate may be chosen, unless pinned.
	ForbidAreas [][]orb.Point `json:"forbid_areas,omitempty"`
	Added       []AddedSite   `json:"added,omitempty"`

	// Groups are fields of counts, and By a field of areas. They change no site: the result is broken down by them.
	Groups []string `json:"groups,omitempty"`
	By     string   `json:"by,omitempty"`

	// The rest are as in solver.Options, but that TimeLimit is in seconds, and zero means DefaultTimeLimit.
	Method      solver.Method `json:"method,omitempty"`
	Textbook    bool          `json:"textbook,omitempty"`
	NoSurrogate bool          `json:"no_surrogate,omitempty"`
	NearSwaps   bool          `json:"near_swaps,omitempty"`
	Clusters    int           `json:"clusters,omitempty"`
	Gap         *float64      `json:"gap,omitempty"`
	TimeLimit   float64       `json:"time_limit,omitempty"`
	Seed        uint64        `json:"seed,omitempty"`
	Threads     int           `json:"threads,omitempty"`
}

// AddedSite is a candidate placed on the map. Like a corner of a forbidden area,
// it is in the coordinates of the blocks' positions.
type AddedSite struct {
	ID string    `json:"id"`
	At orb.Point `json:"at"`
}

// DefaultTimeLimit applies to each scenario.
const DefaultTimeLimit = 60 * time.Second

// Capacitated reports whether any site has a capacity.
func (r Request) Capacitated() bool { return r.Capacity != "" || r.ExistingCapacity != "" }

// Closes returns the number of existing facilities that close.
func (r Request) Closes() int { return *cmp.Or(r.Close, new(0)) }

// IsBaseline reports whether the request scores the existing facilities as they are.
func (r Request) IsBaseline() bool { return r.P != nil && *r.P == 0 && r.Closes() == 0 }

// Transit is the value of Travel that walks along the streets and rides what the GTFS feeds run.
const Transit streets.Mode = "transit"

// ByTransit reports whether trips may ride, which feeds imply.
func (r Request) ByTransit() bool { return r.Travel == Transit || r.Travel == "" && len(r.GTFS) > 0 }

// ZeroesBadWeights reports whether negative and non-numeric weights count as zero.
func (r Request) ZeroesBadWeights() bool { return r.BadWeights == "zero" }

// SolverOptions says how hard to try.
func (r Request) SolverOptions() solver.Options {
	const longest = 1e9 // seconds; keeps a Duration from overflowing
	limit := DefaultTimeLimit
	if r.TimeLimit > 0 {
		limit = max(1, time.Duration(min(r.TimeLimit, longest)*float64(time.Second)))
	}
	return solver.Options{
		Method: r.Method, Gap: r.Gap, TimeLimit: limit, Seed: r.Seed, Threads: r.Threads,
		Textbook: r.Textbook, NoSurrogate: r.NoSurrogate, NearSwaps: r.NearSwaps, Clusters: r.Clusters,
	}
}
