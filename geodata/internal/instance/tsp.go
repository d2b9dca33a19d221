package instance

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// ReadTSP reads a TSPLIB file's points, and their ids. They are planar whatever
// its EDGE_WEIGHT_TYPE says, as in the p-median literature.
func ReadTSP(text string) (ids []string, points []orb.Point, err error) {
	header, body, found := strings.Cut(text, "NODE_COORD_SECTION")
	if !found {
		return nil, nil, message.New("format.tsp-section")
	}
	number := strings.Count(header, "\n")
	for line := range strings.Lines(strings.TrimLeft(body, " :")) {
		number++
		words := strings.Fields(line)
		if len(words) == 0 {
			continue
		}
		if words[0] == "EOF" || strings.HasSuffix(words[0], "_SECTION") {
			break
		}
		point, ok := readPoint(words)
		if !ok {
			return nil, nil, message.New("format.tsp-line", "line", number, "text", strings.TrimSpace(line))
		}
		if len(points) == limit.Features {
			return nil, nil, limit.ErrFeatures
		}
		ids, points = append(ids, words[0]), append(points, point)
	}
	for line := range strings.Lines(header) {
		key, value, _ := strings.Cut(line, ":")
		if value = strings.TrimSpace(value); strings.TrimSpace(key) == "DIMENSION" &&
			value != strconv.Itoa(len(points)) {
			return nil, nil, message.New("format.tsp-cut", "dimension", fmt.Sprintf("%.20s", value),
				"count", len(points))
		}
	}
	return ids, points, nil
}

func readPoint(words []string) (orb.Point, bool) {
	if len(words) != 3 {
		return orb.Point{}, false
	}
	x, errX := strconv.ParseFloat(words[1], 64)
	y, errY := strconv.ParseFloat(words[2], 64)
	return orb.Point{x, y}, errX == nil && errY == nil && math.Abs(x) < limit.Coordinate &&
		math.Abs(y) < limit.Coordinate
}
