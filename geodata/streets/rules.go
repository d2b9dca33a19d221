package streets

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Speeds in km/h.
const (
	walkSpeed = 4.8
	// driveSpeed is for a line that says nothing of itself, and parkingSpeed for the leg to the street.
	driveSpeed, parkingSpeed = 30, 15
	slowest, fastest         = 0.1, 300
)

// class gives the defaults of one value of OSM's highway tag. They follow the
// worldwide table of the OSM wiki's "Access restrictions"; the speeds are ours.
type class struct {
	walk, drive bool
	speed       float64
}

var classes = map[string]class{
	"motorway": {false, true, 100}, "motorway_link": {false, true, 60},
	"trunk": {true, true, 80}, "trunk_link": {true, true, 50},
	"primary": {true, true, 60}, "primary_link": {true, true, 40},
	"secondary": {true, true, 50}, "secondary_link": {true, true, 40},
	"tertiary": {true, true, 40}, "tertiary_link": {true, true, 30},
	"unclassified": {true, true, 30}, "residential": {true, true, 30}, "road": {true, true, 30},
	"living_street": {true, true, 10}, "service": {true, true, 15}, "track": {true, true, 15},
	"pedestrian": {true, false, 10}, "footway": {true, false, 10}, "path": {true, false, 10},
	"steps": {true, false, 10}, "corridor": {true, false, 10}, "platform": {true, false, 10},
	"cycleway": {false, false, 10}, "bridleway": {false, false, 10}, "busway": {false, false, 30},
}

// tags looks up a key, and gives "" if it is not there.
type tags func(key string) string

// rule is what a metre of a street costs along and against its direction: +Inf where barred.
type rule struct {
	along, against float64
	// throughOnly marks a street with no doors on it, which nothing joins.
	throughOnly bool
}

func (r rule) usable() bool { return !math.IsInf(min(r.along, r.against), 1) }

// osmRule applies OSM's highway, access, oneway and maxspeed tags.
func (t Travel) osmRule(get tags) rule {
	highway := get("highway")
	c, known := classes[highway]
	open := c.drive
	if t.Mode == Walk {
		open = c.walk && get("motorroad") != "yes"
	}
	if !known || !t.allowed(get, open) {
		return rule{along: math.Inf(1), against: math.Inf(1)}
	}
	implied := ""
	if highway == "motorway" || get("junction") == "roundabout" || get("junction") == "circular" {
		implied = "yes"
	}
	r := t.lineRule(get, implied, c.speed)
	r.throughOnly = strings.HasPrefix(highway, "motorway")
	return r
}

// allowed takes the most specific access tag. The general one can close a way,
// but does not open a footway to cars or a motorway to walkers.
func (t Travel) allowed(get tags, byDefault bool) bool {
	closed := []string{"no", "private", "agricultural", "forestry", "agricultural;forestry", "delivery", "military", "emergency", "permit", "psv", "bus"}
	own := get("foot")
	if t.Mode == Drive {
		own = cmp.Or(get("motorcar"), get("motor_vehicle"), get("vehicle"))
	}
	if own != "" && own != "unknown" {
		return !slices.Contains(closed, own)
	}
	return byDefault && !slices.Contains(closed, get("access"))
}

// blocks reports whether a node's barrier stops the traveller. An untagged gate is taken to be open.
func (t Travel) blocks(get tags) bool {
	barrier := get("barrier")
	stopsCars := []string{"bollard", "block", "cycle_barrier", "jersey_barrier", "kissing_gate", "stile", "turnstile", "bus_trap"}
	return barrier != "" && !t.allowed(get, t.Mode == Walk || !slices.Contains(stopsCars, barrier))
}

// lineRule applies direction and speed. One-way streets bind only vehicles.
func (t Travel) lineRule(get tags, impliedOneway string, speed float64) rule {
	oneway, r := get("oneway:foot"), rule{along: t.perMetre(walkSpeed), against: t.perMetre(walkSpeed)}
	if t.Mode == Drive {
		oneway, speed = cmp.Or(get("oneway"), impliedOneway), cmp.Or(parseSpeed(get("maxspeed")), speed)
		r.along = t.perMetre(cmp.Or(parseSpeed(get("maxspeed:forward")), speed))
		r.against = t.perMetre(cmp.Or(parseSpeed(get("maxspeed:backward")), speed))
	}
	// F, T, FT and TF are how shapefiles of streets give a direction.
	switch strings.ToLower(oneway) {
	case "yes", "true", "1", "f", "ft":
		r.against = math.Inf(1)
	case "-1", "reverse", "t", "tf":
		r.along = math.Inf(1)
	case "reversible": // its direction depends on the hour
		r.along, r.against = math.Inf(1), math.Inf(1)
	}
	return r
}

func (t Travel) perMetre(speed float64) float64 {
	if !t.Minutes {
		return 1
	}
	return 60 / (1000 * cmp.Or(t.Speed, speed))
}

// legPerMetre prices the straight leg between a point and its street.
func (t Travel) legPerMetre() float64 {
	if t.Mode == Drive {
		return t.perMetre(parkingSpeed)
	}
	return t.perMetre(walkSpeed)
}

var speedSyntax = regexp.MustCompile(`^(\d+(?:\.\d+)?) *(|km/h|mph|knots)$`)

// parseSpeed gives km/h, and 0 for a value such as "none" or "BR:urban".
func parseSpeed(text string) float64 {
	if text == "walk" {
		return walkSpeed
	}
	parts := speedSyntax.FindStringSubmatch(text)
	if parts == nil {
		return 0
	}
	speed, _ := strconv.ParseFloat(parts[1], 64)
	if speed *= cmp.Or(map[string]float64{"mph": 1.609344, "knots": 1.852}[parts[2]], 1); speed < 1 || speed > fastest {
		return 0
	}
	return speed
}
