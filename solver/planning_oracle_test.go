package solver_test

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver"
)

// planningCase is a problem with its sites' positions.
type planningCase struct {
	solver.Problem
	at []solver.Point
}

func (c planningCase) spacing(sites, existing []int) float64 {
	least := math.Inf(1)
	for _, a := range sites {
		for _, b := range slices.Concat(sites, existing) {
			if a != b {
				least = min(least, math.Hypot(c.at[a].X-c.at[b].X, c.at[a].Y-c.at[b].Y))
			}
		}
	}
	return least
}

func (c planningCase) weight(i int) float64 {
	if c.Weights == nil {
		return 1
	}
	return c.Weights[i]
}

func (c planningCase) load(i int) float64 {
	if c.Loads == nil {
		return c.weight(i)
	}
	return c.Loads[i]
}

func (c planningCase) sum(f func(i int) float64) (total float64) {
	for i := range c.Distances.DemandPoints() {
		if c.weight(i) > 0 {
			total += c.weight(i) * f(i)
		}
	}
	return total
}

func (c planningCase) maximises() bool {
	return slices.Contains(
		[]solver.Model{solver.Cover, solver.Attendance, solver.Backup, solver.Dispersion}, c.Model,
	) ||
		c.Model == solver.Market && c.Share == 0
}

func (c planningCase) allows(sites, staying []int) bool {
	cost := 0.0
	counts := map[int]int{}
	for _, j := range sites {
		if c.Budget > 0 {
			cost += c.OpeningCosts[j]
		}
		if c.Groups != nil {
			counts[c.Groups[j]]++
		}
	}
	for _, group := range c.Groups {
		if group >= 0 && (counts[group] < c.AtLeast || c.AtMost > 0 && counts[group] > c.AtMost) {
			return false
		}
	}
	choosesCount := c.Model == solver.FixedCost || c.Model == solver.CoverAll || c.Share > 0 ||
		c.P == 0 && (c.Budget > 0 || c.Model == solver.Backup)
	return (choosesCount || len(sites) == c.P || c.Budget > 0 && len(sites) < c.P) && len(sites)+len(staying) > 0 &&
		cost <= c.Budget*(1+1e-10) && c.spacing(sites, staying) >= c.Spacing*(1-1e-10)
}

// optimum tries every set of open sites. It returns NaN if none is a solution.
func (c planningCase) optimum() float64 {
	if c.Model == solver.Backup && c.P == 0 && c.Budget == 0 {
		fewest := c
		fewest.Model = solver.CoverAll
		count := fewest.optimum()
		return c.bestOf(func(sites []int) bool { return float64(len(sites)) == count })
	}
	return c.bestOf(func([]int) bool { return true })
}

func (c planningCase) bestOf(counts func(sites []int) bool) float64 {
	best := math.NaN()
	for set := range 1 << c.Distances.Sites() {
		var sites, staying []int
		valid := true
		for j := range c.Distances.Sites() {
			switch isOpen := set>>j&1 == 1; {
			case !isOpen:
				valid = valid && !slices.Contains(c.Pinned, j) && !slices.Contains(c.Keep, j)
			case slices.Contains(c.Existing, j):
				staying = append(staying, j)
			default:
				valid = valid && !slices.Contains(c.Forbidden, j) && !slices.Contains(c.Competitors, j)
				sites = append(sites, j)
			}
		}
		if valid && len(staying) == len(c.Existing)-c.Close && counts(sites) && c.allows(sites, staying) {
			if value := c.score(
				sites, staying,
			); math.IsNaN(best) ||
				!math.IsNaN(value) && value > best == c.maximises() {
				best = value
			}
		}
	}
	return best
}

func (c planningCase) score(sites, staying []int) float64 {
	open := slices.Concat(sites, staying)
	if c.Capacities != nil {
		return c.scoreWithCapacities(sites, open)
	}
	trips := slices.Repeat([]float64{math.Inf(1)}, c.Distances.DemandPoints())
	for i := range trips {
		for _, j := range open {
			trips[i] = min(trips[i], c.Distances.Between(i, j))
		}
	}
	total := c.sum(func(int) float64 { return 1 })
	switch {
	case c.Model == solver.Dispersion:
		return c.spacing(sites, staying)
	case c.Model == solver.Market && c.Share == 0:
		return c.won(open)
	case c.Model == solver.Market:
		return orNone(float64(len(sites)), c.won(open) >= (c.Share-1e-12)*total)
	case c.Model == solver.Backup:
		return orNone(
			c.sum(func(i int) float64 { return c.coveredTwice(i, open) }), within(longest(c.Problem, trips), c.Radius),
		)
	case c.MaxDistance > 0 && strands(c.Problem, trips):
		return math.NaN()
	}
	p := c.Problem
	p.Existing = staying
	return oracles[c.Model].score(p, sites, trips)
}

func orNone(value float64, isValid bool) float64 {
	if isValid {
		return value
	}
	return math.NaN()
}

func (c planningCase) coveredTwice(i int, open []int) float64 {
	near := slices.DeleteFunc(
		slices.Clone(open), func(j int) bool { return !within(c.Distances.Between(i, j), c.Radius) },
	)
	return float64(min(1, len(near)/2))
}

func (c planningCase) won(open []int) float64 {
	one := c.Problem
	one.Weights = nil
	return c.sum(func(i int) float64 {
		pull := func(sites []int) (total float64) {
			for _, j := range sites {
				total += c.Attractiveness[j] * attendance(one, nil, []float64{c.Distances.Between(i, j)})
			}
			return total
		}
		return pull(open) / cmp.Or(pull(open)+pull(c.Competitors), 1)
	})
}

func (c planningCase) scoreWithCapacities(sites, open []int) float64 {
	// none stands for a trip that is not allowed.
	const none = 1e15
	total := c.sum(func(int) float64 { return 1 })
	// cheapest gives each trip up to a length a cost for each unit of demand. It returns NaN if someone must
	// go without.
	cheapest := func(reach float64, mayGoWithout bool, cost func(d float64) float64) float64 {
		costs := make([][]float64, c.Distances.DemandPoints())
		for i := range costs {
			for _, j := range open {
				if d := c.Distances.Between(i, j); within(d, reach) && !math.IsInf(d, 1) {
					costs[i] = append(costs[i], c.weight(i)*cost(d))
				} else {
					costs[i] = append(costs[i], none)
				}
			}
			if mayGoWithout || c.weight(i)+c.load(i) == 0 {
				costs[i] = append(costs[i], c.weight(i))
			} else {
				costs[i] = append(costs[i], none)
			}
		}
		room := []float64{}
		for _, j := range open {
			room = append(room, c.Capacities[j])
		}
		return c.allocate(costs, append(room, math.Inf(1)), none)
	}
	free := func(float64) float64 { return 0 }
	limit := cmp.Or(c.MaxDistance, math.Inf(1))
	switch c.Model {
	case solver.Cover:
		return total - cheapest(c.Radius, true, free)
	case solver.CoverAll:
		return orNone(float64(len(sites)), cheapest(c.Radius, c.Share > 0, free) <= total*(1-cmp.Or(c.Share, 1)+1e-12))
	case solver.Center:
		var lengths []float64
		for i := range c.Distances.DemandPoints() {
			for _, j := range open {
				lengths = append(lengths, c.Distances.Between(i, j))
			}
		}
		slices.Sort(lengths)
		first := slices.IndexFunc(lengths, func(d float64) bool { return cheapest(d, false, free) == 0 })
		return orNone(lengths[max(0, first)], first >= 0)
	case solver.Equity:
		return math.Log1p(
			cheapest(limit, false, func(d float64) float64 { return math.Expm1(c.Kappa * d) })/total,
		) / c.Kappa
	}
	cost := cheapest(limit, false, func(d float64) float64 { return d })
	for _, j := range sites {
		if c.Model == solver.FixedCost {
			cost += c.OpeningCosts[j]
		}
	}
	return cost
}

// allocate returns the least cost of sending the points to sites with so much room, or NaN. Loads are small whole
// numbers, so a split point is as many points of load 1. It remembers each state of the rooms.
func (c planningCase) allocate(costs [][]float64, room []float64, none float64) float64 {
	type state [8]float64
	var full state
	copy(full[:], room)
	cheapest := map[state]float64{full: 0}
	for i, row := range costs {
		pieces, load := 1, c.load(i)
		if c.Split && load > 0 {
			pieces, load = int(load), 1
		}
		for range pieces {
			next := map[state]float64{}
			for left, paid := range cheapest {
				for k, cost := range row {
					after := left
					if after[k] -= load; after[k] < 0 || cost == none {
						continue
					}
					if known, seen := next[after]; !seen || paid+cost/float64(pieces) < known {
						next[after] = paid + cost/float64(pieces)
					}
				}
			}
			cheapest = next
		}
	}
	least := math.NaN()
	for _, paid := range cheapest {
		if !(least <= paid) {
			least = paid
		}
	}
	return least
}
