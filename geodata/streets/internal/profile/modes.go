// Package profile says what a street's tags mean to each mode of travel: access, speed, direction and level.
package profile

import (
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
)

// Modes lists the names of the modes.
func Modes() (modes []string) {
	for _, p := range profiles {
		modes = append(modes, p.mode)
	}
	return modes
}

// Of returns a mode's profile, or nil.
func Of(mode string) *Profile {
	if k := slices.Index(Modes(), mode); k >= 0 {
		return &profiles[k]
	}
	return nil
}

// Fastest is the highest speed that is believed, in km/h.
const Fastest = 300

// Speeds in km/h. A ferry's is low, since it stands in for an unknown wait too.
const walkSpeed, bikeSpeed, ferrySpeed = 4.8, 15, 5

// Profile is all that one mode makes of OSM's tags. A field left out means that the mode ignores those tags.
type Profile struct {
	mode string
	// Verb is what one does in this mode, as in "lines that one can walk along".
	Verb *message.Message
	// lineSpeed is for a line that has no class, and LegSpeed for the leg between a point and its street.
	lineSpeed, LegSpeed float64
	// open gives the speed on each class that is open by default, and
	// openIfTagged on those that need one of accessKeys to open them.
	open, openIfTagged map[string]float64
	// accessKeys and onewayKeys are the mode's own keys, the most specific first.
	accessKeys, onewayKeys []string
	// followsOneway binds the mode to the key oneway and to roundabouts.
	followsOneway bool
	// contraflow opens a one-way street in both directions, unless one of onewayKeys says otherwise.
	contraflow []tag
	// pushed lists the classes on which one who may not ride may still walk, and push.
	pushed []string
	// turnKeys are the keys of the turn restrictions that bind the mode, the most specific first.
	turnKeys []string
	// atSpeedLimit makes it go as fast as maxspeed allows, whatever its speed on the class.
	atSpeedLimit bool
	// closedBy closes a way unless one of accessKeys opens it. barredBy closes it regardless.
	closedBy, barredBy []tag
	// size is what a limit such as maxheight must allow, in metres or tonnes.
	size map[string]float64
	// passes says which barriers let the mode through, and passesOthers does for those not listed.
	passes       map[string]bool
	passesOthers bool
	// passesWith opens a barrier that would stop the mode.
	passesWith map[string][]tag
}

type tag struct{ key, value string }

// The classes follow the worldwide table of the OSM wiki's "Access
// restrictions", and the barriers OSRM's profiles. The speeds are ours.
var profiles = []Profile{
	{
		mode: "walk", Verb: message.New("streets.to-walk"),
		lineSpeed: walkSpeed, LegSpeed: walkSpeed,
		open: with(map[string]float64{"ferry": ferrySpeed}, walkSpeed,
			"trunk", "trunk_link", "primary", "primary_link", "secondary", "secondary_link", "tertiary",
			"tertiary_link", "unclassified", "residential", "road", "living_street", "service", "track",
			"pedestrian", "footway", "path", "steps", "corridor", "elevator", "crossing", "platform", "pier"),
		openIfTagged: with(map[string]float64{"shuttle_train": ferrySpeed}, walkSpeed,
			"motorway", "motorway_link", "cycleway", "bridleway", "busway"),
		accessKeys: []string{"foot", "access:foot"},
		onewayKeys: []string{"oneway:foot"},
		closedBy:   []tag{{"motorroad", "yes"}},
		barredBy:   []tag{{"impassable", "yes"}, {"status", "impassable"}},
		passes: with(map[string]bool{}, false,
			"wall", "city_wall", "retaining_wall", "fence", "wire_fence", "hedge", "ditch", "yes"),
		passesOthers: true,
	},
	{
		mode:      "drive",
		Verb:      message.New("streets.to-drive"),
		lineSpeed: 30,
		LegSpeed:  15,
		open: map[string]float64{
			"motorway": 100, "motorway_link": 60, "trunk": 80, "trunk_link": 50, "primary": 60, "primary_link": 40,
			"secondary": 50, "secondary_link": 40, "tertiary": 40, "tertiary_link": 30,
			"unclassified": 30, "residential": 30, "road": 30, "living_street": 10, "service": 15, "track": 15,
			"ferry": ferrySpeed, "shuttle_train": ferrySpeed,
		},
		openIfTagged: with(map[string]float64{"busway": 30}, 10,
			"pedestrian", "footway", "path", "cycleway", "bridleway", "pier"),
		accessKeys:    []string{"motorcar", "motor_vehicle", "vehicle"},
		onewayKeys:    []string{"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle"},
		followsOneway: true,
		turnKeys: []string{
			"restriction:motorcar",
			"restriction:motor_vehicle",
			"restriction:vehicle",
			"restriction",
		},
		atSpeedLimit: true,
		closedBy:     []tag{{"area", "yes"}, {"service", "emergency_access"}, {"hov", "designated"}},
		barredBy: []tag{
			{"impassable", "yes"}, {"status", "impassable"}, {"smoothness", "impassable"}, {"construction", "yes"},
		},
		size: map[string]float64{"maxheight": 1.8, "maxwidth": 1.8, "maxweight": 1.5},
		passes: with(map[string]bool{}, true,
			"gate", "lift_gate", "sliding_gate", "bump_gate", "entrance", "arch", "sally_port", "cattle_grid",
			"toll_booth", "border_control", "checkpoint", "height_restrictor", "no"),
		passesWith: map[string][]tag{
			"bollard": {{"bollard", "rising"}},
			"kerb":    {{"kerb", "lowered"}, {"kerb", "flush"}, {"kerb", "no"}, {"highway", "crossing"}},
		},
	},
	{
		mode: "bike", Verb: message.New("streets.to-bike"),
		lineSpeed: bikeSpeed, LegSpeed: walkSpeed,
		open: with(map[string]float64{"living_street": 10, "track": 10, "path": 10, "ferry": ferrySpeed}, bikeSpeed,
			"trunk", "trunk_link", "primary", "primary_link", "secondary", "secondary_link", "tertiary",
			"tertiary_link", "unclassified", "residential", "road", "service", "cycleway"),
		openIfTagged: with(
			map[string]float64{
				"motorway": bikeSpeed, "motorway_link": bikeSpeed, "busway": bikeSpeed, "shuttle_train": ferrySpeed,
			},
			10, "pedestrian", "footway", "bridleway", "crossing", "pier"),
		pushed:        []string{"pedestrian", "footway", "crossing", "pier"},
		accessKeys:    []string{"bicycle", "vehicle"},
		onewayKeys:    []string{"oneway:bicycle", "oneway:vehicle"},
		followsOneway: true,
		contraflow:    contraflowLanes(),
		closedBy:      []tag{{"motorroad", "yes"}},
		barredBy:      []tag{{"impassable", "yes"}, {"status", "impassable"}, {"smoothness", "impassable"}},
		passes: with(map[string]bool{}, false,
			"wall", "city_wall", "retaining_wall", "fence", "wire_fence", "hedge", "ditch", "yes",
			"stile", "turnstile", "full-height_turnstile", "kissing_gate"),
		passesOthers: true,
	},
}

// contraflowLanes has both of OSM's ways to tag a cycle lane that runs against the traffic.
func contraflowLanes() (tags []tag) {
	for _, key := range []string{"cycleway", "cycleway:left", "cycleway:right", "cycleway:both"} {
		for _, value := range []string{"opposite", "opposite_lane", "opposite_track", "opposite_share_busway"} {
			tags = append(tags, tag{key, value})
		}
		tags = append(tags, tag{key + ":oneway", "-1"}, tag{key + ":oneway", "no"})
	}
	return tags
}

// notStreets are the values of highway that no mode uses, and that need no warning.
var notStreets = []string{
	"construction", "proposed", "planned", "abandoned", "disused", "razed", "no", "raceway", "escape", "bus_guideway",
	"services", "rest_area", "bus_stop", "emergency_bay", "traffic_island", "via_ferrata", "ladder",
}

var knownClasses = func() map[string]bool {
	known := with(map[string]bool{}, true, notStreets...)
	for _, p := range profiles {
		with(known, true, slices.Collect(maps.Keys(p.open))...)
		with(known, true, slices.Collect(maps.Keys(p.openIfTagged))...)
	}
	return known
}()

// with gives one value to several keys of a table.
func with[V any](table map[string]V, value V, keys ...string) map[string]V {
	for _, key := range keys {
		table[key] = value
	}
	return table
}
