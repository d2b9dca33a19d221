#!/bin/sh
# Times whole runs along streets: Porto Alegre walking at p = 10, and cover at
# 800 m in a generated city of 20,000 blocks. Needs hyperfine.
set -eu
cd "$(dirname "$0")/../.."
porto="${MEDIANA_DATA:-../shared/data}/streets/porto-alegre"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

go build -o "$scratch/mediana" .
go run ./bench/input/city "$scratch"
hyperfine --shell=none --runs "${RUNS:-3}" --show-output \
	"'$scratch/mediana' solve '$porto/poa_hexgrid.csv' --streets '$porto/poa_osm.pbf' -p 10 --gap 0.1%" \
	"'$scratch/mediana' solve '$scratch/blocks.csv' --crs EPSG:31983 --streets '$scratch/streets.csv' --streets-crs EPSG:31983 --model cover --radius 800m -p ${P:-20} --gap 0.1%"
