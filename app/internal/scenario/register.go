package scenario

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"

	"github.com/mediana-gis/mediana/app/internal/dataset"
)

// Colours is the number of colours that districts are drawn in.
const Colours = 7

// Register gives each place one label, colour and name in all the scenarios of a study. It is never changed in place.
type Register []Registered

// Registered is a place where some scenario has a facility.
type Registered struct {
	dataset.Place
	Existing bool `json:"existing,omitempty"`
	// Label counts from 1 for new sites, and from E1 for existing ones.
	Label  string `json:"label"`
	Colour int    `json:"colour"`
	// Name is the planner's own, or "".
	Name string `json:"name,omitempty"`
}

type placeKey struct {
	layer    string
	block    int
	added    orb.Point
	existing bool
}

// keyOf goes by position only for a site added on the map, since a later release may move a centroid by a hair.
func keyOf(place dataset.Place, existing bool) placeKey {
	key := placeKey{layer: place.Layer, block: place.Block, existing: existing}
	if place.Block < 0 {
		key.added = place.At
	}
	return key
}

func (r Register) index() map[placeKey]int {
	index := make(map[placeKey]int, len(r))
	for k, place := range r {
		index[keyOf(place.Place, place.Existing)] = k
	}
	return index
}

// Admit returns the register with a scenario's further places, which are numbered in the order to build them.
func (r Register) Admit(blocks *dataset.Dataset, s *Scenario) Register {
	index := r.index()
	counts := map[bool]int{}
	for _, place := range r {
		counts[place.Existing]++
	}
	colourOf := slices.Repeat([]int{-1}, len(s.Facilities))
	var fresh []int
	for _, k := range s.InBuildOrder() {
		if at, known := index[keyOf(s.Facilities[k].Place, s.Facilities[k].Existing)]; known {
			colourOf[k] = r[at].Colour
		} else {
			fresh = append(fresh, k)
		}
	}
	if fresh == nil {
		return r
	}
	s.colourDistricts(blocks, r, colourOf)
	r = slices.Clip(r)
	for _, k := range fresh {
		f := s.Facilities[k]
		counts[f.Existing]++
		label := strconv.Itoa(counts[f.Existing])
		if f.Existing {
			label = "E" + label
		}
		r = append(r, Registered{Place: f.Place, Existing: f.Existing, Label: label, Colour: colourOf[k]})
	}
	return r
}

// Apply returns a copy of an admitted scenario with the labels, colours and names.
func (r Register) Apply(s *Scenario) *Scenario {
	index := r.index()
	labelled := *s
	labelled.Facilities = slices.Clone(s.Facilities)
	for k := range labelled.Facilities {
		f := &labelled.Facilities[k]
		if at, known := index[keyOf(f.Place, f.Existing)]; known {
			f.Label = r[at].Label
			f.Colour = r[at].Colour
			f.Name = cmp.Or(r[at].Name, f.Name)
		}
	}
	return &labelled
}

// Renamed returns the register with a label's name changed, and false if it has no such label.
func (r Register) Renamed(label, name string) (Register, bool) {
	at := slices.IndexFunc(r, func(place Registered) bool { return place.Label == label })
	if at < 0 {
		return r, false
	}
	r = slices.Clone(r)
	r[at].Name = name
	return r, true
}

// colourDistricts fills in the colours that are −1. A district differs from those that it borders and, where it
// can, from the registered places near it, which it may border in a later scenario.
func (s *Scenario) colourDistricts(blocks *dataset.Dataset, known Register, colourOf []int) {
	const nearestHeeded = 12
	borders := s.borders(blocks)
	earlier := newPointIndex(len(known), func(k int) orb.Point { return known[k].At })
	var uses [Colours]float64
	order := s.InBuildOrder()
	// Those with most neighbours have least choice.
	slices.SortStableFunc(order, func(a, b int) int { return len(borders[b]) - len(borders[a]) })
	for _, k := range order {
		if colourOf[k] >= 0 {
			continue
		}
		var clashes [Colours]float64
		for colour, count := range uses {
			clashes[colour] = count * 1e-9
		}
		for neighbour, length := range borders[k] {
			if colour := colourOf[neighbour]; colour >= 0 {
				clashes[colour] += float64(length)
			}
		}
		for rank, place := range earlier.nearest(s.Facilities[k].At, nearestHeeded) {
			clashes[known[place].Colour] += float64(nearestHeeded-rank) / (nearestHeeded * nearestHeeded)
		}
		colourOf[k] = slices.Index(clashes[:], slices.Min(clashes[:]))
		uses[colourOf[k]]++
	}
}

// borders counts, for each two districts, the neighbouring blocks that lie one in each. Streets keep blocks
// from touching, so a block's neighbours are the nearest few.
func (s *Scenario) borders(blocks *dataset.Dataset) []map[int]int {
	const mostSampled, neighbours = 10_000, 7
	stride := 1 + blocks.Blocks()/mostSampled
	sampled := (blocks.Blocks() + stride - 1) / stride
	at := func(k int) orb.Point { return blocks.Positions()[k*stride] }
	index := newPointIndex(sampled, at)
	borders := make([]map[int]int, len(s.Facilities))
	for k := range borders {
		borders[k] = map[int]int{}
	}
	for k := range sampled {
		for _, other := range index.nearest(at(k), neighbours) {
			if a, b := s.Allocation[k*stride], s.Allocation[other*stride]; a != b && a >= 0 && b >= 0 {
				borders[a][b]++
				borders[b][a]++
			}
		}
	}
	return borders
}

type pointIndex struct{ tree *quadtree.Quadtree }

type numberedPoint struct {
	at     orb.Point
	number int
}

func (p numberedPoint) Point() orb.Point { return p.at }

func newPointIndex(count int, at func(int) orb.Point) pointIndex {
	points := make(orb.MultiPoint, count)
	for k := range points {
		points[k] = at(k)
	}
	tree := quadtree.New(points.Bound())
	// Points in one place would make the tree a chain.
	seen := map[orb.Point]bool{}
	for k, point := range points {
		if !seen[point] {
			seen[point] = true
			_ = tree.Add(numberedPoint{point, k}) // It is within the bound.
		}
	}
	return pointIndex{tree}
}

func (index pointIndex) nearest(to orb.Point, count int) (numbers []int) {
	for _, found := range index.tree.KNearest(nil, to, count) {
		numbers = append(numbers, found.(numberedPoint).number)
	}
	return numbers
}
