package reader

import (
	"errors"

	"github.com/mediana-gis/mediana/geodata/internal/excerpt"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
	"github.com/mediana-gis/mediana/internal/message"
)

// SeveralLayersError says that a layer must be picked.
type SeveralLayersError struct {
	File   string
	Layers []string
}

func (e *SeveralLayersError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *SeveralLayersError) Message() *message.Message {
	return message.New("layer.several", "layers", e.Layers).In(e.File)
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
