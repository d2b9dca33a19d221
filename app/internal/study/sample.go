package study

import "github.com/mediana-gis/mediana/geodata"

// Sample returns the synthetic sample town.
func Sample() (*Dataset, error) {
	d, err := OpenFiles(nil, geodata.Options{})
	if err == nil {
		d.Synthetic = true
	}
	return d, err
}
