package gtfs

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// mostRows bounds each table, and longestRow a row's bytes.
const mostRows, longestRow = 50_000_000, 1 << 20

// tablesOf finds a feed's tables by name, in whichever folder of the zip holds its stop times.
func tablesOf(data []byte) (map[string]*zip.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, message.New("transit.not-a-feed")
	}
	var folders []string
	for _, file := range archive.File {
		if folder, name := splitName(file); name == "stop_times.txt" {
			folders = append(folders, folder)
		}
	}
	if len(folders) == 0 {
		return nil, message.New("transit.not-a-feed")
	}
	if len(folders) > 1 && !slices.Contains(folders, "") {
		return nil, message.New("transit.several-feeds", "folders", message.Some(folders, 3))
	}
	tables := map[string]*zip.File{}
	for _, file := range archive.File {
		if folder, name := splitName(file); folder == slices.Min(folders) {
			tables[name] = file
		}
	}
	return tables, nil
}

func splitName(file *zip.File) (folder, name string) {
	folder, name = path.Split(strings.ReplaceAll(file.Name, `\`, "/"))
	return folder, strings.ToLower(name)
}

// table says how to read one file of a feed.
type table struct {
	name     string
	required bool
	columns  []string
	read     func(*row)
}

func (t table) scan(ctx context.Context, file *zip.File) error {
	switch {
	case (file == nil || file.UncompressedSize64 == 0) && t.required:
		return message.New("transit.no-table", "table", t.name)
	case file == nil:
		return nil
	case file.UncompressedSize64 > uint64(limit.FileBytes):
		return t.tooLarge()
	}
	text, err := file.Open()
	if err != nil {
		return message.New("transit.damaged", "table", t.name, "reason", err)
	}
	defer func() { _ = text.Close() }()
	// The allowance is renewed for each row, so that an endless one cannot fill the memory.
	allowance := &io.LimitedReader{R: text, N: longestRow}
	records := newRecords(allowance)
	r := &row{table: t.name}
	for ; r.fault == nil; r.number++ {
		allowance.N = longestRow
		r.cells, err = records.Read()
		switch {
		case allowance.N == 0 || r.number > mostRows:
			return t.tooLarge()
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return message.New("transit.damaged", "table", t.name, "reason", err)
		case r.number%4096 == 0 && ctx.Err() != nil:
			return ctx.Err()
		case r.number == 0:
			r.readHeadings(t.columns)
		case slices.ContainsFunc(r.cells, func(cell string) bool { return strings.TrimSpace(cell) != "" }):
			t.read(r)
		}
	}
	return r.fault
}

func (t table) tooLarge() error {
	return message.New("transit.too-large", "table", t.name, "rows", mostRows, "gigabytes", limit.FileBytes>>30)
}

func newRecords(text io.Reader) *csv.Reader {
	const byteOrderMark = "\uFEFF"
	buffered := bufio.NewReader(text)
	if start, _ := buffered.Peek(len(byteOrderMark)); string(start) == byteOrderMark {
		_, _ = buffered.Discard(len(byteOrderMark))
	}
	records := csv.NewReader(buffered)
	records.FieldsPerRecord = -1
	records.LazyQuotes, records.ReuseRecord, records.TrimLeadingSpace = true, true, true
	return records
}

// row reads cells by their headings, and keeps the first fault.
type row struct {
	table   string
	columns map[string]int
	cells   []string
	number  int
	fault   error
}

func (r *row) readHeadings(required []string) {
	r.columns = map[string]int{}
	for k, heading := range r.cells {
		r.columns[strings.ToLower(strings.TrimSpace(heading))] = k
	}
	for _, column := range required {
		if _, found := r.columns[column]; !found && r.fault == nil {
			r.fault = message.New("transit.no-column", "table", r.table, "column", column)
		}
	}
}

func (r *row) text(column string) string {
	if k, found := r.columns[column]; found && k < len(r.cells) {
		return strings.TrimSpace(r.cells[k])
	}
	return ""
}

func (r *row) refuse(column string) {
	if r.fault == nil {
		r.fault = message.New(
			"transit.bad-value", "table", r.table, "row", r.number+1, "column", column, "value", r.text(column),
		)
	}
}

// within reads a number in a range, and gives 0 for a blank.
func (r *row) within(column string, least, most float64) float64 {
	text := r.text(column)
	if text == "" {
		return 0
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || !(number >= least && number <= most) {
		r.refuse(column)
		return 0
	}
	return number
}

func (r *row) count(column string) int32 { return int32(r.within(column, 0, math.MaxInt32)) }

// clock reads H:MM:SS or H:MM as seconds, and gives blank for a blank.
func (r *row) clock(column string) int32 {
	text := r.text(column)
	if text == "" {
		return blank
	}
	hours, rest, _ := strings.Cut(text, ":")
	minutes, seconds, hasSeconds := strings.Cut(rest, ":")
	if !hasSeconds {
		seconds = "0"
	}
	var total int32
	for k, part := range []string{hours, minutes, seconds} {
		number, err := strconv.ParseUint(part, 10, 8)
		if err != nil || k > 0 && number > 59 || number >= 24*LongestDays {
			r.refuse(column)
			return blank
		}
		total = 60*total + int32(number)
	}
	return total
}

func (r *row) day(column string) Day {
	date, err := time.Parse("20060102", r.text(column))
	if err != nil {
		r.refuse(column)
	}
	return DayOf(date)
}
