package geodata

// FormatInfo gives the extensions of a format's files, with their dots.
type FormatInfo struct {
	Format Format
	// Extensions are those that Open reads, and Companions those of files that go beside one.
	Extensions, Companions []string
	// Writes are those that OutputFormat takes for this format.
	Writes []string
}

// Formats lists the formats, commonest first.
func Formats() []FormatInfo {
	return []FormatInfo{
		{Shapefile, []string{".shp", ".zip"}, []string{".shx", ".dbf", ".prj", ".cpg"}, []string{".zip"}},
		{GeoPackage, []string{".gpkg"}, nil, []string{".gpkg"}},
		{GeoJSON, []string{".geojson", ".json", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"}, nil, []string{".geojson", ".json"}},
		{KML, []string{".kml", ".kmz"}, nil, nil},
		{CSV, []string{".csv", ".tsv", ".txt"}, nil, []string{".csv"}},
		{Excel, []string{".xlsx", ".xlsm"}, nil, nil},
		{TSP, []string{".tsp"}, nil, nil},
		{Format: Pmed},
		{Format: UFLP},
	}
}
