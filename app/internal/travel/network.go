package travel

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/cartography"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/geodata/transit"
	"github.com/mediana-gis/mediana/internal/message"
)

// The kinds of Network.
const (
	StreetsKind = "streets"
	MatrixKind  = "matrix"
	FeedKind    = "gtfs"
)

// Network is a file that says how long trips are: streets, a table of costs or a GTFS feed.
// It remembers what was measured on it. Goroutines may share one.
type Network struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	// Columns are a table's headings.
	Columns []string `json:"columns"`
	// Units has the unit that each heading names, and under "" that of the costs that are read by default.
	Units map[string]geodata.CostUnit `json:"units,omitempty"`

	Source dataset.Source `json:"-"`
	// Paths lists the files on disk that were read.
	Paths []string `json:"-"`

	table *geodata.Layer

	// parsed is by mode and snap alone, which decide what streets there are.
	parsed, graphs cache[streets.Travel, *streets.Network]
	measures       cache[string, *Trips]
	drawing        cache[struct{}, *cartography.Map]
	feed           cache[struct{}, *transit.Feed]
	transits       cache[transitKey, *transit.Network]
}

// OpenStreets reads streets, and checks that they serve a way to travel.
func OpenStreets(
	ctx context.Context, g dataset.Given, options geodata.Options, travel streets.Travel,
) (*Network, error) {
	graph, err := readStreets(ctx, g, options, travel)
	if err != nil {
		return nil, err
	}
	n := &Network{Kind: StreetsKind, Name: graph.Name, Columns: []string{}, Paths: graph.Paths}
	known := func() (*streets.Network, error) { return graph, nil }
	_, _ = n.parsed.get(ctx, untimed(travel), known)
	_, _ = n.graphs.get(ctx, travel, known)
	n.Source, err = g.Source(graph.Name, graph.Paths, options)
	return n, err
}

func readStreets(
	ctx context.Context, g dataset.Given, options geodata.Options, travel streets.Travel,
) (*streets.Network, error) {
	if g.Path == "" {
		return streets.OpenFiles(ctx, g.Files, options, travel)
	}
	return streets.Open(ctx, g.Path, options, travel)
}

// OpenMatrix reads a table of costs.
func OpenMatrix(g dataset.Given, options geodata.Options) (*Network, error) {
	table, source, err := g.OpenTable(options)
	if err != nil {
		return nil, err
	}
	n := &Network{
		Kind:    MatrixKind,
		Name:    table.Name,
		Columns: []string{},
		Source:  source,
		Paths:   table.Paths,
		table:   table,
	}
	n.Units = map[string]geodata.CostUnit{"": table.MatrixUnit(nil, "")}
	for _, field := range table.Fields {
		n.Columns = append(n.Columns, field.Name)
		if unit := geodata.HeadingUnit(field.Name); unit != "" {
			n.Units[field.Name] = unit
		}
	}
	return n, nil
}

func untimed(travel streets.Travel) streets.Travel {
	return streets.Travel{Mode: travel.Mode, Snap: travel.Snap}
}

// graph reads the file again only for another mode or snap.
func (n *Network) graph(ctx context.Context, travel streets.Travel) (*streets.Network, error) {
	return n.graphs.get(ctx, travel, func() (*streets.Network, error) {
		parsed, err := n.parsed.get(ctx, untimed(travel), func() (*streets.Network, error) {
			return streets.OpenFiles(ctx, n.Source.Files, n.Source.Options, travel)
		})
		if err != nil {
			return nil, err
		}
		return parsed.Retimed(travel.Minutes, travel.Speed)
	})
}

// Under returns the streets, or a mistake if the blocks cannot be laid over them.
func (n *Network) Under(ctx context.Context, blocks *dataset.Dataset, travel streets.Travel) (*streets.Network, error) {
	graph, err := n.graph(ctx, travel)
	if err == nil && graph.OnGlobe != blocks.OnGlobe() {
		return nil, message.New("travel.one-on-globe", "streets", n.Name, "layer", blocks.Layer.Name)
	}
	return graph, err
}

// Map returns the streets as they are drawn and named, and nil for a nil network. It reads them once.
func (n *Network) Map(ctx context.Context) (*cartography.Map, error) {
	if n == nil {
		return nil, nil
	}
	return n.drawing.get(ctx, struct{}{}, func() (*cartography.Map, error) {
		return cartography.Read(ctx, n.Source.Files, n.Source.Options)
	})
}

// remembered reuses what earlier scenarios measured with the same settings, blocks and sites.
func (n *Network) remembered(
	ctx context.Context, settings any, ids []string, sites []dataset.Site, measure func() (*Trips, error),
) (*Trips, error) {
	key := sha256.New()
	_, _ = fmt.Fprintf(key, "%#v %q %v", settings, ids, sites)
	return n.measures.get(ctx, string(key.Sum(nil)), measure)
}

// Reopen makes a network of a saved source. It leaves streets and feeds unread until a scenario needs them.
// It returns nil for a kind that it does not know.
func Reopen(kind string, source dataset.Source) (*Network, error) {
	switch kind {
	case StreetsKind, FeedKind:
		return &Network{Kind: kind, Name: source.Files[0].Name, Columns: []string{}, Source: source}, nil
	case MatrixKind:
		network, err := OpenMatrix(dataset.Given{Files: source.Files}, source.Options)
		if err == nil {
			network.Source = source
		}
		return network, err
	}
	return nil, nil
}
