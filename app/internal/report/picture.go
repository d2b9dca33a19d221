package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/solver"
)

// picture is a scenario's map, in tenths of a pixel so that its coordinates are whole.
type picture struct {
	Width, Height float64
	// Districts has one SVG path for each colour, and Grey the blocks that are out of reach.
	Districts [colours]string
	Grey      string
	Forbidden string
	// Streets are those within reach.
	Streets string
	Sites   []siteMark
	// SiteRadius is that of a mark, and Reach that of a coverage circle, or 0.
	SiteRadius, Reach float64
	// Scale is a bar: X long, at height Y.
	Scale mark
}

type siteMark struct {
	mark
	Existing bool
}

const colours = 7

func siteLabel(s *scenario.Scenario, facility int) string {
	if facility < s.P {
		return strconv.Itoa(facility + 1)
	}
	return "E" + strconv.Itoa(facility-s.P+1)
}

// draw returns nil for a network, which has no map.
func (r Report) draw(s *scenario.Scenario, w words) (*picture, error) {
	const width, tallest, margin = 7200, 6200, 250
	d := r.Inputs.Blocks
	if d.Layer.Network != nil {
		return nil, nil
	}
	box := orb.Collection(d.Shapes()).Bound()
	east, north := unitLengths(d, box.Center())
	zoom := min(
		(width-2*margin)/cmp.Or((box.Right()-box.Left())*east, 1), tallest/cmp.Or((box.Top()-box.Bottom())*north, 1),
	)
	p := &picture{Width: width, Height: math.Round((box.Top()-box.Bottom())*north*zoom) + 3*margin, SiteRadius: 105}
	place := func(at orb.Point) orb.Point {
		return orb.Point{
			math.Round(width/2 + (at[0]-box.Center()[0])*east*zoom),
			math.Round(margin + (box.Top()-at[1])*north*zoom),
		}
	}
	if len(s.Facilities) > 60 {
		p.SiteRadius = 35
	}
	sites := make([]orb.Point, len(s.Facilities))
	for k, f := range s.Facilities {
		sites[k] = place(f.At)
		p.Sites = append(p.Sites, siteMark{mark{sites[k][0], sites[k][1], siteLabel(s, k)}, f.Existing})
	}
	centres := make([]orb.Point, d.Blocks())
	for block, at := range d.Positions() {
		centres[block] = place(at)
	}
	colourOf := colourDistricts(centres, sites, s.Allocation)
	var paths [colours + 2]strings.Builder
	for block, shape := range d.Shapes() {
		colour := colours
		if s.Served(block) && (!s.Request.Covering() || s.Covered(block)) {
			colour = colourOf[s.Allocation[block]]
		}
		trace(&paths[colour], shape, centres[block], place)
	}
	for _, corners := range s.Request.ForbidAreas {
		trace(&paths[colours+1], orb.Polygon{corners}, orb.Point{}, place)
	}
	for colour := range p.Districts {
		p.Districts[colour] = paths[colour].String()
	}
	p.Grey, p.Forbidden = paths[colours].String(), paths[colours+1].String()
	switch {
	case !s.Request.Covering() || s.Request.Matrix != "":
	case s.Request.Streets != "":
		reach, err := scenario.Reach(context.Background(), r.Inputs, s)
		if err != nil {
			return nil, err
		}
		p.Streets = traceLines(slices.Concat(reach...), place)
	default:
		p.Reach = math.Round(s.Coverage.Radius * zoom)
	}
	_, unit := w.unitFor(width / 10 / zoom)
	length := roundStep(width/10/zoom/unit) * unit
	p.Scale = mark{math.Round(length * zoom), p.Height - margin/2, w.distance(length)}
	return p, nil
}

func traceLines(lines orb.MultiLineString, place func(orb.Point) orb.Point) string {
	var path strings.Builder
	for _, line := range lines {
		path.WriteByte('M')
		for _, corner := range line {
			at := place(corner)
			fmt.Fprintf(&path, "%.0f %.0f ", at[0], at[1])
		}
	}
	return path.String()
}

// unitLengths gives the distance that one step of a position makes, eastwards and northwards.
func unitLengths(d *dataset.Dataset, at orb.Point) (east, north float64) {
	const metresPerDegree = 111_195
	switch {
	case d.OnGlobe():
		return metresPerDegree * math.Cos(at.Lat()*math.Pi/180), metresPerDegree
	case d.Layer.CRS != nil:
		return d.Layer.CRS.MetresPerUnit(), d.Layer.CRS.MetresPerUnit()
	}
	return 1, 1
}

// trace adds an area to a path, or else a dot at its centre.
func trace(path *strings.Builder, shape orb.Geometry, centre orb.Point, place func(orb.Point) orb.Point) {
	const leastStep = 5
	switch shape := shape.(type) {
	case orb.MultiPolygon:
		for _, part := range shape {
			trace(path, part, centre, place)
		}
	case orb.Polygon:
		for _, ring := range shape {
			var last orb.Point
			for k, corner := range ring {
				if at := place(corner); k == 0 {
					fmt.Fprintf(path, "M%.0f %.0f", at[0], at[1])
					last = at
				} else if planar.Distance(at, last) >= leastStep {
					fmt.Fprintf(path, "l%.0f %.0f", at[0]-last[0], at[1]-last[1])
					last = at
				}
			}
			path.WriteByte('z')
		}
	default:
		fmt.Fprintf(path, "M%.0f %.0fa30 30 0 1 0 1 0z", centre[0], centre[1]-30)
	}
}

// colourDistricts gives neighbours different colours. A block's district borders that of its second-nearest site.
func colourDistricts(centres, sites []orb.Point, allocation []int) []int {
	border := map[[2]int]int{}
	for block, own := range allocation {
		if own == solver.Unallocated {
			continue
		}
		second, least := own, math.Inf(1)
		for k, site := range sites {
			if d := planar.DistanceSquared(centres[block], site); k != own && d < least {
				second, least = k, d
			}
		}
		border[[2]int{max(own, second), min(own, second)}]++
	}
	colourOf, uses := make([]int, len(sites)), make([]int, colours)
	for k := range sites {
		cost := slices.Clone(uses)
		for earlier := range k {
			cost[colourOf[earlier]] += len(sites) * border[[2]int{k, earlier}]
		}
		colourOf[k] = slices.Index(cost, slices.Min(cost))
		uses[colourOf[k]]++
	}
	return colourOf
}
