package cli

import (
	"reflect"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// siteFlags say where facilities may, must and already do stand.
type siteFlags struct {
	Candidates  string   `placeholder:"FILE" help:"A layer of the sites that may be chosen (default: every feature of FILE)."`
	CandidateID string   `name:"candidate-id" placeholder:"FIELD" help:"Field that names each candidate (default: its row number, from 1)."`
	Existing    string   `placeholder:"FILE" help:"A layer of the facilities that are open already. The p new sites come on top."`
	ExistingID  string   `name:"existing-id" placeholder:"FIELD" help:"Field that names each existing facility."`
	Pin         []string `placeholder:"IDS" help:"Candidates that must be among the new sites."`
	Forbid      []string `placeholder:"IDS" help:"Candidates that must not be."`

	CandidatesInput inputFlags `embed:"" prefix:"candidates-" group:"Reading the candidates"`
	ExistingInput   inputFlags `embed:"" prefix:"existing-" group:"Reading the existing facilities"`
}

// apply opens the layers into the inputs, and names them in the request.
func (f *siteFlags) apply(inputs *study.Inputs, request *study.Request) error {
	request.CandidateID, request.ExistingID, request.Pin, request.Forbid = f.CandidateID, f.ExistingID, f.Pin, f.Forbid
	inputs.Layers = map[string]*study.Dataset{}
	for _, layer := range []struct {
		flag, path string
		input      inputFlags
		key        *string
	}{{"candidates", f.Candidates, f.CandidatesInput, &request.Candidates}, {"existing", f.Existing, f.ExistingInput, &request.Existing}} {
		if layer.path == "" {
			if err := unused(layer.flag, layer.input); err != nil {
				return err
			}
			continue
		}
		dataset, err := layer.input.open(layer.path)
		if err != nil {
			return withPrefix(err, layer.flag+"-")
		}
		inputs.Layers[layer.flag], *layer.key = dataset, layer.flag
	}
	return nil
}

// unused refuses flags that say how to read a file that is not given.
func unused(flag string, input any) error {
	if given(input) {
		return study.Mistake("the --%s-… flags say how to read --%[1]s FILE, which is not given", flag)
	}
	return nil
}

// given reports whether any flag of some groups was set.
func given(groups ...any) bool {
	for _, group := range groups {
		if !reflect.ValueOf(group).IsZero() {
			return true
		}
	}
	return false
}
