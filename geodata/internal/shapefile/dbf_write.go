package shapefile

import (
	"iter"
	"math"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
)

// WriteTable returns a .dbf, with each column as wide as its longest cell. A
// numeric column with any Decimals gets as many as its cells need. Names must
// fit ten bytes, and "" is a null.
func WriteTable(columns []Column, rows iter.Seq[[]string]) ([]byte, error) {
	const entryBytes, widest, mostDecimals = 32, 254, 15
	count, rowBytes := 0, 1
	for row := range rows {
		count++
		for k, cell := range row {
			c := &columns[k]
			if c.width = max(c.width, len(cell)); c.width > widest {
				return nil, message.New("format.wide-field", "field", c.Name, "bytes", c.width, "row", count,
					"most", widest)
			}
			if _, fraction, _ := strings.Cut(cell, "."); c.Decimals > 0 {
				c.Decimals = min(mostDecimals, max(c.Decimals, len(fraction)))
			}
		}
	}
	dbf := make([]byte, entryBytes)
	for k := range columns {
		c := &columns[k]
		if c.width = max(c.width, 1); c.Decimals > 0 {
			c.width = min(widest, c.width+c.Decimals+1)
		} else if c.Kind == 'D' {
			c.width = len("20060102")
		}
		entry := make([]byte, entryBytes)
		copy(entry, c.Name)
		entry[11] = c.Kind
		entry[16] = byte(c.width)
		entry[17] = byte(c.Decimals)
		dbf = append(dbf, entry...)
		rowBytes += c.width
	}
	if dbf = append(dbf, '\r'); max(len(dbf), rowBytes) > math.MaxUint16 {
		return nil, message.New("format.shapefile-fields")
	}
	year, month, day := time.Now().Date()
	copy(dbf, []byte{3, byte(year - 1900), byte(month), byte(day)})
	little.PutUint32(dbf[4:], uint32(count))
	little.PutUint16(dbf[8:], uint16(len(dbf)))
	little.PutUint16(dbf[10:], uint16(rowBytes))
	spaces := strings.Repeat(" ", widest)
	for row := range rows {
		dbf = append(dbf, ' ')
		for k, cell := range row {
			if padding := spaces[:columns[k].width-len(cell)]; columns[k].Kind == 'N' {
				dbf = append(append(dbf, padding...), cell...)
			} else {
				dbf = append(append(dbf, cell...), padding...)
			}
		}
	}
	return append(dbf, 0x1A), nil
}
