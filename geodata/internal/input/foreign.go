package input

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

// foreignFormat is a format that is not read, but is known by name.
type foreignFormat struct {
	name *message.Message
	// extensions belong to the file, or the folder, that a converter opens.
	extensions string
	// signature, if set, matches the start of such a file under any name.
	signature *regexp.Regexp
	advice    advice
	// driver is set if GDAL may read it for us.
	driver string
}

// advice says what to do instead. Its command has {in} for the file, and {out} for a new name without its extension.
type advice struct {
	code    message.Code
	command string
}

var (
	withGDAL    = advice{"foreign.use-gdal", "ogr2ogr {out}.gpkg {in}"}
	withNewGDAL = advice{"foreign.use-new-gdal", withGDAL.command}
	asGeoTIFF   = advice{"foreign.use-gdal", "gdal_translate {in} {out}.tif"}
)

// foreignFormats goes from layers to what may only lie beside one, since the first that is found is named.
var foreignFormats = []foreignFormat{
	{message.New("foreign.file-geodatabase"), ".gdb", nil, withGDAL, "OpenFileGDB"},
	{message.New("foreign.personal-geodatabase"), ".mdb", nil, advice{code: "foreign.export-geopackage"}, ""},
	{message.New("foreign.mapinfo"), ".tab .mif", nil, withGDAL, "MapInfo File"},
	{
		message.New("foreign.spatialite"), ".sqlite .sqlite3 .spatialite",
		regexp.MustCompile(`(?s)^SQLite format 3\x00.*CREATE TABLE ['"]?geometry_columns`), withGDAL, "SQLite",
	},
	{
		message.Text("TopoJSON"), ".topojson",
		regexp.MustCompile(`(?s)^\W*\{.*("type"\s*:\s*"Topology"|"arcs"\s*:\s*\[)`), withGDAL, "TopoJSON",
	},
	{
		message.Text("GML"), ".gml",
		regexp.MustCompile(`(?s)^\W*<.*(featureMember|FeatureCollection).*<gml:`), withGDAL, "GML",
	},
	{
		message.Text("FlatGeobuf"), ".fgb",
		regexp.MustCompile(`^fgb.fgb`), withGDAL, "FlatGeobuf",
	},
	{
		message.Text("GeoArrow"), ".arrow .feather",
		regexp.MustCompile(`^ARROW1\x00`), withNewGDAL, "",
	},
	{message.Text("GPX"), ".gpx", nil, withGDAL, "GPX"},
	{message.New("foreign.cad"), ".dxf .dgn", nil, withGDAL, ""},
	{message.New("foreign.autocad"), ".dwg", nil, advice{code: "foreign.save-dxf"}, ""},
	{message.New("foreign.arcinfo"), ".e00", nil, withGDAL, ""},
	{message.New("foreign.tiles"), ".mbtiles .pmtiles .mvt", nil, advice{code: "foreign.open-source"}, ""},
	{message.New("foreign.raster"), ".asc .img .bil", nil, asGeoTIFF, ""},
	{message.New("foreign.spreadsheet"), ".xls .xlsb .ods", nil, advice{code: "foreign.save-xlsx"}, ""},
	{message.New("foreign.project"), ".qgz .qgs .aprx .mxd .lyr .lyrx", nil, advice{code: "foreign.open-layer"}, ""},
	{message.New("foreign.archive"), ".7z .rar .tar .gz .tgz .bz2 .xz", nil, advice{code: "foreign.unpack"}, ""},
}

// ForeignCode is the code of the refusal of a format that is known by name.
const ForeignCode message.Code = "foreign.refused"

// ForeignAmong names the first foreign format among some files, or returns nil.
func ForeignAmong(files []File) error {
	for _, format := range foreignFormats {
		for _, p := range files {
			if whole, named := format.named(p); named {
				return format.refusal(whole)
			}
		}
	}
	for _, p := range files {
		if err := ForeignContent(p); err != nil {
			return err
		}
	}
	return nil
}

// ForeignContent goes by a file's first bytes. They are only a hint, so it is for files that could not be read.
func ForeignContent(p File) error {
	head := p.Head()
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
func (f foreignFormat) named(p File) (whole File, found bool) {
	if main, isCompanion := companions[p.Extension()]; isCompanion && p.archive == "" {
		if strings.HasSuffix(p.Name, strings.ToUpper(p.Extension())) {
			main = strings.ToUpper(main)
		}
		p.Name = p.Stem() + main
	}
	if folder := path.Dir(p.Name); strings.EqualFold(path.Ext(folder), ".gdb") {
		p.Name = folder
	}
	return p, slices.Contains(strings.Fields(f.extensions), p.Extension())
}

func (f foreignFormat) refusal(p File) error {
	advice := message.New(f.advice.code, "command", p.Conversion(f.advice.command))
	if f.driver != "" {
		advice = message.New("foreign.install-gdal", "advice", advice)
	}
	return message.New(ForeignCode, "format", f.name, "advice", advice).In(p.Base())
}

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pN_]+`)
	bareWord     = regexp.MustCompile(`^[\pL\pN_./-]+$`)
)

// Conversion fills in a command, to be run in the file's folder.
func (p File) Conversion(command string) string {
	in := p.Name
	switch {
	case p.archive != "":
		in = "/vsizip/" + p.archive + "/" + p.Name
	case strings.HasPrefix(in, "-"):
		in = "./" + in
	}
	out := unsafeInName.ReplaceAllString(path.Base(p.Stem()), "_") + "_converted"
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
