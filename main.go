// Mediana tells city planners where to put facilities.
package main

import (
	"os"

	"github.com/mediana-gis/mediana/app"
)

func main() { os.Exit(app.Main(os.Args[1:])) }
