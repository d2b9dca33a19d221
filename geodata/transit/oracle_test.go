package transit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// event is a vehicle at a stop, in seconds from the first start.
type event struct {
	stop, arrives, leaves int
	boards, alights       bool
}

// city is a random feed, as its tables and as the plain facts that they were written from.
type city struct {
	tables   tables
	stops    []orb.Point
	vehicles [][]event
	// rules has the seconds of a change, and +Inf if it is forbidden.
	rules map[[2]int]float64
}

func randomPoints(random *rand.Rand, count int) (points []orb.Point) {
	for range count {
		points = append(points, orb.Point{0.08 * random.Float64(), 0.001 * random.Float64()})
	}
	return points
}

// randomCity runs around the midnight before a Saturday, so that both days' services matter.
func randomCity(random *rand.Rand, start int) city {
	c := city{stops: randomPoints(random, 14), rules: map[[2]int]float64{}, tables: tables{
		"calendar": everyDay, "stops": "stop_id,stop_lon,stop_lat\n", "trips": "trip_id,route_id,service_id\n",
		"stop_times":  "trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,drop_off_type\n",
		"frequencies": "trip_id,start_time,end_time,headway_secs\n",
		"transfers":   "from_stop_id,to_stop_id,transfer_type,min_transfer_time\n",
	}}
	for k, at := range c.stops {
		c.tables["stops"] += fmt.Sprintf("%d,%v,%v\n", k, at[0], at[1])
	}
	for range 12 {
		from, kind, seconds := random.IntN(len(c.stops)), 1+random.IntN(3), random.IntN(400)
		to := (from + random.IntN(2)) % len(c.stops)
		c.tables["transfers"] += fmt.Sprintf("%d,%d,%d,%d\n", from, to, kind, seconds)
		c.rules[[2]int{from, to}] = []float64{1: 0, 2: float64(seconds), 3: math.Inf(1)}[kind]
	}
	for line := range 8 {
		stops := make([]int, 2+random.IntN(5))
		for k := range stops {
			stops[k] = random.IntN(len(c.stops))
		}
		for trip := range 5 {
			c.addTrip(random, fmt.Sprint(line, "-", trip), line, stops, start)
		}
	}
	return c
}

func (c *city) addTrip(random *rand.Rand, id string, line int, stops []int, start int) {
	const day = 86400
	clock := func(s int) string { return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60) }
	service := []string{"all", "week"}[random.IntN(2)]
	c.tables["trips"] += fmt.Sprintf("%s,%d,%s\n", id, line, service)
	now := day - 1800 + 30*random.IntN(180)
	if now >= day && random.IntN(2) == 0 {
		now -= day
	}
	var calls []event
	for k, stop := range stops {
		e := event{stop, now, now + 30*random.IntN(3), random.IntN(12) > 0, random.IntN(12) > 0}
		code := map[bool]int{false: 1}
		c.tables["stop_times"] += fmt.Sprintf(
			"%s,%d,%d,%s,%s,%d,%d\n", id, k, stop, clock(e.arrives), clock(e.leaves), code[e.boards], code[e.alights],
		)
		calls = append(calls, e)
		now = e.leaves + 30*random.IntN(16)
	}
	shifts := []int{0}
	if random.IntN(4) == 0 {
		first := calls[0].leaves + 100
		c.tables["frequencies"] += fmt.Sprintf("%s,%s,%s,600\n", id, clock(first), clock(first+1800))
		shifts = []int{100, 700, 1300}
	}
	for _, midnight := range map[string][]int{"all": {-day, 0, day}, "week": {-day, 0}}[service] {
		for _, shift := range shifts {
			vehicle := slices.Clone(calls)
			for k := range vehicle {
				vehicle[k].arrives += midnight + shift - start
				vehicle[k].leaves += midnight + shift - start
			}
			c.vehicles = append(c.vehicles, vehicle)
		}
	}
}

// walkSeconds is a table of walks, with +Inf for those over a limit.
func walkSeconds(n *streets.Network, from, to []orb.Point, minutes float64) [][]float64 {
	table := make([][]float64, len(from))
	for k, a := range n.Join(from) {
		for _, b := range n.Join(to) {
			_, cost := n.Route(a, b)
			if cost > minutes {
				cost = math.Inf(1)
			}
			table[k] = append(table[k], math.Round(60*cost))
		}
	}
	return table
}

// alightings searches the time-expanded graph breadth first, by rides, and returns every arrival that can be made.
func (c *city) alightings(start float64, access []float64, changes [][]float64, rides int) (all []event) {
	canBoard := func(e event) bool { return start+access[e.stop] <= float64(e.leaves) }
	for range rides {
		var reached []event
		for _, vehicle := range c.vehicles {
			aboard := false
			for _, e := range vehicle {
				if aboard && e.alights {
					reached = append(reached, e)
				}
				aboard = aboard || e.boards && e.leaves < 6*3600 && canBoard(e)
			}
		}
		all = append(all, reached...)
		canBoard = func(e event) bool {
			return slices.ContainsFunc(reached, func(from event) bool {
				return float64(from.arrives)+changes[from.stop][e.stop] <= float64(e.leaves)
			})
		}
	}
	return all
}

func (c *city) plainCosts(n *streets.Network, from orb.Point, sites []orb.Point, travel Travel) (costs []float64) {
	access := walkSeconds(n, []orb.Point{from}, c.stops, travel.MaxWalk)[0]
	egress := walkSeconds(n, c.stops, sites, travel.MaxWalk)
	changes := walkSeconds(n, c.stops, c.stops, min(travel.MaxWalk, longestChange))
	for pair, seconds := range c.rules {
		changes[pair[0]][pair[1]] = seconds
	}
	times := make([][]float64, len(sites))
	for minute := range travel.Window {
		start := 60 * float64(minute)
		alightings := c.alightings(start, access, changes, travel.MaxRides)
		for j, site := range n.Join(sites) {
			_, best := n.Route(n.Join([]orb.Point{from})[0], site)
			for _, e := range alightings {
				if minutes := (float64(e.arrives) + egress[e.stop][j] - start) / 60; minutes <= longestJourney {
					best = min(best, minutes)
				}
			}
			times[j] = append(times[j], best)
		}
	}
	for _, list := range times {
		slices.Sort(list)
		costs = append(costs, list[(len(list)-1)/2])
	}
	return costs
}

func TestSearchesAgreeWithATimeExpandedOne(t *testing.T) {
	walking := road(t)
	ridden, changed := 0, 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 1))
		c := randomCity(random, 86400-600)
		travel := Travel{moment("2024-03-01 23:50"), 1 + random.IntN(20), 4 + 12*random.Float64(), 1 + random.IntN(4)}
		demand, sites := randomPoints(random, 4), randomPoints(random, 5)
		n := must(New(t.Context(), walking, []*Feed{must(Read(t.Context(), c.tables.zipped("")))}, travel))
		r := must(n.Router(t.Context(), walking.Join(demand), walking.Join(sites)))
		for i, from := range demand {
			limit := []float64{math.Inf(1), 45 * random.Float64()}[i%2]
			near := map[int]float64{}
			r.Near(i, limit, func(site int, minutes float64) { near[site] += minutes })
			for j, want := range c.plainCosts(walking, from, sites, travel) {
				got, isNear := near[j]
				if to := r.To(j)[i]; isNear != (want <= limit) || isNear && math.Abs(got-want) > 1e-9 ||
					math.Abs(to-want) > 1e-9 || want > r.Longest() {
					t.Fatalf("seed %d, %d to %d within %v: Near %v, To %v, want %v", seed, i, j, limit, got, to, want)
				}
				ends := walking.Join([]orb.Point{from, sites[j]})
				rides := checkJourney(t, must(n.Journey(t.Context(), ends[0], ends[1])), want, travel)
				ridden += min(rides, 1)
				changed += rides / 2
			}
		}
	}
	if ridden < 200 || changed < 40 {
		t.Errorf("only %d trips ride, and %d change", ridden, changed)
	}
}

func checkJourney(t *testing.T, legs []Leg, minutes float64, travel Travel) (rides int) {
	t.Helper()
	for k, leg := range legs {
		if leg.Line != "" {
			rides++
		}
		if leg.End.Before(leg.Start) || k > 0 && leg.Start.Before(legs[k-1].End) {
			t.Fatalf("leg %d is out of order: %v", k, legs)
		}
	}
	if took := legs[len(legs)-1].End.Sub(legs[0].Start); math.Abs(took.Minutes()-minutes) > 0.01 ||
		rides > travel.MaxRides {
		t.Fatalf("%d rides take %v, want %v minutes: %v", rides, took, minutes, legs)
	}
	return rides
}
