package profile

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	speedSyntax = regexp.MustCompile(`^(\d+(?:\.\d+)?) *(|km/h|kmh|kph|mph|knots)$`)
	speedUnits  = map[string]float64{"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344, "knots": 1.852}
)

// parseSpeed gives the lowest of a list in km/h, and 0 for a value such as "none" or "BR:urban".
func parseSpeed(text string) (lowest float64) {
	if text == "" {
		return 0
	}
	for _, item := range items(strings.ToLower(text)) {
		speed := 0.0
		if item == "walk" {
			speed = walkSpeed
		} else if parts := speedSyntax.FindStringSubmatch(item); parts != nil {
			number, _ := strconv.ParseFloat(parts[1], 64)
			speed = number * speedUnits[parts[2]]
		}
		if speed >= 1 && speed <= Fastest && (lowest == 0 || speed < lowest) {
			lowest = speed
		}
	}
	return lowest
}

// durationForms are mm, hh:mm, hh:mm:ss and ISO 8601's, with the minutes in each group's unit.
var durationForms = []struct {
	syntax *regexp.Regexp
	units  []float64
}{
	{regexp.MustCompile(`^(\d{1,5}(?:\.\d+)?) *(?:min|mins|minutes)?$`), []float64{1}},
	{regexp.MustCompile(`^(\d{1,3}):(\d\d?)(?::(\d\d?))?$`), []float64{60, 1, 1.0 / 60}},
	{
		regexp.MustCompile(`^P(?:(\d{1,2})D)?(?:T(?:(\d{1,3})H)?(?:(\d{1,5})M)?(?:(\d{1,6}(?:\.\d+)?)S)?)?$`),
		[]float64{24 * 60, 60, 1, 1.0 / 60},
	},
}

// parseMinutes reads OSM's duration, and gives 0 if it cannot.
func parseMinutes(text string) (minutes float64) {
	for _, form := range durationForms {
		if parts := form.syntax.FindStringSubmatch(text); parts != nil {
			for k, unit := range form.units {
				number, _ := strconv.ParseFloat(parts[k+1], 64) // 0 for a group left out
				minutes += number * unit
			}
		}
	}
	return minutes
}
