// Package streets measures travel along streets, from an OpenStreetMap extract
// or any layer of lines.
package streets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

// Mode is a way to travel.
type Mode string

// The modes.
const (
	Walk  Mode = "walk"
	Drive Mode = "drive"
)

// Modes lists the ways to travel.
func Modes() []Mode { return []Mode{Walk, Drive} }

// Travel says how people move, and what a trip costs.
type Travel struct {
	// Mode is Walk when empty.
	Mode Mode `json:"mode,omitempty"`
	// Minutes makes costs minutes along the quickest route, not metres along the shortest.
	Minutes bool `json:"minutes,omitempty"`
	// Speed, in km/h, replaces every street's own. Zero keeps them.
	Speed float64 `json:"speed,omitempty"`
	// Snap, in metres, joins each loose end to the nearest other street within
	// it. The gap counts in the trip. Zero keeps the default tolerance.
	Snap float64 `json:"snap,omitempty"`
}

// Network is the streets that one kind of Travel can use. It is immutable.
type Network struct {
	// Name is that of the file.
	Name string
	// OnGlobe says that points in and out are WGS 84 longitude and latitude.
	// Otherwise they are in the layer's own plane.
	OnGlobe bool
	// OpenStreetMap says that the streets come from it, and need its credit.
	OpenStreetMap bool
	// Paths lists the files on disk that were read.
	Paths    []string
	Warnings []string

	travel Travel
	// scale takes a plane's coordinates to metres.
	scale float64
	edges []edge
	// The arcs out of junction j are arcs[firstArc[j]:firstArc[j+1]].
	arcs     []arc
	firstArc []int32
	// part numbers the sets of junctions that can all reach each other.
	part  []int32
	index *segmentTree
	// reopen builds the same streets for other costs.
	reopen func(Travel) (*Network, error)
}

// Open reads an .osm.pbf, or a layer of lines in any format that geodata reads.
// Bad input gives a *geodata.InputError.
func Open(ctx context.Context, path string, options geodata.Options, travel Travel) (*Network, error) {
	if !isOSM(path) {
		layer, err := geodata.Open(path, options)
		if err != nil {
			return nil, err
		}
		return FromLayer(layer, travel)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > limit.FileBytes {
		return nil, refuse(path, "there is no such file of up to %d GB; check the name, or cut a smaller extract", limit.FileBytes>>30)
	}
	data, readErr := os.ReadFile(path)
	absolute, err := filepath.Abs(path)
	if err := cmp.Or(readErr, err); err != nil {
		return nil, refuse(path, "cannot read it: %w", errors.Unwrap(err))
	}
	network, err := fromOSM(ctx, geodata.File{Name: filepath.Base(path), Data: data}, travel)
	if err == nil {
		network.Paths = []string{absolute}
	}
	return network, err
}

// OpenFiles is Open for files in memory.
func OpenFiles(ctx context.Context, files []geodata.File, options geodata.Options, travel Travel) (*Network, error) {
	if len(files) == 1 && isOSM(files[0].Name) {
		return fromOSM(ctx, files[0], travel)
	}
	layer, err := geodata.OpenFiles(files, options)
	if err != nil {
		return nil, err
	}
	return FromLayer(layer, travel)
}

// Retimed returns the same streets, for the same mode and snap, with other costs.
func (n *Network) Retimed(minutes bool, speed float64) (*Network, error) {
	travel := n.travel
	travel.Minutes = minutes
	travel.Speed = speed
	return n.reopen(travel)
}

func isOSM(name string) bool { return strings.EqualFold(filepath.Ext(name), ".pbf") }

func newNetwork(name string, travel Travel) (*Network, error) {
	switch travel.Mode = cmp.Or(travel.Mode, Walk); {
	case travel.Mode != Walk && travel.Mode != Drive:
		return nil, refuse("", "travel can be walk or drive, not %q", travel.Mode)
	case travel.Speed != 0 && !(travel.Speed >= slowest && travel.Speed <= fastest):
		return nil, refuse("", "the speed is %v km/h; it must be from %v to %v", travel.Speed, slowest, fastest)
	case !(travel.Snap >= 0 && travel.Snap <= 100):
		return nil, refuse("", "the snap distance is %v m; it must be from 0 to 100", travel.Snap)
	}
	return &Network{Name: name, OnGlobe: true, travel: travel, scale: 1}, nil
}

func refuse(file, format string, args ...any) error {
	return &geodata.InputError{File: file, Err: fmt.Errorf(format, args...)}
}
