package travel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/geodata/transit"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver"
)

// byTransit walks along the streets, and rides what the feeds run.
type byTransit struct {
	onFoot alongStreets
	feeds  []*Network
	travel transit.Travel
	// warnings are about the request, and so are not kept with the trips.
	warnings []*message.Message
}

// transitKey tells apart the transit networks over one file of streets.
type transitKey struct {
	walking streets.Travel
	riding  transit.Travel
	feeds   string
}

func chooseTransit(r *catalog.Request, blocks *dataset.Dataset, network *Network, feeds []*Network) (Way, error) {
	onFoot, err := chooseStreets(r, blocks, network)
	if err != nil {
		return nil, err
	}
	r.Travel = catalog.Transit
	t := &byTransit{onFoot: onFoot, feeds: feeds}
	if t.travel, err = transitTravel(*r); err != nil {
		return nil, err
	}
	if r.Depart == "" {
		read, err := readFeeds(context.Background(), feeds)
		if err != nil {
			return nil, err
		}
		t.travel.Depart = transit.OrdinaryDeparture(read)
		when := t.travel.Depart.Format("2006-01-02 15:04")
		t.warnings = append(t.warnings, message.New("transit.chosen-day", "when", when))
	}
	// What is given is respelt, and the rest stays blank, so that the page knows the request as its own.
	if r.Depart != "" {
		r.Depart = t.travel.Depart.Format(catalog.MomentLayout)
	}
	if r.Window != "" {
		r.Window = catalog.Length(strconv.Itoa(t.travel.Window))
	}
	if r.MaxWalk != "" {
		r.MaxWalk = catalog.Length(strconv.FormatFloat(t.travel.MaxWalk, 'f', -1, 64))
	}
	return t, nil
}

func transitTravel(r catalog.Request) (transit.Travel, error) {
	const walkingSpeed = 4.8 // km/h
	travel := transit.Travel{MaxRides: *cmp.Or(r.MaxRides, new(0))}
	travel.Depart, _ = catalog.ParseMoment(r.Depart) // Validate reports a wrong one.
	window, err := cmp.Or(r.Window, "0").In(catalog.Minutes, "window")
	if err != nil {
		return travel, err
	}
	travel.Window = int(math.Ceil(min(window, math.MaxInt32)))
	if unit := r.MaxWalk.Unit(); unit == "" || unit.IsTime() {
		travel.MaxWalk, err = cmp.Or(r.MaxWalk, "0").In(catalog.Minutes, "max_walk")
	} else {
		var metres float64
		metres, err = r.MaxWalk.In(catalog.Metres, "max_walk")
		travel.MaxWalk = 60 * metres / (1000 * cmp.Or(r.Speed, walkingSpeed))
	}
	switch {
	case err != nil:
		return travel, err
	case r.Window != "" && window == 0:
		return travel, message.New("request.not-positive", "option", message.Option("window"), "value", r.Window)
	case r.MaxWalk != "" && travel.MaxWalk == 0:
		return travel, message.New("request.not-positive", "option", message.Option("max_walk"), "value", r.MaxWalk)
	}
	return travel.Settled()
}

func (t *byTransit) Name() Name { return modeName(catalog.Transit) }

func (t *byTransit) Unit() catalog.TripUnit { return catalog.Minutes }

func (t *byTransit) key() transitKey {
	var feeds strings.Builder
	for _, feed := range t.feeds {
		fmt.Fprintf(&feeds, "%p ", feed)
	}
	return transitKey{t.onFoot.travel, t.travel, feeds.String()}
}

func (t *byTransit) networks(ctx context.Context) (*streets.Network, *transit.Network, error) {
	graph, err := t.onFoot.graph(ctx)
	if err != nil {
		return nil, nil, err
	}
	lines, err := t.onFoot.network.transits.get(ctx, t.key(), func() (*transit.Network, error) {
		feeds, err := readFeeds(ctx, t.feeds)
		if err != nil {
			return nil, err
		}
		return transit.New(ctx, graph, feeds, t.travel)
	})
	return graph, lines, err
}

func (t *byTransit) Measure(ctx context.Context, ids []string, sites []dataset.Site) (*Trips, error) {
	kept, err := t.onFoot.network.remembered(ctx, t.key(), ids, sites, func() (*Trips, error) {
		graph, lines, err := t.networks(ctx)
		if err != nil {
			return nil, err
		}
		walks := newRouter(graph, t.onFoot.blocks, sites)
		trips := t.onFoot.describe(graph, walks, ids, sites)
		trips.Warnings = append(trips.Warnings, lines.Messages...)
		return trips, trips.ride(ctx, lines, walks)
	})
	if err != nil {
		return nil, err
	}
	trips := *kept
	trips.Warnings = slices.Concat(t.warnings, kept.Warnings)
	return &trips, nil
}

func (t *byTransit) measureOnce(ctx context.Context, sites []dataset.Site) (*solver.Distances, error) {
	graph, lines, err := t.networks(ctx)
	if err != nil {
		return nil, err
	}
	var trips Trips
	err = trips.ride(ctx, lines, newRouter(graph, t.onFoot.blocks, sites))
	return trips.Distances, err
}

// mostTabled bounds the pairs whose costs are all found beforehand. Beyond it, the solver asks for the near ones.
const mostTabled = 16_000_000

// ride gives the trips their distances, between the places of a router on foot.
func (t *Trips) ride(ctx context.Context, lines *transit.Network, walks *router) error {
	blocks, sites := len(walks.blocks), len(walks.sites)
	rides, err := lines.Router(ctx, walks.blocks, walks.sites)
	if err != nil {
		return err
	}
	if blocks*sites > mostTabled {
		t.router = &transitRouter{Router: rides}
		t.Parts = walks.parts(t.router)
		t.Distances, err = solver.Routed(blocks, sites, t.router)
		return err
	}
	costs := tabulate(ctx, rides, blocks, sites)
	if err := ctx.Err(); err != nil {
		return err
	}
	if t.Distances, err = solver.Table(blocks, sites, costs); err == nil {
		t.Parts = tableParts(costs, sites)
	}
	return err
}

// tabulate searches from the blocks, or back from the sites if they are far fewer, since that search is longer.
func tabulate(ctx context.Context, rides *transit.Router, blocks, sites int) []float64 {
	const backwardWork = 5
	costs := slices.Repeat([]float64{math.Inf(1)}, blocks*sites)
	searches, search := blocks, func(block int) {
		rides.Near(block, math.Inf(1), func(site int, cost float64) { costs[block*sites+site] = cost })
	}
	if backwardWork*sites < blocks {
		searches, search = sites, func(site int) {
			for block, cost := range rides.To(site) {
				costs[block*sites+site] = cost
			}
		}
	}
	parallel.Each(runtime.GOMAXPROCS(0), searches, func(k int) {
		if ctx.Err() == nil {
			search(k)
		}
	})
	return costs
}

// transitRouter is a solver.Router that counts its searches.
type transitRouter struct {
	*transit.Router
	counter
}

func (r *transitRouter) Near(block int, limit float64, found func(site int, distance float64)) {
	r.searches.Add(1)
	r.Router.Near(block, limit, found)
}

func (t *byTransit) Reach(ctx context.Context, sites []orb.Point, radius float64) ([]orb.MultiLineString, error) {
	graph, lines, err := t.networks(ctx)
	if err != nil {
		return nil, err
	}
	return lines.Reach(ctx, graph.Join(sites), radius)
}

func (t *byTransit) Route(ctx context.Context, from, to orb.Point) (route orb.LineString, err error) {
	legs, err := t.Journey(ctx, from, to)
	for _, leg := range legs {
		route = append(route, leg.Path...)
	}
	return slices.Compact(route), err
}

// Leg is a walk or a ride of a journey. Any time between two legs is spent waiting.
type Leg struct {
	// Line is "" for a walk.
	Line string `json:"line"`
	// From and To name stops, and are "" at the block and at the site.
	From string `json:"from"`
	To   string `json:"to"`
	// Start and End are as on the feeds' clock, such as "14:05:30".
	Start   string         `json:"start"`
	End     string         `json:"end"`
	Minutes float64        `json:"minutes"`
	Path    orb.LineString `json:"path"`
}

func (t *byTransit) Journey(ctx context.Context, from, to orb.Point) ([]Leg, error) {
	graph, lines, err := t.networks(ctx)
	if err != nil {
		return nil, err
	}
	ends := graph.Join([]orb.Point{from, to})
	found, err := lines.Journey(ctx, ends[0], ends[1])
	legs := make([]Leg, len(found))
	for k, leg := range found {
		legs[k] = Leg{
			Line: leg.Line, From: leg.From, To: leg.To, Path: leg.Path, Minutes: leg.End.Sub(leg.Start).Minutes(),
			Start: leg.Start.Format(time.TimeOnly), End: leg.End.Format(time.TimeOnly),
		}
	}
	return legs, err
}
