package solver

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Input is a part of a Problem that only some models take.
type Input string

// ModelInfo describes a model.
type ModelInfo struct {
	Model     Model
	Maximises bool
	// ServesAll says that each point with demand must have a site, but for what Problem.Share spares.
	ServesAll bool
	// ByNearest says that only each point's trip to its own facility matters.
	ByNearest bool
	// Takes lists the inputs that it reads, and Needs those that have no default.
	Takes, Needs []Input
	// Methods lists those that can solve it, beside Auto.
	Methods []Method
}

// Models lists the models.
func Models() []ModelInfo {
	var all []ModelInfo
	for _, m := range model.Table {
		traits := m.Traits()
		all = append(all, ModelInfo{
			Model:     Model(traits.Name),
			Maximises: traits.Sense == model.Maximise,
			ServesAll: traits.ServesAll(),
			ByNearest: traits.ByNearest(),
			Takes:     names[Input](traits.Reads),
			Needs:     names[Input](traits.Requires),
			Methods:   names[Method](engine.Methods(&traits)),
		})
	}
	return all
}

// names gives internal names their public type.
func names[To, From ~string](internal []From) []To {
	public := make([]To, len(internal))
	for k, name := range internal {
		public[k] = To(name)
	}
	return public
}

// Objective returns the model's measure of some new sites, given each point's distance to
// its facility. It checks no constraint, and only Market, Backup and Dispersion need Distances. An unknown
// model gives NaN.
func (p *Problem) Objective(sites []int, distance []float64) float64 {
	problem, err := p.internal()
	if err != nil {
		return math.NaN()
	}
	return problem.Objective(sites, distance)
}
