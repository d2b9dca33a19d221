package study

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// StreetTravel returns how the request moves along streets, with its defaults spelt out.
func (r Request) StreetTravel() streets.Travel {
	snap, _ := r.Snap.in(Metres, "") // readTravel reports a wrong one.
	minutes := r.Minutes || r.Radius.unit().IsTime() || r.MaxDistance.unit().IsTime()
	return streets.Travel{Mode: cmp.Or(r.Travel, streets.Walk), Minutes: minutes, Speed: r.Speed, Snap: snap}
}

// Measure says how a scenario's trips were measured.
type Measure string

// The measures.
const (
	Straight Measure = "straight"
	Walking  Measure = "walking"
	Driving  Measure = "driving"
	Table    Measure = "table"
)

func (in Inputs) measureOf(r Request) Measure {
	switch {
	case r.Matrix != "" || in.Blocks.Layer.Network != nil:
		return Table
	case r.Streets == "":
		return Straight
	}
	return map[streets.Mode]Measure{streets.Walk: Walking, streets.Drive: Driving}[r.StreetTravel().Mode]
}

// osmCredit is the attribution that OpenStreetMap's licence asks for.
const osmCredit = "© OpenStreetMap contributors, openstreetmap.org/copyright"

// readTravel settles what trips follow, and their unit.
func (q *question) readTravel() error {
	r, travel := &q.request, q.request.StreetTravel()
	q.unit = q.Blocks.Unit
	switch {
	case r.Streets != "" && r.Matrix != "":
		return Mistake("trips follow --streets or --matrix, not both")
	case r.Streets == "" && (r.Travel != "" || r.Speed != 0 || r.Snap != ""):
		return Mistake("--travel, --speed and --snap go with --streets FILE, which is not given")
	case r.Matrix == "" && (r.MatrixColumns != nil || r.MatrixUnit != "" || r.MatrixNoRoute != nil):
		return Mistake("--matrix-columns, --matrix-unit and --matrix-no-route describe --matrix FILE, which is not given")
	case r.Streets == "" && r.Matrix == "" && (r.Minutes || r.SkipUnreachable || r.SkipIslands):
		return Mistake("--minutes, --skip-unreachable and --skip-islands go with --streets or --matrix; straight lines take no time and reach everywhere")
	case r.Streets == "" && r.Matrix == "":
		return nil
	case r.Round != "":
		return Mistake("only distances in a plane can be rounded down; leave out --round")
	case q.Blocks.Layer.Network != nil:
		return Mistake("%s gives its own distances; leave out --streets and --matrix", q.Blocks.Layer.Name)
	case q.Blocks.Blocks() == 0:
		_, err := q.Blocks.Distances() // It says that there is nothing to solve.
		return err
	case r.Matrix != "" && len(r.Added) > 0:
		return Mistake("a table of costs has none for a candidate added on the map; remove %q", r.Added[0].ID)
	case r.Speed != 0 && !travel.Minutes:
		return Mistake("--speed only changes times; add --minutes, or give the radius as a time, such as 10min")
	case r.Matrix != "":
		return q.readMatrixUnit()
	}
	if r.Snap != "" {
		if r.Snap.unit().IsTime() {
			return Mistake("--snap %s is a time; give the widest gap to close, such as 2m", r.Snap)
		}
		if _, err := r.Snap.in(q.unit, "--snap"); err != nil {
			return err
		}
		r.Snap = Length(strconv.FormatFloat(travel.Snap, 'f', -1, 64))
	}
	r.Travel = travel.Mode
	if r.Minutes = travel.Minutes; r.Minutes {
		q.unit = Minutes
	}
	return nil
}

// measured is the trips from the blocks to one list of sites.
type measured struct {
	distances *solver.Distances
	router    *router
	parts     *parts
	gaps      string
	credit    string
	warnings  []string
}

// measureTrips reuses what earlier scenarios found for the same sites.
func (q *question) measureTrips(ctx context.Context) error {
	r := q.request
	network, err := q.network(r)
	if err != nil {
		return err
	}
	key := sha256.New()
	_, _ = fmt.Fprintf(key, "%v %q %q %q %v", r.StreetTravel(), r.MatrixColumns, r.MatrixUnit, q.ids, q.sites)
	if r.MatrixNoRoute != nil {
		_, _ = fmt.Fprint(key, *r.MatrixNoRoute)
	}
	m, err := network.measures.get(ctx, string(key.Sum(nil)), func() (*measured, error) {
		if network.Kind == MatrixKind {
			return q.readMatrix(network)
		}
		return q.joinStreets(ctx)
	})
	if err != nil {
		return err
	}
	q.problem.Distances = m.distances
	q.router, q.parts, q.gaps, q.credit = m.router, m.parts, m.gaps, m.credit
	q.warnings = append(q.warnings, m.warnings...)
	return nil
}

func (q *question) siteIDs() []string {
	ids := make([]string, len(q.sites))
	for j, s := range q.sites {
		ids[j] = s.id
	}
	return ids
}

func (q *question) joinStreets(ctx context.Context) (*measured, error) {
	graph, err := q.streets(ctx, q.request)
	if err != nil {
		return nil, err
	}
	r := newRouter(graph, q.Blocks, q.sites)
	m := &measured{router: r, parts: r.parts(), gaps: q.Blocks.describeGaps(graph.GapsBetween(slices.Concat(r.blocks, r.sites)))}
	if graph.OpenStreetMap {
		m.credit = osmCredit
	}
	for _, warning := range graph.Warnings {
		m.warnings = append(m.warnings, strings.ReplaceAll(warning, " --crs", " --streets-crs"))
	}
	m.warnings = append(m.warnings, badlyJoined(graph, "block", r.blocks, q.ids)...)
	// Candidates that are blocks have just been named.
	first := 0
	if q.request.Candidates == "" {
		first = len(q.ids)
	}
	m.warnings = append(m.warnings, badlyJoined(graph, "site", r.sites[first:], q.siteIDs()[first:])...)
	m.warnings = append(m.warnings, offMainStreets(graph, r.blocks, q.ids)...)
	if m.gaps != "" {
		m.warnings = append(m.warnings, graph.Name+": "+m.gaps)
	}
	m.distances, err = solver.Routed(len(r.blocks), len(r.sites), r)
	return m, err
}

// streets returns the streets that a request travels on.
func (in Inputs) streets(ctx context.Context, r Request) (*streets.Network, error) {
	network, err := in.network(r)
	if err != nil {
		return nil, err
	}
	return in.Blocks.Streets(ctx, network, r.StreetTravel())
}

// Streets returns a network's streets, or a mistake if the blocks cannot be laid over them.
func (d *Dataset) Streets(ctx context.Context, network *Network, travel streets.Travel) (*streets.Network, error) {
	graph, err := network.graph(ctx, travel)
	if err == nil && graph.OnGlobe != d.OnGlobe() {
		return nil, Mistake("only one of %s and %s has a place on the globe, so they cannot be laid together; "+
			"give the other its .prj, or name its coordinate system with --crs or --streets-crs", network.Name, d.Layer.Name)
	}
	return graph, err
}
