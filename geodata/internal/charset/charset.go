// Package charset finds character sets by the many names that files give them.
package charset

import (
	"fmt"
	"regexp"
	"strconv"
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
	// upper, in place of encoding, lists the characters of the bytes from 128 on.
	upper string
}

// The two sets that undeclared text is taken to be in.
var (
	UTF8    = Charset{Name: "UTF-8", encoding: unicode.UTF8}
	Western = Charset{Name: "windows-1252", encoding: charmap.Windows1252}
)

var (
	codePage = regexp.MustCompile(`^(?:ansi|oem|cp|ibm|windows|win|ms|dos|msdos|codepage)?(\d{3,5})$`)
	isoPart  = regexp.MustCompile(`^(?:iso)?8859(\d{1,2})$`)
	aliases  = map[string]string{
		"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "20866": "koi8-r",
		"10000": "macintosh", "10007": "x-mac-cyrillic", "28591": "latin1", "28592": "latin2", "54936": "gb18030",
		"858": "ibm00858", "708": "iso-8859-6", "21866": "koi8-u", "20932": "euc-jp", "51932": "euc-jp",
		"51949": "euc-kr",
		"28593": "iso-8859-3", "28594": "iso-8859-4", "28595": "iso-8859-5", "28596": "iso-8859-6",
		"28597": "iso-8859-7",
		"28598": "iso-8859-8", "28599": "iso-8859-9", "28603": "iso-8859-13", "28605": "iso-8859-15",
		"shiftjis": "shift_jis", "euckr": "euc-kr", "eucjp": "euc-jp", "koi8r": "koi8-r", "koi8u": "koi8-u",
	}
)

// Named finds a set by a name as in a .cpg: "UTF-8", "ANSI 1250", "88591", "Big-5".
func Named(name string) (Charset, bool) {
	name = strings.ToLower(strings.Trim(name, "\ufeff\x00 \t\r\n"))
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(name)
	if number, found := strings.CutPrefix(bare, "ldid/"); found {
		driver, _ := strconv.ParseUint(number, 10, 8)
		return ForLanguage(byte(driver))
	}
	labels := []string{name, bare, aliases[bare]}
	if match := isoPart.FindStringSubmatch(bare); match != nil {
		labels = append(labels, "iso-8859-"+match[1])
	} else if match := codePage.FindStringSubmatch(bare); match != nil {
		labels = append(labels, match[1], aliases[match[1]], "windows-"+match[1], "ibm"+match[1])
	}
	for _, label := range labels {
		if page, own := ownPage(label); own {
			return page, true
		}
		found, err := htmlindex.Get(label)
		if err != nil {
			found, _ = ianaindex.IANA.Encoding(label)
		}
		if found != nil && found != encoding.Replacement {
			canonical, err := ianaindex.MIME.Name(found)
			if err != nil {
				canonical = label
			}
			return Charset{Name: canonical, encoding: found}, true
		}
	}
	return Charset{}, false
}

// languagePages lists the DBF language driver bytes of each code page.
var languagePages = map[int]string{
	437: "\x01\x09\x0B\x0D\x0F\x11\x15\x18\x19\x1B", 850: "\x02\x0A\x0E\x10\x12\x14\x16\x1A\x1D\x25\x37",
	852: "\x1F\x22\x23\x40\x64\x87", 860: "\x24", 863: "\x1C\x6C", 865: "\x08\x17\x66", 866: "\x26\x65",
	874: "\x50\x7C", 932: "\x13\x7B", 936: "\x4D\x7A", 949: "\x4E\x79", 950: "\x4F\x78",
	1250: "\xC8", 1251: "\xC9", 1252: "\x03\x57\x58\x59", 1253: "\xCB", 1254: "\xCA", 1255: "\x7D", 1256: "\x7E",
	1257: "\xCC",
	620:  "\x69", 737: "\x6A\x86", 857: "\x6B\x88", 861: "\x67", 895: "\x68",
	10000: "\x04", 10006: "\x98", 10007: "\x96", 10029: "\x97",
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
	if c.upper != "" {
		return c.decodeOwnPage(text)
	}
	if c.encoding == unicode.UTF8 && utf8.ValidString(text) {
		return text
	}
	decoded, err := c.encoding.NewDecoder().String(text)
	if err != nil {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	return decoded
}

// Replacements counts the U+FFFD that text holds before it is decoded. Only the Unicode sets have one.
func (c Charset) Replacements(text string) int {
	if c.encoding == nil {
		return 0
	}
	mark, err := c.encoding.NewEncoder().String("\uFFFD")
	if err != nil {
		return 0
	}
	return strings.Count(text, mark)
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
