package writer

import (
	"archive/zip"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/internal/message"
)

// Shapefile writes a zip. A shapefile holds one kind of shape, so a mixed
// layer becomes one for each kind.
func Shapefile(w io.Writer, out *Layer) error {
	found := map[int]bool{}
	for geometry := range out.Features {
		if geometry != nil {
			found[max(0, geometry.Dimensions())] = true
		}
	}
	dimensions := slices.Sorted(maps.Keys(found))
	if len(dimensions) == 0 {
		dimensions = []int{0}
	}
	archive := zip.NewWriter(w)
	for k, dimension := range dimensions {
		part := *out
		if part.Name = attribute.SafeName(out.Name); len(dimensions) > 1 {
			part.Name += [...]string{"_points", "_lines", "_polygons"}[dimension]
		}
		part.Features = func(yield func(orb.Geometry, []any) bool) {
			for geometry, values := range out.Features {
				belongs := geometry == nil && k == 0 || geometry != nil && max(0, geometry.Dimensions()) == dimension
				if belongs && !yield(geometry, values) {
					return
				}
			}
		}
		if err := addShapefile(archive, &part); err != nil {
			return err
		}
	}
	return archive.Close()
}

func addShapefile(archive *zip.Writer, out *Layer) error {
	var shapes []orb.Geometry
	for geometry := range out.Features {
		shapes = append(shapes, geometry)
	}
	shp, shx, err := shapefile.WriteShapes(shapes)
	if err != nil {
		return message.New("layer.use-geopackage", "cause", err).In(out.Name)
	}
	dbf, err := tableBytes(out)
	if err != nil {
		return message.New("layer.use-geopackage", "cause", err).In(out.Name)
	}
	files := map[string][]byte{".shp": shp, ".shx": shx, ".dbf": dbf, ".cpg": []byte("UTF-8")}
	if out.CRS != nil && out.CRS.WKT() != "" {
		files[".prj"] = []byte(out.CRS.WKT())
	}
	for _, extension := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{
			Name: out.Name + extension, Method: zip.Deflate, Modified: time.Now(),
		})
		if err != nil {
			return err
		}
		if _, err := entry.Write(files[extension]); err != nil {
			return err
		}
	}
	return nil
}

func tableBytes(out *Layer) ([]byte, error) {
	const longestName = 10
	kinds := map[attribute.Type]byte{
		attribute.Integer: 'N', attribute.Real: 'N', attribute.Text: 'C', attribute.Boolean: 'L', attribute.Date: 'D',
	}
	columns := make([]shapefile.Column, len(out.Columns))
	taken := attribute.NameSet{}
	for k, column := range out.Columns {
		columns[k] = shapefile.Column{Name: taken.Claim(column.Name, longestName), Kind: kinds[column.Type]}
		if column.Type == attribute.Real {
			columns[k].Decimals = 1
		}
	}
	return shapefile.WriteTable(columns, func(yield func([]string) bool) {
		row := make([]string, len(columns))
		for _, values := range out.Features {
			for k, value := range values {
				switch row[k], _ = cellOf(value); out.Columns[k].Type {
				case attribute.Boolean:
					row[k] = map[string]string{"true": "T", "false": "F"}[row[k]]
				case attribute.Date:
					row[k] = strings.ReplaceAll(row[k], "-", "")
				}
			}
			if !yield(row) {
				return
			}
		}
	})
}
