package reader

import (
	"cmp"
	"image"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/geotiff"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/region"
	"github.com/mediana-gis/mediana/internal/message"
)

// GeoTIFF reads each cell with people as a square. It applies the boundary itself, so as to read only that window.
func GeoTIFF(layer *Layer, from Source) error {
	file, release, err := from.Main.RandomAccess()
	if err != nil {
		return err
	}
	defer release()
	raster, err := geotiff.Open(file)
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	band, err := layer.chooseBand(raster.Bands, from)
	if err != nil {
		return err
	}
	if err := layer.placeRaster(raster, from); err != nil {
		return err
	}
	sum := cellSum{grid: raster.Grid, people: map[image.Point]float64{}}
	window := image.Rect(0, 0, raster.Width, raster.Height)
	if from.Within != nil {
		if sum.within, err = from.Within(layer.CRS); err != nil {
			return err
		}
		window = raster.Window(sum.within.Bound)
	}
	if sum.merged, err = layer.cellsPerBlock(raster.Grid, window, from.CellMetres); err != nil {
		return err
	}
	if err := raster.Scan(band, window, sum.add); err != nil {
		return message.Of(err).In(layer.Name)
	}
	if sum.unusable > 0 {
		layer.warn("layer.unusable-cells", "count", sum.unusable, "value", attribute.FormatReal(sum.example))
	}
	if len(sum.people) == 0 && from.Within == nil {
		return layer.refuse("layer.empty-raster")
	}
	grid, cells := sum.blocks()
	layer.addCells(grid, cells, from.Within != nil || from.CellMetres > 0)
	return nil
}

func (l *Layer) chooseBand(bands int, from Source) (int, error) {
	names := make([]string, bands)
	for k := range names {
		names[k] = strconv.Itoa(k + 1)
	}
	name, err := l.chooseInner(names, from)
	return slices.Index(names, name), err
}

func (l *Layer) placeRaster(raster *geotiff.Image, from Source) error {
	switch {
	case !from.OwnCRS:
		return l.overrideCRS(from.System)
	case raster.System != "":
		return l.declareCRS(l.Name, raster.System)
	}
	l.Geometries = []orb.Geometry{raster.At(0.5, 0.5), raster.At(float64(raster.Width)-0.5, float64(raster.Height)-0.5)}
	l.guessCRS(message.New("crs.unnamed"))
	return nil
}

// cellsPerBlock gives the whole numbers of columns and rows that come nearest to a length.
func (l *Layer) cellsPerBlock(grid geotiff.Grid, window image.Rectangle, metres float64) (image.Point, error) {
	const metresPerDegree, slack = 111_195, 0.01
	if metres == 0 {
		return image.Pt(1, 1), nil
	}
	width, height := math.Abs(grid.Step[0]), math.Abs(grid.Step[1])
	switch {
	case l.CRS == nil:
	case l.CRS.Geographic():
		latitude := grid.At(0, float64(window.Min.Y+window.Max.Y)/2)[1]
		width *= metresPerDegree * math.Abs(math.Cos(latitude*math.Pi/180))
		height *= metresPerDegree
	default:
		width *= l.CRS.MetresPerUnit()
		height *= l.CRS.MetresPerUnit()
	}
	if metres < min(width, height)/2 {
		return image.Point{}, l.refuse("layer.cell-too-fine", "width", width, "height", height)
	}
	across := max(1, min(math.Round(metres/width), limit.RasterSide))
	down := max(1, min(math.Round(metres/height), limit.RasterSide))
	if max(math.Abs(across*width-metres), math.Abs(down*height-metres)) > slack*metres {
		l.warn("layer.cell-rounded", "across", across, "down", down, "width", across*width, "height", down*height)
	}
	return image.Pt(int(across), int(down)), nil
}

// cellSum adds cells up into blocks.
type cellSum struct {
	grid   geotiff.Grid
	within *region.Region
	// merged is the columns and rows of cells in a block.
	merged image.Point
	people map[image.Point]float64
	// unusable counts the cells, such as example, that are neither a count nor the file's mark for no data.
	unusable int
	example  float64
}

func (s *cellSum) add(first image.Point, values []float64) error {
	const mostInCell = 1e12
	for k, value := range values {
		x, y := first.X+k, first.Y
		switch {
		case value == 0:
		case s.within != nil && !s.within.Contains(s.grid.At(float64(x)+0.5, float64(y)+0.5)):
		case value < 0 || value > mostInCell:
			s.unusable++
			s.example = value
		default:
			s.people[image.Pt(x/s.merged.X, y/s.merged.Y)] += value
		}
	}
	if len(s.people) > limit.RasterBlocks {
		return message.New("layer.many-blocks", "most", limit.RasterBlocks)
	}
	return nil
}

// blocks returns the smallest grid that holds the blocks, and the blocks row by row.
func (s *cellSum) blocks() (geotiff.Grid, []geotiff.Cell) {
	var box image.Rectangle
	for at := range s.people {
		box = box.Union(image.Rectangle{Min: at, Max: at.Add(image.Pt(1, 1))})
	}
	cells := make([]geotiff.Cell, 0, len(s.people))
	for at, people := range s.people {
		cells = append(cells, geotiff.Cell{Point: at.Sub(box.Min), Value: people})
	}
	slices.SortFunc(cells, func(a, b geotiff.Cell) int { return cmp.Or(a.Y-b.Y, a.X-b.X) })
	return geotiff.Grid{
		Width: box.Dx(), Height: box.Dy(),
		Origin: s.grid.At(float64(box.Min.X*s.merged.X), float64(box.Min.Y*s.merged.Y)),
		Step:   orb.Point{s.grid.Step[0] * float64(s.merged.X), s.grid.Step[1] * float64(s.merged.Y)},
	}, cells
}

func (l *Layer) addCells(grid geotiff.Grid, cells []geotiff.Cell, isCut bool) {
	l.Geometries = make([]orb.Geometry, len(cells))
	for k, cell := range cells {
		x, y := float64(cell.X), float64(cell.Y)
		l.Geometries[k] = orb.MultiPoint{grid.At(x, y), grid.At(x+1, y+1)}.Bound().ToPolygon()
	}
	people := func(feature int) (string, bool) { return attribute.FormatReal(cells[feature].Value), true }
	l.Fields = []attribute.Field{attribute.NewField("population", attribute.Real, people)}
	if !isCut {
		return
	}
	system, geographic := "", l.CRS != nil && l.CRS.Geographic()
	if l.CRS != nil && l.CRS.Code() != 0 {
		system = "EPSG:" + strconv.Itoa(l.CRS.Code())
	} else if l.CRS != nil {
		system = l.CRS.WKT()
	}
	l.Cut = func() []byte { return geotiff.Write(grid, system, geographic, cells) }
}
