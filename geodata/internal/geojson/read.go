// Package geojson reads and writes GeoJSON, and reads Esri JSON. Unlike a decoder into maps, it keeps
// the order of properties and the digits of numbers.
package geojson

import (
	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Collection is the content of a file.
type Collection struct {
	// Geometries has nil for a feature with none.
	Geometries []orb.Geometry
	Columns    []*Column
	// CRS is the legacy "crs" member's name, or "". NullCRS is set by "crs": null.
	CRS     string
	NullCRS bool
	// Esri is set for Esri JSON, and Partial where a server says that it has more features than it sent.
	Esri, Partial bool

	columnNamed map[string]*Column
	ids         Column
	vertices    int
}

// Read takes a feature collection, a feature or a geometry, a bare list of
// features, or a run of these, as in files with one feature a line.
func Read(text string) (*Collection, error) {
	c := &Collection{columnNamed: map[string]*Column{}, ids: Column{Name: "id"}}
	values, err := documents(text)
	if err != nil {
		return nil, err
	}
	for _, value := range values {
		document := gjson.Parse(value)
		o := members(document)
		if document.IsArray() {
			o.features = document
		}
		if err := c.readDocument(o); err != nil {
			return nil, err
		}
	}
	if c.ids.kinds != 0 && c.columnNamed["id"] == nil {
		c.Columns = append([]*Column{&c.ids}, c.Columns...)
	}
	return c, nil
}

// object holds the members that GeoJSON defines, found in one pass.
type object struct {
	kind                                                             string
	crs, features, id, properties, geometry, coordinates, geometries gjson.Result
	// These are Esri's.
	attributes, spatialReference gjson.Result
	exceededLimit                bool
}

func members(value gjson.Result) (o object) {
	value.ForEach(func(key, member gjson.Result) bool {
		switch key.Str {
		case "type":
			o.kind = member.Str
		case "crs":
			o.crs = member
		case "features":
			o.features = member
		case "id":
			o.id = member
		case "properties":
			o.properties = member
		case "geometry":
			o.geometry = member
		case "coordinates":
			o.coordinates = member
		case "geometries":
			o.geometries = member
		case "attributes":
			o.attributes = member
		case "spatialReference":
			o.spatialReference = member
		case "exceededTransferLimit":
			o.exceededLimit = member.Bool()
		}
		return true
	})
	return o
}

func (c *Collection) readDocument(o object) (err error) {
	if err := c.readCRS(o.crs); err != nil {
		return err
	}
	if o.kind == "" {
		if err := c.readEsriSystem(o.spatialReference); err != nil {
			return err
		}
	}
	c.Partial = c.Partial || o.exceededLimit
	switch {
	case o.features.IsArray():
		o.features.ForEach(func(_, feature gjson.Result) bool {
			err = c.readFeature(members(feature))
			return err == nil
		})
		return err
	case o.kind == "Topology":
		return message.New("format.topojson")
	case o.kind == "Feature" || o.coordinates.Exists() || o.geometries.Exists():
		return c.readFeature(o)
	}
	return message.New("format.no-geojson")
}

func (c *Collection) readCRS(member gjson.Result) error {
	name := member.Get("properties.name").Str
	switch code := member.Get("properties.code"); {
	case !member.Exists():
		return nil
	case member.Type == gjson.Null:
		c.NullCRS = true
		return nil
	case code.Exists():
		name = "EPSG:" + code.String()
	case member.Type == gjson.String:
		name = member.Str
	case name == "":
		name = member.Raw
	}
	return c.setCRS(name)
}

func (c *Collection) setCRS(name string) error {
	if c.CRS != "" && c.CRS != name {
		return message.New("format.two-systems", "first", c.CRS, "second", name)
	}
	c.CRS = name
	return nil
}

func (c *Collection) readFeature(o object) error {
	row := len(c.Geometries)
	if row == limit.Features {
		return limit.ErrFeatures
	}
	shape := o
	if o.kind == "Feature" || o.geometry.Exists() {
		shape = members(o.geometry)
	}
	var geometry orb.Geometry
	isEsri := o.kind == "" && shape.kind == "" && (o.attributes.IsObject() || o.geometry.IsObject())
	if isEsri {
		c.Esri, o.properties = true, o.attributes
	}
	err := c.readProperties(row, o)
	if err == nil && isEsri {
		geometry, err = c.esriGeometry(o.geometry)
	} else if err == nil && (o.geometry.Type != gjson.Null || o.kind != "Feature" && !o.geometry.Exists()) {
		geometry, err = c.geometry(shape, 0)
	}
	if err != nil {
		return message.New("format.in-row", "row", row+1, "cause", err)
	}
	c.Geometries = append(c.Geometries, geometry)
	return nil
}
