package profile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// Frontage says whether buildings stand along a street, and so how readily a point joins it.
type Frontage uint8

// The kinds of frontage, from the most readily joined.
const (
	// FullFrontage is an ordinary street.
	FullFrontage Frontage = iota
	// PartFrontage is a line of which only a part is a bridge or a tunnel.
	PartFrontage
	// NoFrontage is a bridge, a tunnel, a motorroad or a ferry.
	NoFrontage
	// NeverJoined is a motorway, or a link across a gap.
	NeverJoined
)

// onTheGround are the values of bridge and tunnel that leave a street at ground level.
var onTheGround = []string{
	"", "no", "n", "f", "false", "0", "building_passage", "culvert", "boardwalk", "low_water_crossing",
}

func flagged(value string) bool { return !slices.Contains(onTheGround, strings.ToLower(value)) }

func frontageOf(class string, get Tags) Frontage {
	switch {
	case strings.HasPrefix(class, "motorway"):
		return NeverJoined
	case isFerry(class) || get("motorroad") == "yes" || flagged(get("bridge")) || flagged(get("tunnel")):
		return NoFrontage
	}
	return FullFrontage
}

func levelOf(get Tags) int8 {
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

// endLevelFields are the pairs in which HERE, TomTom and cities' centre lines give the level of each end of a line.
var endLevelFields = [][2]string{
	{"f_zlev", "t_zlev"}, {"f_zlevel", "t_zlevel"}, {"f_elev", "t_elev"}, {"from_elev", "to_elev"},
	{"from_level", "to_level"}, {"fromlevel", "tolevel"},
}

func (t *LayerTags) findEndLevels() {
	for _, pair := range endLevelFields {
		if from, to := t.fields[pair[0]], t.fields[pair[1]]; from != nil && to != nil {
			t.endLevels = append(t.endLevels, [2]*geodata.Field{from, to})
		}
	}
}

// EndLevels returns those of a feature's start and end, or nil if it states none.
func (t *LayerTags) EndLevels(feature int) *[2]int8 {
	for _, pair := range t.endLevels {
		from, isFromLevel := parseLayer(cellText(pair[0], feature))
		to, isToLevel := parseLayer(cellText(pair[1], feature))
		if isFromLevel && isToLevel {
			return &[2]int8{from, to}
		}
	}
	return nil
}
