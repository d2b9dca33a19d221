package study

import (
	"testing"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func BenchmarkInfoOnDenver(b *testing.B) {
	path := fixture.Data(b, "blocks/denver/DenverCo_blocks.zip")
	for b.Loop() {
		d, err := Open(path, geodata.Options{})
		if err != nil {
			b.Fatal(err)
		}
		d.Info()
	}
}
