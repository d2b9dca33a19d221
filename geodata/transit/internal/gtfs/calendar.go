package gtfs

import (
	"math"
	"strings"
	"time"
)

// DaySeconds is the length of a day.
const DaySeconds = 24 * 60 * 60

// LongestDays bounds how far a trip's times run past its day of service.
const LongestDays = 7

// Day counts days from 1970-01-01.
type Day int32

// DayOf is the day on a time's own clock.
func DayOf(t time.Time) Day {
	return Day(time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC).Unix() / DaySeconds)
}

// Time is the day's start.
func (d Day) Time() time.Time { return time.Unix(int64(d)*DaySeconds, 0).UTC() }

func (d Day) String() string { return d.Time().Format(time.DateOnly) }

// Service is the days on which some trips run.
type Service struct {
	weeks      []weekly
	exceptions map[Day]bool
}

type weekly struct {
	first, last Day
	runs        [7]bool
}

// RunsOn lets an exception outrank the weekly calendar.
func (s *Service) RunsOn(day Day) bool {
	if runs, excepted := s.exceptions[day]; excepted {
		return runs
	}
	for _, w := range s.weeks {
		if w.first <= day && day <= w.last && w.runs[day.Time().Weekday()] {
			return true
		}
	}
	return false
}

func (f *reader) service(r *row) *Service {
	id := r.text("service_id")
	if f.services[id] == nil {
		f.services[strings.Clone(id)] = &Service{exceptions: map[Day]bool{}}
	}
	return f.services[id]
}

func (f *reader) readWeek(r *row) {
	w := weekly{first: r.day("start_date"), last: r.day("end_date")}
	for day := range w.runs {
		w.runs[day] = r.within(strings.ToLower(time.Weekday(day).String()), 0, 1) == 1
	}
	s := f.service(r)
	s.weeks = append(s.weeks, w)
}

func (f *reader) readException(r *row) {
	const added, removed = 1, 2
	f.service(r).exceptions[r.day("date")] = r.within("exception_type", added, removed) == added
}

// findRange leaves First after Last if no trip has a day.
func (f *Feed) findRange() {
	f.First, f.Last = math.MaxInt32, math.MinInt32
	for s := range f.Runs {
		for _, w := range s.weeks {
			if w.runs != [7]bool{} {
				f.First, f.Last = min(f.First, w.first), max(f.Last, w.last)
			}
		}
		for day, runs := range s.exceptions {
			if runs {
				f.First, f.Last = min(f.First, day), max(f.Last, day)
			}
		}
	}
}

// RunsOn counts the vehicles' runs on a day of service.
func (f *Feed) RunsOn(day Day) (runs int) {
	for s, count := range f.Runs {
		if s.RunsOn(day) {
			runs += count
		}
	}
	return runs
}
