package question

import (
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// readRules gives the problem the facilities to keep, the groups of its quotas, and its spacing.
func (q *Question) readRules() error {
	r := q.Request
	// The solver would take no number of sites for any number.
	if r.P != nil && *r.P == 0 && r.Existing != "" && (r.Budget > 0 || r.Model == solver.Backup) {
		q.forbidUnlessPinned(func(int) bool { return true })
	}
	return q.run(q.readKept, q.readQuotas, q.readSpacing)
}

func (q *Question) readKept() error {
	existing := q.Problem.Existing
	for _, id := range q.Request.Keep {
		at := slices.IndexFunc(existing, func(j int) bool { return q.Sites[j].ID == id })
		if at < 0 {
			at = slices.IndexFunc(existing, func(j int) bool { return q.Sites[j].ID == dataset.ExistingPrefix+id })
		}
		if at < 0 {
			return message.New("question.not-existing", "id", id, "example", q.Sites[existing[0]].ID).At("keep")
		}
		q.Problem.Keep = append(q.Problem.Keep, existing[at])
	}
	return nil
}

// readQuotas puts a candidate with a blank, or one added on the map, in no group.
func (q *Question) readQuotas() error {
	r, p := q.Request, &q.Problem
	if r.Per == "" {
		return nil
	}
	if r.AtLeast == 0 && r.AtMost == nil {
		return message.New(
			"request.needs", "option", message.Option("per"), "needs", catalog.AnyOf{"at_least", "at_most"},
		)
	}
	layer, err := q.Layer(r.Candidates)
	if err != nil {
		return err
	}
	field, err := layer.Field(r.Per, "per")
	if err != nil {
		return err
	}
	p.Groups = slices.Repeat([]int{-1}, len(q.Sites))
	groups := map[string]int{}
	grouped := 0
	for j := range len(q.candidates) - len(r.Added) {
		value := field.Text(layer.Features[j])
		if value == "" {
			continue
		}
		if _, known := groups[value]; !known {
			groups[value] = len(groups)
		}
		p.Groups[j] = groups[value]
		grouped++
	}
	if len(groups) > mostAreas {
		return message.New("question.many-areas", "field", field.Name, "count", len(groups), "most", mostAreas).
			At("per")
	}
	if outside := len(q.candidates) - grouped; outside > 0 {
		q.warn(message.New("question.no-group", "count", outside, "field", field.Name).At("per"))
	}
	return nil
}

func (q *Question) readSpacing() (err error) {
	r, p := q.Request, &q.Problem
	if r.Spacing != "" {
		if p.Spacing, err = r.Spacing.In(q.Blocks.Unit, "spacing"); err != nil {
			return err
		}
	}
	if p.Spacing > 0 || r.Model == solver.Dispersion {
		p.Straight, err = q.Blocks.DistancesTo(q.Sites, false)
	}
	return err
}

// gatherCompetitors adds the rivals' sites after all the others.
func (q *Question) gatherCompetitors() error {
	const prefix = "competitor-"
	if q.Request.Competitors == "" {
		return nil
	}
	rivals, err := q.layerSites(q.Request.Competitors, "", "competitors")
	for _, site := range rivals {
		site.ID = prefix + site.ID
		q.Problem.Competitors = append(q.Problem.Competitors, len(q.Sites))
		q.Sites = append(q.Sites, site)
	}
	return err
}

// readAttractiveness reads one field from every layer of sites.
func (q *Question) readAttractiveness() error {
	r, p := &q.Request, &q.Problem
	if r.Model == solver.Market && r.Competitors == "" {
		q.warn(message.New("question.no-competitors").At("competitors"))
	}
	if r.Attractiveness == "" {
		return nil
	}
	p.Attractiveness = make([]float64, len(q.Sites))
	for k, sites := range [][]int{p.Existing, p.Competitors} {
		if len(sites) == 0 {
			continue
		}
		layer := []string{r.Existing, r.Competitors}[k]
		values := p.Attractiveness[sites[0]:][:len(sites)]
		if _, err := q.readAmount("attractiveness", r.Attractiveness, layer, sites[0], values); err != nil {
			return err
		}
	}
	if r.P != nil && *r.P == 0 && r.Existing != "" {
		return nil
	}
	return q.readCandidateAmount("attractiveness", &r.Attractiveness, p.Attractiveness)
}
