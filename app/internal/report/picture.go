package report

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata/cartography"
)

// picture is a map.
type picture struct {
	Width, Height float64
	// Paths are drawn in order.
	Paths []*path
	Sites []siteMark
	// Places are the names of towns and neighbourhoods.
	Places []mark
	// SiteRadius is that of a mark, and Reach that of a coverage circle, or 0.
	SiteRadius, Reach float64
	// Scale is a bar: X long, at height Y.
	Scale mark
	// Key explains the classes of the paths, Note the rest, and Credit is what the streets' licence asks for.
	Key          []term
	Note, Credit string
}

// path is all the shapes of one class of the style sheet.
type path struct {
	Class string
	strings.Builder
}

type siteMark struct {
	mark
	Existing bool
}

// drawing is a picture being made.
type drawing struct {
	*picture
	canvas
	blocks *dataset.Dataset
	// weights size the blocks that are points.
	weights  []float64
	heaviest float64
}

// The classes in the order of drawing. Any other goes with the blocks.
var (
	classesBelow = []string{"park", "water", "grey"}
	classesAbove = []string{"waterway", "street", "main", "highway", "forbidden", "reached", "closed", "rival"}
)

func (d *drawing) path(class string) *strings.Builder {
	at := slices.IndexFunc(d.Paths, func(p *path) bool { return p.Class == class })
	if at < 0 {
		at = len(classesBelow)
		d.Paths = slices.Insert(d.Paths, at, &path{Class: class})
	}
	return &d.Paths[at].Builder
}

func (d *drawing) block(block int, class string) {
	const smallestDot, largestDot = 16, 75
	if shape := d.blocks.Shapes()[block]; shape.Dimensions() == 2 {
		d.trace(d.path(class), shape)
		return
	}
	radius := max(smallestDot, largestDot*math.Sqrt(d.weights[block]/cmp.Or(d.heaviest, 1)))
	d.dot(d.path(class), d.blocks.Positions()[block], radius)
}

// begin draws all but the blocks: the streets, the sites and the scale.
func (r Report) begin(ctx context.Context, s *scenario.Scenario, w words) (*drawing, error) {
	const mostLabelled, otherSiteRadius = 60, 60
	d := &drawing{canvas: newCanvas(r.Inputs.Blocks), blocks: r.Inputs.Blocks, weights: s.Weights}
	d.heaviest = slices.Max(s.Weights)
	d.picture = &picture{Width: canvasWidth, Height: d.height(), SiteRadius: 105}
	for _, class := range slices.Concat(classesBelow, classesAbove) {
		d.Paths = append(d.Paths, &path{Class: class})
	}
	if len(s.Facilities) > mostLabelled {
		d.SiteRadius = 35
	}
	for _, f := range s.Facilities {
		at := d.place(f.At)
		d.Sites = append(d.Sites, siteMark{mark{at[0], at[1], f.Label}, f.Existing})
	}
	for _, corners := range s.Request.ForbidAreas {
		d.trace(d.path("forbidden"), orb.Polygon{corners})
	}
	for _, site := range s.ClosedSites {
		d.dot(d.path("closed"), site.Place.At, otherSiteRadius)
	}
	if rivals := r.Inputs.Layers[s.Request.Competitors]; rivals != nil {
		positions, _ := r.Inputs.Blocks.PositionsOf(rivals) // They were placed to solve it.
		for _, at := range positions {
			d.dot(d.path("rival"), at, otherSiteRadius)
		}
	}
	for _, key := range []term{{w.Say("term.closed"), "closed"}, {w.Say("term.rival"), "rival"}} {
		if d.path(key.Value).Len() > 0 {
			d.Key = append(d.Key, key)
		}
	}
	tenth := canvasWidth / 10 / d.zoom
	_, unit := w.unitFor(tenth)
	length := roundStep(tenth/unit) * unit
	d.Scale = mark{math.Round(length * d.zoom), d.Height - canvasMargin/2, w.distance(length)}

	streets, err := r.Inputs.Backdrop(s.Request).Map(ctx)
	if streets != nil {
		d.backdrop(streets)
	}
	return d, err
}

func (d *drawing) backdrop(streets *cartography.Map) {
	d.Credit = travel.CreditOf(streets)
	for _, feature := range streets.Features {
		switch at, isPlace := feature.Geometry.(orb.Point); {
		case feature.Kind == cartography.Path || !d.shows(feature.Geometry):
		case isPlace:
			d.name(mark{d.place(at)[0], d.place(at)[1], feature.Name})
		case feature.Kind == cartography.Water && feature.Geometry.Dimensions() == 1:
			d.trace(d.path("waterway"), feature.Geometry)
		default:
			d.trace(d.path(string(feature.Kind)), feature.Geometry)
		}
	}
}

// name leaves out a name that would touch another, or a site.
func (d *drawing) name(place mark) {
	const letterWidth, lineHeight = 55, 220
	touches := func(other mark) bool {
		wide := letterWidth * float64(len(place.Label)+len(other.Label)+4) / 2
		return math.Abs(other.X-place.X) < wide && math.Abs(other.Y-place.Y) < lineHeight
	}
	if !slices.ContainsFunc(d.Places, touches) &&
		!slices.ContainsFunc(d.Sites, func(s siteMark) bool { return touches(s.mark) }) {
		d.Places = append(d.Places, place)
	}
}

// drawDistricts returns nil for a network, which has no map.
func (r Report) drawDistricts(ctx context.Context, s *scenario.Scenario, w words) (*picture, error) {
	if r.Inputs.Blocks.Layer.Network != nil {
		return nil, nil
	}
	d, err := r.begin(ctx, s, w)
	for block, k := range s.Allocation {
		class := "grey"
		if s.Served(block) && (!s.Request.Covering() || s.Covered(block)) {
			class = "d" + strconv.Itoa(s.Facilities[k].Colour)
		}
		d.block(block, class)
	}
	if d.Note = w.Say("report.colours"); d.path("grey").Len() > 0 {
		d.Note += " " + w.Say("report.grey")
	}
	switch {
	case err != nil || !s.Request.Covering() || s.Request.Matrix != "":
	case s.Request.Streets != "":
		var reach []orb.MultiLineString
		reach, err = scenario.Reach(ctx, r.Inputs, s)
		d.trace(d.path("reached"), slices.Concat(reach...))
	default:
		d.Reach = math.Round(s.Coverage.Radius * d.zoom)
	}
	return d.picture, err
}

// The most blocks whose zones a report waits for: a few seconds' work.
const mostZonedBlocks, mostZonedAlongStreets = 30_000, 5000

// drawZones returns nil where there are none, or they would take long or cover the whole map.
func (r Report) drawZones(ctx context.Context, s *scenario.Scenario, w words) (*picture, error) {
	const mostSites = 60
	isSlow := s.Blocks > mostZonedBlocks ||
		(s.Request.Streets != "" || !s.Request.Asked().ByNearest) && s.Blocks > mostZonedAlongStreets
	if r.Inputs.Blocks.Layer.Network != nil || !s.HasZones() || s.P > mostSites || isSlow {
		return nil, nil
	}
	zones, zonesErr := scenario.Zones(ctx, r.Inputs, s)
	d, err := r.begin(ctx, s, w)
	classes := slices.Repeat([]string{"grey"}, s.Blocks)
	for _, zone := range scenario.Least(zones) {
		step, _ := slices.BinarySearch(scenario.ZoneLosses, zone.Loss)
		if class := "z" + strconv.Itoa(step); zone.Site.IsBlock() {
			classes[zone.Site.Block] = class
		} else {
			d.dot(d.path(class), zone.Site.At, 60)
		}
	}
	for block, class := range classes {
		d.block(block, class)
	}
	for step, loss := range scenario.ZoneLosses {
		d.Key = append(d.Key, term{w.Say("report.loss", "share", w.share(loss)), "z" + strconv.Itoa(step)})
	}
	d.Note = w.Say("report.zones-note")
	return d.picture, cmp.Or(zonesErr, err)
}
