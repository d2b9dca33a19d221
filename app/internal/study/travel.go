package study

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// StreetTravel returns how the request moves along streets, with its defaults spelt out.
func (r Request) StreetTravel() streets.Travel {
	return streets.Travel{Mode: cmp.Or(r.Travel, streets.Walk), Minutes: r.Minutes || r.Radius.isTime() || r.MaxDistance.isTime(), Speed: r.Speed}
}

// readTravel settles what trips follow, and their unit.
func (q *question) readTravel() error {
	r, travel := &q.request, q.request.StreetTravel()
	q.unit = q.Blocks.Unit
	switch {
	case r.Streets != "" && r.Matrix != "":
		return Mistake("trips follow --streets or --matrix, not both")
	case r.Streets == "" && (r.Travel != "" || r.Speed != 0):
		return Mistake("--travel and --speed go with --streets FILE, which is not given")
	case r.Matrix == "" && r.MatrixColumns != nil:
		return Mistake("--matrix-columns names columns of --matrix FILE, which is not given")
	case r.Streets == "" && r.Matrix == "" && (r.Minutes || r.SkipUnreachable):
		return Mistake("--minutes and --skip-unreachable go with --streets or --matrix; straight lines take no time and reach everywhere")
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
		q.unit = UnknownUnits
	default:
		r.Travel = travel.Mode
	}
	if r.Minutes = travel.Minutes; r.Minutes {
		q.unit = Minutes
	}
	return nil
}

// measured is the trips from the blocks to one list of sites.
type measured struct {
	distances *solver.Distances
	router    *router
	warnings  []string
}

// measureTrips reuses what earlier scenarios found for the same sites.
func (q *question) measureTrips() error {
	network, err := q.network(q.request)
	if err != nil {
		return err
	}
	key := sha256.New()
	_, _ = fmt.Fprintf(key, "%v %q %q %v", q.request.StreetTravel(), q.request.MatrixColumns, q.ids, q.sites)
	m, err := network.measures.get(string(key.Sum(nil)), func() (*measured, error) {
		if network.Kind == MatrixKind {
			return q.readMatrix(network)
		}
		return q.joinStreets()
	})
	if err == nil {
		q.problem.Distances, q.router, q.warnings = m.distances, m.router, append(q.warnings, m.warnings...)
	}
	return err
}

func (q *question) siteIDs() []string {
	ids := make([]string, len(q.sites))
	for j, s := range q.sites {
		ids[j] = s.id
	}
	return ids
}

func (q *question) readMatrix(network *Network) (*measured, error) {
	matrix, err := network.table.Matrix(q.request.MatrixColumns, q.ids, q.siteIDs())
	if err != nil {
		return nil, err
	}
	distances, err := solver.Table(len(q.ids), len(q.sites), matrix.Costs)
	return &measured{distances: distances, warnings: matrix.Warnings}, err
}

func (q *question) joinStreets() (*measured, error) {
	graph, err := q.streets(q.request)
	if err != nil {
		return nil, err
	}
	r := newRouter(graph, q.Blocks, q.sites)
	m := &measured{router: r, warnings: farFromStreets(graph, "block", r.blocks, q.ids)}
	m.warnings = append(m.warnings, offMainStreets(graph, r.blocks, q.ids)...)
	for _, warning := range graph.Warnings {
		m.warnings = append(m.warnings, strings.ReplaceAll(warning, " --crs", " --streets-crs"))
	}
	if own := len(q.ids); q.request.Candidates == "" {
		m.warnings = append(m.warnings, farFromStreets(graph, "site", r.sites[own:], q.siteIDs()[own:])...)
	} else {
		m.warnings = append(m.warnings, farFromStreets(graph, "site", r.sites, q.siteIDs())...)
	}
	m.distances, err = solver.Routed(len(r.blocks), len(r.sites), r)
	return m, err
}

// streets returns the streets that a request travels on.
func (in Inputs) streets(r Request) (*streets.Network, error) {
	network, err := in.network(r)
	if err != nil {
		return nil, err
	}
	if err := in.Blocks.CheckStreets(network, r.StreetTravel()); err != nil {
		return nil, err
	}
	return network.graph(r.StreetTravel())
}

// CheckStreets returns a mistake if the blocks cannot be laid over the streets.
func (d *Dataset) CheckStreets(network *Network, travel streets.Travel) error {
	graph, err := network.graph(travel)
	if err == nil && graph.OnGlobe != d.OnGlobe() {
		return Mistake("only one of %s and %s has a place on the globe, so they cannot be laid together; "+
			"give the other its .prj, or name its coordinate system with --crs or --streets-crs", network.Name, d.Layer.Name)
	}
	return err
}
