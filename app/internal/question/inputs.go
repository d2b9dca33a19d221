package question

import (
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
)

// Inputs are the layers that requests draw on.
type Inputs struct {
	// Blocks hold the demand.
	Blocks *dataset.Dataset
	// Layers are the others, such as candidates and existing facilities. A request names them by key.
	Layers map[string]*dataset.Dataset
	// Networks are the streets, tables of costs and GTFS feeds, by key.
	Networks map[string]*travel.Network
	// StudyPath is the study file that they were read from or saved to, or "".
	StudyPath string
}

// Layer returns a layer by its key; "" is the blocks.
func (in Inputs) Layer(key string) (*dataset.Dataset, error) {
	if key == "" {
		return in.Blocks, nil
	}
	if layer := in.Layers[key]; layer != nil {
		return layer, nil
	}
	return nil, message.New("question.no-layer", "key", key)
}

// Network returns the one that a request names, or nil if it names none.
func (in Inputs) Network(r catalog.Request) (*travel.Network, error) {
	key, kind := r.Streets, travel.StreetsKind
	if key == "" {
		key, kind = r.Matrix, travel.MatrixKind
	}
	if network := in.Networks[key]; key == "" || network != nil && network.Kind == kind {
		return network, nil
	}
	return nil, message.New("question.no-layer", "key", key).At(message.Option(kind))
}

// Way returns how a request travels.
func (in Inputs) Way(r *catalog.Request) (travel.Way, error) {
	network, err := in.Network(*r)
	if err != nil {
		return nil, err
	}
	feeds, err := in.Feeds(*r)
	if err != nil {
		return nil, err
	}
	return travel.Choose(r, in.Blocks, network, feeds...)
}

// Feeds returns the GTFS feeds that a request names.
func (in Inputs) Feeds(r catalog.Request) (feeds []*travel.Network, err error) {
	for _, key := range r.GTFS {
		feed := in.Networks[key]
		if feed == nil || feed.Kind != travel.FeedKind {
			return nil, message.New("question.no-layer", "key", key).At(travel.FeedKind)
		}
		feeds = append(feeds, feed)
	}
	return feeds, nil
}

// Keys lists the keys of Layers, in order.
func (in Inputs) Keys() []string { return slices.Sorted(maps.Keys(in.Layers)) }

// Paths lists the files on disk that were read, but for the study's own.
func (in Inputs) Paths() []string {
	paths := slices.Clone(in.Blocks.Layer.Paths)
	for _, layer := range in.Layers {
		paths = append(paths, layer.Layer.Paths...)
	}
	for _, network := range in.Networks {
		paths = append(paths, network.Paths...)
	}
	return paths
}

// Backdrop returns the streets to draw and to name sites by: the request's, else the first that are loaded, else nil.
func (in Inputs) Backdrop(r catalog.Request) *travel.Network {
	for _, key := range append([]string{r.Streets}, slices.Sorted(maps.Keys(in.Networks))...) {
		if network := in.Networks[key]; network != nil && network.Kind == travel.StreetsKind {
			return network
		}
	}
	return nil
}
