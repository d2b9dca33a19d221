package catalog

import (
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Flags returns the flags that give a request, with the paths that pathOf gives its files.
// It returns false if flags cannot say it all, or if pathOf returns "".
func (r Request) Flags(pathOf func(key string) string) (args []string, ok bool) {
	r.Threads = 0 // They suit one computer, and change no result.
	if r.TimeLimit == DefaultTimeLimit.Seconds() {
		r.TimeLimit = 0
	}
	splits := func(item string) bool { return strings.ContainsAny(item, `,\`) }
	for _, o := range Options {
		if !r.Has(o.Key) {
			continue
		}
		items := o.Items(&r)
		values := []string{strings.Join(items, ",")}
		if o.Kind == Files {
			values = items
		}
		for _, value := range values {
			if o.Kind == File || o.Kind == Files {
				value = pathOf(value)
			}
			switch {
			case o.Kind == Switch:
				args = append(args, o.Key.Flag())
			case value == "" || (o.Kind == List || o.Sweeps) && slices.ContainsFunc(items, splits):
				return nil, false
			case strings.HasPrefix(value, "-"):
				args = append(args, o.Key.Flag()+"="+value)
			default:
				args = append(args, o.Key.Flag(), value)
			}
		}
	}
	return args, true
}

// Name tells a request from the others of a sweep.
func (r Request) Name() string {
	name := string(r.Model)
	for _, o := range Options {
		if o.Names && r.Has(o.Key) {
			name += " " + strings.TrimLeft(o.Key.Flag(), "-") + "=" + o.Items(&r)[0]
		}
	}
	return name
}

var (
	plainWord        = regexp.MustCompile(`^[\w./:%+-]+$`)
	powerShellQuotes = regexp.MustCompile(`['‘’‚‛]`)
)

// CommandLine quotes arguments for a POSIX shell, or on Windows for PowerShell, so that they stay text.
func CommandLine(args []string) string {
	line := "mediana"
	for _, arg := range args {
		switch {
		case plainWord.MatchString(arg):
		case runtime.GOOS == "windows":
			arg = "'" + powerShellQuotes.ReplaceAllString(arg, "$0$0") + "'"
		default:
			arg = "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
		}
		line += " " + arg
	}
	return line
}
