package catalog

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
)

// Validate returns the first mistake that the tables can tell, among the options that are given.
// Without a model, it leaves out the question of which model takes which.
func (r Request) Validate() error {
	for _, o := range Options {
		if !r.Has(o.Key) {
			continue
		}
		if mistake := cmp.Or(o.checkModel(&r), o.checkCompany(&r), o.checkValue(&r)); mistake != nil {
			return mistake
		}
	}
	return r.checkTransit()
}

func (r Request) checkTransit() error {
	switch {
	case r.ByTransit() && len(r.GTFS) == 0:
		return message.New("transit.no-feed")
	case !r.ByTransit() && len(r.GTFS) > 0:
		return message.New("transit.other-mode")
	}
	return nil
}

// CheckComplete returns a mistake if an option that the model needs is not given, other than those excused.
func (r Request) CheckComplete(excused ...message.Option) error {
	for _, o := range Options {
		needed := o.NeededBy(ModelOf(r.Model)) && !slices.ContainsFunc(o.Unless, r.Has) || o.isCalledFor(&r)
		if needed && !r.Has(o.Key) && !slices.Contains(excused, o.Key) {
			return message.New("option." + message.Code(o.Key) + ".missing").At(o.Key)
		}
	}
	return nil
}

func (o Option) isCalledFor(r *Request) bool { return o.AlsoWith != "" && r.Has(o.AlsoWith) }

func (o Option) checkModel(r *Request) *message.Message {
	if r.Model == "" || o.TakenBy(ModelOf(r.Model)) || o.isCalledFor(r) {
		return nil
	}
	models := ModelsWhere(o.TakenBy)
	return message.New("request.other-model", "option", o.Key, "count", len(models), "models", models, "model", r.Model)
}

func (o Option) checkCompany(r *Request) *message.Message {
	for _, need := range o.Needs {
		if !slices.ContainsFunc(need, r.Has) {
			return message.New("request.needs", "option", o.Key, "needs", need)
		}
	}
	if k := slices.IndexFunc(o.Excludes, r.Has); k >= 0 {
		return message.New("request.excludes", "option", o.Key, "other", o.Excludes[k])
	}
	return nil
}

func (o Option) checkValue(r *Request) *message.Message {
	if o.Kind == Formula {
		return o.checkFormula(r)
	}
	items := o.Items(r)
	if o.Kind == Choice && !slices.Contains(o.Choices, items[0]) {
		return message.New("general.one-of", "option", o.Key, "choices", o.Choices, "value", items[0])
	}
	if o.Kind == Moment {
		if _, err := ParseMoment(items[0]); err != nil {
			return message.New("request.not-a-moment", "option", o.Key, "value", items[0])
		}
	}
	number, isNumber := r.Number(o.Key)
	if !isNumber || !slices.Contains([]Kind{Count, Number, Distance, Share, Percentage, Duration, Amount}, o.Kind) {
		return nil
	}
	switch {
	case math.IsNaN(number) || math.IsInf(number, 0) && o.Kind != Duration:
		return message.New("request.not-a-number", "option", o.Key, "value", items[0])
	case o.Positive && number <= 0:
		return message.New("request.not-positive", "option", o.Key, "value", items[0])
	case !o.Signed && number < 0:
		return message.New("request.negative", "option", o.Key, "value", items[0])
	case o.Unit == Percent && number > 1:
		return message.New("request.over-all", "option", o.Key, "value", items[0])
	}
	return nil
}

func (o Option) checkFormula(r *Request) *message.Message {
	choice, parameter := r.Formula(o.Key)
	unit, takesOne := o.Parameters[choice]
	digits, suffix := parameter.split()
	switch {
	case !slices.Contains(o.Choices, choice):
		return message.New("general.one-of", "option", o.Key, "choices", o.Choices, "value", choice)
	case !takesOne && parameter != "":
		return message.New("request.takes-no-number", "option", o.Key, "choice", choice)
	case takesOne && (Length(digits).Value() <= 0 || suffix != "" && unit != ResultUnit):
		return message.New("request.takes-a-number", "option", o.Key, "choice", choice)
	}
	return nil
}
