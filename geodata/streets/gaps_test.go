package streets

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func TestSnapClosesGapsAndCountsThemInTheTrip(t *testing.T) {
	rows := []string{"0 0,3000 0", "3002 0,6000 0", "1000 4,1000 3000"}
	points := []orb.Point{{0, 0}, {6000, 0}, {1000, 3000}}
	for snap, want := range map[float64][]Gap{
		0: {{orb.Point{3000, 0}, 2}, {orb.Point{1000, 4}, 4}},
		2: {{orb.Point{1000, 4}, 4}},
		4: nil,
	} {
		n := plane(t, Travel{Snap: snap}, "", rows...)
		if got := n.GapsBetween(n.Join(points)); !slices.Equal(got, want) {
			t.Errorf("snap %v: got %v", snap, got)
		}
	}
	n := plane(t, Travel{Snap: 5}, "", rows...)
	wantTable(t, n, points, 0, 6000, 4000, 6000, 0, 8000, 4000, 8000, 0)
	wantWarnings(t, n, "closed 2 gaps of up to 4 m")
}

func TestAChainOfGapsIsGivenByItsWidest(t *testing.T) {
	n := plane(t, Travel{}, "", "0 0,3000 0", "3001 0,3100 0", "3103 0,6000 0", "0 100,3000 100")
	got := n.GapsBetween(n.Join([]orb.Point{{0, 0}, {6000, 0}, {0, 100}}))
	if !slices.Equal(got, []Gap{{orb.Point{3100, 0}, 3}}) {
		t.Errorf("got %v", got)
	}
}

func TestSnapKeepsToALevelButJoinsEnds(t *testing.T) {
	from, to := orb.Point{-1000, 0}, orb.Point{0, 1000}
	wantTrip(t, plane(t, Travel{Snap: 5}, "bridge", "-1000 0,-2 0;", "0 -1000,0 1000;T"), from, to, never)
	wantTrip(t, plane(t, Travel{Snap: 5}, "bridge", "-1000 0,-2 0;", "0 0,0 1000;T"), from, to, 2000)
}

func TestSnapClosesARingButNotAStub(t *testing.T) {
	ring := plane(t, Travel{Snap: 3}, "", "2 0,1000 0,1000 1000,0 1000,0 0")
	wantTrip(t, ring, orb.Point{0, 100}, orb.Point{100, 0}, 200)
	wantWarnings(t, plane(t, Travel{Snap: 3}, "", "0 0,500 0,1000 0", "500 900,500 0,500 -2"))
}

// brokenTown is a grid whose streets often stop short of their crossings.
func brokenTown(t *testing.T, seed uint64, travel Travel) *Network {
	random := rand.New(rand.NewPCG(seed, 2))
	short := func() float64 { return max(0, 20*random.Float64()-6) }
	var rows []string
	for x := 0.0; x < 1200; x += 300 {
		for y := 0.0; y < 1200; y += 300 {
			for _, line := range [][4]float64{
				{x + short(), y, x + 300 - short(), y}, {x, y + short(), x, y + 300 - short()},
			} {
				oneway := []string{"no", "no", "no", "yes", "-1"}[random.IntN(5)]
				rows = append(rows,
					fmt.Sprintf("%f %f,%f %f;%s;%d", line[0], line[1], line[2], line[3], oneway, 10+random.IntN(90)))
			}
		}
	}
	return plane(t, travel, "oneway;maxspeed", rows...)
}

func TestTheSnapThatAGapAsksForUnitesTwoPlacesAndNoLessDoes(t *testing.T) {
	checked := 0
	for seed := range uint64(120) {
		travel := Travel{Mode: Modes()[seed%2], Snap: float64(seed % 3)}
		n := brokenTown(t, seed, travel)
		places := n.Join(scatter(rand.New(rand.NewPCG(seed, 3)), 2, 1200))
		gaps := n.GapsBetween(places)
		if len(gaps) == 0 {
			continue
		}
		checked++
		// Junctions keep their numbers, while a point may join another street once gaps are closed.
		a, b := n.edges[places[0].edge].from, n.edges[places[1].edge].from
		raw := brokenTown(t, seed, Travel{Mode: travel.Mode})
		if max(a, b) >= raw.junctions {
			continue
		}
		for snap, want := range map[float64]bool{gaps[0].Metres: true, gaps[0].Metres - 0.001: false} {
			snapped := brokenTown(t, seed, Travel{Mode: travel.Mode, Snap: snap})
			if united := snapped.part[a] == snapped.part[b]; united != want {
				t.Errorf("seed %d: the gap is %v, and with a snap of %v united is %v", seed, gaps, snap, united)
			}
		}
	}
	if checked < 40 {
		t.Errorf("only %d towns had a gap", checked)
	}
}

func TestRetimedEqualsOpeningAgain(t *testing.T) {
	ferry := bay(600, "route=ferry|duration=3")
	for _, c := range []struct {
		open   func(Travel) *Network
		points []orb.Point
	}{
		{
			func(travel Travel) *Network { return brokenTown(t, 1, travel) },
			scatter(rand.New(rand.NewPCG(1, 1)), 20, 1200),
		},
		{func(travel Travel) *Network { return ferry.open(t, travel) }, ferry.nodes},
	} {
		table := func(n *Network) []float64 { return tableOf(n.Router(n.Join(c.points), n.Join(c.points))) }
		first := c.open(Travel{Mode: Drive, Minutes: true, Speed: 70, Snap: 9})
		before := table(first)
		for _, travel := range []Travel{{Drive, false, 0, 9}, {Drive, true, 0, 9}, {Drive, true, 12, 9}} {
			retimed, err := first.Retimed(travel.Minutes, travel.Speed)
			if err != nil {
				t.Fatal(err)
			}
			fresh := c.open(travel)
			if !slices.Equal(table(retimed), table(fresh)) || !slices.Equal(retimed.Warnings, fresh.Warnings) {
				t.Errorf("%+v: the retimed network differs", travel)
			}
			checkAgainstPlain(t, retimed, retimed.Join(c.points), len(c.points), 400*travel.perMetre(30))
		}
		if _, err := first.Retimed(true, -1); err == nil || !slices.Equal(table(first), before) {
			t.Errorf("a bad speed gave %v, or the first network changed", err)
		}
	}
}
