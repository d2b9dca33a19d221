package study

import (
	"context"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// The kinds of Network.
const (
	StreetsKind = "streets"
	MatrixKind  = "matrix"
)

// Network is a file that says how long trips are: streets, or a table of costs.
// It remembers what was measured on it. Goroutines may share one.
type Network struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	// Columns are a table's headings.
	Columns []string `json:"columns"`
	// Units has the unit that each heading names, and under "" that of the costs that are read by default.
	Units map[string]geodata.CostUnit `json:"units,omitempty"`

	source Source
	paths  []string
	table  *geodata.Layer

	// parsed is by mode and snap alone, which decide what streets there are.
	parsed, graphs cache[streets.Travel, *streets.Network]
	measures       cache[string, *measured]
}

// OpenStreets reads streets, and checks that they serve a way to travel.
func (g Given) OpenStreets(ctx context.Context, options geodata.Options, travel streets.Travel) (*Network, error) {
	graph, err := g.readStreets(ctx, options, travel)
	if err != nil {
		return nil, err
	}
	n := &Network{Kind: StreetsKind, Name: graph.Name, Columns: []string{}, paths: graph.Paths}
	known := func() (*streets.Network, error) { return graph, nil }
	_, _ = n.parsed.get(ctx, untimed(travel), known)
	_, _ = n.graphs.get(ctx, travel, known)
	n.source, err = g.source(graph.Name, graph.Paths, options)
	return n, err
}

func (g Given) readStreets(ctx context.Context, options geodata.Options, travel streets.Travel) (*streets.Network, error) {
	if g.Path == "" {
		return streets.OpenFiles(ctx, g.Files, options, travel)
	}
	return streets.Open(ctx, g.Path, options, travel)
}

// OpenMatrix reads a table of costs.
func (g Given) OpenMatrix(options geodata.Options) (*Network, error) {
	table, source, err := g.OpenTable(options)
	if err != nil {
		return nil, err
	}
	n := &Network{Kind: MatrixKind, Name: table.Name, Columns: []string{}, source: source, paths: table.Paths, table: table}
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
			return streets.OpenFiles(ctx, n.source.Files, n.source.Options, travel)
		})
		if err != nil {
			return nil, err
		}
		return parsed.Retimed(travel.Minutes, travel.Speed)
	})
}
