#!/usr/bin/env bash
# Runs every `sh` block of the README and the manual, as it is written, on files
# made from the Porto Alegre data under the names that the examples use.
set -euo pipefail
root=$PWD
city=${MEDIANA_DATA:-$root/../shared/data}/streets/porto-alegre
[ -d "$city" ] || { echo "skipped: $city is absent; set MEDIANA_DATA"; exit 0; }
city=$(cd "$city" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

points() {
	ogr2ogr "$1" "$city/$2.csv" -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo AUTODETECT_TYPE=YES -a_srs EPSG:4326 \
		-nln "${1%.*}" -sql "SELECT $3 FROM $2 ${4:-}"
}
centre='WHERE lat > -30.05 AND lat < -30.02 AND lon < -51.2'
for blocks in blocks.shp blocks.shp.zip blocks.gpkg; do
	points $blocks poa_hexgrid 'population, CAST(population / 40 AS integer) AS children' "$centre"
done
mv blocks.shp.zip blocks.zip
points sectors.gpkg poa_hexgrid 'id AS CD_SETOR' "$centre"
points census.csv poa_hexgrid 'id AS Cod_setor, population AS V002' "$centre"
points lots.gpkg poa_hexgrid 'id' "$centre AND schools > 0"
points clinics.kml poa_points_of_interest 'id AS Name' 'LIMIT 3'
# The extract has no schools, so its telephones stand in.
osmium cat "$city/poa_osm.pbf" -f opl | sed 's/amenity=telephone/amenity=school/' | osmium cat -F opl -o city.osm.pbf
gdal_rasterize -q -a population -add -tr 0.003 0.003 blocks.shp population.tif
echo '{"type": "Polygon", "coordinates": [[[-51.25, -30.05], [-51.2, -30.05], [-51.2, -30.02], [-51.25, -30.02],
	[-51.25, -30.05]]]}' >boundary.geojson
ln -s "$city/poa_eptc.zip" buses.zip
cp "$root/app/internal/studyfile/testdata/version-1.mediana" town.mediana
ln -s "$root/build" build

# The browser fetches the page, and then closes the app that opened it.
mkdir tools
cat >tools/xdg-open <<-'EOF'
	#!/bin/sh
	node -e 'fetch(process.argv[1]).then((r) => r.text()).then((page) => console.log(/<script/.test(page) ? "shown" : "blank"))' "$1" >>"$MEDIANA_HOME.pages"
	kill $PPID
EOF
# `make test` is what runs this script.
cat >tools/make <<-EOF
	#!/bin/sh
	[ "\$1" = test ] || exec $(command -v make) --no-print-directory -C "$root" "\$@"
EOF
chmod +x tools/*
ln -s xdg-open tools/open
export PATH=$scratch/tools:$root/build/bin:$PATH MEDIANA_HOME=$scratch/home SLURM_ARRAY_TASK_ID=400

for page in "$root/README.md" "$root"/docs/*.md; do
	awk '/^```/ { inside = $0 == "```sh"; next } inside' "$page" >commands.sh
	[ -s commands.sh ] || continue
	sh -ex commands.sh >output 2>&1 || { tail -n 20 output; echo "A command in $page failed." >&2; exit 1; }
	echo "ok  ${page#"$root/"}: $(grep -c '^+ ' output) commands"
done
[ "$(sort -u home.pages)" = shown ] || { echo "The app did not show its page." >&2; exit 1; }
for written in sites.geojson council.html schools.html results.jsonl; do
	[ -s $written ] || { echo "No command wrote $written." >&2; exit 1; }
done
