package crs

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	versionOne = regexp.MustCompile(`(?i)^(PROJCS|GEOGCS|LOCAL_CS|COMPD_CS)\b`)
	notAName   = regexp.MustCompile(`[^A-Za-z0-9]+`)
)

// WKT returns the system as a .prj holds it: the text it was read from if that
// is WKT 1, and otherwise ESRI's dialect. A projection that this package lacks
// gives the text it was read from, which is "" for an EPSG code.
func (c *CRS) WKT() string {
	if versionOne.MatchString(c.wkt) || !c.OnGlobe() {
		return c.wkt
	}
	d := c.datum
	flattening := 0.0
	angle := `"Degree",0.0174532925199433`
	if d.f != 0 {
		flattening = 1 / d.f
	}
	if !c.projected && c.unit != degree {
		angle = fmt.Sprintf(`"%s",%s`, esriName(c.unitName), decimal(c.unit))
	}
	meridian := `"Greenwich",0`
	if d.meridian != 0 {
		_, city, _ := strings.Cut(d.name, "(") // as in "Batavia (Jakarta)"
		meridian = fmt.Sprintf(`"%s",%s`, cmp.Or(esriName(city), "Reference_Meridian"), decimal(d.meridian/degree))
	}
	name := strings.TrimPrefix(cmp.Or(d.esriName, esriName(d.name)), "D_")
	base := fmt.Sprintf(`GEOGCS["GCS_%s",DATUM["D_%[1]s",SPHEROID["%s",%s,%s]],PRIMEM[%s],UNIT[%s]]`,
		name, cmp.Or(ellipsoidNames[decimal(flattening)], "Spheroid"), decimal(d.a), decimal(flattening), meridian,
		angle)
	if !c.projected {
		return base
	}
	unit := cmp.Or(map[string]string{"metre": "Meter", "US survey foot": "Foot_US"}[c.unitName], esriName(c.unitName))
	axes := ""
	if c.axes == "sw" && c.knownMethod().esriName() != "Krovak" {
		axes = `,AXIS["Southing",SOUTH],AXIS["Westing",WEST]`
	}
	return fmt.Sprintf(`PROJCS["%s",%s,%s,UNIT["%s",%s]%s]`, esriName(c.name), base, c.esriProjection(), unit,
		decimal(c.unit), axes)
}

var ellipsoidNames = map[string]string{"298.257223563": "WGS_1984", "298.257222101": "GRS_1980"}

var esriParameters = [...]string{
	originLatitude: "Latitude_Of_Origin", originLongitude: "Central_Meridian", firstParallel: "Standard_Parallel_1",
	secondParallel: "Standard_Parallel_2", pseudoParallel: "Pseudo_Standard_Parallel_1", azimuth: "Azimuth",
	rotation:     "XY_Plane_Rotation",
	falseEasting: "False_Easting", falseNorthing: "False_Northing", height: "Height", scaleFactor: "Scale_Factor",
	xScale: "X_Scale",
}

func (c *CRS) esriProjection() string {
	m := c.knownMethod()
	name, p, extra := c.esriForm(m.esriName())
	text := `PROJECTION["` + name + `"]`
	for _, key := range slices.Sorted(maps.Keys(p)) {
		label, value := esriParameters[key], p[key]
		switch {
		case key.angle():
			value /= degree
		case key.length():
			value /= c.unit
		}
		if m.centred && key <= originLongitude {
			label = [...]string{"Latitude_Of_Center", "Longitude_Of_Center"}[key]
		}
		text += fmt.Sprintf(`,PARAMETER["%s",%s]`, label, decimal(value))
	}
	return text + extra
}

// esriForm restates the methods that ESRI defines differently from EPSG.
func (c *CRS) esriForm(name string) (_ string, p parameters, extra string) {
	p = maps.Clone(c.parameters)
	_, hasParallel := p[firstParallel]
	switch {
	case name == "Transverse_Mercator" && c.axes == "ws":
		name += "_South_Orientated" // GDAL cannot read ESRI's form, a scale of −1
	case name == "Lambert_Conformal_Conic" && !hasParallel:
		p[firstParallel] = p[originLatitude]
	case name == "Mercator" || name == "Mercator_Auxiliary_Sphere":
		if k := p.or(scaleFactor, 1); !hasParallel {
			p[firstParallel] = math.Asin(math.Sqrt((1 - k*k) / (1 - k*k*c.datum.e2())))
		}
		delete(p, scaleFactor)
		delete(p, originLatitude)
		if name != "Mercator" {
			extra = `,PARAMETER["Auxiliary_Sphere_Type",0]`
		}
	case name == "Stereographic" && p[firstParallel] > 0:
		name += "_North_Pole"
	case name == "Stereographic" && p[firstParallel] < 0:
		name += "_South_Pole"
	case name == "Krovak":
		p[xScale] = -1
		p[rotation] = math.Pi / 2
		extra = `,PARAMETER["Y_Scale",1]`
		if c.axes == "sw" {
			p[xScale], p[rotation] = 1, 0
		}
	}
	return name, p, extra
}

func esriName(name string) string { return strings.Trim(notAName.ReplaceAllString(name, "_"), "_") }

// decimal drops the noise that converting units leaves in the last digits.
func decimal(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}
