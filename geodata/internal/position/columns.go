// Package position finds the columns of a table that hold its positions, and reads coordinates as people write them.
package position

import (
	"regexp"
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// Columns says which fields of a table hold its positions: X and Y, or WKT in X with Y at −1.
type Columns struct {
	X, Y int
	// Degrees is set when the names say longitude and latitude.
	Degrees bool
}

func heading(words string) *regexp.Regexp {
	const (
		before = `(coord|coordenadas?|coordinate|point|ponto|punto|centroid|centroide|center|centre|` +
			`intpt|utm|geo|gps|decimal|nu|num|vl)?`
		after = `(coord|coordinate|centroid|centroide|utm|m|dd|deg|degrees|graus|grados|decimal|wgs84|gps|10|20)?`
	)
	return regexp.MustCompile(`^` + before + `(` + words + `)` + after + `$`)
}

// The usual headings in English, Portuguese and Spanish, as bareName gives them,
// surest first.
var (
	headingPairs = [][2]*regexp.Regexp{
		{regexp.MustCompile(`^longitude$`), regexp.MustCompile(`^latitude$`)},
		{heading(`lon|long|lng|longitude?`), heading(`lat|latitude?`)},
		{regexp.MustCompile(`^x$`), regexp.MustCompile(`^y$`)},
		{heading(`x`), heading(`y`)},
		{heading(`eastings?|east|leste|este|e`), heading(`northings?|north|norte|n`)},
	}
	wktHeading = regexp.MustCompile(`^(wkt|(the|wkt)?(geom|geometry|geometria)(wkt)?|shape)$`)
)

// The reasons why the names do not tell.
var (
	ErrSeveral = message.New("layer.several-coordinates")
	ErrUnnamed = message.New("layer.no-coordinates")
)

// degreeHeadings counts the first pairs of headingPairs, which are degrees.
const degreeHeadings = 2

// Among finds the columns by their names: the stated ones, if any.
func Among(names, stated []string) (Columns, error) {
	bare := attribute.BareNames(names)
	if len(stated) > 0 {
		return statedColumns(names, bare, stated)
	}
	for rank, pair := range headingPairs {
		xs, ys := attribute.Matching(bare, pair[0]), attribute.Matching(bare, pair[1])
		if len(xs) == 1 && len(ys) == 1 {
			return Columns{xs[0], ys[0], rank < degreeHeadings}, nil
		}
		if len(xs) > 0 && len(ys) > 0 {
			if alike := namedAlike(bare, pair); len(alike) == 1 {
				return Columns{alike[0][0], alike[0][1], rank < degreeHeadings}, nil
			}
			return Columns{}, ErrSeveral
		}
	}
	if shapes := attribute.Matching(bare, wktHeading); len(shapes) > 0 {
		return Columns{X: shapes[0], Y: -1}, nil
	}
	return Columns{}, ErrUnnamed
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
	for _, y := range attribute.Matching(bare, headings[1]) {
		ys[buildOf(1, y)] = append(ys[buildOf(1, y)], y)
	}
	for _, x := range attribute.Matching(bare, headings[0]) {
		for _, y := range ys[buildOf(0, x)] {
			if pairs = append(pairs, [2]int{x, y}); len(pairs) > 1 {
				return pairs
			}
		}
	}
	return pairs
}

func statedColumns(names, bare, stated []string) (Columns, error) {
	columns := [2]int{-1, -1}
	for k, name := range stated {
		if columns[k] = slices.Index(names, name); columns[k] < 0 {
			columns[k] = slices.Index(bare, attribute.BareName(name))
		}
		if columns[k] < 0 {
			return Columns{}, message.New("layer.no-column", "column", name)
		}
	}
	x, y := columns[0], columns[1]
	degrees := y >= 0 && headingPairs[1][0].MatchString(bare[x]) && headingPairs[1][1].MatchString(bare[y])
	return Columns{x, y, degrees}, nil
}
