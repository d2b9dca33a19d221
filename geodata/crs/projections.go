package crs

import "strings"

// A projection returns its inverse, from metres past the false origin to radians
// past the central meridian. Formulas are those of IOGP Guidance Note 7-2.
type projection func(ellipsoid, parameters) inverse

// method is a projection with its names.
type method struct {
	projection projection
	// names are ESRI's, which a .prj is written with, then the plain names of EPSG and OGC.
	names string
	// centred methods call their origin a centre in a .prj.
	centred bool
}

var methods = []method{
	{transverseMercator, "Transverse_Mercator gausskruger transversemercatorsouthorientated", false},
	{lambertConic, "Lambert_Conformal_Conic lambertconformalconic1sp lambertconformalconic2sp " +
		"lambertconicconformal1sp lambertconicconformal2sp lambertconicconformal2spmichigan", false},
	{mercator, "Mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb", false},
	{webMercator, "Mercator_Auxiliary_Sphere popularvisualisationpseudomercator", false},
	{albers, "Albers albersequalarea albersconicequalarea", false},
	{lambertAzimuthal, "Lambert_Azimuthal_Equal_Area", false},
	{obliqueStereographic, "Double_Stereographic obliquestereographic", false},
	{polarStereographic, "Stereographic polarstereographic polarstereographicvarianta polarstereographicvariantb " +
		"stereographicnorthpole stereographicsouthpole", false},
	{hotineFromEquator, "Rectified_Skew_Orthomorphic_Natural_Origin hotineobliquemercator " +
		"hotineobliquemercatorvarianta hotineobliquemercatorazimuthnaturalorigin", true},
	{hotineFromCentre, "Rectified_Skew_Orthomorphic_Center hotineobliquemercatorvariantb " +
		"hotineobliquemercatorazimuthcenter " +
		"obliquemercator swissobliquecylindrical swissobliquemercator", true},
	{krovak, "Krovak krovaknorthorientated", true},
	{mollweide, "Mollweide", false},
	{cassini, "Cassini cassinisoldner", false},
	{polyconic, "Polyconic americanpolyconic", false},
	{colombiaUrban, "IGAC_Plano_Cartesiano colombiaurban", true},
}

func methodNamed(name string) *method {
	for k := range methods {
		for known := range strings.FieldsSeq(methods[k].names) {
			if plain(known) == plain(name) {
				return &methods[k]
			}
		}
	}
	return nil
}

func (m *method) esriName() string { return strings.Fields(m.names)[0] }

type parameter int

// The angles come first.
const (
	originLatitude parameter = iota
	originLongitude
	firstParallel
	secondParallel
	pseudoParallel
	azimuth
	rotation
	falseEasting
	falseNorthing
	height
	scaleFactor
	xScale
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
	"8807": falseNorthing, "8827": falseNorthing, "northingatfalseorigin": falseNorthing,
	"falsenorthing": falseNorthing,
	"8811":          originLatitude, "latitudeofprojectioncentre": originLatitude, "8833": originLongitude,
	"8812": originLongitude, "longitudeofprojectioncentre": originLongitude,
	"8832": firstParallel, "latitudeofstandardparallel": firstParallel,
	"8813": azimuth, "azimuthofinitialline": azimuth, "azimuthatprojectioncentre": azimuth, "azimuth": azimuth,
	"1036": azimuth, "colatitudeofconeaxis": azimuth,
	"8814": rotation, "anglefromrectifiedtoskewgrid": rotation, "rectifiedgridangle": rotation,
	"8815": scaleFactor, "scalefactoroninitialline": scaleFactor, "scalefactoratprojectioncentre": scaleFactor,
	"8819": scaleFactor, "scalefactoronpseudostandardparallel": scaleFactor, "1038": scaleFactor,
	"ellipsoidscalingfactor": scaleFactor,
	"8816":                   falseEasting, "eastingatprojectioncentre": falseEasting, "8817": falseNorthing,
	"northingatprojectioncentre": falseNorthing,
	"8818":                       pseudoParallel, "latitudeofpseudostandardparallel": pseudoParallel,
	"pseudostandardparallel1": pseudoParallel,
	"1039":                    height, "projectionplaneoriginheight": height, "height": height, "xscale": xScale,
}
