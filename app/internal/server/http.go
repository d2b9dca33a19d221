package server

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// refusal is a message with its HTTP status.
type refusal struct {
	status int
	why    *message.Message
}

func (e *refusal) Error() string             { return e.why.Error() }
func (e *refusal) Message() *message.Message { return e.why }

func refuse(status int, code message.Code, pairs ...any) error {
	return &refusal{status, message.New(code, pairs...)}
}

// failure is the body of every answer that is not a success.
type failure struct {
	// Error is the message in English.
	Error string `json:"error"`
	message.Wire
	// BadWeights says that "bad_weights": "zero" would settle it.
	BadWeights bool `json:"bad_weights"`
}

// Refuse answers a request with a message.
func Refuse(w http.ResponseWriter, status int, why *message.Message) {
	_ = writeJSON(w, status, failure{why.Error(), why.Wire(), why.Code == dataset.BadWeights})
}

func writeError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	if refused, ok := errors.AsType[*refusal](err); ok {
		status = refused.status
	} else if scenario.IsMistake(err) {
		status = http.StatusBadRequest
	}
	Refuse(w, status, message.Of(err))
}

func writeJSON(w http.ResponseWriter, status int, value any) error {
	body, err := json.Marshal(value)
	if err != nil {
		return err
	}
	writeBody(w, status, "application/json", body)
	return nil
}

func writeBody(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_, _ = w.Write(body) // A client that has left needs no answer.
}

// readJSON refuses unknown fields, so that a misspelt option is not quietly ignored.
func readJSON(w http.ResponseWriter, r *http.Request, into any) error {
	const largestJSON = 64 << 20 // A picture of the map is the most that comes this way.
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, largestJSON))
	decoder.DisallowUnknownFields()
	switch err := decoder.Decode(into); {
	case errors.As(err, new(*http.MaxBytesError)):
		return refuse(http.StatusRequestEntityTooLarge, "server.large-request")
	case err != nil:
		return refuse(http.StatusBadRequest, "server.bad-json", "cause", err)
	}
	return nil
}

const largestUpload = 1 << 30

func readUploads(w http.ResponseWriter, r *http.Request) ([]geodata.File, error) {
	files, err := readParts(w, r)
	if errors.As(err, new(*http.MaxBytesError)) {
		return nil, refuse(http.StatusRequestEntityTooLarge, "server.large-upload")
	}
	if err != nil || len(files) == 0 {
		return nil, refuse(http.StatusBadRequest, "server.no-upload")
	}
	return files, nil
}

// readParts keeps the files in memory, so that their names never reach the disk.
func readParts(w http.ResponseWriter, r *http.Request) ([]geodata.File, error) {
	if r.ContentLength > largestUpload {
		return nil, &http.MaxBytesError{Limit: largestUpload}
	}
	r.Body = http.MaxBytesReader(w, r.Body, largestUpload)
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, err
	}
	var files []geodata.File
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		if part.FileName() != "" {
			files = append(files, geodata.File{Name: part.FileName(), Data: data})
		}
	}
}
