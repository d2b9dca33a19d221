package study

import (
	"io"
	"maps"
	"os"
	"slices"
)

// Inputs are the layers that requests draw on.
type Inputs struct {
	// Blocks hold the demand.
	Blocks *Dataset
	// Layers are the others, such as candidates and existing facilities. A request names them by key.
	Layers map[string]*Dataset
	// Networks are the streets and tables of costs, by key.
	Networks map[string]*Network
	// StudyPath is the study file that they were read from or saved to, or "".
	StudyPath string
}

// Layer returns a layer by its key; "" is the blocks.
func (in Inputs) Layer(key string) (*Dataset, error) {
	if key == "" {
		return in.Blocks, nil
	}
	if layer := in.Layers[key]; layer != nil {
		return layer, nil
	}
	return nil, Mistake("the study has no layer %q", key)
}

// network returns the one that a request names.
func (in Inputs) network(r Request) (*Network, error) {
	key, kind := r.Streets, StreetsKind
	if key == "" {
		key, kind = r.Matrix, MatrixKind
	}
	if network := in.Networks[key]; network != nil && network.Kind == kind {
		return network, nil
	}
	return nil, Mistake("the study has no %s %q", kind, key)
}

// Keys lists the keys of Layers, in order.
func (in Inputs) Keys() []string { return slices.Sorted(maps.Keys(in.Layers)) }

// CheckDestination is Dataset.CheckDestination for every input, the study file included.
func (in Inputs) CheckDestination(path string) error {
	if target, err := os.Stat(path); err == nil {
		if own, err := os.Stat(in.StudyPath); err == nil && os.SameFile(own, target) {
			return Mistake("%s: this is the study, and is never overwritten by an export; choose another name", path)
		}
	}
	for _, layer := range in.Layers {
		if err := layer.CheckDestination(path); err != nil {
			return err
		}
	}
	for _, network := range in.Networks {
		if err := checkDestination(path, network.paths); err != nil {
			return err
		}
	}
	return in.Blocks.CheckDestination(path)
}

// Save writes a file whole or not at all, and never over an input.
func (in Inputs) Save(path string, write func(io.Writer) error) error {
	if err := in.CheckDestination(path); err != nil {
		return err
	}
	return in.Blocks.Save(path, write)
}
