package writer

import (
	"io"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/xuri/excelize/v2"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// Workbook writes one sheet. A cell cannot hold a large shape, so each row ends with its shape's centre.
func Workbook(w io.Writer, out *Layer) error {
	book := excelize.NewFile()
	defer func() { _ = book.Close() }() // It only removes temporary files.
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err != nil {
		return err
	}
	headings := workbookHeadings(out)
	const columnWidth = 16
	if err := sheet.SetColWidth(1, min(len(headings), excelize.MaxColumns), columnWidth); err != nil {
		return err
	}
	if err := sheet.SetPanes(
		&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"},
	); err != nil {
		return err
	}
	row := 1
	err = sheet.SetRow("A1", headings)
	for geometry, values := range out.Features {
		if row++; err != nil || row > excelize.TotalRows {
			break
		}
		err = sheet.SetRow("A"+strconv.Itoa(row), workbookCells(out, geometry, values))
	}
	if row > excelize.TotalRows {
		return message.New("layer.workbook-rows", "most", excelize.TotalRows).In(out.Name)
	}
	if err != nil {
		return message.New("layer.use-geopackage", "cause", err).In(out.Name)
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return book.Write(w)
}

func workbookHeadings(out *Layer) (headings []any) {
	place := []any{"x", "y"}
	if out.LonLat {
		place = []any{"longitude", "latitude"}
	}
	taken := attribute.NameSet{}
	for _, name := range place {
		taken.Claim(name.(string), attribute.AnyLength)
	}
	for _, column := range out.Columns {
		headings = append(headings, taken.Claim(column.Name, attribute.AnyLength))
	}
	return append(headings, place...)
}

// workbookCells gives text the type of text, which Excel never runs as a formula.
func workbookCells(out *Layer, geometry orb.Geometry, values []any) []any {
	// Excel keeps fifteen digits, and would round a longer id.
	const mostDigits = 15
	cells := make([]any, len(values), len(values)+2)
	for k, value := range values {
		text, own := cellOf(value)
		switch kind := out.Columns[k].Type; {
		case own == "":
		case kind == attribute.Real || kind == attribute.Integer && len(text) <= mostDigits:
			cells[k], _ = strconv.ParseFloat(text, 64)
		case kind == attribute.Boolean:
			cells[k] = text == "true"
		default:
			cells[k] = text
		}
	}
	if geometry == nil {
		return cells
	}
	centre, _ := planar.CentroidArea(geometry)
	return append(cells, centre[0], centre[1])
}
