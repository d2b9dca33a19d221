package shapefile

import (
	"bytes"
	"strconv"
	"strings"
	"unsafe"

	"github.com/mediana-gis/mediana/internal/message"
)

// Table is a .dbf. Its text is still in the file's own encoding.
type Table struct {
	Columns []Column
	Rows    int
	// Language is the header's language driver byte, which may give the code page.
	Language byte
	records  string
	rowBytes int
}

// Column describes a field. Kind is its dBASE letter, such as C, N, L or D.
type Column struct {
	Name          string
	Kind          byte
	Decimals      int
	offset, width int
}

// ReadTable reads a .dbf. The table keeps the data, which must not change.
func ReadTable(dbf []byte) (*Table, error) {
	const entryBytes, endOfColumns = 32, 0x0D
	damaged := message.New("format.bad-header", "extension", ".dbf")
	if len(dbf) < entryBytes {
		return nil, damaged
	}
	rows := int64(little.Uint32(dbf[4:]))
	start := int(little.Uint16(dbf[8:]))
	t := &Table{Language: dbf[29], rowBytes: int(little.Uint16(dbf[10:]))}
	if start < entryBytes || start > len(dbf) || t.rowBytes == 0 {
		return nil, damaged
	}
	offset := 1 // past the deletion mark
	for entry := dbf[entryBytes:start]; len(entry) >= entryBytes &&
		entry[0] != endOfColumns; entry = entry[entryBytes:] {
		name, _, _ := bytes.Cut(entry[:11], []byte{0})
		c := Column{
			Name: strings.Trim(string(name), " "), Kind: entry[11], Decimals: int(entry[17]), offset: offset,
			width: int(entry[16]),
		}
		t.Columns = append(t.Columns, c)
		offset += c.width
	}
	if offset > t.rowBytes {
		return nil, damaged
	}
	if present := int64((len(dbf) - start) / t.rowBytes); present < rows {
		return nil, message.New("format.cut-rows", "present", present, "rows", rows)
	}
	t.Rows = int(rows)
	// Cells are substrings of the file, so reading a census table copies nothing.
	t.records = unsafe.String(unsafe.SliceData(dbf), len(dbf))[start : start+t.Rows*t.rowBytes]
	return t, nil
}

// Deleted reports whether a row is marked as deleted.
func (t *Table) Deleted(row int) bool { return t.records[row*t.rowBytes] == '*' }

// Cell returns a value as text, and "" for a null. Dates are YYYY-MM-DD, and
// logical values true or false.
func (t *Table) Cell(row int, c *Column) string {
	raw := t.records[row*t.rowBytes+c.offset:][:c.width]
	switch {
	case c.Kind == 'I' && c.width == 4:
		return strconv.Itoa(int(int32(little.Uint32([]byte(raw)))))
	case c.Kind == 'B' && c.width == 8:
		return strconv.FormatFloat(float([]byte(raw)), 'f', -1, 64)
	}
	text := trim(raw)
	switch {
	case text == "":
	case c.Kind == 'N' || c.Kind == 'F':
		if text[0] == '*' {
			return ""
		}
		// Some writers follow their locale. A number here has no thousands separator.
		return strings.Replace(text, ",", ".", 1)
	case c.Kind == 'L':
		return logical[text[0]]
	case c.Kind == 'D' && strings.Trim(text, "0") == "":
		return ""
	case c.Kind == 'D' && len(text) == 8 && strings.Trim(text, "0123456789") == "":
		return text[:4] + "-" + text[4:6] + "-" + text[6:]
	}
	return text
}

var logical = map[byte]string{
	'T': "true", 't': "true", 'Y': "true", 'y': "true", '1': "true",
	'F': "false", 'f': "false", 'N': "false", 'n': "false", '0': "false",
}

func trim(text string) string {
	if end := strings.IndexByte(text, 0); end >= 0 {
		text = text[:end]
	}
	// Wide columns are mostly padding, so drop it a word at a time.
	const padding = "        "
	for strings.HasSuffix(text, padding) {
		text = text[:len(text)-len(padding)]
	}
	return strings.Trim(text, " ")
}
