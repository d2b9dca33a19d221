package study

import (
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// Request is one question about a dataset. Only P, or the opening cost, has no default.
type Request struct {
	// Model is median when empty, unless a benchmark file has its own.
	Model solver.Model `json:"model,omitempty"`
	// P is the number of new sites. Nil takes the number that a benchmark file gives.
	P *int `json:"p,omitempty"`
	// Weight names the demand field, or is NoWeight. Empty takes Dataset.Population.
	Weight string `json:"weight,omitempty"`
	// BadWeights is "error" (the default) or "zero".
	BadWeights string `json:"bad_weights,omitempty"`
	// ID names the id field. Empty numbers the rows from 1.
	ID string `json:"id,omitempty"`
	// Radius is needed by cover. With median it only adds coverage figures.
	Radius Length `json:"radius,omitempty"`
	// Round is "down" to round each distance down, as some benchmarks do.
	Round string `json:"round,omitempty"`
	// OpeningCost is a number, or a field of the candidates. TravelCost is money for
	// each unit of demand and of distance. Both belong to the fixed-cost model.
	OpeningCost string   `json:"opening_cost,omitempty"`
	TravelCost  *float64 `json:"travel_cost,omitempty"`

	// Share is the fraction of the demand that cover-all must reach. Zero means all.
	Share float64 `json:"share,omitempty"`
	// MaxDistance is the longest trip that median and fixed-cost allow.
	MaxDistance Length `json:"max_distance,omitempty"`
	// Capacity is a number, or a field of the sites. Load is a number or a field of the blocks; empty means the weight.
	Capacity string `json:"capacity,omitempty"`
	Load     string `json:"load,omitempty"`
	// ExistingCapacity replaces Capacity for the existing facilities. With it alone, new sites have no limit.
	ExistingCapacity string `json:"existing_capacity,omitempty"`

	// Streets and Matrix are keys of Inputs.Networks. With neither, trips are straight lines.
	Streets       string   `json:"streets,omitempty"`
	Matrix        string   `json:"matrix,omitempty"`
	MatrixColumns []string `json:"matrix_columns,omitempty"`
	// MatrixUnit is the unit of the table's costs; empty takes the one that its heading names.
	MatrixUnit geodata.CostUnit `json:"matrix_unit,omitempty"`
	// MatrixNoRoute is a cost that stands for no route.
	MatrixNoRoute *float64 `json:"matrix_no_route,omitempty"`
	// Travel, Minutes, Speed and Snap are as in streets.Travel. With Matrix, Minutes says that its costs are times.
	Travel  streets.Mode `json:"travel,omitempty"`
	Minutes bool         `json:"minutes,omitempty"`
	Speed   float64      `json:"speed,omitempty"`
	Snap    Length       `json:"snap,omitempty"`
	// SkipIslands keeps only the best-populated connected part.
	SkipIslands bool `json:"skip_islands,omitempty"`
	// SkipUnreachable leaves out the blocks that cannot be given a route to a site.
	SkipUnreachable bool `json:"skip_unreachable,omitempty"`

	// Candidates and Existing are keys of Inputs.Layers. Without Candidates, every block is one.
	Candidates string `json:"candidates,omitempty"`
	Existing   string `json:"existing,omitempty"`
	// CandidateID and ExistingID name the id fields of those layers.
	CandidateID string `json:"candidate_id,omitempty"`
	ExistingID  string `json:"existing_id,omitempty"`
	// Pin and Forbid are the ids of candidates that must, and must not, be chosen.
	Pin    []string `json:"pin,omitempty"`
	Forbid []string `json:"forbid,omitempty"`
	// ForbidAreas are the corners of areas in which no candidate may be chosen, unless pinned.
	ForbidAreas [][]orb.Point `json:"forbid_areas,omitempty"`
	Added       []AddedSite   `json:"added,omitempty"`

	// Method is auto when empty.
	Method solver.Method `json:"method,omitempty"`
	// Textbook, NoSurrogate and Clusters are as in solver.Options.
	Textbook    bool `json:"textbook,omitempty"`
	NoSurrogate bool `json:"no_surrogate,omitempty"`
	Clusters    int  `json:"clusters,omitempty"`
	// Gap is a fraction; see solver.Options.
	Gap *float64 `json:"gap,omitempty"`
	// TimeLimit is in seconds. Zero means DefaultTimeLimit.
	TimeLimit float64 `json:"time_limit,omitempty"`
	Seed      uint64  `json:"seed,omitempty"`
	// Threads is all cores when zero.
	Threads int `json:"threads,omitempty"`
}

// AddedSite is a candidate placed on the map. Like a corner of a forbidden area,
// it is in the coordinates of the blocks' Positions.
type AddedSite struct {
	ID string    `json:"id"`
	At orb.Point `json:"at"`
}

// DefaultTimeLimit applies to each scenario.
const DefaultTimeLimit = 60 * time.Second

// Covering reports whether the question is about who lies within the radius.
func (r Request) Covering() bool { return r.Model == solver.Cover || r.Model == solver.CoverAll }

// Capacitated reports whether any site has a capacity.
func (r Request) Capacitated() bool { return r.Capacity != "" || r.ExistingCapacity != "" }

func (r Request) validate() error {
	switch {
	case r.Covering() && r.Radius == "":
		return Mistake("the %s model needs a radius, such as --radius 800m", r.Model)
	case r.Share != 0 && r.Model != solver.CoverAll:
		return Mistake("--share is the target of --model cover-all, and goes with no other")
	case !(r.Share >= 0 && r.Share <= 1):
		return Mistake("the share is %v%%; it must be above 0 and at most 100%%", r.Share*100)
	case r.MaxDistance != "" && (r.Covering() || r.Model == solver.Center):
		return Mistake("--max-distance goes with the models median and fixed-cost, not %s", r.Model)
	case r.ExistingCapacity != "" && r.Existing == "":
		return Mistake("--existing-capacity is that of --existing FILE, which is not given")
	case r.Load != "" && !r.Capacitated():
		return Mistake("--load is what a block takes of a site's --capacity, which is not given")
	case r.CandidateID != "" && r.Candidates == "":
		return Mistake("--candidate-id names a field of --candidates FILE; without one, the blocks are the candidates and --id names them")
	case r.ExistingID != "" && r.Existing == "":
		return Mistake("--existing-id names a field of --existing FILE, which is not given")
	case r.BadWeights != "" && r.BadWeights != "error" && r.BadWeights != "zero":
		return Mistake("bad weights can be \"error\" or \"zero\", not %q", r.BadWeights)
	case r.Round != "" && r.Round != "down":
		return Mistake("distances can be rounded \"down\", not %q", r.Round)
	case r.Gap != nil && !(*r.Gap >= 0 && *r.Gap <= 1):
		return Mistake("the gap is %v%%; it must be from 0 to 100%%", *r.Gap*100)
	case !(r.TimeLimit >= 0):
		return Mistake("the time limit is %v seconds; it must be more than zero", r.TimeLimit)
	case r.Threads < 0:
		return Mistake("the number of threads is %d; it must be at least 1, or 0 for all cores", r.Threads)
	}
	return nil
}

func (r Request) options() solver.Options {
	const longest = 1e9 // seconds; keeps a Duration from overflowing
	limit := DefaultTimeLimit
	if r.TimeLimit > 0 {
		limit = max(1, time.Duration(min(r.TimeLimit, longest)*float64(time.Second)))
	}
	return solver.Options{
		Method: r.Method, Gap: r.Gap, TimeLimit: limit, Seed: r.Seed, Threads: r.Threads,
		Textbook: r.Textbook, NoSurrogate: r.NoSurrogate, Clusters: r.Clusters,
	}
}
