package geodata

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func readMatrix(t *testing.T, content string, columns ...string) (*Matrix, error) {
	return mustOpen(t, Options{TableOnly: true}, text("m.csv", content)).Matrix(columns, []string{"01", "1", "1.10"}, []string{"E", "N"})
}

func TestMatrixInLongForm(t *testing.T) {
	m, err := readMatrix(t, "to_id;travel_time;from_id\nE;2,5;01\nN;0;01\nE;NaN;1\nN;;1\nN;7;1.10\nN;7;1.10\n")
	never := math.Inf(1)
	if err != nil || !slices.Equal(m.Costs, []float64{2.5, 0, never, never, never, 7}) || !strings.Contains(m.Warnings[0], "3 of 6") {
		t.Fatalf("got %+v, %v", m, err)
	}
	if m, err = readMatrix(t, "a,b,c\n4,E,1\n", "C", "b", "a"); err != nil || m.Costs[2] != 4 {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestMatrixMistakes(t *testing.T) {
	for content, words := range map[string]string{
		"a,b,c\n01,E,1\n":                   "--matrix-columns",
		"from,to,time,distance\n01,E,1,2\n": "--matrix-columns",
		"from,to,cost\n01,E,1\n1.1,E,1\n":   `row 2: "1.1"`,
		"from,to,cost\n01,W,1\n":            "not the id of a site",
		"from,to,cost\n01,E,1\n01,E,2\n":    "an earlier row gives 1",
		"from,to,cost\n01,E,\n01,E,2\n":     "an earlier row",
		"from,to,cost\n01,E,-1\n":           "zero or more",
		"from,to,cost\n01,E,far\n":          "zero or more",
	} {
		if _, err := readMatrix(t, content); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}
