// Package kml reads the placemarks of a KML document. It follows no links.
package kml

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Placemark is a feature.
type Placemark struct {
	// Folder is the folder or document that holds it.
	Folder   *Folder
	Geometry orb.Geometry
	// Values has its name, its description and its extended data, in order.
	Values [][2]string
}

// Folder is a folder or a document.
type Folder struct {
	name   string
	parent *Folder
}

// Path lists the names of the folder and those around it, outermost first. One with no name is left out.
func (f *Folder) Path() []string {
	if f == nil {
		return nil
	}
	if name := strings.TrimSpace(f.name); name != "" {
		return append(f.parent.Path(), name)
	}
	return f.parent.Path()
}

type placemark struct {
	shapes
	Name        string `xml:"name"`
	Description string `xml:"description"`
	Data        []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value"`
	} `xml:"ExtendedData>Data"`
	SimpleData []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:",chardata"`
	} `xml:"ExtendedData>SchemaData>SimpleData"`
}

// Read takes a document that is already UTF-8, whatever it declares.
func Read(text string) (placemarks []Placemark, err error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	// Every open element counts as a folder. Only those with a name and placemarks come to matter.
	folders := []*Folder{{}}
	vertices := 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return placemarks, nil
		}
		switch element, opens := token.(xml.StartElement); {
		case err != nil:
		case len(folders) > limit.DocumentNesting || len(placemarks) > limit.Features:
			return nil, message.New("format.deep-kml", "most", limit.Features)
		case opens && element.Name.Local == "name":
			err = decoder.DecodeElement(&folders[len(folders)-1].name, &element)
		case opens && element.Name.Local == "Placemark":
			var raw placemark
			if err = decoder.DecodeElement(&raw, &element); err != nil {
				break
			}
			geometry, err := raw.geometry(0, &vertices)
			if err != nil {
				return nil, message.New("format.in-row", "row", len(placemarks)+1, "cause", err)
			}
			placemarks = append(placemarks, Placemark{folders[len(folders)-1], geometry, raw.values()})
		case opens:
			folders = append(folders, &Folder{parent: folders[len(folders)-1]})
		default:
			if _, closes := token.(xml.EndElement); closes {
				folders = folders[:len(folders)-1]
			}
		}
		if err != nil {
			return nil, message.New("format.not-kml", "reason", err)
		}
	}
}

func (p *placemark) values() [][2]string {
	values := [][2]string{{"name", p.Name}, {"description", p.Description}}
	for _, data := range p.Data {
		values = append(values, [2]string{data.Name, data.Value})
	}
	for _, data := range p.SimpleData {
		values = append(values, [2]string{data.Name, data.Value})
	}
	return values
}
