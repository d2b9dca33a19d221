package question

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"
)

func (q *Question) gatherSites() (err error) {
	r := q.Request
	if r.Candidates == "" {
		q.Sites, err = q.Blocks.SitesOf(q.Blocks, "", r.ID, "id")
	} else {
		q.Sites, err = q.layerSites(r.Candidates, r.CandidateID, "candidate_id")
	}
	if err != nil {
		return err
	}
	for _, added := range r.Added {
		site, err := q.Blocks.SiteAt(added.ID, added.At)
		if err != nil {
			return err
		}
		q.Sites = append(q.Sites, site)
	}
	q.candidates = make(map[string]int, len(q.Sites))
	for j, site := range q.Sites {
		if _, taken := q.candidates[site.ID]; taken || site.ID == "" {
			return message.New("question.added-name", "id", site.ID)
		}
		q.candidates[site.ID] = j
	}
	if r.Existing == "" {
		return nil
	}
	existing, err := q.layerSites(r.Existing, r.ExistingID, "existing_id")
	for _, site := range existing {
		// Exports join blocks to facilities by id, so an existing one may not pass for a candidate.
		if _, taken := q.candidates[site.ID]; taken || r.ExistingID == "" {
			site.ID = dataset.ExistingPrefix + site.ID
		}
		q.Problem.Existing = append(q.Problem.Existing, len(q.Sites))
		q.Sites = append(q.Sites, site)
	}
	return err
}

func (q *Question) layerSites(key, idField string, option message.Option) ([]dataset.Site, error) {
	layer, err := q.Layer(key)
	if err != nil {
		return nil, err
	}
	sites, err := q.Blocks.SitesOf(layer, key, idField, option)
	if err != nil {
		return nil, err
	}
	q.warn(layer.Warnings...)
	if warning := q.Blocks.ApartFrom(layer, sites); warning != nil {
		q.warn(warning)
	}
	return sites, nil
}

// constrain pins and forbids candidates. A pin is an exception to a forbidden area.
func (q *Question) constrain() (err error) {
	r := q.Request
	if q.Problem.Pinned, err = q.named(r.Pin, "pin"); err != nil {
		return err
	}
	if q.Problem.Forbidden, err = q.named(r.Forbid, "forbid"); err != nil {
		return err
	}
	for _, id := range r.Pin {
		if slices.Contains(r.Forbid, id) {
			return message.New("question.pinned-and-forbidden", "id", id)
		}
	}
	for _, corners := range r.ForbidAreas {
		if len(corners) < 3 {
			return message.New("question.few-corners")
		}
		area := orb.Ring(append(slices.Clone(corners), corners[0]))
		q.forbidUnlessPinned(func(j int) bool { return planar.RingContains(area, q.Sites[j].At) })
	}
	return nil
}

func (q *Question) forbidUnlessPinned(test func(candidate int) bool) {
	forbidden := q.Problem.Forbidden
	for j := range len(q.candidates) {
		if test(j) && !slices.Contains(q.Problem.Pinned, j) {
			forbidden = append(forbidden, j)
		}
	}
	slices.Sort(forbidden)
	q.Problem.Forbidden = slices.Compact(forbidden)
}

func (q *Question) isForbidden(site int) bool {
	_, forbidden := slices.BinarySearch(q.Problem.Forbidden, site)
	return forbidden
}

func (q *Question) named(ids []string, option message.Option) ([]int, error) {
	var sites []int
	for _, id := range ids {
		j, known := q.candidates[id]
		if !known {
			return nil, message.New("question.not-a-candidate", "option", option, "id", id, "example", q.Sites[0].ID)
		}
		sites = append(sites, j)
	}
	slices.Sort(sites)
	return slices.Compact(sites), nil
}

// Allowed returns the candidates with these ids, without those that are unknown or forbidden here.
func (q *Question) Allowed(ids []string) (sites []int) {
	for _, id := range ids {
		if j, known := q.candidates[id]; known && !q.isForbidden(j) {
			sites = append(sites, j)
		}
	}
	return sites
}

// usableSites lists the sites that are, or may be, open.
func (q *Question) usableSites() []int {
	usable := slices.Concat(q.Problem.Existing, q.Problem.Pinned)
	if q.Request.P != nil && *q.Request.P <= len(q.Problem.Pinned) {
		return usable
	}
	for j := range len(q.candidates) {
		if !q.isForbidden(j) {
			usable = append(usable, j)
		}
	}
	return usable
}
