// Package profile carries a range search's times from stops to the places around them, and finds each place's
// median trip. With thousands of places this is most of a search, so it works on tiles of neighbours at once.
package profile

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const (
	lanes = 16
	// never stands for no walk or no arrival. Sums saturate at it.
	never = math.MaxUint16
	// Longest is the most seconds that a trip is measured to. A window may be as long again.
	Longest = 1<<14 - 1
)

// times has some seconds for each place of a tile.
type times [lanes]uint16

// Walk leads to a place or a stop.
type Walk struct{ To, Seconds int32 }

// Walks holds those between stops and places, by tile. It is immutable.
type Walks struct {
	// places has each tile's in turn.
	places []int32
	byStop []stopWalks
}

// stopWalks lists the tiles around a stop, nearest first.
type stopWalks struct {
	tiles   []int32
	seconds []times
	// nearer counts, for each minute, the tiles that have a walk which ends in it or before.
	nearer  []int32
	longest int32
}

// NewWalks takes each place's position, and its walks to some of so many stops.
func NewWalks(positions []orb.Point, byPlace [][]Walk, stops int) *Walks {
	w := &Walks{places: make([]int32, len(positions)), byStop: make([]stopWalks, stops)}
	for k := range w.places {
		w.places[k] = int32(k)
	}
	orderByTile(w.places, positions)
	for k, place := range w.places {
		for _, walk := range byPlace[place] {
			w.byStop[walk.To].add(int32(k/lanes), k%lanes, walk.Seconds)
		}
	}
	for stop, s := range w.byStop {
		w.byStop[stop] = s.nearestFirst()
	}
	return w
}

// orderByTile halves some places across their longer side, again and again, as a k-d tree does.
func orderByTile(places []int32, positions []orb.Point) {
	if len(places) <= lanes {
		return
	}
	box := positions[places[0]].Bound()
	for _, place := range places {
		box = box.Extend(positions[place])
	}
	axis := 0
	if box.Top()-box.Bottom() > box.Right()-box.Left() {
		axis = 1
	}
	slices.SortFunc(places, func(a, b int32) int { return cmp.Compare(positions[a][axis], positions[b][axis]) })
	half := tilesFor(len(places)) / 2 * lanes
	orderByTile(places[:half], positions)
	orderByTile(places[half:], positions)
}

func tilesFor(places int) int { return (places + lanes - 1) / lanes }

func (w *Walks) placesOf(tile int32) []int32 {
	return w.places[lanes*int(tile) : min(lanes*int(tile+1), len(w.places))]
}

func filled(seconds uint16) (t times) {
	for lane := range t {
		t[lane] = seconds
	}
	return t
}

// add takes the tiles in order.
func (s *stopWalks) add(tile int32, lane int, seconds int32) {
	if len(s.tiles) == 0 || s.tiles[len(s.tiles)-1] != tile {
		s.tiles = append(s.tiles, tile)
		s.seconds = append(s.seconds, filled(never))
	}
	s.seconds[len(s.tiles)-1][lane] = uint16(seconds)
	s.longest = max(s.longest, seconds)
}

func (s *stopWalks) nearestFirst() stopWalks {
	byMinute := make([][]int, s.longest/60+1)
	for k := range s.seconds {
		minute := slices.Min(s.seconds[k][:]) / 60
		byMinute[minute] = append(byMinute[minute], k)
	}
	sorted := stopWalks{seconds: make([]times, 0, len(s.tiles)), longest: s.longest}
	for _, list := range byMinute {
		for _, k := range list {
			sorted.tiles = append(sorted.tiles, s.tiles[k])
			sorted.seconds = append(sorted.seconds, s.seconds[k])
		}
		sorted.nearer = append(sorted.nearer, int32(len(sorted.tiles)))
	}
	return sorted
}

// within returns a count of tiles that takes in every walk of at most so many seconds.
func (s *stopWalks) within(seconds int32) int {
	return int(s.nearer[max(0, min(seconds, s.longest))/60])
}
