package crs

// A projection returns its inverse, from metres past the false origin to radians
// past the central meridian. Formulas are those of IOGP Guidance Note 7-2.
type projection func(ellipsoid, parameters) inverse

// projections goes by the plain names of EPSG, OGC and ESRI.
var projections = map[string]projection{
	"transversemercator": transverseMercator,
	"gausskruger":        transverseMercator,

	"lambertconformalconic":    lambertConic,
	"lambertconformalconic1sp": lambertConic,
	"lambertconformalconic2sp": lambertConic,
	"lambertconicconformal1sp": lambertConic,
	"lambertconicconformal2sp": lambertConic,

	"mercator":         mercator,
	"mercator1sp":      mercator,
	"mercator2sp":      mercator,
	"mercatorvarianta": mercator,
	"mercatorvariantb": mercator,

	"mercatorauxiliarysphere":            webMercator,
	"popularvisualisationpseudomercator": webMercator,

	"albers":               albers,
	"albersequalarea":      albers,
	"albersconicequalarea": albers,

	"lambertazimuthalequalarea": lambertAzimuthal,

	"obliquestereographic": obliqueStereographic,
	"doublestereographic":  obliqueStereographic,
}

type parameter int

// The angles come first.
const (
	originLatitude parameter = iota
	originLongitude
	firstParallel
	secondParallel
	rotation
	falseEasting
	falseNorthing
	scaleFactor
)

func (p parameter) angle() bool  { return p < falseEasting }
func (p parameter) length() bool { return p == falseEasting || p == falseNorthing }

// parameters are in radians and metres.
type parameters map[parameter]float64

func (p parameters) or(key parameter, fallback float64) float64 {
	if value, given := p[key]; given {
		return value
	}
	return fallback
}

// parameterNamed goes by plain name, and by EPSG code.
var parameterNamed = map[string]parameter{
	"8801": originLatitude, "latitudeofnaturalorigin": originLatitude, "latitudeoforigin": originLatitude,
	"8821": originLatitude, "latitudeoffalseorigin": originLatitude, "latitudeofcenter": originLatitude,
	"8802": originLongitude, "longitudeofnaturalorigin": originLongitude, "centralmeridian": originLongitude,
	"8822": originLongitude, "longitudeoffalseorigin": originLongitude, "longitudeofcenter": originLongitude,
	"longitudeoforigin": originLongitude, "xyplanerotation": rotation,
	"8823": firstParallel, "latitudeof1ststandardparallel": firstParallel, "standardparallel1": firstParallel,
	"8824": secondParallel, "latitudeof2ndstandardparallel": secondParallel, "standardparallel2": secondParallel,
	"8805": scaleFactor, "scalefactoratnaturalorigin": scaleFactor, "scalefactor": scaleFactor,
	"8806": falseEasting, "8826": falseEasting, "eastingatfalseorigin": falseEasting, "falseeasting": falseEasting,
	"8807": falseNorthing, "8827": falseNorthing, "northingatfalseorigin": falseNorthing, "falsenorthing": falseNorthing,
}
