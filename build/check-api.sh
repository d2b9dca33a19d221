#!/bin/sh
# Fails if a program written against the last release's Go API would no longer compile. $1 is apidiff.
set -eu
released=3b0ac15
apidiff=$1
module=$(go list -m)

if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
	echo "The API was not checked, since this copy lacks the released commit $released." >&2
	exit 0
fi
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$released" | tar -x -C "$old"

# apidiff names each internal package that it passes over.
(cd "$old" && "$apidiff" -m -w api "$module" 2>log) || { cat "$old/log" >&2; exit 1; }
breaks=$("$apidiff" -m -incompatible "$old/api" "$module" 2>"$old/log") || { cat "$old/log" >&2; exit 1; }
# No program can import a command, so one may move.
(cd "$old" && go list -f '{{if eq .Name "main"}}- package {{.ImportPath}}: removed{{end}}' ./...) >"$old/commands"
breaks=$(printf '%s\n' "$breaks" | grep -vxFf "$old/commands" || true)
if [ -n "$breaks" ]; then
	printf 'These changes break the API of %s:\n%s\n' "$released" "$breaks" >&2
	exit 1
fi
