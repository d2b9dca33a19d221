package study

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const existingPrefix = "existing-"

// gatherSites lists the candidates, then those added on the map, then the existing facilities.
func (q *question) gatherSites() (err error) {
	r := q.request
	idField := r.ID
	if r.Candidates != "" {
		idField = r.CandidateID
	}
	if q.sites, err = q.layerSites(r.Candidates, idField); err != nil {
		return err
	}
	for _, added := range r.Added {
		s, err := q.Blocks.siteAt(added.ID, added.At)
		if err != nil {
			return err
		}
		q.sites = append(q.sites, s)
	}
	q.index = make(map[string]int, len(q.sites))
	for j, s := range q.sites {
		if _, taken := q.index[s.id]; taken || s.id == "" {
			return Mistake("the added candidate %q needs a name that no other candidate has", s.id)
		}
		q.index[s.id] = j
	}
	if r.Existing == "" {
		return nil
	}
	existing, err := q.layerSites(r.Existing, r.ExistingID)
	for _, s := range existing {
		// Exports join blocks to facilities by id, so an existing one may not pass for a candidate.
		if _, taken := q.index[s.id]; taken || r.ExistingID == "" {
			s.id = existingPrefix + s.id
		}
		q.problem.Existing, q.sites = append(q.problem.Existing, len(q.sites)), append(q.sites, s)
	}
	return err
}

func (q *question) layerSites(key, idField string) ([]site, error) {
	sites, err := q.sitesOf(key, idField)
	if err != nil || key == "" {
		return sites, err
	}
	q.warnings = append(q.warnings, q.Layers[key].Warnings...)
	if warning := q.Blocks.apartFrom(q.Layers[key], sites); warning != "" {
		q.warnings = append(q.warnings, warning)
	}
	return sites, nil
}

func (d *Dataset) siteAt(id string, at orb.Point) (site, error) {
	if d.Layer.Network != nil {
		return site{}, Mistake("%s has no positions, so no site can be placed on it", d.Layer.Name)
	}
	if d.OnGlobe() && !(math.Abs(at[0]) <= 180 && math.Abs(at[1]) <= 90) {
		return site{}, Mistake("the site %q at (%v, %v) is off the globe", id, at[0], at[1])
	}
	return site{id, Place{Block: -1, At: at}, d.coordinates(at)}, nil
}

// constrain pins and forbids candidates. A pin is an exception to a forbidden area.
func (q *question) constrain() (err error) {
	r := q.request
	if q.problem.Pinned, err = q.named(r.Pin, "pinned"); err != nil {
		return err
	}
	if q.problem.Forbidden, err = q.named(r.Forbid, "forbidden"); err != nil {
		return err
	}
	for _, id := range r.Pin {
		if slices.Contains(r.Forbid, id) {
			return Mistake("the site %q is both pinned and forbidden; choose one", id)
		}
	}
	for _, corners := range r.ForbidAreas {
		if len(corners) < 3 {
			return Mistake("a forbidden area needs at least three corners")
		}
		area := orb.Ring(append(slices.Clone(corners), corners[0]))
		for j, s := range q.sites[:len(q.index)] {
			if planar.RingContains(area, s.At) && !slices.Contains(q.problem.Pinned, j) {
				q.problem.Forbidden = append(q.problem.Forbidden, j)
			}
		}
	}
	slices.Sort(q.problem.Forbidden)
	q.problem.Forbidden = slices.Compact(q.problem.Forbidden)
	return nil
}

func (q *question) named(ids []string, role string) ([]int, error) {
	var sites []int
	for _, id := range ids {
		j, known := q.index[id]
		if !known {
			return nil, Mistake("the %s site %q is not a candidate; their ids look like %q, and come from --id or --candidate-id", role, id, q.sites[0].id)
		}
		sites = append(sites, j)
	}
	slices.Sort(sites)
	return slices.Compact(sites), nil
}

// startFrom returns those of another scenario's new sites that are allowed here.
func (q *question) startFrom(other *Scenario) (sites []int) {
	if other == nil {
		return nil
	}
	for _, f := range other.Facilities {
		j, known := q.index[f.ID]
		if _, forbidden := slices.BinarySearch(q.problem.Forbidden, j); known && !f.Existing && !forbidden {
			sites = append(sites, j)
		}
	}
	return sites
}
