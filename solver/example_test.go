package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/mediana-gis/mediana/solver"
)

func ExampleSolve() {
	blocks := []solver.Point{{X: 0}, {X: 100}, {X: 300}, {X: 2000}, {X: 2400}}
	distances, err := solver.Planar(blocks, blocks)
	if err != nil {
		log.Fatal(err)
	}
	clinics := solver.Problem{Model: solver.Median, Distances: distances, Weights: []float64{50, 80, 60, 20, 90}, P: 2}
	result, err := solver.Solve(context.Background(), clinics, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Sites, result.Objective, result.Status)
	// Output: [1 4] 25000 optimal
}
