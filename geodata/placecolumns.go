package geodata

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// place says which fields of a table hold its positions: x and y, or WKT in x with y at −1.
type place struct {
	x, y int
	// degrees is set when the names say longitude and latitude.
	degrees bool
}

func heading(words string) *regexp.Regexp {
	const (
		before = `(coord|coordenadas?|coordinate|point|ponto|punto|centroid|centroide|center|centre|intpt|utm|geo|gps|decimal|nu|num|vl)?`
		after  = `(coord|coordinate|centroid|centroide|utm|m|dd|deg|degrees|graus|grados|decimal|wgs84|gps|10|20)?`
	)
	return regexp.MustCompile(`^` + before + `(` + words + `)` + after + `$`)
}

// The usual headings in English, Portuguese and Spanish, as bareName gives them,
// surest first. The first two pairs are degrees.
var (
	placeHeadings = [][2]*regexp.Regexp{
		{regexp.MustCompile(`^longitude$`), regexp.MustCompile(`^latitude$`)},
		{heading(`lon|long|lng|longitude?`), heading(`lat|latitude?`)},
		{regexp.MustCompile(`^x$`), regexp.MustCompile(`^y$`)},
		{heading(`x`), heading(`y`)},
		{heading(`eastings?|east|leste|este|e`), heading(`northings?|north|norte|n`)},
	}
	wktHeading = regexp.MustCompile(`^(wkt|(the|wkt)?(geom|geometry|geometria)(wkt)?|shape)$`)
)

// NoPlaceError is the cause of an InputError when Options.XY must say which
// columns of a table hold its positions.
type NoPlaceError struct {
	Columns []string
	reason  string
}

func (e *NoPlaceError) Error() string {
	const shown = 40
	columns := strings.Join(e.Columns[:min(shown, len(e.Columns))], ", ")
	if len(e.Columns) > shown {
		columns += ", …"
	}
	return e.reason + "; name the coordinate columns with --xy X,Y, or open a layer of boundaries and add the table with --join (its columns are " + columns + ")"
}

// isHeader knows a header by its coordinate columns. A plain table need have
// none, and its data may hold words such as North and East.
func (s source) isHeader(names []string) bool {
	if s.tableOnly {
		return false
	}
	_, reason := placeAmong(names, s.xy)
	return reason == "" || reason == severalPlaces
}

const severalPlaces = "several columns could be the coordinates"

// placeAmong gives a reason if it finds no place.
func placeAmong(names, stated []string) (found place, reason string) {
	bare := make([]string, len(names))
	for k, name := range names {
		bare[k] = bareName(name)
	}
	if len(stated) > 0 {
		return statedPlace(names, bare, stated)
	}
	reason = "no columns are named like coordinates (longitude and latitude, x and y, or WKT)"
	for rank, pair := range placeHeadings {
		xs, ys := matching(bare, pair[0]), matching(bare, pair[1])
		if len(xs) == 1 && len(ys) == 1 {
			return place{xs[0], ys[0], rank < 2}, ""
		}
		if len(xs) > 0 && len(ys) > 0 {
			if alike := namedAlike(bare, pair); len(alike) == 1 {
				return place{alike[0][0], alike[0][1], rank < 2}, ""
			}
			return place{}, severalPlaces
		}
	}
	if shapes := matching(bare, wktHeading); len(shapes) > 0 {
		return place{x: shapes[0], y: -1}, ""
	}
	return place{}, reason
}

// namedAlike lists the pairs of columns whose names are built the same way, which
// tells x_coord and y_coord from a stray y, and easting and northing from a count n.
func namedAlike(bare []string, headings [2]*regexp.Regexp) (pairs [][2]int) {
	type build struct {
		before, after string
		initial       bool
	}
	buildOf := func(axis, column int) build {
		groups := headings[axis].FindStringSubmatch(bare[column])
		if len(groups) < 4 {
			return build{}
		}
		return build{before: groups[1], after: groups[3], initial: len(groups[2]) == 1}
	}
	ys := map[build][]int{}
	for _, y := range matching(bare, headings[1]) {
		ys[buildOf(1, y)] = append(ys[buildOf(1, y)], y)
	}
	for _, x := range matching(bare, headings[0]) {
		for _, y := range ys[buildOf(0, x)] {
			if pairs = append(pairs, [2]int{x, y}); len(pairs) > 1 {
				return pairs
			}
		}
	}
	return pairs
}

func statedPlace(names, bare, stated []string) (place, string) {
	columns := [2]int{-1, -1}
	for k, name := range stated {
		if columns[k] = slices.Index(names, name); columns[k] < 0 {
			columns[k] = slices.Index(bare, bareName(name))
		}
		if columns[k] < 0 {
			return place{}, "there is no column " + name
		}
	}
	x, y := columns[0], columns[1]
	return place{x, y, y >= 0 && placeHeadings[1][0].MatchString(bare[x]) && placeHeadings[1][1].MatchString(bare[y])}, ""
}

func matching(names []string, pattern *regexp.Regexp) (columns []int) {
	for k, name := range names {
		if pattern.MatchString(name) {
			columns = append(columns, k)
		}
	}
	return columns
}

// findPlace prefers a column of WKT, whatever its name, since coordinates beside
// one only sum up the shape.
func (l *Layer) findPlace(from source) (place, error) {
	names := make([]string, len(l.Fields))
	for k := range l.Fields {
		if names[k] = l.Fields[k].Name; len(from.xy) == 0 && wkb.IsText(l.firstText(&l.Fields[k])) {
			return place{x: k, y: -1}, nil
		}
	}
	found, reason := placeAmong(names, from.xy)
	if reason != "" {
		if !slices.ContainsFunc(names, func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }) {
			reason = "it has no row of column names; add one, or give a benchmark file's kind with --format pmed or --format uflp"
		}
		return place{}, &InputError{File: l.Name, Err: &NoPlaceError{names, reason}}
	}
	return found, nil
}

func (l *Layer) firstText(field *Field) string {
	for feature := range l.Features {
		if text := field.Text(feature); text != "" {
			return text
		}
	}
	return ""
}

// Message returns the error with its code.
func (e *NoPlaceError) Message() *Message { return message.Text(e.Error()).At("xy") }
