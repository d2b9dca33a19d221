package osmpbf

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

var memberKinds = map[string]MemberKind{"node": NodeMember, "way": WayMember, "relation": RelationMember}

// isXML is safe, since a .pbf starts with the high bytes of a small number.
func isXML(file []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(file, "\ufeff \t\r\n"), []byte("<"))
}

// xmlElement is the node, way or relation at hand.
type xmlElement struct {
	id        int64
	at        orb.Point
	deleted   bool
	tags      Tags
	nodes     []int64
	positions []orb.Point
	members   []Member
}

// scanXML is Scan for an .osm file, as the OSM wiki's "OSM XML" defines it.
func scanXML(ctx context.Context, file []byte, visitor Visitor) error {
	decoder := xml.NewDecoder(bytes.NewReader(file))
	var element xmlElement
	for ctx.Err() == nil {
		token, err := decoder.RawToken()
		switch tag := token.(type) {
		case xml.StartElement:
			err = element.read(tag)
		case xml.EndElement:
			if tag.Name.Local == "osm" {
				return nil
			}
			element.visit(tag.Name.Local, visitor)
		}
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return message.New("format.not-osm-xml", "line", line, "reason", err)
		}
	}
	return ctx.Err()
}

func (e *xmlElement) read(tag xml.StartElement) (err error) {
	switch tag.Name.Local {
	case "node", "way", "relation":
		*e = xmlElement{at: positionOf(tag)}
		// Editors keep what was deleted until it is uploaded.
		e.deleted = attribute(tag, "action") == "delete" || attribute(tag, "visible") == "false"
		e.id, err = strconv.ParseInt(attribute(tag, "id"), 10, 64)
		if tag.Name.Local == "node" && !e.deleted && math.IsNaN(e.at[0]) {
			return message.New("format.osm-node", "id", attribute(tag, "id"))
		}
	case "tag":
		e.tags = append(e.tags, attribute(tag, "k"), attribute(tag, "v"))
	case "nd":
		var node int64
		if ref := attribute(tag, "ref"); ref != "" {
			node, err = strconv.ParseInt(ref, 10, 64)
			e.nodes = append(e.nodes, node)
		}
		if at := positionOf(tag); !math.IsNaN(at[0]) {
			e.positions = append(e.positions, at)
		}
	case "member":
		member := Member{Kind: memberKinds[attribute(tag, "type")], Role: attribute(tag, "role")}
		member.ID, err = strconv.ParseInt(attribute(tag, "ref"), 10, 64)
		e.members = append(e.members, member)
	}
	return err
}

func (e *xmlElement) visit(kind string, visitor Visitor) {
	switch {
	case e.deleted:
	case kind == "node" && visitor.Node != nil && !math.IsNaN(e.at[0]):
		visitor.Node(e.id, e.at[0], e.at[1], e.tags)
	case kind == "way" && visitor.Way != nil && len(e.positions) == len(e.nodes):
		visitor.Way(e.id, e.nodes, e.positions, e.tags)
	case kind == "way" && visitor.Way != nil:
		visitor.Way(e.id, e.nodes, nil, e.tags)
	case kind == "relation" && visitor.Relation != nil:
		visitor.Relation(e.id, e.members, e.tags)
	}
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// positionOf is NaN if there is none on the globe.
func positionOf(tag xml.StartElement) orb.Point {
	if text := attribute(tag, "lon"); text != "" {
		lon, lonErr := strconv.ParseFloat(text, 64)
		lat, latErr := strconv.ParseFloat(attribute(tag, "lat"), 64)
		if lonErr == nil && latErr == nil && math.Abs(lon) <= 180 && math.Abs(lat) <= 90 {
			return orb.Point{lon, lat}
		}
	}
	return orb.Point{math.NaN(), math.NaN()}
}
