package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// outcome is one process: what it cost, and the last line of JSON that it printed.
type outcome struct {
	wall, cpu float64
	megabytes int

	Model, Status              string
	Objective, Bound, Gap      float64
	Seconds                    float64
	P                          int
	Blocks                     int
	Nodes, Iterations, Columns int
	TotalDemand                float64 `json:"total_demand"`
	Times                      map[string]float64
}

// run times a command in the data folder.
func (b *bench) run(name string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	command := exec.Command(name, args...)
	command.Dir = b.data
	command.Stdout = &stdout
	command.Stderr = &stderr
	forgetOwnPeak()
	started := time.Now()
	if err := command.Run(); err != nil {
		log.Fatalf("%s %s: %v\n%s", name, strings.Join(args, " "), err, &stderr)
	}
	o := outcome{wall: time.Since(started).Seconds(), megabytes: peakMegabytes(command.ProcessState)}
	o.cpu = (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()
	if last := bytes.LastIndex(stdout.Bytes(), []byte("\n{")); stdout.Len() > 0 {
		check(json.NewDecoder(bytes.NewReader(stdout.Bytes()[last+1:])).Decode(&o))
	}
	return o
}

// solve runs `mediana solve` with arguments that hold no spaces.
func (b *bench) solve(format string, args ...any) outcome {
	return b.run(b.program, strings.Fields("solve --json "+fmt.Sprintf(format, args...))...)
}

// typical is the middle of the runs that fit in three seconds, and of three at least. Short runs vary most.
func (b *bench) typical(format string, args ...any) outcome {
	var runs []outcome
	for started := time.Now(); len(runs) < 3 || time.Since(started) < 3*time.Second; {
		runs = append(runs, b.solve(format, args...))
	}
	slices.SortFunc(runs, func(a, b outcome) int { return cmp.Compare(a.wall, b.wall) })
	return runs[len(runs)/2]
}

// worse returns how far a value is on the wrong side of a reference, as a fraction of it.
func (o outcome) worse(value, reference float64) float64 {
	if o.Model == "cover" {
		return (reference - value) / reference
	}
	return (value - reference) / reference
}

func (o outcome) memory() string { return fmt.Sprintf("%d MB", o.megabytes) }

// cost is the time, the memory and how far the proof got.
func (o outcome) cost() string {
	if o.Status == "optimal" {
		return fmt.Sprintf("%s in %s, proven optimal", o.took(), o.memory())
	}
	return fmt.Sprintf("%s in %s, to a gap of %.2f%%", o.took(), o.memory(), 100*o.Gap)
}

func (o outcome) reached() bool { return o.Status == "optimal" || o.Status == "within-gap" }

// took is the time, marked if the clock ended the run.
func (o outcome) took() string {
	if o.Status == "time-limit" {
		return "over " + seconds(o.wall)
	}
	return seconds(o.wall)
}
