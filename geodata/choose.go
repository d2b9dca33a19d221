package geodata

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
	"github.com/mediana-gis/mediana/internal/message"
)

// chooser finds the one file to read among those given, and the layer wanted inside it.
type chooser struct {
	reader.Source
	// container names what the user gave.
	container string
	// wanted is nil unless the options name a format.
	wanted *format
	// offered names the files that the user could choose.
	offered []string
}

// rank says how likely a file is the one wanted, since notes, tables and metadata travel beside a layer.
type rank int

const (
	ruledOut rank = iota
	// unlikely is a file that could as well be a note or an index.
	unlikely
	// otherKind is a table where a layer is wanted, or the reverse.
	otherKind
	likely
)

func (c *chooser) rank(file input.File) rank {
	has := func(extension string) bool {
		_, found := input.Sibling(c.Files, file, extension)
		return found
	}
	isDBF := file.Extension() == ".dbf"
	switch own := formatOf(file); {
	case isDBF && c.TableOnly && !has(".shp"):
		return otherKind
	case isDBF && (c.wanted == nil || c.wanted.name == Shapefile) && !has(".shp") && !has(".shx"):
		return unlikely
	case own == nil || c.wanted != nil && own != c.wanted:
		return ruledOut
	case slices.Contains(own.vagueExtensions, file.Extension()) || len(c.Files) > 1 && reader.OnlyLinks(file):
		return unlikely
	case own.isTable != c.TableOnly:
		return otherKind
	}
	return likely
}

func (c *chooser) lacksPositions(file input.File) bool {
	from := c.Source
	from.Main = file
	from.OwnCRS = false
	probe := cmp.Or(formatOf(file), formatBeside(file)).probe
	return probe != nil && !probe(from)
}

// choose sets Main and Inner. The name is Options.Layer.
func (c *chooser) choose(name string) error {
	all := slices.DeleteFunc(slices.Clone(c.Files), func(file input.File) bool { return c.rank(file) == ruledOut })
	c.SeveralFiles = len(all) > 1
	offered := all
	if len(c.Files) > 1 && !c.TableOnly {
		offered = slices.DeleteFunc(slices.Clone(all), c.lacksPositions)
	}
	if len(offered) == 0 {
		if err := input.ForeignAmong(c.Files); err != nil && len(all) > 0 && name == "" {
			return err
		}
		offered = all // their columns may yet be named
	}
	for _, file := range offered {
		c.offered = append(c.offered, file.Name)
	}
	likeliest := c.likeliest(offered)
	if len(all) == 0 && len(c.Files) == 1 && c.wanted != nil {
		likeliest = c.Files
	}
	switch {
	case len(likeliest) == 0:
		return c.noLayer()
	case name != "":
		return c.chooseByName(all, likeliest, name)
	case len(likeliest) > 1:
		return &reader.SeveralLayersError{File: c.container, Layers: c.offered}
	}
	c.Main = likeliest[0]
	return nil
}

func (c *chooser) likeliest(files []input.File) (best []input.File) {
	highest := unlikely
	for _, file := range files {
		switch own := c.rank(file); {
		case own > highest:
			highest = own
			best = []input.File{file}
		case own == highest:
			best = append(best, file)
		}
	}
	return best
}

// chooseByName takes a file, a layer in the likeliest file, or both as "file:layer".
func (c *chooser) chooseByName(all, likeliest []input.File, name string) error {
	var matches []input.File
	for _, file := range all {
		if inner, hasInner := strings.CutPrefix(name, file.Name+":"); hasInner || name == file.Name {
			c.Main = file
			if hasInner {
				c.Inner = inner
			}
			return nil
		}
		spellings := []string{file.Name, file.Base(), file.Stem(), path.Base(file.Stem())}
		if slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, name) }) {
			matches = append(matches, file)
		}
	}
	own := formatOf(likeliest[0])
	switch {
	case len(likeliest) == 1 && own != nil && own.holdsLayers && (len(all) == 1 || len(matches) == 0):
		c.Main = likeliest[0]
		c.Inner = name
	case len(matches) == 1:
		c.Main = matches[0]
	case len(matches) == 0:
		return reader.NoSuchLayer(c.container, name, c.offered)
	default:
		return &reader.SeveralLayersError{File: c.container, Layers: c.offered}
	}
	return nil
}

// noLayer says why none of the files can be read.
func (c *chooser) noLayer() error {
	if err := input.ForeignAmong(c.Files); err != nil {
		return err
	}
	for _, file := range c.Files {
		switch {
		case cmp.Or(formatOf(file), formatBeside(file)) == formatNamed(Shapefile):
			return reader.MissingShapes(file).In(file.Base())
		case file.Extension() == ".zip":
			return message.New("layer.nested-zip", "name", file.Base()).In(c.container)
		}
	}
	var labels []*Message
	for _, f := range formats {
		if f.label != nil {
			labels = append(labels, f.label)
		}
	}
	return message.New("layer.none", "formats", labels).In(c.container)
}
