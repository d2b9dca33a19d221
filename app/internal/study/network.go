package study

import (
	"context"
	"slices"
	"sync"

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

	source Source
	paths  []string
	table  *geodata.Layer

	graphs   memo[streets.Travel, *streets.Network]
	measures memo[string, *measured]
}

// OpenStreets reads streets, and checks that they serve a way to travel.
func (g Given) OpenStreets(ctx context.Context, options geodata.Options, travel streets.Travel) (*Network, error) {
	graph, err := g.readStreets(ctx, options, travel)
	if err != nil {
		return nil, err
	}
	n := &Network{Kind: StreetsKind, Name: graph.Name, Columns: []string{}, paths: graph.Paths}
	_, _ = n.graphs.get(travel, func() (*streets.Network, error) { return graph, nil })
	n.source, err = g.source(graph.Name, graph.Paths, options)
	return n, err
}

func (g Given) readStreets(ctx context.Context, options geodata.Options, travel streets.Travel) (*streets.Network, error) {
	if g.Path == "" {
		return streets.OpenFiles(ctx, g.Files, options, travel)
	}
	return streets.Open(ctx, g.Path, options, travel)
}

// OpenMatrix reads a table of costs in long form.
func (g Given) OpenMatrix(options geodata.Options) (*Network, error) {
	table, source, err := g.OpenTable(options)
	if err != nil {
		return nil, err
	}
	n := &Network{Kind: MatrixKind, Name: table.Name, Columns: []string{}, source: source, paths: table.Paths, table: table}
	for _, field := range table.Fields {
		n.Columns = append(n.Columns, field.Name)
	}
	return n, nil
}

// graph reads the streets anew for each way to travel, since that decides which are kept.
func (n *Network) graph(travel streets.Travel) (*streets.Network, error) {
	return n.graphs.get(travel, func() (*streets.Network, error) {
		return streets.OpenFiles(context.Background(), n.source.Files, n.source.Options, travel)
	})
}

// memo keeps the last few values made, each of which may be large.
type memo[K comparable, V any] struct {
	mu     sync.Mutex
	keys   []K
	values []V
}

func (m *memo[K, V]) get(key K, build func() (V, error)) (V, error) {
	const most = 3
	m.mu.Lock()
	defer m.mu.Unlock()
	if at := slices.Index(m.keys, key); at >= 0 {
		return m.values[at], nil
	}
	value, err := build()
	if err == nil {
		old := max(0, len(m.keys)+1-most)
		m.keys, m.values = append(slices.Delete(m.keys, 0, old), key), append(slices.Delete(m.values, 0, old), value)
	}
	return value, err
}
