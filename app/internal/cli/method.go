package cli

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// methodFlags say how to solve, and when to stop.
type methodFlags struct {
	Method      string `placeholder:"NAME" help:"auto (the default), lsos, lsgc, branch-price, or for fixed-cost lagclus."`
	Textbook    bool   `help:"Run the method as its paper gives it, without our accelerations."`
	NoSurrogate bool   `help:"Hold the surrogate multiplier t at 1."`
	Clusters    int    `placeholder:"N" help:"Clusters for lagclus (default: 2)."`
	Gap         string `placeholder:"0.1%" help:"Stop this close to the best possible; 0 asks for a proof (default: try briefly for a proof, then settle for 0.1%)."`
	TimeLimit   string `placeholder:"60s" help:"Longest time for each scenario, such as 90s or 5m (default: 60s)."`
	Seed        uint64 `placeholder:"N" help:"Seed of the random choices."`
	Threads     int    `placeholder:"N" help:"Cores to use (default: all)."`
}

// apply changes only what was given, since a saved scenario has its own settings.
func (f *methodFlags) apply(request *study.Request) error {
	gap, badGap := parseGap(f.Gap)
	seconds, badSeconds := parseSeconds(f.TimeLimit)
	request.Method, request.Seed, request.Threads = cmp.Or(solver.Method(f.Method), request.Method), cmp.Or(f.Seed, request.Seed), f.Threads
	request.Gap, request.TimeLimit = cmp.Or(gap, request.Gap), cmp.Or(seconds, request.TimeLimit)
	request.Textbook, request.NoSurrogate = f.Textbook || request.Textbook, f.NoSurrogate || request.NoSurrogate
	request.Clusters = cmp.Or(f.Clusters, request.Clusters)
	return cmp.Or(badGap, badSeconds)
}

// parseGap insists on the sign, since 0.1 could mean 0.1% or 10%.
func parseGap(text string) (*float64, error) {
	if text == "" {
		return nil, nil
	}
	digits, signed := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || !signed && percent != 0 {
		return nil, study.Mistake("--gap %s is not a percentage; write it with the sign, like 0.1%%, or 0 for a proof", text)
	}
	return new(percent / 100), nil
}

func parseSeconds(text string) (float64, error) {
	if text == "" {
		return 0, nil
	}
	seconds, err := strconv.ParseFloat(text, 64)
	if duration, notDuration := time.ParseDuration(strings.Replace(text, "min", "m", 1)); notDuration == nil {
		seconds, err = duration.Seconds(), nil
	}
	if err != nil || !(seconds > 0) {
		return 0, study.Mistake("--time-limit %s is not a time above zero; write it like 90s or 5m", text)
	}
	return seconds, nil
}
