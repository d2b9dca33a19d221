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
	Distances    func() []float64
}

// UFLP reads a UflLib table.
func UFLP(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	costs, err := instance.ReadUFLP(text)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	layer.Network = &Network{
		Sites: len(costs.Opening), OpeningCosts: costs.Opening, Distances: func() []float64 { return costs.Service },
	}
	layer.Geometries = make([]orb.Geometry, costs.Clients)
	return nil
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
