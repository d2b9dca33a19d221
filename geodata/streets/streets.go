// Package streets measures travel along streets, from an OpenStreetMap extract
// or any layer of lines.
package streets

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/streets/internal/digraph"
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
	"github.com/mediana-gis/mediana/internal/message"
)

// Mode is a way to travel.
type Mode string

// The modes.
const (
	Walk  Mode = "walk"
	Drive Mode = "drive"
	Bike  Mode = "bike"
)

// Modes lists the ways to travel.
func Modes() (modes []Mode) {
	for _, name := range profile.Modes() {
		modes = append(modes, Mode(name))
	}
	return modes
}

// Travel says how people move, and what a trip costs.
type Travel struct {
	// Mode is Walk when empty.
	Mode Mode `json:"mode,omitempty"`
	// Minutes makes costs minutes along the quickest route, not metres along the shortest.
	Minutes bool `json:"minutes,omitempty"`
	// Speed, in km/h, replaces every street's own, but not a ferry's. Zero keeps them.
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
	Paths []string
	// Messages tell what was assumed or left out, and Warnings holds their English.
	Messages []*geodata.Message
	Warnings []string

	travel    Travel
	mode      *profile.Profile
	fromLayer bool
	// scale takes a plane's coordinates to metres.
	scale     float64
	edges     []edge
	junctions int32
	endings   []ending
	turns     []turn
	// graph has a node for each junction, and more where turns are restricted. A turn's arc has the Edge −1 − k.
	graph digraph.Graph
	// part numbers the sets of junctions that can all reach each other.
	part []int32
	// Each index is nil if it has no streets.
	fronted, unfronted, fragments *spatial.Tree
	// unsnapped is the graph before Travel.Snap or turn restrictions changed it, or nil.
	unsnapped *Network
}

// Open reads an .osm.pbf, or a layer of lines in any format that geodata reads.
// Bad input gives a *geodata.InputError, and a context that ends gives its own error.
func Open(ctx context.Context, path string, options geodata.Options, travel Travel) (*Network, error) {
	if !isOSM(path) {
		return openLayer(ctx, func() (*geodata.Layer, error) { return geodata.Open(path, options) }, travel)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > limit.FileBytes {
		return nil, refuse(path, "streets.no-extract", "gigabytes", limit.FileBytes>>30)
	}
	data, readErr := os.ReadFile(path)
	absolute, err := filepath.Abs(path)
	if err := cmp.Or(readErr, err); err != nil {
		return nil, refuse(path, "layer.unreadable", "reason", cmp.Or(errors.Unwrap(err), err))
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
	return openLayer(ctx, func() (*geodata.Layer, error) { return geodata.OpenFiles(files, options) }, travel)
}

// openLayer returns as soon as the context ends. The parser cannot be stopped, so it is then left to finish unheard.
func openLayer(ctx context.Context, parse func() (*geodata.Layer, error), travel Travel) (*Network, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var layer *geodata.Layer
	var err error
	panicked := make(chan any, 1)
	go func() {
		defer func() { panicked <- recover() }()
		layer, err = parse()
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case cause := <-panicked:
		if cause != nil {
			panic(cause) // where the caller can recover it
		}
	}
	if err != nil {
		return nil, err
	}
	return fromLayer(ctx, layer, travel)
}

// Extensions lists, with their dots, the extensions that Open reads as OpenStreetMap, not as a layer.
func Extensions() []string { return []string{".pbf", ".osm"} }

func isOSM(name string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(name)))
}

func (n *Network) warn(m *message.Message) {
	m = m.In(n.Name)
	n.Messages = append(n.Messages, m)
	n.Warnings = append(n.Warnings, m.Error())
}

// The limits of Travel, in km/h and metres.
const (
	slowest    = 0.1
	widestSnap = 1000
)

func newNetwork(name string, travel Travel) (*Network, error) {
	travel.Mode = cmp.Or(travel.Mode, Walk)
	mode := profile.Of(string(travel.Mode))
	if mode == nil {
		return nil, refuse("", "streets.unknown-mode", "modes", Modes(), "mode", travel.Mode)
	}
	if err := checkSpeed(travel.Speed); err != nil {
		return nil, err
	}
	if !(travel.Snap >= 0 && travel.Snap <= widestSnap) {
		return nil, refuse("", "streets.bad-snap", "snap", travel.Snap, "most", widestSnap)
	}
	return &Network{Name: name, OnGlobe: true, travel: travel, mode: mode, scale: 1}, nil
}

func checkSpeed(speed float64) error {
	if speed != 0 && !(speed >= slowest && speed <= profile.Fastest) {
		return refuse("", "streets.bad-speed", "speed", speed, "least", slowest, "most", profile.Fastest)
	}
	return nil
}

func refuse(file string, code message.Code, pairs ...any) error {
	return &geodata.InputError{File: file, Err: message.New(code, pairs...)}
}
