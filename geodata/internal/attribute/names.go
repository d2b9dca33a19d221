package attribute

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// NameSet hands out column names that differ even to a program that ignores case.
type NameSet map[string]bool

// AnyLength lets a name be as long as it is.
const AnyLength = math.MaxInt

// Claim takes a name of up to so many bytes, with a number after it if need be.
func (taken NameSet) Claim(name string, mostBytes int) string {
	suffix := ""
	for n := 2; ; n++ {
		stem := cmp.Or(name, "field")
		if stemBytes := mostBytes - len(suffix); len(stem) > stemBytes {
			stem = strings.ToValidUTF8(stem[:stemBytes], "")
		}
		if key := strings.ToLower(stem + suffix); !taken[key] {
			taken[key] = true
			return stem + suffix
		}
		suffix = "_" + strconv.Itoa(n)
	}
}

// SafeName makes a name fit for a file or a table.
func SafeName(name string) string {
	return cmp.Or(strings.Trim(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return '_'
	}, name), "_"), "layer")
}

// BareName keeps a heading's letters and digits, without case or accents.
func BareName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(name))
}

// Matching lists the names that match, by index.
func Matching(names []string, pattern *regexp.Regexp) (columns []int) {
	for k, name := range names {
		if pattern.MatchString(name) {
			columns = append(columns, k)
		}
	}
	return columns
}

// Names lists the fields' names.
func Names(fields []Field) []string {
	names := make([]string, len(fields))
	for k := range fields {
		names[k] = fields[k].Name
	}
	return names
}

// BareNames applies BareName to each.
func BareNames(names []string) []string {
	bare := make([]string, len(names))
	for k, name := range names {
		bare[k] = BareName(name)
	}
	return bare
}
