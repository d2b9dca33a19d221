package reader

import (
	"errors"
	"fmt"

	"github.com/mediana-gis/mediana/geodata/internal/excerpt"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// SeveralLayersError says that a layer must be picked.
type SeveralLayersError struct {
	File   string
	Layers []string
	// Sizes counts the sites of each layer of an OpenStreetMap extract. Missing is a tag that none has.
	Sizes   []int
	Missing string
}

func (e *SeveralLayersError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *SeveralLayersError) Message() *message.Message {
	if e.Sizes == nil {
		return message.New("layer.several", "layers", e.Layers).In(e.File)
	}
	const shown = 30
	kinds := make([]string, len(e.Layers))
	for k, tag := range e.Layers {
		kinds[k] = fmt.Sprintf("%s (%d)", tag, e.Sizes[k])
	}
	choice := message.New("layer.several-kinds", "kinds", excerpt.First(kinds, shown))
	if e.Missing == "" {
		return choice.In(e.File)
	}
	return message.New("layer.no-such-kind", "tag", e.Missing, "choice", choice).In(e.File)
}

// NoPositionsError says that a table's coordinate columns must be named.
type NoPositionsError struct {
	File    string
	Columns []string
	Reason  *message.Message
}

func (e *NoPositionsError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *NoPositionsError) Message() *message.Message {
	const shown = 40
	return message.New("layer.no-positions", "reason", e.Reason, "columns", excerpt.First(e.Columns, shown)).In(e.File)
}

// NoSuchLayer is the error of a name that is not among those on offer.
func NoSuchLayer(file, name string, names []string) error {
	return message.New("layer.no-such-layer", "layer", name, "layers", names).In(file)
}

func damaged(p input.File, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(err, wkb.ErrArc) {
		command := p.Conversion("ogr2ogr -nlt CONVERT_TO_LINEAR {out}.gpkg {in}")
		return message.New("layer.arcs", "cause", err, "command", command).In(p.Base())
	}
	return message.New("layer.damaged", "cause", err).In(p.Base())
}

func (l *Layer) refuse(code message.Code, pairs ...any) error {
	return message.New(code, pairs...).In(l.Name)
}

func (l *Layer) warn(code message.Code, pairs ...any) {
	l.Messages = append(l.Messages, message.New(code, pairs...).In(l.Name))
}

func firstFew[T any](items []T) []any { return excerpt.First(items, excerpt.Few) }
