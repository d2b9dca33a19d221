package geodata

import (
	"path"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/gdal"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
	"github.com/mediana-gis/mediana/internal/message"
)

// openAny opens files of our own formats, and has GDAL convert others if it is installed.
func openAny(given []input.File, options Options) (*Layer, error) {
	layer, refusal := open(given, options)
	if refusal == nil {
		return layer, nil
	}
	// A name that is none of our layers may be that of a foreign file beside them.
	code := message.Of(refusal).Code
	if code != input.ForeignCode && code != "layer.no-such-layer" {
		return nil, refusal
	}
	files, err := unpacked(given)
	if err != nil {
		return nil, err
	}
	program, sources := gdal.Find(), input.Convertibles(files)
	if program == "" || len(sources) == 0 {
		return nil, refusal
	}
	source, inner, err := chooseConvertible(given[0].Base(), sources, options.Layer)
	if code != input.ForeignCode && (err != nil || inner == options.Layer) {
		return nil, refusal
	}
	if err != nil {
		return nil, err
	}
	name := path.Base(source.Name)
	data, err := gdal.Convert(program, source)
	if err != nil {
		return nil, message.Of(err).In(name)
	}
	converted := File{name + ".gpkg", data}
	options.Format, options.Layer = "", inner
	if layer, err = open(inMemory([]File{converted}), options); err != nil {
		return nil, err
	}
	layer.Name = name
	layer.excerpt = func() (File, Options) { return converted, options }
	layer.Warn(message.New("foreign.converted", "program", program).In(name))
	return layer, nil
}

// chooseConvertible takes a name as chooseByName does.
func chooseConvertible(container string, sources []input.Convertible, name string) (input.Convertible, string, error) {
	var names []string
	for _, source := range sources {
		if inner, hasInner := strings.CutPrefix(name+":", source.Name+":"); hasInner {
			return source, strings.TrimSuffix(inner, ":"), nil
		}
		names = append(names, source.Name)
	}
	if len(sources) > 1 {
		return input.Convertible{}, "", &reader.SeveralLayersError{File: container, Layers: names}
	}
	return sources[0], name, nil
}
