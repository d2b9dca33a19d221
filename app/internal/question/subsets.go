package question

import (
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"
)

// Subsets are the groups and the areas whose trips a request asks about.
type Subsets struct {
	Groups, Areas []Subset
	Warnings      []*message.Message
}

// Subset is some blocks, each with a weight above zero.
type Subset struct {
	Name   string
	Blocks []int
	// Weights is by block, for all blocks.
	Weights []float64
}

// mostAreas keeps a field of ids from making a table as long as the layer.
const mostAreas = 1000

// Everyone is the subset of all blocks that have a weight.
func Everyone(name string, weights []float64) Subset {
	all := Subset{Name: name, Weights: weights}
	for block, weight := range weights {
		if weight > 0 {
			all.Blocks = append(all.Blocks, block)
		}
	}
	return all
}

// ReadSubsets reads the fields of a request's Groups and By. The weights are those of its demand.
func ReadSubsets(blocks *dataset.Dataset, r catalog.Request, weights []float64) (s Subsets, err error) {
	for _, name := range r.Groups {
		field, err := blocks.Field(name, "groups")
		if err != nil {
			return s, err
		}
		counts, err := blocks.Demand(field.Name, "groups", r.ZeroesBadWeights())
		if err != nil {
			return s, message.Of(err).At("groups")
		}
		s.Groups = append(s.Groups, Everyone(field.Name, counts.Weights))
		s.Warnings = append(s.Warnings, counts.Warnings...)
	}
	if r.By == "" {
		return s, nil
	}
	field, err := blocks.Field(r.By, "by")
	if err != nil {
		return s, err
	}
	members := map[string][]int{}
	for _, block := range Everyone("", weights).Blocks {
		name := field.Text(blocks.Features[block])
		members[name] = append(members[name], block)
	}
	if len(members) > mostAreas {
		return s, message.New("question.many-areas", "field", field.Name, "count", len(members), "most", mostAreas)
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		s.Areas = append(s.Areas, Subset{name, members[name], weights})
	}
	return s, nil
}

func (q *Question) readSubsets() (err error) {
	q.Subsets, err = ReadSubsets(q.Blocks, q.Request, q.Demand.Weights)
	q.warn(q.Subsets.Warnings...)
	return err
}
