package crs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// node is KEYWORD[values and children]. Its methods accept a nil node.
type node struct {
	keyword  string
	values   []string
	children []*node
}

var errBrokenWKT = message.New("crs.bad-wkt")

// parseNode reads one node, and returns the text after it.
func parseNode(text string, depth int) (*node, string, error) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || depth > limit.Nesting {
		return nil, "", errBrokenWKT
	}
	n := &node{keyword: strings.ToUpper(strings.TrimSpace(text[:open]))}
	for text = text[open+1:]; ; {
		text = strings.TrimLeft(text, ", \t\r\n")
		end := strings.IndexAny(text, `"[](),`)
		switch {
		case end < 0:
			return nil, "", errBrokenWKT
		case text[0] == ']' || text[0] == ')':
			return n, text[1:], nil
		case text[end] == '"':
			value, rest, closed := strings.Cut(text[end+1:], `"`)
			// A doubled quote stands for one.
			for closed && strings.HasPrefix(rest, `"`) {
				var more string
				more, rest, closed = strings.Cut(rest[1:], `"`)
				value += `"` + more
			}
			n.values = append(n.values, value)
			text = rest
		case text[end] == '[' || text[end] == '(':
			child, rest, err := parseNode(text, depth+1)
			if err != nil {
				return nil, "", err
			}
			n.children = append(n.children, child)
			text = rest
		default:
			n.values = append(n.values, strings.TrimSpace(text[:end]))
			text = text[end:]
		}
	}
}

func (n *node) child(keywords ...string) *node {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			return c
		}
	}
	return nil
}

// find returns the first match at any depth, n included.
func (n *node) find(keywords ...string) *node {
	if n == nil || slices.Contains(keywords, n.keyword) {
		return n
	}
	for _, c := range n.children {
		if found := c.find(keywords...); found != nil {
			return found
		}
	}
	return nil
}

func (n *node) text(k int) string {
	if n == nil || k >= len(n.values) {
		return ""
	}
	return n.values[k]
}

// number is NaN where there is none.
func (n *node) number(k int) float64 {
	value, err := strconv.ParseFloat(n.text(k), 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func (n *node) unit() *node { return n.child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT") }

// measure returns the first number, in the node's own unit or else in the given one.
func (n *node) measure(unit float64) float64 {
	if own := n.unit(); own != nil {
		unit = own.number(1)
	}
	return n.number(1) * unit
}
