// Package charset finds character sets by the many names that files give them.
package charset

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
)

// Charset is a named character set.
type Charset struct {
	Name     string
	encoding encoding.Encoding
}

// The two sets that undeclared text is taken to be in.
var (
	UTF8    = Charset{"UTF-8", unicode.UTF8}
	Western = Charset{"windows-1252", charmap.Windows1252}
)

var (
	codePage = regexp.MustCompile(`^(?:ansi|oem|cp|ibm|windows|win|ms)?(\d{3,5})$`)
	isoPart  = regexp.MustCompile(`^(?:iso)?8859(\d{1,2})$`)
	aliases  = map[string]string{
		"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "20866": "koi8-r",
		"10000": "macintosh", "10007": "x-mac-cyrillic", "28591": "latin1", "28592": "latin2", "54936": "gb18030",
		"shiftjis": "shift_jis", "euckr": "euc-kr", "eucjp": "euc-jp", "koi8r": "koi8-r", "koi8u": "koi8-u",
	}
)

// Named finds a set by a name as in a .cpg: "UTF-8", "ANSI 1250", "88591", "Big-5".
func Named(name string) (Charset, bool) {
	name = strings.ToLower(strings.Trim(name, "\ufeff\x00 \t\r\n"))
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(name)
	labels := []string{name, bare, aliases[bare]}
	if match := isoPart.FindStringSubmatch(bare); match != nil {
		labels = append(labels, "iso-8859-"+match[1])
	} else if match := codePage.FindStringSubmatch(bare); match != nil {
		labels = append(labels, aliases[match[1]], "windows-"+match[1], "ibm"+match[1])
	}
	for _, label := range labels {
		found, err := htmlindex.Get(label)
		if err != nil {
			found, _ = ianaindex.IANA.Encoding(label)
		}
		if found != nil && found != encoding.Replacement {
			canonical, err := ianaindex.MIME.Name(found)
			if err != nil {
				canonical = label
			}
			return Charset{canonical, found}, true
		}
	}
	return Charset{}, false
}

// languagePages lists the DBF language driver bytes of each code page.
var languagePages = map[int]string{
	437: "\x01\x09\x0B\x0D\x0F\x11\x15\x18\x19\x1B", 850: "\x02\x0A\x0E\x10\x12\x14\x16\x1A\x1D\x25\x37",
	852: "\x1F\x22\x23\x40\x64\x87", 860: "\x24", 863: "\x1C\x6C", 865: "\x08\x17\x66", 866: "\x26\x65",
	874: "\x50\x7C", 932: "\x13\x7B", 936: "\x4D\x7A", 949: "\x4E\x79", 950: "\x4F\x78",
	1250: "\xC8", 1251: "\xC9", 1252: "\x03\x57\x58\x59", 1253: "\xCB", 1254: "\xCA", 1255: "\x7D", 1256: "\x7E", 1257: "\xCC",
	10000: "\x04", 10007: "\x96",
}

// ForLanguage finds the set that a DBF's language driver byte stands for.
func ForLanguage(driver byte) (Charset, bool) {
	for page, drivers := range languagePages {
		if strings.IndexByte(drivers, driver) >= 0 {
			return Named(fmt.Sprint(page))
		}
	}
	return Charset{}, false
}

// Decode returns text as UTF-8, with U+FFFD for bytes that mean nothing in the set.
func (c Charset) Decode(text string) string {
	if c.encoding == unicode.UTF8 && utf8.ValidString(text) {
		return text
	}
	decoded, err := c.encoding.NewDecoder().String(text)
	if err != nil {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	return decoded
}

// LooksLikeUTF8 forgives a few broken characters among many whole ones, which
// text in a legacy code page almost never forms.
func LooksLikeUTF8(text string) bool {
	if utf8.ValidString(text) {
		return true
	}
	whole, broken := 0, 0
	for _, r := range text {
		if r == utf8.RuneError {
			broken++
		} else if r >= utf8.RuneSelf {
			whole++
		}
	}
	return whole >= 3*broken
}

// ASCII reports whether text is the same in every set that a DBF may use.
func ASCII(text string) bool {
	for k := range len(text) {
		if text[k] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
