package profile

import (
	"slices"
	"strconv"
	"strings"
)

// admits says whether each value of an access key lets the public through. Any other value does not.
var admits = with(
	with(map[string]bool{}, true,
		"yes", "true", "1", "designated", "official", "public", "permissive", "destination", "customers",
		"discouraged"),
	false,
	"no", "false", "0", "private", "permit", "residents", "restricted", "military", "emergency", "delivery",
	"agricultural", "forestry", "psv", "bus", "taxi", "hov", "use_sidepath", "dismount")

// access reads the most specific of some keys that says anything. A suffix such as ":forward" outranks its key.
func (t *Reader) access(get Tags, keys []string, suffix string) (open, given bool) {
	for _, key := range keys {
		value := get(key + suffix)
		if value == "" {
			value = get(key)
		}
		if value != "" && value != "unknown" {
			return t.admitted(value), true
		}
	}
	return false, false
}

// admitted reads a list of who may pass. One entry that covers the public is enough, unless another denies it.
func (t *Reader) admitted(value string) (open bool) {
	list := items(strings.ToLower(value))
	for _, item := range list {
		public, known := admits[item]
		own := slices.Contains(t.accessKeys, item)
		if !known && !own {
			t.findings.note(unknownAccess, item)
		}
		open = open || public || own
	}
	return open && !slices.Contains(list, "no")
}

var generalAccess = []string{"access"}

// mayTravel lets the general key close a way, but not open a footway to cars or a motorway to walkers.
func (t *Reader) mayTravel(get Tags, suffix string, byDefault bool) bool {
	if open, given := t.access(get, t.accessKeys, suffix); given || !byDefault {
		return open
	}
	open, given := t.access(get, generalAccess, suffix)
	return open || !given
}

// mayPush reports whether a way that cannot be ridden can be walked, with the vehicle.
func (t *Reader) mayPush(class string, get Tags) bool {
	own := get.first(t.accessKeys)
	if t.pushed == nil || own != "dismount" && (own != "" || !slices.Contains(t.pushed, class)) {
		return false
	}
	open, given := t.access(get, []string{"foot", "access"}, "")
	return open || !given
}

// fits reads limits in metres or tonnes. Those in other units are taken to be met.
func (p *Profile) fits(get Tags) bool {
	for key, size := range p.size {
		if text := get(key); text != "" {
			limit, err := strconv.ParseFloat(strings.TrimRight(text, " mt"), 64)
			if err == nil && limit > 0 && limit < size {
				return false
			}
		}
	}
	return true
}

// isBarrier reports whether a node stops the traveller. Its access tags override its kind of barrier.
func (t *Reader) isBarrier(get Tags) bool {
	barrier := get("barrier")
	if highway := get("highway"); barrier == "" && highway != "" && highway != "elevator" {
		return false // The tags of a crossing or a stop are not about passing it.
	}
	if barrier != "" && !t.fits(get) {
		return true
	}
	if t.mayPush("", get) {
		return false
	}
	if open, given := t.access(get, t.accessKeys, ""); given {
		return !open
	}
	if get("locked") == "yes" {
		return true
	}
	if open, given := t.access(get, generalAccess, ""); given {
		return !open
	}
	stops := func(kind string) bool { return !t.passesBarrier(kind, get) }
	return barrier != "" && slices.ContainsFunc(items(barrier), stops)
}

func (p *Profile) passesBarrier(kind string, get Tags) bool {
	passes, listed := p.passes[kind]
	if !listed {
		passes = p.passesOthers
	}
	return passes || get.hasAny(p.passesWith[kind])
}
