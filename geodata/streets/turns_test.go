package streets

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// ban forbids a run of ways, each given with the node at which it is left.
type ban [][2]int64

// turnGrid is 4 by 4 junctions, 0.01° apart, with a way for each side of a block, and random restrictions
// by a node or along one or two ways.
func turnGrid(random *rand.Rand) (f osmFile, bans []ban) {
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
	for range 30 {
		node := 1 + random.Int64N(side*side)
		along := random.IntN(3)
		var path ban
		var members []int64
		for len(path) < along+2 {
			way := waysAt[node][random.IntN(len(waysAt[node]))]
			if along > 0 && slices.Contains(members, way) {
				continue
			}
			node = f.farEnd(way, node)
			path = append(path, [2]int64{way, node})
			members = append(members, way)
		}
		if along == 2 && f.farEnd(members[0], path[0][1]) == path[3][1] {
			continue // Round a block, the same members also make a path the other way.
		}
		if along == 0 {
			members = []int64{members[0], path[0][1], members[1]}
		}
		kind := random.IntN(6)
		tags := []string{
			"restriction=no_left_turn", "restriction:motorcar=no_u_turn", "restriction=no_straight_on",
			"restriction=only_straight_on|except=bus",
			"restriction=no_left_turn|except=psv;motorcar", "restriction:hgv=no_left_turn",
		}[kind]
		f.turns = append(f.turns, osmTurn{tags, members, along == 0})
		if kind < 3 {
			bans = append(bans, path)
		}
		for k := 1; kind == 3 && k < len(path); k++ {
			for _, way := range waysAt[path[k-1][1]] {
				if way != path[k][0] {
					bans = append(bans, append(slices.Clone(path[:k]), [2]int64{way, f.farEnd(way, path[k-1][1])}))
				}
			}
		}
	}
	return f, bans
}

func (f osmFile) farEnd(way, node int64) int64 {
	return f.ways[way-1].nodes[0] + f.ways[way-1].nodes[1] - node
}

// plainTurns is Bellman–Ford over the last four ways taken. It gives the metres from one way's middle to each other's.
func plainTurns(f osmFile, bans []ban, start int, half []float64) []float64 {
	type history [4][2]int64
	metres := slices.Repeat([]float64{math.Inf(1)}, len(f.ways))
	metres[start] = 0
	reached := map[history]float64{}
	var queue []history
	for _, node := range f.ways[start].nodes {
		first := history{3: {int64(start + 1), node}}
		reached[first] = half[start]
		queue = append(queue, first)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for k, w := range f.ways {
			way, node := int64(k+1), at[3][1]
			if !slices.Contains(w.nodes, node) {
				continue
			}
			next := history{at[1], at[2], at[3], {way, f.farEnd(way, node)}}
			if slices.ContainsFunc(bans, func(b ban) bool { return slices.Equal(b, next[len(next)-len(b):]) }) {
				continue
			}
			metres[k] = min(metres[k], reached[at]+half[k])
			if old, seen := reached[next]; !seen || reached[at]+2*half[k] < old {
				reached[next] = reached[at] + 2*half[k]
				queue = append(queue, next)
			}
		}
	}
	return metres
}

func TestDriversKeepToTurnRestrictions(t *testing.T) {
	detours := 0
	for seed := range uint64(20) {
		f, bans := turnGrid(rand.New(rand.NewPCG(seed, 1)))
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
			for j, want := range plainTurns(f, bans, i, half) {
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
