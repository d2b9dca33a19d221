// Package instance reads the benchmark files of the location literature.
package instance

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// ReadPmed reads an OR-Library p-median file: "nodes edges p", then "i j cost"
// for each undirected edge. Where an edge repeats, the last cost counts.
func ReadPmed(text string) (graph *Graph, p int, err error) {
	words := strings.Fields(text)
	var header [3]int
	for k := range header {
		if k < len(words) {
			header[k], err = strconv.Atoi(words[k])
		}
		if k >= len(words) || err != nil || header[k] < 0 {
			return nil, 0, message.New("format.pmed-start")
		}
	}
	nodes, edges := header[0], header[1]
	words = words[3:]
	if nodes < 1 || nodes > limit.NetworkNodes {
		return nil, 0, message.New("format.pmed-nodes", "nodes", nodes, "most", limit.NetworkNodes)
	}
	if len(words)%3 != 0 || len(words)/3 != edges {
		return nil, 0, message.New("format.pmed-cut", "edges", edges, "numbers", len(words))
	}
	graph = &Graph{links: make([][]link, nodes)}
	for k := range edges {
		from, errFrom := strconv.Atoi(words[3*k])
		to, errTo := strconv.Atoi(words[3*k+1])
		cost, errCost := strconv.ParseFloat(words[3*k+2], 64)
		if errors.Join(errFrom, errTo, errCost) != nil || min(from, to) < 1 || max(from, to) > nodes ||
			!(cost >= 0 && cost <= 1e50) {
			return nil, 0, message.New("format.pmed-edge",
				"edge", k+1, "text", strings.Join(words[3*k:3*k+3], " "), "nodes", nodes)
		}
		graph.set(from-1, to-1, cost)
		graph.set(to-1, from-1, cost)
	}
	fromFirst := make([]float64, nodes)
	graph.pathsFrom(0, fromFirst, nil)
	for node, distance := range fromFirst {
		if math.IsInf(distance, 1) {
			return nil, 0, message.New("format.pmed-apart", "node", node+1)
		}
	}
	return graph, header[2], nil
}
