package server

import (
	"errors"
	"io"
	"net/http"

	"github.com/mediana-gis/mediana/geodata"
)

const largestUpload = 1 << 30

func readUploads(w http.ResponseWriter, r *http.Request) ([]geodata.File, error) {
	files, err := readParts(w, r)
	if errors.As(err, new(*http.MaxBytesError)) {
		return nil, refuse(http.StatusRequestEntityTooLarge, "The files are over 1 GB. Open them with `mediana FILE` instead.")
	}
	if err != nil || len(files) == 0 {
		return nil, refuse(http.StatusBadRequest, "No file arrived whole. Send the files as multipart/form-data.")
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
