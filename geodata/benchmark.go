package geodata

import (
	"github.com/mediana-gis/mediana/geodata/internal/instance"
)

// Network joins a layer's features by links with a cost.
type Network struct {
	// P is the number of facilities that the file asks for, or 0.
	P     int
	graph *instance.Graph
}

// Distances returns the shortest path between every two features, row by row.
func (n *Network) Distances() []float64 { return n.graph.ShortestPaths() }

func readPmed(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	graph, p, err := instance.ReadPmed(text)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	layer.Network = &Network{P: p, graph: graph}
	for node := range graph.Nodes() {
		layer.Features = append(layer.Features, Feature{Row: node + 1})
	}
	return nil
}

func readTSP(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	ids, points, err := instance.ReadTSP(text)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	layer.Features = make([]Feature, len(points))
	for k, point := range points {
		layer.Features[k] = Feature{Row: k + 1, Geometry: point}
	}
	layer.Fields = []Field{{Name: "id", Type: Text, cell: func(feature int) (string, bool) { return ids[feature], true }}}
	return nil
}
