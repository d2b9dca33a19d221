package server

import (
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// catalogView is the tables from which the page makes its form and its dialogs.
type catalogView struct {
	Models  []modelView  `json:"models"`
	Options []optionView `json:"options"`
	// Exports lists the extensions that a layer can be exported with.
	Exports []string `json:"exports"`
}

type modelView struct {
	Name      solver.Model    `json:"name"`
	Measure   catalog.Measure `json:"measure"`
	Purpose   catalog.Purpose `json:"purpose"`
	Maximises bool            `json:"maximises"`
	ServesAll bool            `json:"serves_all"`
	// Covers says that the answer turns on who lies within the radius.
	Covers  bool            `json:"covers"`
	Methods []solver.Method `json:"methods"`
}

type optionView struct {
	catalog.Option
	// Models lists those that take it, and RequiredBy those that must have it.
	Models     []solver.Model `json:"models"`
	RequiredBy []solver.Model `json:"required_by"`
}

func getCatalog(w http.ResponseWriter, _ *http.Request) error {
	return writeJSON(w, http.StatusOK, describeCatalog())
}

func describeCatalog() (view catalogView) {
	for _, m := range catalog.Models {
		view.Models = append(
			view.Models,
			modelView{m.Model, m.Measure, m.Purpose, m.Maximises, m.ServesAll, m.Reads(solver.InputRadius), m.Methods},
		)
	}
	for _, o := range catalog.Options {
		view.Options = append(
			view.Options, optionView{o, catalog.ModelsWhere(o.TakenBy), catalog.ModelsWhere(o.NeededBy)},
		)
	}
	for _, format := range geodata.Formats() {
		view.Exports = append(view.Exports, format.Writes...)
	}
	return view
}

func methods() map[solver.Model][]solver.Method {
	all := map[solver.Model][]solver.Method{}
	for _, m := range catalog.Models {
		all[m.Model] = m.Methods
	}
	return all
}
