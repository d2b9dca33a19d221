package server

import (
	"crypto/rand"
	"net/http"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// undoStep takes back one change to the list of scenarios.
type undoStep struct {
	kind   string
	revert func()
}

// mostUndos bounds the memory that deleted scenarios hold.
const mostUndos = 50

func (p *project) remember(step undoStep) {
	p.undos = append(slices.Delete(p.undos, 0, max(0, len(p.undos)+1-mostUndos)), step)
}

func (a *API) editEntry(w http.ResponseWriter, r *http.Request, change func(*project, *entry) (any, error)) error {
	return a.edit(w, func(p *project) (any, error) {
		e, err := p.find(r.PathValue("scenario"))
		if err != nil {
			return nil, err
		}
		return change(p, e)
	})
}

func cleanName(name string) (string, error) {
	const longest = 200
	name = strings.TrimSpace(name)
	if name == "" || utf8.RuneCountInString(name) > longest || strings.ContainsFunc(name, unicode.IsControl) {
		return "", refuse(http.StatusBadRequest, "server.bad-name", "most", longest)
	}
	return name, nil
}

func (a *API) renameScenario(w http.ResponseWriter, r *http.Request) error {
	var change struct {
		Name string `json:"name"`
	}
	if err := readJSON(w, r, &change); err != nil {
		return err
	}
	name, err := cleanName(change.Name)
	if err != nil {
		return err
	}
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		old := e.name
		if name == old {
			return nil, nil
		}
		if p.hasName(name) {
			return nil, refuse(http.StatusConflict, "server.name-taken", "name", name)
		}
		e.name = name
		p.remember(undoStep{"rename", func() { e.name = p.freeName(old) }})
		return nil, nil
	})
}

func (a *API) duplicateScenario(w http.ResponseWriter, r *http.Request) error {
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		solved, err := p.findSolved(e.id)
		if err != nil {
			return nil, err
		}
		twin := &entry{id: rand.Text(), name: p.freeName(e.name), state: done, request: e.request, solved: solved}
		p.entries = slices.Insert(p.entries, slices.Index(p.entries, e)+1, twin)
		p.remember(undoStep{"duplicate", func() {
			p.halt(twin)
			p.remove(twin)
		}})
		return map[string]string{"id": twin.id}, nil
	})
}

func (a *API) deleteScenario(w http.ResponseWriter, r *http.Request) error {
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		at := slices.Index(p.entries, e)
		p.halt(e)
		p.remove(e)
		p.remember(undoStep{"delete", func() {
			e.name = p.freeName(e.name)
			p.entries = slices.Insert(p.entries, min(at, len(p.entries)), e)
			a.advance(p)
		}})
		return nil, nil
	})
}

func (a *API) undo(w http.ResponseWriter, _ *http.Request) error {
	return a.edit(w, func(p *project) (any, error) {
		last := len(p.undos) - 1
		if last < 0 {
			return nil, refuse(http.StatusConflict, "server.nothing-to-undo")
		}
		p.undos[last].revert()
		p.undos = p.undos[:last]
		return nil, nil
	})
}

// renameSite names a place in every scenario. An empty name gives it its own back.
func (a *API) renameSite(w http.ResponseWriter, r *http.Request) error {
	var change struct {
		Name string `json:"name"`
	}
	if err := readJSON(w, r, &change); err != nil {
		return err
	}
	name, err := cleanName(change.Name)
	if err != nil && strings.TrimSpace(change.Name) != "" {
		return err
	}
	return a.edit(w, func(p *project) (any, error) {
		var known bool
		if p.study.Sites, known = p.study.Sites.Renamed(r.PathValue("label"), name); !known {
			return nil, refuse(http.StatusNotFound, "server.no-site", "label", r.PathValue("label"))
		}
		return nil, nil
	})
}
