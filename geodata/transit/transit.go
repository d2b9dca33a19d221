// Package transit measures door-to-door trips by public transport, from GTFS feeds and the streets to walk along.
package transit

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/transit/internal/gtfs"
	"github.com/mediana-gis/mediana/internal/message"
)

// Feed is a GTFS feed. It is immutable.
type Feed struct {
	// Name is that of the file.
	Name string
	// Messages tell what was left out.
	Messages []*geodata.Message

	timetable *gtfs.Feed
}

// Load brings a feed's zip into memory, if it is not too large.
func Load(path string) (geodata.File, error) {
	info, err := os.Stat(path)
	if err == nil && (!info.Mode().IsRegular() || info.Size() > limit.FileBytes) {
		return geodata.File{}, &geodata.InputError{File: path, Err: message.New("transit.not-a-feed")}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		unreadable := message.New("layer.unreadable", "reason", cmp.Or(errors.Unwrap(err), err))
		return geodata.File{}, &geodata.InputError{File: path, Err: unreadable}
	}
	return geodata.File{Name: filepath.Base(path), Data: data}, nil
}

// Read reads a feed's zip. Bad input gives a *geodata.InputError, and a context that ends gives its own error.
func Read(ctx context.Context, file geodata.File) (*Feed, error) {
	timetable, err := gtfs.Read(ctx, file.Data)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, &geodata.InputError{File: file.Name, Err: err}
	}
	feed := &Feed{Name: file.Name, timetable: timetable}
	for _, warning := range timetable.Warnings {
		feed.Messages = append(feed.Messages, warning.In(file.Name))
	}
	return feed, nil
}

// Travel says when people set out, and what they put up with.
type Travel struct {
	// Depart is read as it shows, on the feeds' own clock.
	Depart time.Time
	// Window is the number of minutes, from Depart on, at each of which a trip starts.
	Window int
	// MaxWalk bounds each walk to, from and between stops, in minutes.
	MaxWalk  float64
	MaxRides int
}

// The values that a zero in Travel stands for.
const (
	DefaultWindow   = 60
	DefaultMaxWalk  = 20
	DefaultMaxRides = 3
)

// The limits, in minutes but for mostRides. A journey with a ride takes at most longestJourney.
const (
	longestWindow  = 240
	longestWalk    = 60
	longestJourney = 180
	mostRides      = 8
)

// Settled returns the travel with its defaults spelt out, but for Depart, or an error if it passes a limit.
func (t Travel) Settled() (Travel, error) {
	t.Window = cmp.Or(t.Window, DefaultWindow)
	t.MaxWalk = cmp.Or(t.MaxWalk, DefaultMaxWalk)
	t.MaxRides = cmp.Or(t.MaxRides, DefaultMaxRides)
	switch {
	case t.Window < 0 || t.Window > longestWindow:
		return t, refuse(message.New("transit.bad-window", "most", longestWindow))
	case !(t.MaxWalk > 0 && t.MaxWalk <= longestWalk):
		return t, refuse(message.New("transit.bad-walk", "most", longestWalk))
	case t.MaxRides < 0 || t.MaxRides > mostRides:
		return t, refuse(message.New("transit.bad-rides", "most", mostRides))
	}
	return t, nil
}

func refuse(m *message.Message) error { return &geodata.InputError{Err: m} }

// OrdinaryDeparture returns 08:00 on an ordinary weekday, or that day's busiest hour if little runs at 08:00.
func OrdinaryDeparture(feeds []*Feed) time.Time {
	const hour, morning = 3600, 8
	day := ordinaryDay(feeds)
	var starts [24]int
	for _, feed := range feeds {
		for _, trip := range feed.timetable.Trips {
			if !trip.Service.RunsOn(day) {
				continue
			}
			for shift := range trip.Shifts(0, gtfs.DaySeconds-1) {
				starts[(trip.Calls[0].Departure+shift)/hour]++
			}
		}
	}
	chosen := morning
	if most := slices.Max(starts[:]); 2*starts[morning] < most {
		chosen = slices.Index(starts[:], most)
	}
	return day.Time().Add(time.Duration(chosen) * time.Hour)
}

// ordinaryDay is the weekday with the median number of runs, among those on which the most feeds run.
// That passes over holidays, and over the days on which a calendar has only begun or has nearly ended.
// Of equal days it is the middle one, since a calendar often begins on New Year's Day.
func ordinaryDay(feeds []*Feed) gtfs.Day {
	const daysTried = 400
	type candidate struct {
		day  gtfs.Day
		runs int
	}
	var days []gtfs.Day
	for _, feed := range feeds {
		for k := range min(daysTried, feed.timetable.Last-feed.timetable.First+1) {
			days = append(days, feed.timetable.First+k)
		}
	}
	slices.Sort(days)
	var best []candidate
	bestRank := -1
	for _, day := range slices.Compact(days) {
		rank, runs := 0, 0
		for _, feed := range feeds {
			own := feed.timetable.RunsOn(day)
			rank += 2 * min(own, 1)
			runs += own
		}
		if weekday := day.Time().Weekday(); weekday != time.Saturday && weekday != time.Sunday {
			rank++
		}
		if rank > bestRank {
			best, bestRank = nil, rank
		}
		if rank == bestRank {
			best = append(best, candidate{day, runs})
		}
	}
	if best == nil {
		return 0
	}
	slices.SortStableFunc(best, func(a, b candidate) int { return a.runs - b.runs })
	median := best[len(best)/2].runs
	best = slices.DeleteFunc(best, func(c candidate) bool { return c.runs != median })
	return best[len(best)/2].day
}
