#!/bin/sh
# Prints the licence of everything that a build of Mediana may contain.
set -eu

notice() {
	printf '\n======== %s ========\n\n' "$1"
	files=$(find "$2/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
	if [ -n "$files" ]; then
		echo "$files" | while read -r file; do cat "$file"; done
	elif [ -f "$2/package.json" ]; then
		grep '"license"' "$2/package.json" || echo "It states no licence."
	else
		echo "It ships no licence file."
	fi
}

echo "Mediana includes the following works."
echo "Its coordinate systems come from the EPSG Dataset, owned by IOGP: https://epsg.org/terms-of-use.html"
notice "Go" "$(go env GOROOT)"
for system in linux darwin windows; do
	GOOS=$system go list -e -deps -tags desktop,production,webkit2_41 \
		-f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}} {{.Dir}}{{end}}{{end}}' .
done | sort -u | while read -r name folder; do notice "$name" "$folder"; done
(cd frontend && npm ls --omit=dev --all --parseable) | grep /node_modules/ | sort -u |
	while read -r folder; do notice "${folder##*/node_modules/}" "$folder"; done
