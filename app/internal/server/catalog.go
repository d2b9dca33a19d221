package server

import (
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// catalogView is the tables from which the page makes its form and its dialogs.
type catalogView struct {
	Models []modelView `json:"models"`
	// ShareModels stand in for those of the same name once a share is given.
	ShareModels []modelView  `json:"share_models"`
	Options     []optionView `json:"options"`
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
	Covers    bool `json:"covers"`
	ByNearest bool `json:"by_nearest"`
	// Words names it in the catalogue.
	Words   string          `json:"words"`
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

func describeModel(m catalog.Model) modelView {
	return modelView{
		Name: m.Model, Measure: m.Measure, Purpose: m.Purpose, Maximises: m.Maximises, ServesAll: m.ServesAll,
		Covers: m.Reads(solver.InputRadius), ByNearest: m.ByNearest, Words: string(m.Words), Methods: m.Methods,
	}
}

func describeCatalog() (view catalogView) {
	for _, m := range catalog.Models {
		view.Models = append(view.Models, describeModel(m))
	}
	for _, m := range catalog.ShareModels {
		view.ShareModels = append(view.ShareModels, describeModel(m))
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
