package geodata

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

// SeveralLayersError is the cause of an InputError when Options.Layer must pick a layer.
type SeveralLayersError struct{ Layers []string }

func (e *SeveralLayersError) Error() string {
	return "there are several layers: " + strings.Join(e.Layers, ", ") + "; open one alone, or name it with --layer"
}

// likelihood ranks files as the one that is wanted, since notes, tables and
// metadata travel beside a layer. Zero rules a file out.
func (s *source) likelihood(p part, format Format) int {
	switch own := formatOf[p.extension()]; {
	case p.extension() == ".dbf" && s.tableOnly:
		if _, hasShapes := sibling(s.parts, p, ".shp"); hasShapes {
			return 0
		}
		return 2
	case p.extension() == ".dbf" && (format == "" || format == Shapefile):
		_, hasShapes := sibling(s.parts, p, ".shp")
		if _, hasIndex := sibling(s.parts, p, ".shx"); hasShapes || hasIndex {
			return 0
		}
		return 1
	case own == "" || format != "" && own != format:
		return 0
	case p.extension() == ".json" || p.extension() == ".txt" || len(s.parts) > 1 && onlyLinks(p):
		return 1
	case (own == CSV || own == Excel) != s.tableOnly:
		return 2
	}
	return 3
}

// onlyLinks knows the index that some KMZ files keep beside their layers.
func onlyLinks(p part) bool {
	if p.base() != "doc.kml" {
		return false
	}
	data, err := p.read()
	return err == nil && !bytes.Contains(data, []byte("Placemark"))
}

// choose finds the one file to read, and the layer wanted inside it.
func (s *source) choose(container string, options Options) error {
	all := slices.DeleteFunc(slices.Clone(s.parts), func(p part) bool { return s.likelihood(p, options.Format) == 0 })
	s.severalFiles = len(all) > 1
	offered := all
	if len(s.parts) > 1 && !s.tableOnly {
		offered = slices.DeleteFunc(slices.Clone(all), func(p part) bool { return !s.mayHavePositions(p) })
	}
	if len(offered) == 0 {
		if err := foreignAmong(s.parts); err != nil && len(all) > 0 && options.Layer == "" {
			return err
		}
		offered = all // their columns may yet be named
	}
	var likeliest []part
	best := 1
	for _, p := range offered {
		rank := s.likelihood(p, options.Format)
		if rank > best {
			best, likeliest = rank, nil
		}
		if rank == best {
			likeliest = append(likeliest, p)
		}
		s.files = append(s.files, p.name)
	}
	if len(all) == 0 && len(s.parts) == 1 && options.Format != "" {
		likeliest = s.parts
	}
	if len(likeliest) == 0 {
		return noLayer(container, s.parts)
	}
	if options.Layer != "" {
		return s.chooseByName(container, all, likeliest, options.Layer)
	}
	if len(likeliest) > 1 {
		return &InputError{File: container, Err: &SeveralLayersError{Layers: s.files}}
	}
	s.main = likeliest[0]
	return nil
}

// chooseByName takes a file, a layer in the likeliest file, or both as "file:layer".
func (s *source) chooseByName(container string, all, likeliest []part, name string) error {
	holdsLayers := func(p part) bool { return slices.Contains([]Format{GeoPackage, Excel, KML}, formatOf[p.extension()]) }
	var matches []part
	for _, p := range all {
		if inner, ok := strings.CutPrefix(name, p.name+":"); ok || name == p.name {
			if s.main = p; ok {
				s.inner = inner
			}
			return nil
		}
		spellings := []string{p.name, p.base(), p.stem(), path.Base(p.stem())}
		if slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, name) }) {
			matches = append(matches, p)
		}
	}
	switch {
	case len(likeliest) == 1 && holdsLayers(likeliest[0]) && (len(all) == 1 || len(matches) == 0):
		s.main, s.inner = likeliest[0], name
	case len(matches) == 1:
		s.main = matches[0]
	case len(matches) == 0:
		return noSuchLayer(container, name, s.files)
	default:
		return &InputError{File: container, Err: &SeveralLayersError{Layers: s.files}}
	}
	return nil
}

// chooseInner picks among the tables, sheets or folders of one file.
func (l *Layer) chooseInner(names []string, from source) (string, error) {
	if len(names) > 1 {
		l.Siblings = from.innerNames(names)
	}
	chosen := slices.Index(names, from.inner)
	if chosen < 0 {
		chosen = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, from.inner) })
	}
	switch {
	case from.inner == "" && len(names) == 1:
		return names[0], nil
	case from.inner == "":
		return "", &InputError{File: l.Name, Err: &SeveralLayersError{Layers: l.Siblings}}
	case chosen < 0:
		return "", noSuchLayer(l.Name, from.inner, from.innerNames(names))
	}
	return names[chosen], nil
}

// innerNames returns what Options.Layer calls the layers inside the main file.
func (s source) innerNames(names []string) []string {
	full := slices.Clone(names)
	for k := range full {
		if s.severalFiles {
			full[k] = s.main.name + ":" + full[k]
		}
	}
	return full
}

func noSuchLayer(file, name string, names []string) error {
	return refuse(file, "there is no layer %q; choose one of %s", name, strings.Join(names, ", "))
}

func noLayer(container string, parts []part) error {
	if err := foreignAmong(parts); err != nil {
		return err
	}
	for _, p := range parts {
		switch extension := p.extension(); {
		case slices.Contains(shapefileExtensions, extension):
			return refuse(p.base(), "%s", missingShapes(p))
		case extension == ".zip":
			return refuse(container, "it holds another zip, %s; unzip it, and open that", p.base())
		}
	}
	return refuse(container, "it holds no layer that Mediana can read; open a shapefile (.shp, or a .zip of one), "+
		"GeoPackage, GeoJSON, KML, CSV or .xlsx, or name the format with --format")
}

// Message returns the error with its code.
func (e *SeveralLayersError) Message() *Message { return message.Text(e.Error()).At("layer") }
