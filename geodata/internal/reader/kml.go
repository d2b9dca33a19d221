package reader

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/kml"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

// KML reads the placemarks of one folder, or of all.
func KML(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	placemarks, err := kml.Read(text)
	if err != nil {
		return damaged(from.Main, err)
	}
	if len(placemarks) == 0 {
		return layer.refuse("layer.no-placemarks")
	}
	folders := kml.FoldersOf(placemarks)
	// Folders may be layers, or only a way to tidy one.
	if from.Inner != "" {
		chosen, err := layer.chooseFolders(folders, from)
		if err != nil {
			return err
		}
		placemarks = slices.DeleteFunc(placemarks, func(p kml.Placemark) bool {
			return !slices.Contains(chosen, folders.Index[p.Folder])
		})
	} else if len(folders.Names) > 1 {
		layer.Siblings = from.innerNames(folders.Names)
		layer.warn("layer.all-folders", "folders", len(folders.Names))
	}
	if from.OwnCRS {
		layer.CRS = crs.WGS84()
	}
	if err := layer.addPlacemarks(placemarks); err != nil {
		return err
	}
	attribute.InferTypes(layer.Fields, len(layer.Geometries), attribute.MarkClues{
		Stated: from.Decimal,
		Usual:  numeral.Point,
	})
	return nil
}

func (l *Layer) addPlacemarks(placemarks []kml.Placemark) error {
	columns := map[string][]string{}
	for row, p := range placemarks {
		l.Geometries = append(l.Geometries, p.Geometry)
		for _, pair := range p.Values {
			name := pair[0]
			value := strings.TrimSpace(pair[1])
			if value == "" {
				continue
			}
			if columns[name] == nil {
				if len(columns) == limit.Fields || int64(len(columns)+1)*int64(len(placemarks)) > limit.Cells {
					return l.refuse("format.many-fields", "fields", limit.Fields, "cells", limit.Cells)
				}
				cells := make([]string, len(placemarks))
				columns[name] = cells
				l.Fields = append(l.Fields,
					attribute.TextField(name, func(feature int) string { return cells[feature] }))
			}
			columns[name][row] = value
		}
	}
	return nil
}

func (l *Layer) chooseFolders(folders kml.Folders, from Source) ([]int, error) {
	offered := from.innerNames(folders.Names)
	if len(offered) > 1 {
		l.Siblings = offered
	}
	matches := folders.Called(from.Inner)
	var names []string
	for _, k := range matches {
		names = append(names, offered[k])
	}
	switch {
	case len(matches) == 0:
		return nil, NoSuchLayer(l.Name, from.Inner, offered)
	case len(matches) > 1 && !from.Legacy:
		return nil, &SeveralLayersError{File: l.Name, Layers: names}
	case len(matches) > 1:
		l.warn("layer.merged-folders", "folders", firstFew(names))
	}
	return matches, nil
}
