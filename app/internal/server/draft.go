package server

import (
	"crypto/rand"
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// target is what a file is opened as.
type target string

const (
	asStudy   target = "study"
	asLayer   target = "layers"
	asJoin    target = "join"
	asStreets target = travel.StreetsKind
	asMatrix  target = travel.MatrixKind
	asFeed    target = travel.FeedKind
	asBaseMap target = "basemap"
)

var targets = []target{asStudy, asLayer, asJoin, asStreets, asMatrix, asFeed, asBaseMap}

// draft is a file that waits for the planner to say how to read it. There is one at a time.
type draft struct {
	ID      string          `json:"id"`
	Name    string          `json:"name"`
	Target  target          `json:"target"`
	Options geodata.Options `json:"options"`

	given dataset.Given
	// fromStart is set for the file named on the command line, which no page has asked to open.
	fromStart bool
}

// reading is the planner's choices for a draft.
type reading struct {
	Options geodata.Options `json:"options"`
	On      dataset.JoinOn  `json:"on"`
}

// receive opens a file as it stands, or holds it as a draft if a choice could settle what is wrong.
func (a *API) receive(w http.ResponseWriter, to target, given dataset.Given) error {
	d := &draft{Target: to, given: given}
	if to != asJoin {
		if err := a.take(w, d, reading{}); !needsChoice(err) {
			return err
		}
	}
	return a.hold(w, d)
}

// needsChoice knows a mistake that one of the reading options could settle.
func needsChoice(err error) bool {
	if !scenario.IsMistake(err) {
		return false
	}
	option := message.Of(err).Option()
	return option.IsCutting() || option.IsReading() && option != "format" // The page goes by a file's name alone.
}

func (a *API) hold(w http.ResponseWriter, d *draft) error {
	a.keepDraft(d)
	return writeJSON(w, http.StatusAccepted, object{"draft": d})
}

func (a *API) keepDraft(d *draft) {
	d.ID = rand.Text()
	d.Name = d.given.Name()
	a.mu.Lock()
	defer a.mu.Unlock()
	a.draft = d
}

func (a *API) take(w http.ResponseWriter, d *draft, how reading) error {
	switch d.Target {
	case asStudy:
		p, err := projectFrom(d.given, how.Options)
		return a.adopt(w, p, err)
	case asBaseMap:
		return a.openBaseMap(w, d.given)
	case asJoin:
		return a.join(w, d.given, how)
	case asStreets, asMatrix, asFeed:
		return a.addNetwork(w, d, how.Options)
	default:
		layer, source, err := d.given.Open(how.Options)
		if err != nil {
			return err
		}
		return a.addLayer(w, layer, source)
	}
}

// draftBlocks lets the planner correct how the open blocks were read.
func (a *API) draftBlocks(w http.ResponseWriter, _ *http.Request) error {
	d := &draft{Target: asStudy}
	err := a.read(func(p *project) error {
		source := p.study.Sources[""]
		d.given = dataset.Given{Files: source.Files}
		d.Options = source.Options
		if paths := p.study.Blocks.Layer.Paths; len(paths) > 0 && paths[0] == source.Origin {
			d.given = dataset.Given{Path: paths[0]} // So that it is still never overwritten.
		}
		if whole := source.Whole; whole != nil {
			d.given, d.Options = whole.Given, whole.Options
		}
		return nil
	})
	if err != nil {
		return err
	}
	return a.hold(w, d)
}

// draftSites offers the facilities in the OpenStreetMap extract that some streets came from.
func (a *API) draftSites(w http.ResponseWriter, r *http.Request) error {
	d := &draft{Target: asLayer}
	err := a.read(func(p *project) error {
		network, err := p.study.Network(catalog.Request{Streets: r.PathValue("streets")})
		if err == nil {
			d.given = dataset.Given{Files: network.Source.Files}
		}
		return err
	})
	if err != nil {
		return err
	}
	return a.hold(w, d)
}

// uploadBoundary answers with a file's polygons, which the page puts in a draft's options.
func (a *API) uploadBoundary(w http.ResponseWriter, r *http.Request) error {
	files, err := readUploads(w, r)
	if err != nil {
		return err
	}
	return a.receiveBoundary(w, dataset.Given{Files: files})
}

// receiveBoundary keeps the file, in case one of its layers must be chosen.
func (a *API) receiveBoundary(w http.ResponseWriter, given dataset.Given) error {
	a.mu.Lock()
	a.boundary = &given
	a.mu.Unlock()
	return writeBoundary(w, given, geodata.Options{})
}

func (a *API) chooseBoundaryLayer(w http.ResponseWriter, r *http.Request) error {
	var choice struct {
		Layer string `json:"layer"`
	}
	if err := readJSON(w, r, &choice); err != nil {
		return err
	}
	a.mu.Lock()
	given := a.boundary
	a.mu.Unlock()
	if given == nil {
		return refuse(http.StatusNotFound, "server.no-draft")
	}
	return writeBoundary(w, *given, geodata.Options{Layer: choice.Layer})
}

func writeBoundary(w http.ResponseWriter, given dataset.Given, options geodata.Options) error {
	boundary, err := given.Boundary(options)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, boundary)
}

func (a *API) readDraft(w http.ResponseWriter, r *http.Request) (d *draft, how reading, err error) {
	a.mu.Lock()
	d = a.draft
	a.mu.Unlock()
	if d == nil || d.ID != r.PathValue("draft") {
		return nil, how, refuse(http.StatusNotFound, "server.no-draft")
	}
	err = readJSON(w, r, &how)
	how.Options.TableOnly = d.Target == asJoin || d.Target == asMatrix
	return d, how, err
}

func (a *API) previewDraft(w http.ResponseWriter, r *http.Request) error {
	d, how, err := a.readDraft(w, r)
	if err != nil {
		return err
	}
	preview, layer := d.given.Preview(how.Options)
	answer := draftPreview{Preview: preview}
	switch {
	case preview.Problem != "":
	case d.Target == asJoin:
		answer.Join, err = a.tryJoin(d.given, how)
	case d.Target == asLayer || d.Target == asStreets:
		err = a.read(func(p *project) error {
			_, err := p.study.Blocks.PositionsOf(layer)
			return err
		})
	}
	if scenario.IsMistake(err) {
		answer.Refuse(err)
	} else if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, answer)
}

type draftPreview struct {
	dataset.Preview
	Join *joinPreview `json:"join"`
}

func (a *API) acceptDraft(w http.ResponseWriter, r *http.Request) error {
	d, how, err := a.readDraft(w, r)
	if err == nil {
		err = a.take(w, d, how)
	}
	if err == nil {
		a.release(d.ID)
	}
	return err
}

func (a *API) dropDraft(w http.ResponseWriter, r *http.Request) error {
	a.release(r.PathValue("draft"))
	return writeJSON(w, http.StatusOK, nil)
}

func (a *API) release(id string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.draft != nil && a.draft.ID == id {
		a.draft = nil
		a.boundary = nil
	}
}
