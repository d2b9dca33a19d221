#!/bin/sh
# Times reading: Denver beside ogr2ogr, then generated censuses in each format.
# Needs hyperfine and GDAL.
set -eu
cd "$(dirname "$0")/../.."
denver="${MEDIANA_DATA:-../shared/data}/blocks/denver/DenverCo_blocks.zip"
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

go build -o "$scratch/mediana" .
hyperfine --shell=none --warmup 2 \
	"'$scratch/mediana' info '$denver'" \
	"ogr2ogr -f Memory unused '/vsizip/$denver'"
go test ./geodata -run '^$' -bench Open -benchtime 1x
