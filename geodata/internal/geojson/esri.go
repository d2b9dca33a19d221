package geojson

import (
	"cmp"

	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/shapefile"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// esriCodes are the systems that Esri numbers otherwise than EPSG.
var esriCodes = map[string]string{"102100": "EPSG:3857", "102113": "EPSG:3857", "54009": "ESRI:54009"}

// readEsriSystem reads a spatialReference, which a feature set or each of its geometries may have.
func (c *Collection) readEsriSystem(reference gjson.Result) error {
	name := reference.Get("wkt").Str
	if code := cmp.Or(reference.Get("latestWkid").String(), reference.Get("wkid").String()); code != "" {
		name = cmp.Or(esriCodes[code], name, "EPSG:"+code)
	}
	if name == "" {
		return nil
	}
	return c.setCRS(name)
}

// esriGeometry reads a geometry of the ArcGIS REST API, whose members tell its type.
func (c *Collection) esriGeometry(value gjson.Result) (orb.Geometry, error) {
	shape := value.Map()
	if err := c.readEsriSystem(shape["spatialReference"]); err != nil {
		return nil, err
	}
	switch x := shape["x"]; {
	case shape["curveRings"].Exists() || shape["curvePaths"].Exists():
		return nil, wkb.ErrArc
	case shape["rings"].Exists():
		rings, _, err := c.polygon(shape["rings"])
		parts := make([][]orb.Point, len(rings))
		for k, ring := range rings {
			parts[k] = ring
		}
		return shapefile.Polygons(parts), err
	case shape["paths"].Exists():
		return unlessEmpty(each[orb.MultiLineString](shape["paths"], c.line))
	case shape["points"].Exists():
		return unlessEmpty(each[orb.MultiPoint](shape["points"], c.point))
	case len(shape) == 0 || x.Exists() && (x.Type == gjson.Null || x.Str == "NaN"):
		return nil, nil
	case x.Exists():
		return unlessEmpty(c.point(gjson.Parse("[" + x.Raw + "," + shape["y"].Raw + "]")))
	}
	return nil, message.New("format.geojson-type", "type", value.Raw)
}
