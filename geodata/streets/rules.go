package streets

import (
	"cmp"
	"slices"
	"strings"
)

// tags looks up a key, and gives "" if it is not there.
type tags func(key string) string

func (get tags) hasAny(wanted []tag) bool {
	return slices.ContainsFunc(wanted, func(t tag) bool { return get(t.key) == t.value })
}

func (get tags) first(keys []string) string {
	for _, key := range keys {
		if value := get(key); value != "" {
			return value
		}
	}
	return ""
}

// items splits a value such as "forestry; agricultural".
func items(value string) []string {
	list := strings.Split(value, ";")
	for k := range list {
		list[k] = strings.TrimSpace(list[k])
	}
	return list
}

// rule is what a street's tags mean to one mode.
type rule struct {
	// forward and backward are km/h along and against the line, and 0 where barred.
	forward, backward float64
	// minutes is the stated time of a ferry's whole crossing, or 0.
	minutes float64
	ferry   bool
	// level is 0 on the ground.
	level    int8
	frontage frontage
}

func (r rule) usable() bool { return r.forward > 0 || r.backward > 0 }

// stricter is the rule of a line that is partly under each of two.
func (r rule) stricter(other rule) rule {
	r.forward = min(r.forward, other.forward)
	r.backward = min(r.backward, other.backward)
	r.minutes = max(r.minutes, other.minutes)
	r.level = cmp.Or(r.level, other.level)
	r.frontage = max(r.frontage, other.frontage)
	return r
}

// tagReader applies a profile, and counts the values that it does not understand.
type tagReader struct {
	*profile
	doubts doubts
}

// classOf is the value of highway, or the like for a way that is travelled but has none.
func classOf(get tags) string {
	if route := get("route"); isFerry(route) {
		return route
	}
	switch highway := get("highway"); {
	case highway != "":
		return highway
	case get("man_made") == "pier":
		return "pier"
	case get("railway") == "platform" || get("public_transport") == "platform":
		return "platform"
	}
	return ""
}

func isFerry(class string) bool { return class == "ferry" || class == "shuttle_train" }

// osmRule reads a way with OSM's tags.
func (t *tagReader) osmRule(get tags) rule {
	class := classOf(get)
	if class == "" {
		return rule{}
	}
	classes := items(class)
	r := t.classRule(classes[0], get)
	for _, other := range classes[1:] {
		r = r.stricter(t.classRule(other, get))
	}
	return r
}

func (t *tagReader) classRule(class string, get tags) rule {
	if !knownClasses[class] {
		t.doubts.note(unknownClass, class)
	}
	speed := cmp.Or(t.open[class], t.openIfTagged[class])
	if speed == 0 || get.hasAny(t.barredBy) || !t.fits(get) {
		return rule{}
	}
	r := t.streetRule(class, speed, get)
	byDefault := t.open[class] > 0 && !get.hasAny(t.closedBy)
	if !t.mayTravel(get, ":forward", byDefault) {
		r.forward = 0
	}
	if !t.mayTravel(get, ":backward", byDefault) {
		r.backward = 0
	}
	return r
}

// streetRule applies all but access: speed, direction and level. The class may be "".
func (t *tagReader) streetRule(class string, speed float64, get tags) rule {
	r := rule{forward: speed, backward: speed, ferry: isFerry(class)}
	if r.ferry {
		duration := get("duration")
		if r.minutes = parseMinutes(duration); r.minutes == 0 && duration != "" {
			t.doubts.note(unknownDuration, duration)
		}
	} else if t.followsTraffic {
		speed = cmp.Or(parseSpeed(get("maxspeed")), speed)
		r.forward = cmp.Or(parseSpeed(get("maxspeed:forward")), speed)
		r.backward = cmp.Or(parseSpeed(get("maxspeed:backward")), speed)
	}
	barred := t.barredDirections(class, get)
	if barred&noForward != 0 {
		r.forward = 0
	}
	if barred&noBackward != 0 {
		r.backward = 0
	}
	r.level = levelOf(get)
	r.frontage = frontageOf(class, get)
	return r
}
