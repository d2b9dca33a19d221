package transit

import (
	"context"
	"math"
	"runtime"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Reach returns, for each site, the streets from which it is reached within so many minutes.
// It is for drawing: one trip is measured for all the streets in a square of about 150 m.
func (n *Network) Reach(ctx context.Context, sites []streets.Place, minutes float64) ([]orb.MultiLineString, error) {
	const squaresPerDegree = 750
	var probes []orb.Point
	var squares []orb.MultiLineString
	numbers := map[[2]int]int{}
	for line := range n.streets.Lines {
		middle := line[len(line)/2]
		east := middle[0] * math.Cos(math.Round(middle[1])*math.Pi/180)
		square := [2]int{int(math.Floor(east * squaresPerDegree)), int(math.Floor(middle[1] * squaresPerDegree))}
		if _, seen := numbers[square]; !seen {
			numbers[square] = len(probes)
			probes = append(probes, middle)
			squares = append(squares, nil)
		}
		squares[numbers[square]] = append(squares[numbers[square]], line)
	}
	r, err := n.Router(ctx, n.streets.Join(probes), sites)
	if err != nil {
		return nil, err
	}
	reach := make([]orb.MultiLineString, len(sites))
	parallel.Each(runtime.GOMAXPROCS(0), len(sites), func(site int) {
		if ctx.Err() != nil {
			return
		}
		for k, cost := range r.To(site) {
			if cost <= minutes {
				reach[site] = append(reach[site], squares[k].Clone()...)
			}
		}
	})
	return reach, ctx.Err()
}
