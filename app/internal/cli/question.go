package cli

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// questionFlags say what to solve.
type questionFlags struct {
	Model            string   `placeholder:"NAME" help:"median, the shortest average trip (the default); cover, the most people within --radius; fixed-cost, the lowest cost of opening and travel; cover-all, the fewest sites that reach everyone; or center, the shortest longest trip."`
	P                string   `name:"sites" short:"p" placeholder:"N" help:"Number of new sites: 10, a list 5,10,20, or a range 5:50:5; 0 scores --existing alone."`
	Radius           []string `placeholder:"LENGTH" help:"Reach of a facility: 800, 800m, 1.2km, 0.5mi, 180s, 10min, 1h, a list, or a range 400:1200:200m."`
	Share            string   `placeholder:"95%" help:"For cover-all: the share of the demand to reach (default: 100%)."`
	MaxDistance      string   `placeholder:"LENGTH" help:"For median and fixed-cost: the longest trip allowed."`
	Capacity         string   `placeholder:"N|FIELD" help:"For median and cover: the most load that a site takes, as a number or a field of the sites."`
	ExistingCapacity string   `placeholder:"N|FIELD" help:"The capacity of the existing facilities, as a number or a field of theirs (default: --capacity)."`
	Load             string   `placeholder:"N|FIELD" help:"What a block takes of a capacity (default: its weight)."`
	OpeningCost      []string `placeholder:"COST" help:"For fixed-cost: the cost of a site, as a number, a field of the candidates, a list or a range."`
	TravelCost       *float64 `placeholder:"COST" help:"For fixed-cost: the cost for each unit of demand and distance (default: 1)."`
	Weight           string   `placeholder:"FIELD" help:"Field that holds the demand, or none for 1 each (default: the population, if one field plainly is)."`
	BadWeights       string   `placeholder:"error|zero" help:"What a negative or non-numeric weight is (default: error)."`
	ID               string   `name:"id" placeholder:"FIELD" help:"Field that names each feature (default: its row number, from 1)."`
	Round            string   `placeholder:"down" help:"Round each distance down, as some benchmarks do."`
}

// requests returns one request for each p, opening cost and radius; at least one.
func (f *questionFlags) requests(request study.Request) ([]study.Request, error) {
	request.Model, request.Weight, request.BadWeights = solver.Model(f.Model), f.Weight, f.BadWeights
	request.ID, request.Round, request.TravelCost = f.ID, f.Round, f.TravelCost
	request.MaxDistance, request.Capacity, request.Load = study.Length(f.MaxDistance), f.Capacity, f.Load
	request.ExistingCapacity = f.ExistingCapacity
	var err error
	if request.Share, err = parseShare(f.Share); err != nil {
		return nil, err
	}
	counts, err := parseCounts(f.P)
	if err != nil {
		return nil, err
	}
	radii, err := expand("--radius", f.Radius)
	if err != nil {
		return nil, err
	}
	costs, err := expand("--opening-cost", f.OpeningCost)
	if err != nil {
		return nil, err
	}
	if len(counts)*len(costs)*len(radii) > mostScenarios {
		return nil, study.Mistake("the lists make over %d scenarios; shorten them", mostScenarios)
	}
	var requests []study.Request
	for _, radius := range radii {
		for _, cost := range costs {
			for _, p := range counts {
				request.P, request.OpeningCost, request.Radius = p, cost, study.Length(radius)
				requests = append(requests, request)
			}
		}
	}
	return requests, nil
}

// parseShare takes a percentage with its sign, or a fraction.
func parseShare(text string) (float64, error) {
	if text == "" {
		return 0, nil
	}
	digits, percent := strings.CutSuffix(text, "%")
	share, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if percent {
		share /= 100
	}
	if err != nil || !(share > 0 && share <= 1) {
		return 0, study.Mistake("--share %s is not a share above 0 and up to 100%%; write it like 95%%", text)
	}
	return share, nil
}

const mostScenarios = 10_000

// thousandsTail is the tail of a number such as 10,000, which the comma has cut off.
var thousandsTail = regexp.MustCompile(`^0\d\d`)

var rangeSyntax = regexp.MustCompile(`^([\d.]+)([a-z]*):([\d.]+)([a-z]*):([\d.]+)([a-z]*)$`)

// expand spells out each FIRST:LAST:STEP in a list. Without a list it gives a single "".
func expand(flag string, items []string) (values []string, err error) {
	if len(items) == 0 {
		return []string{""}, nil
	}
	for _, item := range items {
		if thousandsTail.MatchString(item) {
			return nil, study.Mistake("in %s a comma separates the values of a list; write thousands without one", flag)
		}
		terms := rangeSyntax.FindStringSubmatch(item)
		if terms == nil {
			values = append(values, item)
			continue
		}
		var span [3]float64 // first, last, step
		unit, sound := cmp.Or(terms[2], terms[4], terms[6]), true
		for k := range span {
			span[k], err = strconv.ParseFloat(terms[1+2*k], 64)
			sound = sound && err == nil && cmp.Or(terms[2+2*k], unit) == unit
		}
		steps := (span[1]-span[0])/span[2] + 1e-9
		if !sound || !(steps >= 0 && steps < mostScenarios) {
			return nil, study.Mistake("%s %s is not a rising range of up to %d steps in one unit; write it like 400:1200:200", flag, item, mostScenarios)
		}
		for k := range int(steps) + 1 {
			values = append(values, strconv.FormatFloat(span[0]+float64(k)*span[2], 'g', 12, 64)+unit)
		}
	}
	return values, nil
}

// parseCounts reads -p. Without one it gives a single nil.
func parseCounts(text string) ([]*int, error) {
	if text == "" {
		return []*int{nil}, nil
	}
	wrong := study.Mistake("-p %s is not a number of sites; write it like 10, 5,10,20 or 5:50:5", text)
	var counts []*int
	for item := range strings.SplitSeq(text, ",") {
		span := [3]int{2: 1} // first, last, step
		terms := strings.Split(item, ":")
		for k, term := range terms {
			value, err := strconv.ParseUint(strings.TrimSpace(term), 10, 30)
			if err != nil || k >= len(span) {
				return nil, wrong
			}
			span[k] = int(value)
		}
		if len(terms) == 1 {
			span[1] = span[0]
		}
		if span[1] < span[0] || span[2] == 0 {
			return nil, wrong
		}
		for p := span[0]; p <= span[1]; p += span[2] {
			if counts = append(counts, new(p)); len(counts) > mostScenarios {
				return nil, study.Mistake("-p %s makes over %d scenarios; use a longer step", text, mostScenarios)
			}
		}
	}
	return counts, nil
}
