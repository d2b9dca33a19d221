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
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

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
	profile   *profile
	fromLayer bool
	// scale takes a plane's coordinates to metres.
	scale     float64
	edges     []edge
	junctions int32
	endings   []ending
	// The arcs out of junction j are arcs[firstArc[j]:firstArc[j+1]].
	arcs     []arc
	firstArc []int32
	// part numbers the sets of junctions that can all reach each other.
	part []int32
	// Each index is nil if it has no streets.
	withDoors, withoutDoors, scraps *segmentTree
	// unsnapped is the graph before Travel.Snap changed it, or nil.
	unsnapped *Network
}

// Open reads an .osm.pbf, or a layer of lines in any format that geodata reads.
// Bad input gives a *geodata.InputError, and a context that ends gives its own error.
func Open(ctx context.Context, path string, options geodata.Options, travel Travel) (*Network, error) {
	if !isOSM(path) {
		return openLayer(ctx, func() (*geodata.Layer, error) { return geodata.Open(path, options) }, travel)
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > limit.FileBytes {
		return nil, refuse(path, "there is no such file of up to %d GB; check the name, or cut a smaller extract",
			limit.FileBytes>>30)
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

// Extensions lists, with their dots, the extensions that Open reads beyond those of geodata.Formats.
func Extensions() []string { return []string{".pbf"} }

func isOSM(name string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(name)))
}

func (n *Network) warn(messages ...*message.Message) {
	for _, m := range messages {
		n.Messages = append(slices.Clip(n.Messages), m)
		n.Warnings = append(slices.Clip(n.Warnings), m.Error())
	}
}

// The limits of Travel, in km/h and metres.
const (
	slowest, fastest = 0.1, 300
	widestSnap       = 1000
)

func newNetwork(name string, travel Travel) (*Network, error) {
	travel.Mode = cmp.Or(travel.Mode, Walk)
	k := slices.Index(Modes(), travel.Mode)
	if k < 0 {
		var names []string
		for _, mode := range Modes() {
			names = append(names, string(mode))
		}
		return nil, refuse("", "travel can be %s, not %q", strings.Join(names, " or "), travel.Mode)
	}
	if err := checkSpeed(travel.Speed); err != nil {
		return nil, err
	}
	if !(travel.Snap >= 0 && travel.Snap <= widestSnap) {
		return nil, refuse("", "the snap distance is %v m; it must be from 0 to %v", travel.Snap, widestSnap)
	}
	return &Network{Name: name, OnGlobe: true, travel: travel, profile: &profiles[k], scale: 1}, nil
}

func checkSpeed(speed float64) error {
	if speed != 0 && !(speed >= slowest && speed <= fastest) {
		return refuse("", "the speed is %v km/h; it must be from %v to %v", speed, slowest, fastest)
	}
	return nil
}

func refuse(file, format string, args ...any) error {
	return &geodata.InputError{File: file, Err: fmt.Errorf(format, args...)}
}
