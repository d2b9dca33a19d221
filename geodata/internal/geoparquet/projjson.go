package geoparquet

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tidwall/gjson"
)

// systemOf turns PROJJSON into a code, or else into the WKT 2 that it mirrors.
func systemOf(system gjson.Result) string {
	system = horizontalPart(system)
	switch authority := system.Get("id.authority").Str; {
	case !system.IsObject():
		return system.Str // The first drafts had WKT.
	case authority == "EPSG" || authority == "OGC":
		return authority + ":" + system.Get("id.code").String()
	case !system.Get("conversion").Exists():
		return node("GEOGCRS", system, datumOf(system), axesOf(system))
	}
	steps := []string{node("METHOD", system.Get("conversion.method"))}
	for _, parameter := range system.Get("conversion.parameters").Array() {
		steps = append(steps, node("PARAMETER", parameter, number(parameter, "value"), unitOf(parameter)))
	}
	base := node("BASEGEOGCRS", system.Get("base_crs"), datumOf(system.Get("base_crs")))
	conversion := node("CONVERSION", system.Get("conversion"), steps...)
	return node("PROJCRS", system, base, conversion, axesOf(system))
}

func horizontalPart(system gjson.Result) gjson.Result {
	for _, path := range []string{"components.0", "source_crs"} {
		if part := system.Get(path); part.Exists() {
			system = part
		}
	}
	return system
}

func node(keyword string, named gjson.Result, children ...string) string {
	name := `"` + strings.ReplaceAll(named.Get("name").Str, `"`, `""`) + `"`
	return keyword + "[" + strings.Join(append([]string{name}, children...), ",") + "]"
}

// number reads a value that may come with its unit.
func number(parent gjson.Result, key string) string {
	return fmt.Sprint(cmp.Or(parent.Get(key+".value").Num, parent.Get(key).Num))
}

func datumOf(system gjson.Result) string {
	datum := system.Get("datum")
	if !datum.Exists() {
		datum = system.Get("datum_ensemble")
	}
	ellipsoid := datum.Get("ellipsoid")
	axis, inverseFlattening := number(ellipsoid, "semi_major_axis"), number(ellipsoid, "inverse_flattening")
	major, minor := ellipsoid.Get("semi_major_axis").Num, ellipsoid.Get("semi_minor_axis").Num
	if ellipsoid.Get("radius").Exists() {
		axis = number(ellipsoid, "radius")
	} else if 0 < minor && minor < major {
		inverseFlattening = fmt.Sprint(major / (major - minor))
	}
	axisUnit := unitOf(ellipsoid.Get("semi_major_axis"))
	text := node("DATUM", datum, node("ELLIPSOID", ellipsoid, axis, inverseFlattening, axisUnit))
	if meridian := datum.Get("prime_meridian"); meridian.Exists() {
		unit := degree
		if meridian.Get("longitude.unit").Exists() {
			unit = unitOf(meridian.Get("longitude"))
		}
		text += "," + node("PRIMEM", meridian, number(meridian, "longitude"), unit)
	}
	return text
}

const degree = `ANGLEUNIT["degree",0.0174532925199433]`

// unitOf gives metres where no unit is named.
func unitOf(measure gjson.Result) string {
	switch unit := measure.Get("unit"); {
	case unit.IsObject():
		return node("UNIT", unit, number(unit, "conversion_factor"))
	case unit.Str == "degree":
		return degree
	case unit.Str == "unity":
		return `SCALEUNIT["unity",1]`
	}
	return `LENGTHUNIT["metre",1]`
}

func axesOf(system gjson.Result) string {
	var axes []string
	for _, axis := range system.Get("coordinate_system.axis").Array() {
		axes = append(axes, node("AXIS", axis, cmp.Or(axis.Get("direction").Str, "unspecified"), unitOf(axis)))
	}
	return strings.Join(axes, ",")
}
