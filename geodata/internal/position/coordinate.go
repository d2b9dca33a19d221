package position

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// sexagesimal matches 23°33'01.5"S and 46.63 W. O is oeste, and L leste.
var sexagesimal = regexp.MustCompile(`^([-+NSEWOL]?) *(\d+(?:[.,]\d+)?) *[°º]?` +
	`(?: *(\d+(?:[.,]\d+)?) *['′’](?: *(\d+(?:[.,]\d+)?) *(?:["″”]|''))?)? *([NSEWOL]?)$`)

// Coordinate reads a number, or an angle in degrees, minutes and seconds.
func Coordinate(field *attribute.Field, feature int) (value float64, present bool, err error) {
	value, present, err = field.Number(feature)
	if err == nil && math.Abs(value) < limit.Coordinate {
		return value, present, nil
	}
	text := field.Text(feature)
	if attribute.Missing(text) {
		return 0, false, nil
	}
	parts := sexagesimal.FindStringSubmatch(strings.ToUpper(text))
	if parts == nil || !strings.ContainsAny(strings.ToUpper(text), "°ºNSEWOL") || parts[1] != "" && parts[5] != "" {
		return 0, true, inColumn(field, cmp.Or(err, attribute.NotANumber(text)))
	}
	value = 0
	for k, perDegree := range []float64{1, 60, 3600} {
		term, _ := strconv.ParseFloat(strings.Replace(parts[2+k], ",", ".", 1), 64) // a missing term is 0
		value += term / perDegree
		if k > 0 && term > 60 || value > 360 {
			return 0, true, inColumn(field, message.New("layer.not-an-angle", "text", text))
		}
	}
	if strings.ContainsAny(parts[1]+parts[5], "-SWO") {
		value = -value
	}
	return value, true, nil
}

func inColumn(field *attribute.Field, cause error) error {
	return message.New("layer.in-column", "column", field.Name, "cause", cause)
}
