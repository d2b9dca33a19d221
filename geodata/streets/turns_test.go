package streets

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// turnGrid is 4 by 4 junctions, 0.01° apart, with a way for each side of a block and a random restriction on some.
func turnGrid(random *rand.Rand) (f osmFile, banned map[[3]int64]bool) {
	const side = 4
	waysAt := map[int64][]int64{}
	for k := range int64(side * side) {
		f.nodes = append(f.nodes, orb.Point{0.01 * float64(k%side), 0.01 * float64(k/side)})
		for _, other := range []int64{k - 1, k - side} {
			if other >= 0 && (other/side == k/side || other%side == k%side) {
				f.ways = append(f.ways, osmWay{"highway=residential", []int64{other + 1, k + 1}})
				waysAt[other+1] = append(waysAt[other+1], int64(len(f.ways)))
				waysAt[k+1] = append(waysAt[k+1], int64(len(f.ways)))
			}
		}
	}
	banned = map[[3]int64]bool{}
	for range 16 {
		via := 1 + random.Int64N(side*side)
		ways := waysAt[via]
		from, to, kind := ways[random.IntN(len(ways))], ways[random.IntN(len(ways))], random.IntN(5)
		tags := []string{
			"restriction=no_left_turn", "restriction:motorcar=no_u_turn", "restriction=only_straight_on|except=bus",
			"restriction=no_left_turn|except=psv;motorcar", "restriction:hgv=no_left_turn",
		}[kind]
		f.turns = append(f.turns, osmTurn{tags, [3]int64{from, via, to}})
		for _, onto := range ways {
			if kind < 2 && onto == to || kind == 2 && onto != to {
				banned[[3]int64{from, via, onto}] = true
			}
		}
	}
	return f, banned
}

// plainTurns is Bellman–Ford over ways and their ends. It gives the metres from one way's middle to each other's.
func plainTurns(f osmFile, banned map[[3]int64]bool, start int, half []float64) []float64 {
	type arrival struct{ way, node int64 }
	metres := make([]float64, len(f.ways))
	for k := range metres {
		metres[k] = math.Inf(1)
	}
	metres[start] = 0
	reached := map[arrival]float64{}
	for _, node := range f.ways[start].nodes {
		reached[arrival{int64(start + 1), node}] = half[start]
	}
	for changed := true; changed; {
		changed = false
		for at, cost := range reached {
			for k, w := range f.ways {
				if w.nodes[0] != at.node && w.nodes[1] != at.node || banned[[3]int64{at.way, at.node, int64(k + 1)}] {
					continue
				}
				metres[k] = min(metres[k], cost+half[k])
				next := arrival{int64(k + 1), w.nodes[0] + w.nodes[1] - at.node}
				if old, seen := reached[next]; !seen || cost+2*half[k] < old {
					reached[next], changed = cost+2*half[k], true
				}
			}
		}
	}
	return metres
}

func TestDriversKeepToTurnRestrictions(t *testing.T) {
	detours := 0
	for seed := range uint64(20) {
		f, banned := turnGrid(rand.New(rand.NewPCG(seed, 1)))
		driving, walking := f.open(t, Travel{Mode: Drive}), f.open(t, Travel{})
		var middles []orb.Point
		var half []float64
		for k, w := range f.ways {
			middles = append(middles, interpolate(f.nodes[w.nodes[0]-1], f.nodes[w.nodes[1]-1], 0.5))
			half = append(half, walking.edges[k].length()/2)
		}
		places, onFoot := driving.Join(middles), walking.Join(middles)
		router := driving.Router(places, places)
		for i, from := range places {
			near := map[int]float64{}
			router.EachNear(i, math.Inf(1), func(site int, cost float64) { near[site] += cost })
			for j, want := range plainTurns(f, banned, i, half) {
				if from.Leg > 1 || places[j].Leg > 1 || math.IsInf(want, 1) {
					continue // The restrictions cut this street off.
				}
				line, cost := driving.Route(from, places[j])
				if max(math.Abs(cost-want), math.Abs(near[j]-want), math.Abs(router.To(j)[i]-want)) > 0.1 ||
					math.Abs(geo.Length(line)-want) > 0.01*want {
					t.Fatalf("seed %d, %d to %d: %v by %v, near %v, want %v", seed, i, j, cost, line, near[j], want)
				}
				if _, free := walking.Route(onFoot[i], onFoot[j]); want > free+100 {
					detours++
				}
			}
		}
	}
	if detours < 100 {
		t.Errorf("only %d trips are longer than on foot", detours)
	}
}
