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
