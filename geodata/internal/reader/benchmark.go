package reader

import (
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/instance"
	"github.com/mediana-gis/mediana/internal/message"
)

// Network is geodata.Network.
type Network struct {
	Sites, P     int
	OpeningCosts []float64
	Capacitated  bool
	Distances    func() []float64
}

// UFLP reads a UflLib table.
func UFLP(layer *Layer, from Source) error {
	_, err := readCosts(layer, from)
	return err
}

// CFLP reads OR-Library's table with its fields "capacity" and "load". The first features are the sites too.
func CFLP(layer *Layer, from Source) error {
	costs, err := readCosts(layer, from)
	if err != nil {
		return err
	}
	if costs.Demand == nil {
		return message.New("format.cflp-layout").In(layer.Name)
	}
	numbers := func(name string, words []string) attribute.Field {
		return attribute.TextField(name, func(feature int) string {
			// Some files leave the capacity to the user, and have a word in its place.
			if feature >= len(words) || words[feature] == name {
				return ""
			}
			return words[feature]
		})
	}
	layer.Fields = []attribute.Field{numbers("capacity", costs.Capacity), numbers("load", costs.Demand)}
	layer.Network.Capacitated = true
	return nil
}

func readCosts(layer *Layer, from Source) (*instance.Costs, error) {
	text, err := layer.readText(from)
	if err != nil {
		return nil, err
	}
	costs, err := instance.ReadUFLP(text)
	if err != nil {
		return nil, message.Of(err).In(layer.Name)
	}
	layer.Network = &Network{
		Sites: len(costs.Opening), OpeningCosts: costs.Opening, Distances: func() []float64 { return costs.Service },
	}
	layer.Geometries = make([]orb.Geometry, costs.Clients)
	return costs, nil
}

// Pmed reads an OR-Library graph.
func Pmed(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	graph, p, err := instance.ReadPmed(text)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	layer.Network = &Network{Sites: graph.Nodes(), P: p, Distances: graph.ShortestPaths}
	layer.Geometries = make([]orb.Geometry, graph.Nodes())
	return nil
}

// TSP reads a TSPLIB list of points.
func TSP(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	ids, points, err := instance.ReadTSP(text)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	layer.Geometries = make([]orb.Geometry, len(points))
	for k, point := range points {
		layer.Geometries[k] = point
	}
	layer.Fields = []attribute.Field{attribute.TextField("id", func(feature int) string { return ids[feature] })}
	return nil
}
