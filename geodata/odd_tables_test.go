package geodata

import (
	"errors"
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestAStrayColumnDoesNotHideTheCoordinates(t *testing.T) {
	for _, header := range []string{
		"x,point_x,point_y", "n,easting,northing", "centroid_lat,lon,lat", "y,X_UTM,Y_UTM",
	} {
		wantDump(t, mustOpen(t, Options{}, text("a.csv", header+"\n9,1,2\n")), "POINT(1 2)")
	}
	wantRefusal(t, "several columns", Options{}, text("a.csv", "x_utm,y_utm,point_x,point_y\n1,2,3,4\n"))
}

func TestBlanksMayFollowAQuote(t *testing.T) {
	for _, content := range []string{
		"\"name\" ; \"x\" ;\"y\"\t\r\n\"a \"\"b\"\" ; c\"  ;1;\"2\" ",
		"name\tx\t\"y\" \n\"a \"\"b\"\" ; c\" \t1\t2\n",
	} {
		wantDump(t, mustOpen(t, Options{}, text("a.csv", content)), `POINT(1 2)|a "b" ; c`, "name")
	}
}

// oneRowBook has a point, and a column "value" whose cell, C2, is for fill to set.
func oneRowBook(t *testing.T, fill func(*excelize.File) error) *Layer {
	return mustOpen(t, Options{}, oneRowFile(t, fill))
}

func oneRowFile(t *testing.T, fill func(*excelize.File) error) File {
	book := excelize.NewFile()
	err := errors.Join(book.SetSheetRow("Sheet1", "A1", &[]any{"lon", "lat", "value"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{3, 4}), fill(book))
	file, writeErr := book.WriteToBuffer()
	if err = errors.Join(err, writeErr); err != nil {
		t.Fatal(err)
	}
	return File{"a.xlsx", file.Bytes()}
}

func TestCodesAndDatesAreReadAsShownAndQuantitiesAsHeld(t *testing.T) {
	for _, c := range []struct {
		format string
		value  float64
		want   any
	}{
		{`00\.000\.000\/0000\-00`, 4252011000110, "04.252.011/0001-10"}, {`000"."000`, 123456, "123.456"},
		{`000.000.000-00`, 98765432100, "987.654.321-00"}, {`"BR-"0000`, 12, "BR-0012"}, {`00000`, 501, "00501"},
		{`000\ 00`, 11455, "114 55"}, {`(###) ###-####`, 2125550100, "(212) 555-0100"},
		{`dd.mm.yyyy`, 45000, "15.03.2023"}, {`d mmm yyyy`, 45000, "15 Mar 2023"}, {`mmm\-yy`, 45000, "Mar-23"},
		{`dd\.mm`, 45000, "15.03"}, {`hh:mm`, 0.75, "18:00"},
		{`#,##0`, 1234567.4, 1234567.4}, {`#\ ###\ ##0`, 1234567, 1234567}, {`#\.##0`, 1234, 1234},
		{`0.0,"k"`, 1260, 1260},
		{`0" homes"`, 12, 12}, {`"R$"\ #,##0.00`, 9.999, 9.999}, {`0%`, 0.256, 0.256}, {`# ?/?`, 0.5, 0.5},
		{`0.00E+00`, 12345, 12345}, {`[Red]General" days"`, 3, 3}, {`00`, 2.5, 2.5},
	} {
		field := oneRowBook(t, func(book *excelize.File) error {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
			return errors.Join(err, book.SetCellValue("Sheet1", "C2", c.value),
				book.SetCellStyle("Sheet1", "C2", "C2", style))
		}).Field("value")
		number, _, _ := field.Number(0)
		if _, isText := c.want.(string); isText && field.Value(0) != c.want ||
			!isText && (!field.Numeric() || number != c.value) {
			t.Errorf("%s: got %#v, want %v", c.format, field.Value(0), c.want)
		}
	}
}

func TestFormulasWithNoStoredValue(t *testing.T) {
	for formula, want := range map[string][2]string{
		"A2*100+B2": {"304", "were calculated here (cell C2)"},
		"NOSUCH(1)": {"=NOSUCH(1)", "could not be calculated"},
	} {
		layer := oneRowBook(t, func(book *excelize.File) error { return book.SetCellFormula("Sheet1", "C2", formula) })
		wantDump(t, layer, fmt.Sprint("POINT(3 4)|", want[0]), "value")
		wantWarning(t, layer, want[1])
	}
}

func TestAPlaceholderZeroIsCalculated(t *testing.T) {
	layer := oneRowBook(t, func(book *excelize.File) error {
		return errors.Join(book.SetCellValue("Sheet1", "C2", 0), book.SetCellFormula("Sheet1", "C2", "SUM(A2:B2)"),
			book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	})
	wantDump(t, layer, "POINT(3 4)|7", "value")
}

func TestALegacyReadingAppliesNoMask(t *testing.T) {
	for format, want := range map[string]string{`"BR-"0000`: "12", `00000`: "00012"} {
		file := oneRowFile(t, func(book *excelize.File) error {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			return errors.Join(err, book.SetCellValue("Sheet1", "C2", 12),
				book.SetCellStyle("Sheet1", "C2", "C2", style))
		})
		if got := mustOpen(t, Options{Legacy: true}, file).Field("value").Text(0); got != want {
			t.Errorf("%s: got %q", format, got)
		}
	}
}
