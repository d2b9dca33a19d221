package geodata

import (
	"cmp"
	"errors"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/position"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
	"github.com/mediana-gis/mediana/internal/message"
)

// Message is an error or a warning as a code and its arguments. Its Error method gives the English.
type Message = message.Message

// InputError reports a file that is missing, broken or ambiguous, as opposed to
// a fault of this package.
type InputError struct {
	File string
	// Err gives the cause and the way out.
	Err error
}

func (e *InputError) Error() string {
	if e.File == "" {
		return e.Err.Error()
	}
	return e.File + ": " + e.Err.Error()
}

// Message returns the error with its code, as one about File.
func (e *InputError) Message() *Message {
	if e.File == "" {
		return message.Of(e.Err)
	}
	return message.Of(e.Err).In(e.File)
}

func (e *InputError) Unwrap() error { return e.Err }

// ErrDecimalMark is the cause when a value such as 1.234 could be a fraction or
// a thousand, and nothing in the file settles it. Options.Decimal does.
var ErrDecimalMark = attribute.ErrDecimalMark

// SeveralLayersError is the cause of an InputError when Options.Layer must pick a layer.
type SeveralLayersError struct{ Layers []string }

func (e *SeveralLayersError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *SeveralLayersError) Message() *Message {
	return (&reader.SeveralLayersError{Layers: e.Layers}).Message()
}

// SeveralKindsError is the cause of an InputError when Options.Layer must name a tag of an OpenStreetMap extract.
type SeveralKindsError struct {
	// Tags are those on offer, such as "amenity=school", commonest first. Sizes counts the sites of each.
	Tags    []string
	Sizes   []int
	missing string
}

func (e *SeveralKindsError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *SeveralKindsError) Message() *Message {
	return (&reader.SeveralLayersError{Layers: e.Tags, Sizes: e.Sizes, Missing: e.missing}).Message()
}

// NoPlaceError is the cause of an InputError when Options.XY must say which
// columns of a table hold its positions.
type NoPlaceError struct {
	Columns []string
	reason  *Message
}

func (e *NoPlaceError) Error() string { return e.Message().Error() }

// Message returns the error with its code.
func (e *NoPlaceError) Message() *Message {
	reason := cmp.Or(e.reason, position.ErrUnnamed)
	return (&reader.NoPositionsError{Columns: e.Columns, Reason: reason}).Message()
}

// inputError gives an error of the internal packages its exported types.
func inputError(err error) error {
	if several, ok := errors.AsType[*reader.SeveralLayersError](err); ok && several.Sizes != nil {
		return &InputError{File: several.File, Err: &SeveralKindsError{several.Layers, several.Sizes, several.Missing}}
	} else if ok {
		return &InputError{File: several.File, Err: &SeveralLayersError{Layers: several.Layers}}
	}
	if unplaced, ok := errors.AsType[*reader.NoPositionsError](err); ok {
		return &InputError{File: unplaced.File, Err: &NoPlaceError{Columns: unplaced.Columns, reason: unplaced.Reason}}
	}
	m := message.Of(err)
	return &InputError{File: m.File, Err: m.In("")}
}

func refuse(file string, code message.Code, pairs ...any) error {
	return &InputError{File: file, Err: message.New(code, pairs...)}
}
