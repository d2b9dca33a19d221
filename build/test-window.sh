#!/usr/bin/env bash
# Drives the real window through its native dialogs: opens a shapefile, solves
# two models, checks the screen and the exported files, and drops a file. `make test-window`
# runs it on a virtual screen, and leaves screenshots in build/bin/window-test.
set -euo pipefail
layer=$(realpath -m "${MEDIANA_DATA:-../shared/data}/blocks/itaituba/itaituba-census.shp")
[ -f "$layer" ] || { echo "skipped: $layer is absent; set MEDIANA_DATA"; exit 0; }
out=$PWD/build/bin/window-test
rm -rf "$out" && mkdir -p "$out"

openbox >/dev/null 2>&1 &
# It starts on a damaged study, whose name would crash a printf.
damaged=$out/100%s%n%n.mediana
echo damaged >"$damaged"
MEDIANA_HOME=$out/home LANG=C.UTF-8 build/bin/mediana-desktop "$damaged" 2>"$out/log" &
trap 'kill $(jobs -rp)' EXIT

# Retries a command for a minute or so.
await() {
	for _ in $(seq 80); do "$@" && return; sleep 0.5; done
	import -window root "$out/failed.png"
	echo "failed: $*" >&2
	exit 1
}
# Whether the screen has at least so many pixels of a colour.
shows() {
	import -window root "$out/$1.png"
	[ "$(convert "$out/$1.png" -fill black +opaque "$2" -fill white -opaque "$2" -format '%[fx:round(mean*w*h)]' info:)" -ge "$3" ]
}
focus() { xdotool search --onlyvisible --name "$1" windowactivate --sync >/dev/null 2>&1; }
answer() {
	await focus "$1"
	sleep 1
	xdotool key ctrl+l sleep 0.5 key ctrl+a
	xdotool type --delay 40 "$2"
	sleep 1
	xdotool key Return
	await focus '^Mediana$'
}
exported() {
	# The export dialog's Export button comes after its three lists and Cancel.
	xdotool key ctrl+e sleep 1 key Tab Tab Tab Tab Return
	answer '^Export' "$out/$1.geojson"
	await test -f "$out/$1.geojson"
	ogrinfo -al "$out/$1.geojson" >"$out/$1.txt"
	grep 'Feature Count: 10$' "$out/$1.txt"
	grep -m1 "scenario (String) = $2\$" "$out/$1.txt"
}

await focus '^100%s'
xdotool sleep 1 key Return
await focus '^Mediana$'
await shows welcome '#0f5c6e' 3000
xdotool key ctrl+o
answer '^Open' "$layer"
await shows layer '#68aebb' 500
xdotool key ctrl+Return
await shows median '#14303d' 1500
await shows median '#ee8866' 500
exported median '10 sites'

xdotool sleep 1 mousemove --window "$(xdotool getactivewindow)" 165 185 sleep 0.5 click 1 sleep 1 key ctrl+Return
await shows cover '#d9dde0' 2000
exported cover '10 sites, cover .*'

xdotool key ctrl+s
answer '^Save' "$out/study.mediana"
await test -f "$out/study.mediana"
[ "$(build/bin/mediana-desktop solve "$out/study.mediana" --json | wc -l)" -eq 2 ]

# A dropped file opens as the new study, whose recovery copy names it once it is solved.
printf 'lon,lat,population\n-45,-23,1\n-45.01,-23.01,2\n' >"$out/dropped.csv"
timeout 60 /usr/bin/python3 build/drag-source.py "$out/dropped.csv" &
await focus '^Drag source$'
xdotool mousemove --window "$(xdotool getactivewindow)" 15 15 sleep 0.5 mousedown 1
for step in $(seq 10); do xdotool mousemove $((500 + 20 * step)) 400 sleep 0.1; done
xdotool sleep 0.5 mouseup 1
await focus '^Mediana$'
xdotool sleep 3 mousemove 1200 160 click 1 sleep 1 key ctrl+Return
await grep -rqs dropped.csv "$out/home"
import -window root "$out/dropped.png"
echo "The window passed."
