package geodata

import (
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/instance"
)

// Network gives the cost from each of a layer's features to each site.
type Network struct {
	// Sites is the number of sites. In a Pmed graph they are the features themselves.
	Sites int
	// P is the number of facilities that the file asks for, or 0.
	P int
	// OpeningCosts has a cost for each site in a UFLP file, and is otherwise nil.
	OpeningCosts []float64
	distances    func() []float64
}

// Distances returns the costs feature by feature, Sites to a row. Do not change them.
func (n *Network) Distances() []float64 { return n.distances() }

func readUFLP(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	costs, err := instance.ReadUFLP(text)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	layer.Network = &Network{Sites: len(costs.Opening), OpeningCosts: costs.Opening, distances: func() []float64 { return costs.Service }}
	layer.setGeometries(make([]orb.Geometry, costs.Clients))
	return nil
}

func readPmed(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	graph, p, err := instance.ReadPmed(text)
	if err != nil {
		return &InputError{File: layer.Name, Err: err}
	}
	layer.Network = &Network{Sites: graph.Nodes(), P: p, distances: graph.ShortestPaths}
	layer.setGeometries(make([]orb.Geometry, graph.Nodes()))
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
