package reader

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/geodata/internal/region"
)

// Source is what a reader works from.
type Source struct {
	// Main is the file that was chosen, and Files holds all that came with it.
	Main  input.File
	Files []input.File
	// Inner names the layer wanted inside Main.
	Inner string
	// SeveralFiles is set when the option "layer" could name another file, on offer or not.
	SeveralFiles bool
	// Charset is nil, and OwnCRS true, unless the options override the file.
	Charset   *charset.Charset
	OwnCRS    bool
	XY        []string
	Decimal   numeral.Mark
	TableOnly bool
	Legacy    bool
	// System overrides the file's coordinate system, unless it is "".
	System string
	// Within, if set, gives a boundary in a layer's coordinates. It and CellMetres are for rasters.
	Within     func(*crs.CRS) (*region.Region, error)
	CellMetres float64
}

// chooseInner picks among the tables, sheets or folders of one file.
func (l *Layer) chooseInner(names []string, from Source) (string, error) {
	if len(names) > 1 {
		l.Siblings = from.innerNames(names)
	}
	chosen := slices.Index(names, from.Inner)
	if chosen < 0 {
		chosen = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, from.Inner) })
	}
	switch {
	case from.Inner == "" && len(names) == 1:
		return names[0], nil
	case from.Inner == "":
		return "", &SeveralLayersError{File: l.Name, Layers: l.Siblings}
	case chosen < 0:
		return "", NoSuchLayer(l.Name, from.Inner, from.innerNames(names))
	}
	return names[chosen], nil
}

// innerNames returns what Options.Layer calls the layers inside the main file.
func (s Source) innerNames(names []string) []string {
	full := slices.Clone(names)
	for k := range full {
		if s.SeveralFiles {
			full[k] = s.Main.Name + ":" + full[k]
		}
	}
	return full
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([^"']+)`)

// readText reads the main file as UTF-8, without a byte order mark.
func (l *Layer) readText(from Source) (string, error) {
	data, err := from.Main.Read()
	if err != nil {
		return "", err
	}
	text := string(data)
	set, marked := markedCharset(text)
	switch {
	case from.Charset != nil:
		set = *from.Charset
	case marked:
	case charset.LooksLikeUTF8(text):
		set = charset.UTF8
	default:
		set = charset.Western
		l.warn("layer.not-utf8", "encoding", set.Name)
	}
	l.Encoding = set.Name
	decoded := strings.TrimPrefix(set.Decode(strings.TrimPrefix(text, "\ufeff")), "\ufeff")
	l.noteLostLetters(set, text, decoded)
	return decoded, nil
}

// noteLostLetters tells letters that this decoding lost, which another may bring back, from those lost before.
func (l *Layer) noteLostLetters(set charset.Charset, text, decoded string) {
	shown := strings.Count(decoded, "\uFFFD")
	if shown == 0 {
		return
	}
	if shown > set.Replacements(text) {
		l.warn("layer.invalid-text", "encoding", set.Name)
		return
	}
	l.warn("layer.lost-letters", "encoding", set.Name)
}

// markedCharset goes by a byte order mark, by the zeros that UTF-16 puts in
// Latin text, or by an XML declaration.
func markedCharset(text string) (charset.Charset, bool) {
	var zeros [2]int
	start := text[:min(200, len(text))]
	for k := range len(start) {
		if start[k] == 0 {
			zeros[k%2]++
		}
	}
	switch {
	case strings.HasPrefix(text, "\xff\xfe") || zeros[1] > len(start)/4 && zeros[0] == 0:
		return charset.Named("utf-16le")
	case strings.HasPrefix(text, "\xfe\xff") || zeros[0] > len(start)/4 && zeros[1] == 0:
		return charset.Named("utf-16be")
	}
	if match := xmlEncoding.FindStringSubmatch(start); match != nil && !utf8.ValidString(text) {
		return charset.Named(match[1])
	}
	return charset.Charset{}, false
}
