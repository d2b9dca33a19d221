package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// refusal is an error with its HTTP status.
type refusal struct {
	status  int
	message string
}

func (e *refusal) Error() string { return e.message }

func refuse(status int, format string, args ...any) error {
	return &refusal{status, fmt.Sprintf(format, args...)}
}

func writeError(w http.ResponseWriter, err error) {
	status := http.StatusInternalServerError
	if refused, ok := errors.AsType[*refusal](err); ok {
		status = refused.status
	} else if study.IsMistake(err) {
		status = http.StatusBadRequest
	}
	_ = writeJSON(w, status, object{"error": err.Error(), "bad_weights": errors.Is(err, study.ErrBadWeights)})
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
		return refuse(http.StatusRequestEntityTooLarge, "The request is over 64 MB.")
	case err != nil:
		return refuse(http.StatusBadRequest, "The request is not the JSON that this route takes: %v.", err)
	}
	return nil
}
