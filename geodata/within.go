package geodata

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/region"
	"github.com/mediana-gis/mediana/internal/message"
)

// Boundary is the area for Options.Within.
type Boundary struct {
	// Name is that of its file.
	Name string `json:"name"`
	// Polygons are in WGS 84 if OnGlobe, and otherwise in the plane of the layer that they cut.
	Polygons orb.MultiPolygon `json:"polygons"`
	OnGlobe  bool             `json:"on_globe"`
}

// Boundary returns the area that the layer's polygons cover together.
func (l *Layer) Boundary() (*Boundary, error) {
	b := &Boundary{Name: l.Name, OnGlobe: l.CRS != nil && l.CRS.OnGlobe()}
	for _, feature := range l.Features {
		b.add(feature.Geometry)
	}
	if len(b.Polygons) == 0 {
		return nil, refuse(l.Name, "layer.boundary-without-area")
	}
	if !b.OnGlobe || l.CRS.Code() == crs.WGS84().Code() {
		return b, nil
	}
	var placed bool
	if b.Polygons, placed = region.Projected(b.Polygons, l.CRS.ToWGS84); !placed {
		return nil, refuse(l.Name, "layer.boundary-misplaced", "boundary", b.Name)
	}
	return b, nil
}

func (b *Boundary) add(geometry orb.Geometry) {
	switch shape := geometry.(type) {
	case orb.Polygon:
		b.Polygons = append(b.Polygons, shape)
	case orb.MultiPolygon:
		b.Polygons = append(b.Polygons, shape...)
	case orb.Collection:
		for _, part := range shape {
			b.add(part)
		}
	}
}

// in returns the boundary in a layer's coordinates.
func (b *Boundary) in(system *crs.CRS) (*region.Region, error) {
	polygons, placed := b.Polygons, b.OnGlobe == (system != nil && system.OnGlobe())
	if placed && b.OnGlobe && system.Code() != crs.WGS84().Code() {
		polygons, placed = region.Projected(polygons, system.FromWGS84)
	}
	if !placed {
		return nil, message.New("layer.boundary-misplaced", "boundary", b.Name)
	}
	return region.New(polygons), nil
}

// keepWithin drops the features whose centre is outside a boundary. The others keep their row numbers.
func (l *Layer) keepWithin(b *Boundary) error {
	area, err := b.in(l.CRS)
	if err != nil {
		return message.Of(err).In(l.Name)
	}
	var kept []int
	var features []Feature
	for k, feature := range l.Features {
		if centre, placed := l.Centroid(k); placed && area.Contains(centre) {
			kept = append(kept, k)
			features = append(features, feature)
		}
	}
	l.Features = features
	l.Fields = slices.Clone(l.Fields)
	for k, whole := range l.Fields {
		l.Fields[k].cells.Cell = func(feature int) (string, bool) { return whole.cells.Cell(kept[feature]) }
	}
	return nil
}

// Excerpt returns a file, and the options to read it with, that give this layer again without the file that it
// came from: the cut of a raster, or what GDAL converted. It is false where that file is the one to keep.
func (l *Layer) Excerpt() (File, Options, bool) {
	if l.excerpt == nil {
		return File{}, Options{}, false
	}
	file, options := l.excerpt()
	return file, options, true
}
