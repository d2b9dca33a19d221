package covering

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// passSteps is the number of steps between two changes of the rows, and pricingSteps between two of the sites.
	passSteps, pricingSteps = 100, 20
	// A point covered by less than underCovered joins the rows, and a row with no price leaves above overCovered.
	underCovered, overCovered = 0.98, 1.25
	// A closed site takes no part in the steps while its rows' prices add up to less than this.
	promisingLoad = 0.97
)

// relaxation is the linear relaxation of set covering on a growing set of points (Gaar and Sinnl,
// 2022), solved by primal-dual hybrid gradients with diagonal steps (Pock and Chambolle, 2011).
type relaxation struct {
	subset
	// price is by row, and share by site.
	price, share []float64
}

func newRelaxation(p *Problem, stored float64, start []int32) *relaxation {
	x := &relaxation{subset: newSubset(p, stored), share: make([]float64, p.Sites)}
	for _, j := range start {
		x.share[j] = 0.5
	}
	return x
}

// pass improves the solution at a limit. It returns a number of sites that no cover can do with less than.
func (x *relaxation) pass(limit float64) float64 {
	x.limit = limit
	x.changeRows()
	sites := x.reduce(limit)
	for r := range x.rows {
		if !x.needsSite(r) {
			x.price[r] = 0
		} else if len(x.choices[r]) == 0 {
			return math.Inf(1)
		}
	}
	x.bequeath()
	x.descend(sites)
	return x.certify(sites)
}

// changeRows takes in the least covered point of each site in use, and lets slack rows go.
func (x *relaxation) changeRows() {
	// The pairs of so many sites are held at once.
	const batch = 128
	inUse := slices.DeleteFunc(matrix.Sequence(x.Sites), func(j int32) bool { return x.share[j] == 0 })
	limits := make([]float64, len(x.Served))
	for i, served := range x.Served {
		if served >= x.limit {
			limits[i] = x.limit
		}
	}
	covered := make([]float64, len(limits))
	// A point counts towards the site that gives it most.
	service := slices.Repeat([]matrix.Service{matrix.Unserved(0)}, len(limits))
	for sites := range slices.Chunk(inUse, batch) {
		pairs := x.Costs.Below(limits, sites, 1)
		x.work += pairWork*pairs.Entries() + 5*len(limits)
		for k, j := range sites {
			points, _ := pairs.Column(int32(k))
			for _, i := range points {
				covered[i] += x.share[j]
				if x.share[j] > service[i].Cost {
					service[i].Cost, service[i].Site = x.share[j], j
				}
			}
		}
	}
	for i := range service {
		service[i].Cost = 1 - covered[i]
	}
	isShort := func(i int) bool { return limits[i] > 0 && covered[i] < underCovered }
	lacking := x.lacking(service, 8+len(x.rows)/8, isShort)
	binding := slices.DeleteFunc(matrix.Sequence(len(x.rows)), func(r int32) bool {
		return x.price[r] == 0 && covered[x.rows[r].point] > overCovered
	})
	x.price = matrix.Gather(x.price, binding)
	x.keep(binding)
	x.add(lacking)
	x.price = append(x.price, make([]float64, len(x.rows)-len(x.price))...)
}

// sumAt keeps two totals, so that one addition need not wait for the last.
func sumAt(values []float64, indices []int32) float64 {
	var even, odd float64
	for ; len(indices) >= 2; indices = indices[2:] {
		even += values[indices[0]]
		odd += values[indices[1]]
	}
	if len(indices) > 0 {
		even += values[indices[0]]
	}
	return even + odd
}

func addAt(values []float64, indices []int32, amount float64) {
	for _, k := range indices {
		values[k] += amount
	}
}

// bequeath gives the share of a site that is now dominated to one that dominates it.
func (x *relaxation) bequeath() {
	for j, column := range x.columns {
		if x.share[j] == 0 || x.undominated[j] {
			continue
		}
		if len(column) > 0 {
			rivals := x.choices[column[0]]
			heir := slices.IndexFunc(rivals, func(k int32) bool { return includes(x.columns[k], column) })
			x.share[rivals[heir]] += x.share[j]
		}
		x.share[j] = 0
	}
}

// promising lists the sites in use or nearly worth opening, and each row's best.
func (x *relaxation) promising(sites []int32) []int32 {
	load := x.loads(x.price, sites)
	chosen := make([]bool, x.Sites)
	for _, choices := range x.choices {
		if len(choices) > 0 {
			best := choices[0]
			for _, j := range choices {
				if load[j] > load[best] {
					best = j
				}
			}
			chosen[best] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(sites), func(j int32) bool {
		return !chosen[j] && x.share[j] == 0 && load[j] < promisingLoad
	})
}

// loads adds up the prices of each site's rows.
func (x *relaxation) loads(price []float64, sites []int32) []float64 {
	load := make([]float64, x.Sites)
	for _, j := range sites {
		load[j] = sumAt(price, x.columns[j])
		x.work += 2 * len(x.columns[j])
	}
	return load
}

// descend takes a pass of steps, and ends at the average prices of its second half.
func (x *relaxation) descend(sites []int32) {
	length := make([]float64, len(x.rows))
	covered := make([]float64, len(x.rows))
	average := make([]float64, len(x.rows))
	var promising []int32
	for step := 0; step < passSteps && !x.Stopped(); step++ {
		if step%pricingSteps == 0 {
			promising = x.promising(sites)
			clear(length)
			for _, j := range promising {
				addAt(length, x.columns[j], 1)
			}
		}
		clear(covered)
		for _, j := range promising {
			column := x.columns[j]
			old := x.share[j]
			x.share[j] = max(0, old+(sumAt(x.price, column)-1)/float64(len(column)))
			if ahead := 2*x.share[j] - old; ahead != 0 {
				addAt(covered, column, ahead)
			}
			x.work += 4 + len(column)*2/3
		}
		for r, n := range length {
			if n > 0 {
				x.price[r] = max(0, x.price[r]+(1-covered[r])/n)
			}
			if step >= passSteps/2 {
				average[r] += x.price[r] / (passSteps / 2)
			}
		}
	}
	x.price = average
}

// certify turns the prices into some that add up to at most 1 at every site. Their total is then
// a bound, whatever the steps did.
func (x *relaxation) certify(sites []int32) float64 {
	price := slices.Clone(x.price)
	load := x.loads(price, sites)
	heaviest := func(r int) (most float64) {
		for _, j := range x.choices[r] {
			most = max(most, load[j])
		}
		return most
	}
	for r := range price {
		price[r] /= max(1, heaviest(r))
	}
	load = x.loads(price, sites)
	for r, choices := range x.choices {
		if slack := 1 - heaviest(r); slack > 0 && len(choices) > 0 {
			price[r] += slack
			for _, j := range choices {
				load[j] += slack
			}
		}
	}
	most := slices.Max(append(x.loads(price, sites), 1))
	return matrix.Sum(price) / most * (1 - 4*costmodel.RoundingError(len(price)))
}

// nextTrip returns the shortest trip from the limit up. No row's sites change before it.
func (x *relaxation) nextTrip() float64 {
	next := x.stored
	for _, row := range x.rows {
		if served := x.Served[row.point]; served >= x.limit {
			next = min(next, served)
		}
		for _, trip := range row.trips {
			if trip >= x.limit && trip < next {
				next = trip
			}
		}
	}
	return next
}
