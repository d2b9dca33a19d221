package geodata

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/kml"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

func readKML(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	placemarks, err := kml.Read(text)
	if err != nil {
		return damaged(from.main, err)
	}
	if len(placemarks) == 0 {
		return refuse(layer.Name, "it holds no placemarks, and links to other files are not followed; save the places themselves as KML")
	}
	folders := foldersOf(placemarks)
	// Folders may be layers, or only a way to tidy one.
	if from.inner != "" {
		chosen, err := layer.chooseFolders(folders, from)
		if err != nil {
			return err
		}
		placemarks = slices.DeleteFunc(placemarks, func(p kml.Placemark) bool {
			return !slices.Contains(chosen, folders.index[p.Folder])
		})
	} else if len(folders.names) > 1 {
		layer.Siblings = from.innerNames(folders.names)
		layer.warn("its %d folders are read as one layer; to read one alone, name it with --layer", len(folders.names))
	}
	if from.ownCRS {
		layer.CRS = crs.WGS84()
	}
	if err := layer.addPlacemarks(placemarks); err != nil {
		return err
	}
	layer.inferTypes(from.decimal, numeral.Point, func(int, numeral.Survey) numeral.Mark { return numeral.Unknown }, false)
	return nil
}

func (l *Layer) addPlacemarks(placemarks []kml.Placemark) error {
	columns := map[string][]string{}
	for row, p := range placemarks {
		l.Features = append(l.Features, Feature{Row: row + 1, Geometry: p.Geometry})
		for _, pair := range p.Values {
			name, value := pair[0], strings.TrimSpace(pair[1])
			if value == "" {
				continue
			}
			if columns[name] == nil {
				if len(columns) == limit.Fields || int64(len(columns)+1)*int64(len(placemarks)) > limit.Cells {
					return refuse(l.Name, "it has over %d fields or %d cells, the most that can be read", limit.Fields, limit.Cells)
				}
				cells := make([]string, len(placemarks))
				columns[name], l.Fields = cells, append(l.Fields, textField(name, func(feature int) string { return cells[feature] }))
			}
			columns[name][row] = value
		}
	}
	return nil
}
