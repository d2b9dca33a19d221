package server

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/app/internal/report"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/geodata"
)

type fileRequest struct {
	dialogRequest
	Scenarios []string `json:"scenarios"`
	// Mapped, Language, Miles and the subsets are for a report.
	Mapped   []string `json:"mapped"`
	Language string   `json:"language"`
	Miles    bool     `json:"miles"`
	subsets
	// PNG is the map as the page drew it.
	PNG []byte `json:"png"`
	// Rename makes the window ask where to save a study that has a file already.
	Rename bool `json:"rename"`
}

// makeFile saves a file through the window's dialog, or sends it to the browser.
func (a *API) makeFile(w http.ResponseWriter, r *http.Request) error {
	var request fileRequest
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	kind := r.PathValue("file")
	if kind == "study"+studyfile.Extension {
		return a.saveStudy(w, request)
	}
	var name string
	var document report.Report
	err := a.read(func(p *project) (err error) {
		document, err = p.document(request)
		name = fileName(p.stem(), document.Scenarios, kind)
		return err
	})
	if err != nil {
		return err
	}
	// The making may be slow, so it holds no lock.
	file, err := makeContent(r.Context(), kind, request, document)
	if err != nil {
		return err
	}
	if a.window == nil {
		return download(w, name, file.write)
	}
	path, err := a.choosePath(request.Title, name)
	switch {
	case err != nil || path == "":
	case file.layer != nil:
		err = export.SaveLayer(document.Inputs, path, *file.layer)
	default:
		err = export.Save(document.Inputs, path, file.write)
	}
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, object{"path": path})
}

// document gathers all that any file is made of.
func (p *project) document(request fileRequest) (report.Report, error) {
	scenarios, scenariosErr := p.findAll(request.Scenarios)
	mapped, mappedErr := p.findAll(request.Mapped)
	return report.Report{
		Title: p.stem(), Inputs: p.study.Inputs, Sites: p.study.Sites, Scenarios: scenarios, Mapped: mapped,
		Language: request.Language, Miles: request.Miles,
	}, cmp.Or(scenariosErr, mappedErr)
}

var notInAName = regexp.MustCompile(`[^\pL\pN]+`)

func fileName(stem string, scenarios []*scenario.Scenario, kind string) string {
	const longestStem = 60 // letters; file systems allow 255 bytes
	if len(scenarios) == 1 {
		stem += "-" + strings.Trim(notInAName.ReplaceAllString(scenarios[0].Name, "-"), "-")
	}
	letters := []rune(stem)
	return string(letters[:min(longestStem, len(letters))]) + "-" + kind
}

// content is a file to write. A layer on disk may take several.
type content struct {
	write func(io.Writer) error
	layer *geodata.Output
}

func makeContent(ctx context.Context, kind string, request fileRequest, document report.Report) (c content, err error) {
	switch {
	case kind == "map.png":
		c.write = func(w io.Writer) error {
			_, err := w.Write(request.PNG)
			return err
		}
		return c, nil
	case len(document.Scenarios) == 0:
		return c, refuse(http.StatusBadRequest, "server.no-scenarios")
	case kind == "report.html":
		c.write = func(w io.Writer) error { return document.Write(ctx, w) }
		if len(request.Groups) > 0 || request.By != "" {
			err = document.BreakDown(request.Groups, request.By)
		}
		return c, err
	}
	if _, err := export.FormatOf(kind); err != nil {
		return c, err
	}
	what := export.Kind(strings.TrimSuffix(kind, filepath.Ext(kind)))
	layer, err := export.Layer(ctx, document.Inputs, what, document.Scenarios...)
	c.layer = &layer
	c.write = func(w io.Writer) error {
		format, err := geodata.OutputFormat(kind) // A download is one file, so it cannot be a bare .shp.
		if err != nil {
			return err
		}
		return geodata.Write(w, format, layer)
	}
	return c, err
}

func (p *project) findAll(ids []string) (scenarios []*scenario.Scenario, err error) {
	for _, id := range ids {
		s, err := p.findSolved(id)
		if err != nil {
			return nil, err
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, nil
}

// choosePath adds the extension if the user left it out, unless that would replace a file they were not asked about.
func (a *API) choosePath(title, name string) (string, error) {
	path, err := a.window.ChooseSave(title, name)
	extension := filepath.Ext(name)
	if err != nil || path == "" || strings.EqualFold(filepath.Ext(path), extension) {
		return path, err
	}
	if _, err := os.Stat(path + extension); err == nil {
		return "", refuse(http.StatusConflict, "server.exists", "path", path+extension)
	}
	return path + extension, nil
}

func (a *API) saveStudy(w http.ResponseWriter, request fileRequest) error {
	var asked *project
	var path, name string
	err := a.read(func(p *project) error {
		asked = p
		path = p.study.StudyPath
		name = p.stem() + studyfile.Extension
		return nil
	})
	if err == nil && a.window != nil && (path == "" || request.Rename) {
		if path, err = a.choosePath(request.Title, name); err == nil && path == "" {
			return writeJSON(w, http.StatusOK, object{"path": ""})
		}
	}
	if err != nil {
		return err
	}
	if a.window != nil {
		if err := a.writeStudy(
			asked, filepath.Base(path), func(work *studyfile.Study) error { return work.SaveAs(path) },
		); err != nil {
			return err
		}
		return writeJSON(w, http.StatusOK, object{"path": path})
	}
	var file bytes.Buffer
	err = a.writeStudy(asked, name, func(work *studyfile.Study) error {
		work.StudyPath = "" // Only the browser knows where the file goes.
		return work.Write(&file)
	})
	if err == nil {
		attach(w, name, file.Bytes())
	}
	return err
}

// writeStudy lets work go on meanwhile. What changes in that time stays unsaved.
func (a *API) writeStudy(asked *project, name string, write func(*studyfile.Study) error) error {
	asked.saving.Lock()
	defer asked.saving.Unlock()
	var work *studyfile.Study
	var edits int
	err := a.read(func(p *project) error {
		if p != asked {
			return errClosed
		}
		work, edits = p.snapshot(), p.edits
		return nil
	})
	if err != nil {
		return err
	}
	if err := write(work); err != nil {
		return err
	}
	a.locked(func() {
		asked.name = name
		asked.study.StudyPath = work.StudyPath
		asked.unsaved = asked.edits != edits
		asked.recoverable = true
	})
	a.keep(asked)
	return nil
}

// download buffers the file, so that a failure is an error rather than half a file.
func download(w http.ResponseWriter, name string, write func(io.Writer) error) error {
	var file bytes.Buffer
	if err := write(&file); err != nil {
		return err
	}
	attach(w, name, file.Bytes())
	return nil
}

func attach(w http.ResponseWriter, name string, file []byte) {
	escaped := strings.ReplaceAll(url.QueryEscape(name), "+", "%20")
	w.Header().Set("Content-Disposition", "attachment; filename*=UTF-8''"+escaped)
	writeBody(w, http.StatusOK, "application/octet-stream", file)
}
