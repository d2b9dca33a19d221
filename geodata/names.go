package geodata

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// nameSet hands out column names that differ even to a program that ignores case.
type nameSet map[string]bool

const anyLength = math.MaxInt

func (taken nameSet) claim(name string, mostBytes int) string {
	for n, suffix := 2, ""; ; n, suffix = n+1, "_"+strconv.Itoa(n) {
		stem := cmp.Or(name, "field")
		if room := mostBytes - len(suffix); len(stem) > room {
			stem = strings.ToValidUTF8(stem[:room], "")
		}
		if key := strings.ToLower(stem + suffix); !taken[key] {
			taken[key] = true
			return stem + suffix
		}
	}
}

// safeName makes a name fit for a file or a table.
func safeName(name string) string {
	return cmp.Or(strings.Trim(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, name), "_"), "layer")
}

// bareName keeps a heading's letters and digits, without case or accents.
func bareName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}
