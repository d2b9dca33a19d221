package profile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

// Tags looks up a key, and gives "" if it is not there.
type Tags func(key string) string

func (get Tags) hasAny(wanted []tag) bool {
	return slices.ContainsFunc(wanted, func(t tag) bool { return get(t.key) == t.value })
}

func (get Tags) first(keys []string) string {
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

// Rule is what a street's tags mean to one mode.
type Rule struct {
	// Forward and Backward are km/h along and against the line, and 0 where barred.
	Forward, Backward float64
	// Minutes is the stated time of a ferry's whole crossing, or 0.
	Minutes float64
	Ferry   bool
	// Level is 0 on the ground.
	Level    int8
	Frontage Frontage
	// Way is the id of OSM's way, which turn restrictions name, or 0.
	Way int64
}

// Usable reports whether either direction is open.
func (r Rule) Usable() bool { return r.Forward > 0 || r.Backward > 0 }

// stricter is the rule of a line that is partly under each of two.
func (r Rule) stricter(other Rule) Rule {
	r.Forward = min(r.Forward, other.Forward)
	r.Backward = min(r.Backward, other.Backward)
	r.Minutes = max(r.Minutes, other.Minutes)
	r.Level = cmp.Or(r.Level, other.Level)
	r.Frontage = max(r.Frontage, other.Frontage)
	return r
}

// Reader applies a profile, and counts the values that it does not understand.
type Reader struct {
	*Profile
	findings findings
}

// NewReader returns a reader that has found nothing yet.
func NewReader(p *Profile) *Reader { return &Reader{Profile: p} }

// Way returns the rule of one of OSM's ways.
func (t *Reader) Way(get Tags) Rule {
	defer t.findings.endFeature()
	return t.osmRule(get)
}

// Blocks reports whether one of OSM's nodes stops the traveller.
func (t *Reader) Blocks(get Tags) bool {
	defer t.findings.endFeature()
	return t.isBarrier(get)
}

// Turn reads one of OSM's relations. If it binds the traveller, its turn is either the only one or is banned.
func (t *Reader) Turn(get Tags) (binds, only bool) {
	isOwn := func(excepted string) bool { return slices.Contains(t.accessKeys, excepted) }
	if !strings.HasPrefix(get("type"), "restriction") || slices.ContainsFunc(items(get("except")), isOwn) {
		return false, false
	}
	value := get.first(t.turnKeys)
	only = strings.HasPrefix(value, "only_")
	return only || strings.HasPrefix(value, "no_") && !strings.HasSuffix(value, "_on_red"), only
}

// Warnings tells of the values that were not understood.
func (t *Reader) Warnings() []*message.Message { return t.findings.messages() }

// classOf is the value of highway, or the like for a way that is travelled but has none.
func classOf(get Tags) string {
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
func (t *Reader) osmRule(get Tags) Rule {
	class := classOf(get)
	if class == "" {
		return Rule{}
	}
	classes := items(class)
	r := t.classRule(classes[0], get)
	for _, other := range classes[1:] {
		r = r.stricter(t.classRule(other, get))
	}
	return r
}

func (t *Reader) classRule(class string, get Tags) Rule {
	if !knownClasses[class] {
		t.findings.note(unknownClass, class)
	}
	speed := cmp.Or(t.open[class], t.openIfTagged[class])
	if speed == 0 || get.hasAny(t.barredBy) || !t.fits(get) {
		return Rule{}
	}
	r := t.streetRule(class, speed, get)
	byDefault := t.open[class] > 0 && !get.hasAny(t.closedBy)
	if !t.mayTravel(get, ":forward", byDefault) {
		r.Forward = 0
	}
	if !t.mayTravel(get, ":backward", byDefault) {
		r.Backward = 0
	}
	if !r.Usable() && t.mayPush(class, get) {
		r.Forward, r.Backward = walkSpeed, walkSpeed
	}
	return r
}

// streetRule applies all but access: speed, direction and level. The class may be "".
func (t *Reader) streetRule(class string, speed float64, get Tags) Rule {
	r := Rule{Forward: speed, Backward: speed, Ferry: isFerry(class)}
	if r.Ferry {
		duration := get("duration")
		if r.Minutes = parseMinutes(duration); r.Minutes == 0 && duration != "" {
			t.findings.note(unknownDuration, duration)
		}
	} else if t.atSpeedLimit {
		speed = cmp.Or(parseSpeed(get("maxspeed")), speed)
		r.Forward = cmp.Or(parseSpeed(get("maxspeed:forward")), speed)
		r.Backward = cmp.Or(parseSpeed(get("maxspeed:backward")), speed)
	}
	barred := t.barredDirections(class, get)
	if barred&noForward != 0 {
		r.Forward = 0
	}
	if barred&noBackward != 0 {
		r.Backward = 0
	}
	r.Level = levelOf(get)
	r.Frontage = frontageOf(class, get)
	return r
}
