package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/mediana-gis/mediana/internal/message"
)

// console is where a command writes: results to out, all else to err. Each has the words of its reader.
type console struct {
	out, err           io.Writer
	outWords, errWords words
	warned             map[string]bool
}

func newConsole(out, err io.Writer) *console {
	return &console{out: out, err: err, outWords: wordsFor(out), errWords: wordsFor(err), warned: map[string]bool{}}
}

// wordsFor follows the locale on a terminal only, since a pipe leads to a program.
func wordsFor(w io.Writer) words {
	if _, isTerminal := terminal(w); !isTerminal {
		return words{}
	}
	return words{
		message.Printer{
			Language: message.Match(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))),
		},
	}
}

func terminal(w io.Writer) (descriptor int, ok bool) {
	file, isFile := w.(*os.File)
	if !isFile {
		return 0, false
	}
	return int(file.Fd()), term.IsTerminal(int(file.Fd()))
}

// warn prints each warning once, however many scenarios repeat it.
func (c *console) warn(warnings ...*message.Message) {
	for _, warning := range warnings {
		if line := c.errWords.Say("cli.warning", "warning", warning); !c.warned[line] {
			c.warned[line] = true
			_, _ = fmt.Fprintln(c.err, printable(line))
		}
	}
}

func (c *console) print(text string) error {
	_, err := io.WriteString(c.out, text)
	return err
}

func (c *console) printJSON(value any) error {
	encoder := json.NewEncoder(c.out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// fail prints an error, and returns its exit status.
func (c *console) fail(err error) int {
	status, why := exitStatus(err), message.Of(err)
	if status == exitFault {
		why = message.New("cli.fault", "cause", err.Error())
	}
	_, _ = fmt.Fprintln(c.err, "mediana:", printable(c.errWords.Print(why)))
	return status
}
