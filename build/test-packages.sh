#!/bin/sh
# Unpacks what `make package` wrote, and holds each program that this machine can
# run or emulate to the known optima of the suite "cities".
set -eu
data=${MEDIANA_DATA:-../shared/data}
[ -f "$data/expected.tsv" ] || { echo "skipped: $data is absent; set MEDIANA_DATA"; exit 0; }
scratch=$(mktemp -d)
trap 'wineserver --wait; rm -rf "$scratch"' EXIT
export WINEPREFIX="$scratch/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='

cd build/packages
sha256sum --check --quiet SHA256SUMS
for archive in *linux*.tar.gz; do tar -C "$scratch" -xzf "$archive"; done
for archive in *windows-amd64.zip; do unzip -q "$archive" -d "$scratch"; done
cd "$OLDPWD"
cd "$data"

cities() {
	"$@" --version </dev/null
	grep '^cities' expected.tsv | while IFS='	' read -r _ file flags value _; do
		# shellcheck disable=SC2086 # The flags are meant to split.
		"$@" solve "$file" $flags --gap 0 --time-limit 10m --json </dev/null 2>"$scratch/log" | node -e '
			const { status, objective, bound } = JSON.parse(require("fs").readFileSync(0));
			const right = status === "optimal" && [objective, bound].every((v) => Math.abs(v / process.argv[1] - 1) < 1e-5);
			console.log(right ? "ok  " : "FAIL", process.argv[2], status, objective);
			process.exit(right ? 0 : 1)' "$value" "$file $flags" || { cat "$scratch/log"; exit 1; }
	done
}
echo "== Linux amd64"
cities "$scratch"/mediana-*-linux-amd64/mediana
echo "== Linux arm64, under qemu"
cities qemu-aarch64 "$scratch"/mediana-*-linux-arm64/mediana

# Go needs ProcessPrng, which Debian 12's Wine lacks. This forwards it to the older random number call.
wineboot --init 2>/dev/null
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -f "$library" ]; then
	printf 'LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$scratch/forward.def"
	x86_64-w64-mingw32-ld --shared --entry 0 -o "$library" "$scratch/forward.def"
fi
for program in "$scratch"/mediana-*-windows-amd64/*.exe; do
	echo "== ${program#"$scratch/"}, under Wine"
	cities wine "$program"
done
