package solver

// Input is a part of a Problem that only some models take.
type Input string

// The inputs.
const (
	InputP           Input = "p"
	InputRadius      Input = "radius"
	InputShare       Input = "share"
	InputMaxDistance Input = "max-distance"
	// InputCosts is OpeningCosts and TravelCost.
	InputCosts Input = "costs"
	// InputCapacities is Capacities and Loads.
	InputCapacities Input = "capacities"
)

// ModelInfo describes a model.
type ModelInfo struct {
	Model     Model
	Maximises bool
	// ServesAll says that each point with demand must have a site, but for what Problem.Share spares.
	ServesAll bool
	// Takes lists the inputs that it reads, and Needs those that have no default.
	Takes, Needs []Input
	// Methods lists those that can solve it, beside Auto.
	Methods []Method
}

// Models lists the models.
func Models() []ModelInfo {
	common := []Method{LSOS, LSGC, BranchPrice}
	return []ModelInfo{
		{Median, false, true, []Input{InputP, InputMaxDistance, InputCapacities}, []Input{InputP}, common},
		{Cover, true, false, []Input{InputP, InputRadius, InputCapacities}, []Input{InputP, InputRadius}, common},
		{FixedCost, false, true, []Input{InputCosts, InputMaxDistance}, []Input{InputCosts}, append(common, LagClus)},
		{CoverAll, false, true, []Input{InputRadius, InputShare}, []Input{InputRadius}, common},
		{Center, false, true, []Input{InputP}, []Input{InputP}, common},
	}
}

// Objective returns the model's measure of some new sites, given each point's distance to
// its facility. It checks no constraint, and needs no Distances.
func (p *Problem) Objective(sites []int, distance []float64) float64 {
	return p.objective(sites, distance)
}
