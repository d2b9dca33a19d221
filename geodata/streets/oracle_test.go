package streets

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

// plainCosts cuts every edge at its places, and runs gonum's Dijkstra from the first few.
func plainCosts(n *Network, places []Place, sources int) (costs []float64) {
	graph := simple.NewWeightedDirectedGraph(0, never)
	connect := func(from, to int, metres, perMetre float64) {
		cost := 0.0
		if metres > 0 {
			cost = metres * perMetre
		}
		if old, _ := graph.Weight(int64(from), int64(to)); cost < old {
			graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(from), simple.Node(to), cost))
		}
	}
	type stop struct {
		node   int
		offset float64
	}
	on := map[int32][]stop{}
	for k, p := range places {
		on[p.edge] = append(on[p.edge], stop{len(n.part) + k, p.offset})
	}
	for k, e := range n.edges {
		stops := slices.Concat([]stop{{int(e.from), 0}}, on[int32(k)], []stop{{int(e.to), e.length()}})
		for _, a := range stops {
			for _, b := range stops {
				if a.offset <= b.offset {
					connect(a.node, b.node, b.offset-a.offset, e.along)
					connect(b.node, a.node, b.offset-a.offset, e.against)
				}
			}
		}
	}
	for i, from := range places[:sources] {
		tree := path.DijkstraFrom(simple.Node(len(n.part)+i), graph)
		for j, to := range places {
			cost := tree.WeightTo(int64(len(n.part)+j)) + (from.Leg+to.Leg)*n.legPerMetre()
			if i == j {
				cost = 0
			}
			costs = append(costs, cost)
		}
	}
	return costs
}

func checkAgainstPlain(t *testing.T, n *Network, places []Place, sources int, limit float64) {
	t.Helper()
	want, router := plainCosts(n, places, sources), n.Router(places[:sources], places)
	table := tableOf(router)
	if !slices.EqualFunc(table, want, near) {
		t.Fatal("the table differs from plain Dijkstra")
	}
	checkArcs(t, router, want)
	longest := router.Longest()
	for j := 0; j < len(places); j += 1 + len(places)/50 {
		for i, cost := range router.To(j) {
			if !near(cost, want[i*len(places)+j]) || cost < never && cost > longest {
				t.Fatalf("searching back from %d, %d costs %v, not %v; the longest is %v", j, i, cost,
					want[i*len(places)+j], longest)
			}
		}
	}
	for i := range sources {
		trips, row := router.Near(i, limit), slices.Repeat([]float64{never}, len(places))
		for k, trip := range trips {
			if row[trip.Site] != never {
				t.Fatal("a near list repeats a site")
			}
			if row[trip.Site] = trip.Cost; k > 0 && trips[k-1].Cost > trip.Cost {
				t.Fatal("a near list is out of order")
			}
		}
		for j, cost := range table[i*len(places):][:len(places)] {
			if cost <= limit && row[j] != cost || cost > limit && row[j] != never {
				t.Fatalf("from %d to %d costs %v, but the near list has %v", i, j, cost, row[j])
			}
		}
	}
}

// town is a grid of bent streets with gaps, loops, one-way streets and speeds.
func town(t testing.TB, random *rand.Rand, side int, travel Travel) *Network {
	var rows []string
	for x := 0; x < side*100; x += 100 {
		for y := 0; y < side*100; y += 100 {
			for k, step := range [][2]int{{100, 0}, {0, 100}, {0, 0}} {
				if random.Float64() < []float64{0.8, 0.8, 0.1}[k] {
					rows = append(rows, fmt.Sprintf("%d %d,%.3f %.3f,%.3f %.3f,%d %d;%s;%d", x, y,
						float64(x)+40*random.Float64(), float64(y)+40*random.Float64(), float64(x)+40*random.Float64(),
						float64(y)+40*random.Float64(),
						x+step[0], y+step[1], []string{"no", "no", "yes", "-1"}[random.IntN(4)], 10+random.IntN(90)))
				}
			}
		}
	}
	return plane(t, travel, "oneway;maxspeed", rows...)
}

func scatter(random *rand.Rand, count int, side float64) (points []orb.Point) {
	for range count {
		points = append(points, orb.Point{side * (1.2*random.Float64() - 0.1), side * (1.2*random.Float64() - 0.1)})
	}
	return points
}

func TestRandomTownsAgainstPlainCode(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 1))
		travel := Travel{Mode: []Mode{Walk, Drive, Drive}[seed%3], Minutes: seed%3 == 2}
		n := town(t, random, 7, travel)
		places := n.Join(scatter(random, 40, 700))
		checkAgainstPlain(t, n, places, len(places), 400*travel.perMetre(30))
		table := tableOf(n.Router(places, places))
		for i, from := range places {
			nearest := never
			joinable, _, _ := n.sortEdges()
			for _, k := range joinable {
				nearest = min(nearest, planar.DistanceFrom(n.edges[k].line, from.Point))
			}
			j := random.IntN(len(places))
			there, back := table[i*len(places)+j], table[j*len(places)+i]
			route, cost := n.Route(from, places[j])
			switch {
			case !near(nearest, from.Leg):
				t.Fatalf("seed %d: a leg is %v, but a street is %v away", seed, from.Leg, nearest)
			case (there+back < never) != (from.Part == places[j].Part):
				t.Fatalf("seed %d: parts %d and %d are %v and %v apart", seed, from.Part, places[j].Part, there, back)
			case !near(cost, there) || !travel.Minutes && cost < never && !near(planar.Length(route), cost):
				t.Fatalf("seed %d: a route of length %v costs %v, not %v", seed, planar.Length(route), cost, there)
			}
		}
		checkReach(t, n, places, 300*travel.perMetre(30))
	}
}

// checkReach tests the spots where the places meet their streets.
func checkReach(t *testing.T, n *Network, places []Place, limit float64) {
	reach := n.Reach(places[0], limit)
	for _, p := range places[1:] {
		if e := &n.edges[p.edge]; p.offset > 0 && p.offset < e.length() {
			p.Point, p.Leg = n.pointAt(e, p.offset), 0
			_, cost := n.Route(p, places[0])
			if drawn := len(reach) > 0 && planar.DistanceFrom(reach, p.Point) < 1e-6; drawn != (cost <= limit) {
				t.Fatalf("%v costs %v of %v, and drawn is %v", p.Point, cost, limit, drawn)
			}
		}
	}
}

func portoAlegre(t testing.TB, travel Travel) (*Network, []Place) {
	n, err := Open(t.Context(), fixture.Data(t, "streets/porto-alegre/poa_osm.pbf"), geodata.Options{}, travel)
	if err != nil {
		t.Fatal(err)
	}
	grid, err := geodata.Open(fixture.Data(t, "streets/porto-alegre/poa_hexgrid.csv"), geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var points []orb.Point
	for _, feature := range grid.Features {
		points = append(points, feature.Geometry.(orb.Point))
	}
	return n, n.Join(points)
}

func TestPortoAlegreAgainstPlainDijkstra(t *testing.T) {
	for _, travel := range []Travel{{}, {Mode: Drive, Minutes: true}} {
		n, places := portoAlegre(t, travel)
		checkAgainstPlain(t, n, places, 4, 1500*travel.perMetre(30))
	}
}

// GDAL has its own reader of the format, and keeps the tags in fields.
func TestPortoAlegreAsGDALReadsIt(t *testing.T) {
	lines := fixture.Run(t, "ogr2ogr", "-f", "GeoJSON", "/vsistdout/",
		fixture.Data(t, "streets/porto-alegre/poa_osm.pbf"), "lines")
	theirs, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.geojson", Data: []byte(lines)}}, geodata.Options{},
		Travel{Mode: Drive})
	if err != nil {
		t.Fatal(err)
	}
	ours, _ := portoAlegre(t, Travel{Mode: Drive})
	directedMetres := func(n *Network) (sum float64) {
		for _, a := range n.graph.Arcs {
			sum += a.Cost
		}
		return sum
	}
	if got, want := directedMetres(ours), directedMetres(theirs); math.Abs(got/want-1) > 0.001 {
		t.Errorf("%.0f m of street, and through GDAL %.0f", got, want)
	}
}

func BenchmarkPortoAlegreTable(b *testing.B) {
	for b.Loop() {
		n, places := portoAlegre(b, Travel{})
		tableOf(n.Router(places, places))
	}
}

func BenchmarkNearListsOf20000Blocks(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	n, points := town(b, random, 141, Travel{}), scatter(random, 20_000, 14_100)
	for b.Loop() {
		places := n.Join(points)
		router := n.Router(places, places)
		for i := range places {
			router.Near(i, 800)
		}
	}
}

func BenchmarkOpen(b *testing.B) {
	for _, name := range []string{"porto-alegre/poa_osm.pbf", "denver/block-edges.zip"} {
		b.Run(name, func(b *testing.B) {
			for path := fixture.Data(b, "streets/"+name); b.Loop(); {
				if _, err := Open(b.Context(), path, geodata.Options{}, Travel{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// checkArcs runs gonum's Dijkstra on the graph that a router lists.
func checkArcs(t *testing.T, router *Router, want []float64) {
	t.Helper()
	points, sites := len(router.demand), len(router.sites)
	graph := simple.NewWeightedDirectedGraph(0, never)
	router.Arcs(func(from, to int, cost float64) {
		if to < points || from >= points && from < points+sites {
			t.Fatalf("an arc from %d to %d enters a demand point or leaves a site", from, to)
		}
		if old, _ := graph.Weight(int64(from), int64(to)); cost < old {
			graph.SetWeightedEdge(graph.NewWeightedEdge(simple.Node(from), simple.Node(to), cost))
		}
	})
	for i := range points {
		tree := path.DijkstraFrom(simple.Node(i), graph)
		for j := range sites {
			if got := tree.WeightTo(int64(points + j)); !near(got, want[i*sites+j]) {
				t.Fatalf("the graph takes %v from %d to %d, not %v", got, i, j, want[i*sites+j])
			}
		}
	}
}

func TestCrowdedStreetsMatchPlainDijkstra(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 9))
		n := town(t, random, 3, Travel{Mode: Drive, Minutes: true})
		points := make([]orb.Point, 150)
		for k := range points {
			points[k] = orb.Point{500*random.Float64() - 100, 500*random.Float64() - 100}
		}
		checkAgainstPlain(t, n, n.Join(points), len(points), 0.5)
	}
}
