package streets

import (
	"slices"
	"strconv"
	"strings"
)

// frontage says how readily a point joins a street.
type frontage uint8

const (
	// doors may be anywhere along an ordinary street.
	doors frontage = iota
	// someDoors is a line of which only a part is a bridge or a tunnel.
	someDoors
	// noDoors is a bridge, a tunnel, a motorroad or a ferry.
	noDoors
	// neverJoined is a motorway, or a link across a gap.
	neverJoined
)

// onTheGround are the values of bridge and tunnel that leave a street at ground level.
var onTheGround = []string{
	"", "no", "n", "f", "false", "0", "building_passage", "culvert", "boardwalk", "low_water_crossing",
}

func flagged(value string) bool { return !slices.Contains(onTheGround, strings.ToLower(value)) }

func frontageOf(class string, get tags) frontage {
	switch {
	case strings.HasPrefix(class, "motorway"):
		return neverJoined
	case isFerry(class) || get("motorroad") == "yes" || flagged(get("bridge")) || flagged(get("tunnel")):
		return noDoors
	}
	return doors
}

func levelOf(get tags) int8 {
	layer, _ := parseLayer(get("layer"))
	switch {
	case layer != 0:
		return layer
	case flagged(get("bridge")):
		return 1
	case flagged(get("tunnel")):
		return -1
	}
	return 0
}

// parseLayer takes a blank, or a whole number in OSM's range.
func parseLayer(text string) (level int8, ok bool) {
	const highest = 5
	if text == "" {
		return 0, true
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || !(number >= -highest && number <= highest) || number != float64(int8(number)) {
		return 0, false
	}
	return int8(number), true
}

// lands reports whether a line that stops at one level can join the side of a
// line at another: a bridge comes down to a street, but a street does not climb to a bridge above its end.
func lands(end, side int8) bool { return min(0, end) <= side && side <= max(0, end) }
