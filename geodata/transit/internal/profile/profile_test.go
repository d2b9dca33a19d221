package profile

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

func randomTimes(random *rand.Rand, count, from, to int) []times {
	all := make([]times, count)
	for k := range all {
		for lane := range lanes {
			all[k][lane] = uint16(from + random.IntN(to-from))
			if random.IntN(4) == 0 {
				all[k][lane] = never
			}
		}
	}
	return all
}

func TestKernelsAgreeWithTheirPortableForms(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		labels := randomTimes(random, 30, 0, 9000)
		var tiles []int32
		for _, tile := range random.Perm(len(labels))[:random.IntN(len(labels)+1)] {
			tiles = append(tiles, int32(tile))
		}
		walks := randomTimes(random, len(tiles), 0, 3600)
		time := uint16(random.IntN(6000))

		got, want := make([]int32, len(labels)), make([]int32, len(labels))
		got = got[:inTime(labels, tiles, walks, time, got)]
		if want = want[:inTimePortable(labels, tiles, walks, time, want)]; !slices.Equal(got, want) {
			t.Fatalf("seed %d: in time are %v, want %v", seed, got, want)
		}
		lowered := slices.Clone(labels)
		lower(lowered, tiles, walks, time)
		if lowerPortable(labels, tiles, walks, time); !slices.Equal(lowered, labels) {
			t.Fatalf("seed %d: lowered to %v, want %v", seed, lowered, labels)
		}
		window := 1 + random.IntN(240)
		arrivals := randomTimes(random, window, 60*window, 60*window+1+random.IntN(12000))
		var medians, plain times
		lowerMediansPortable(arrivals, &plain)
		if lowerMedians(arrivals, &medians); medians != plain {
			t.Fatalf("seed %d: the medians are %v, want %v", seed, medians, plain)
		}
	}
}

// ride leaves at one time, and is at a stop at another: its end going outward, and its start going inward.
type ride struct{ stop, leaves, arrives int32 }

// plainMedians takes the arrival of a start by a ride and a walk, or 0 if they do not fit.
func plainMedians(
	byPlace [][]Walk, rides []ride, window int, most int32, by func(int32, ride, Walk) int32,
) map[int32]int32 {
	medians := map[int32]int32{}
	for place, walks := range byPlace {
		durations := slices.Repeat([]int32{Longest}, window)
		for minute := range int32(window) {
			for _, r := range rides {
				for _, w := range walks {
					if arrival := by(60*minute, r, w); w.To == r.stop && arrival > 0 {
						durations[minute] = min(durations[minute], arrival-60*minute)
					}
				}
			}
		}
		if slices.Sort(durations); durations[(window-1)/2] <= most {
			medians[int32(place)] = durations[(window-1)/2]
		}
	}
	return medians
}

func TestProfilesAgreeWithPlainMedians(t *testing.T) {
	const stops = 6
	reported := 0
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 1))
		positions := make([]orb.Point, 1+random.IntN(90))
		byPlace := make([][]Walk, len(positions))
		for place := range positions {
			positions[place] = orb.Point{random.Float64(), random.Float64()}
			for _, stop := range random.Perm(stops)[:random.IntN(4)] {
				byPlace[place] = append(byPlace[place], Walk{int32(stop), random.Int32N(900)})
			}
		}
		window := 1 + random.IntN(30)
		walks := NewWalks(positions, byPlace, stops)
		outward, inward := NewOutward(walks, window), NewInward(walks, window)
		for range 2 {
			var rides []ride
			for range random.IntN(40) {
				leaves := random.Int32N(3000)
				rides = append(rides, ride{random.Int32N(stops), leaves, leaves + 1 + random.Int32N(2000)})
			}
			most := 300 + random.Int32N(4000)
			check := func(p *profiles, by func(int32, ride, Walk) int32) {
				got := map[int32]int32{}
				p.Medians(most, func(place, seconds int32) { got[place] += seconds })
				if want := plainMedians(byPlace, rides, window, most, by); !maps.Equal(got, want) {
					t.Fatalf("seed %d: the medians are %v, want %v", seed, got, want)
				}
				reported += len(got)
			}

			outward.Reset()
			for minute := window - 1; minute >= 0; minute-- {
				for _, r := range rides {
					if min(int(r.leaves/60), window-1) == minute {
						outward.Alight(r.stop, r.arrives, int32(60*minute)+most)
					}
				}
				outward.EndMinute(minute)
			}
			check(&outward.profiles, func(start int32, r ride, w Walk) int32 {
				return onlyIf(start <= r.leaves, r.arrives+w.Seconds)
			})

			inward.Reset()
			slices.SortFunc(rides, func(a, b ride) int { return int(a.arrives - b.arrives) })
			for _, r := range rides {
				inward.Board(r.stop, r.leaves, r.arrives)
			}
			check(&inward.profiles, func(start int32, r ride, w Walk) int32 {
				return onlyIf(start+w.Seconds <= r.leaves, r.arrives)
			})
		}
	}
	if reported < 3000 {
		t.Errorf("only %d medians were within their limits", reported)
	}
}

func onlyIf(fits bool, arrival int32) int32 {
	if fits {
		return arrival
	}
	return 0
}
