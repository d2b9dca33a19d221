package geodata

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

// foreignFormat is a format that is not read, but is known by name.
type foreignFormat struct {
	name string
	// extensions belong to the file, or the folder, that a converter opens.
	extensions string
	// signature, if set, matches the start of such a file under any name.
	signature *regexp.Regexp
	// wayOut has {in} for the file, and {out} for a new name without its extension.
	wayOut string
}

const (
	withGDAL     = "convert it with QGIS, or with GDAL: ogr2ogr {out}.gpkg {in}"
	withNewGDAL  = "convert it with QGIS, or with a GDAL that has the Arrow drivers: ogr2ogr {out}.gpkg {in}"
	cellsAsTable = "turn its cells into points, then open those with --weight Z and the raster's --crs: " +
		"gdalwarp -dstnodata None -wo INIT_DEST=0 -of XYZ -co ADD_HEADER_LINE=YES {in} {out}.csv"
)

// foreignFormats goes from layers to what may only lie beside one, since the first that is found is named.
var foreignFormats = []foreignFormat{
	{"an Esri File Geodatabase", ".gdb", nil, withGDAL},
	{"an Esri Personal Geodatabase", ".mdb", nil, "export the layer from ArcGIS or QGIS as a GeoPackage"},
	{"a MapInfo layer", ".tab .mif", nil, withGDAL},
	{"a SpatiaLite or SQLite database", ".sqlite .sqlite3 .spatialite",
		regexp.MustCompile(`(?s)^SQLite format 3\x00.*CREATE TABLE ['"]?geometry_columns`), withGDAL},
	{"TopoJSON", ".topojson", regexp.MustCompile(`(?s)^\W*\{.*("type"\s*:\s*"Topology"|"arcs"\s*:\s*\[)`), withGDAL},
	{"Esri JSON", ".esrijson",
		regexp.MustCompile(`(?s)^\W*\{.*("esriGeometry\w+"|"geometry"\s*:\s*\{\s*"(x|rings|paths)")`), withGDAL},
	{"GML", ".gml", regexp.MustCompile(`(?s)^\W*<.*(featureMember|FeatureCollection).*<gml:`), withGDAL},
	{"FlatGeobuf", ".fgb", regexp.MustCompile(`^fgb.fgb`), withGDAL},
	{"GeoParquet", ".parquet .geoparquet", regexp.MustCompile(`^PAR1\x15`), withNewGDAL},
	{"GeoArrow", ".arrow .feather", regexp.MustCompile(`^ARROW1\x00`), withNewGDAL},
	{"GPX", ".gpx", nil, withGDAL},
	{"a CAD drawing", ".dxf .dgn", nil, withGDAL},
	{"an AutoCAD drawing", ".dwg", nil, "save it as DXF, and convert that with QGIS or ogr2ogr"},
	{"an Arc/Info export", ".e00", nil, withGDAL},
	{"a set of map tiles", ".mbtiles .pmtiles .mvt", nil, "tiles cut shapes up, so open the layer they came from"},
	{"an OpenStreetMap extract", ".pbf", nil, "open a layer of blocks first, and add this file with --streets"},
	{"OpenStreetMap XML", ".osm", nil, "to use it with --streets, convert it: osmium cat {in} -o {out}.osm.pbf"},
	{"a GeoTIFF raster", ".tif .tiff", regexp.MustCompile(`^(II[*+]\x00|MM\x00[*+])`), cellsAsTable},
	{"a raster", ".asc .img .bil", nil, cellsAsTable},
	{"an old Excel or an OpenDocument spreadsheet", ".xls .xlsb .ods", nil, "save it as .xlsx or CSV"},
	{"a map's project or style", ".qgz .qgs .aprx .mxd .lyr .lyrx", nil, "open the layer that it refers to"},
	{"an archive other than a zip", ".7z .rar .tar .gz .tgz .bz2 .xz", nil, "unpack it, and open what it holds"},
}

// foreignAmong names the first foreign format among some files, or returns nil.
func foreignAmong(parts []part) error {
	for _, format := range foreignFormats {
		for _, p := range parts {
			if whole, named := format.named(p); named {
				return format.refusal(whole)
			}
		}
	}
	for _, p := range parts {
		if err := foreignContent(p); err != nil {
			return err
		}
	}
	return nil
}

// foreignName goes by the name alone, which is all that a folder has.
func foreignName(p part) error {
	for _, format := range foreignFormats {
		if whole, named := format.named(p); named {
			return format.refusal(whole)
		}
	}
	return nil
}

// foreignContent goes by a file's first bytes. They are only a hint, so it is for files that could not be read.
func foreignContent(p part) error {
	head := p.head()
	for _, format := range foreignFormats {
		if format.signature != nil && format.signature.Match(head) {
			return format.refusal(p)
		}
	}
	return nil
}

// companions gives the extension of the file that a converter opens, for those that only go with it.
var companions = map[string]string{".mid": ".mif", ".map": ".tab"}

// named returns what a converter opens, if a file's name shows it to be of this format or a part of one.
func (f foreignFormat) named(p part) (whole part, found bool) {
	if main, isCompanion := companions[p.extension()]; isCompanion && p.archive == "" {
		if strings.HasSuffix(p.name, strings.ToUpper(p.extension())) {
			main = strings.ToUpper(main)
		}
		p.name = p.stem() + main
	}
	if folder := path.Dir(p.name); strings.EqualFold(path.Ext(folder), ".gdb") {
		p.name = folder
	}
	return p, slices.Contains(strings.Fields(f.extensions), p.extension())
}

func (f foreignFormat) refusal(p part) error {
	return refuse(p.base(), "it is %s, which Mediana does not read as a layer; %s", f.name, p.conversion(f.wayOut))
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pN_]+`)
	bareWord     = regexp.MustCompile(`^[\pL\pN_./-]+$`)
)

// conversion fills in a command, to be run in the file's folder.
func (p part) conversion(command string) string {
	in := p.name
	switch {
	case p.archive != "" && !strings.Contains(command, "osmium"):
		in = "/vsizip/" + p.archive + "/" + p.name
	case strings.HasPrefix(in, "-"):
		in = "./" + in
	}
	out := unsafeInName.ReplaceAllString(path.Base(p.stem()), "_") + "_converted"
	return strings.NewReplacer("{in}", shellWord(in), "{out}", out).Replace(command)
}

// shellWord prefers double quotes, which Windows understands too.
func shellWord(text string) string {
	switch {
	case bareWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!%"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
