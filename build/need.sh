#!/bin/sh
# Makes sure that the named tools are there. As root on Debian or Ubuntu it
# installs the missing ones; elsewhere it prints the command that will.
set -eu

have() { command -v "$1" >/dev/null 2>&1; }
fail() { echo "$1" >&2; exit 1; }

packages=
for tool in "$@"; do
	case $tool in
	go) have go || fail "Mediana needs Go 1.26 or later: https://go.dev/dl/" ;;
	node)
		have npm && node -e 'const [a, b] = process.versions.node.split(".").map(Number)
			process.exit(a > 22 || (a === 22 && b >= 12) || (a === 20 && b >= 19) ? 0 : 1)' ||
			fail "Mediana's page needs Node.js 20.19, or 22.12 and later, with npm: https://nodejs.org/"
		;;
	chromium) [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || packages="$packages chromium" ;;
	parallel) have parallel || packages="$packages parallel" ;;
	compiler) have cc || packages="$packages build-essential" ;;
	emulators)
		{ have wine && have qemu-aarch64 && have x86_64-w64-mingw32-ld; } ||
			packages="$packages wine wine64 qemu-user binutils-mingw-w64-x86-64"
		;;
	zip) { have zip && have unzip; } || packages="$packages zip unzip" ;;
	gdal) have ogrinfo || packages="$packages gdal-bin" ;;
	osmium) have osmium || packages="$packages osmium-tool" ;;
	peers)
		{ have Rscript && have cbc && have clp && /usr/bin/python3 -c 'import scipy, pulp' 2>/dev/null; } ||
			packages="$packages python3-scipy python3-pulp coinor-cbc coinor-clp r-base-core r-cran-cluster"
		;;
	screen)
		{ have xvfb-run && have xdotool && have openbox && have import &&
			/usr/bin/python3 -c 'import gi; gi.require_version("Gtk", "3.0")' 2>/dev/null; } ||
			packages="$packages xvfb xauth xdotool openbox imagemagick python3-gi gir1.2-gtk-3.0"
		;;
	webkit)
		[ "$(uname)" != Linux ] || { have gcc && pkg-config --exists gtk+-3.0 webkit2gtk-4.1 2>/dev/null; } ||
			packages="$packages build-essential pkg-config libgtk-3-dev libwebkit2gtk-4.1-dev"
		;;
	*) fail "unknown tool: $tool" ;;
	esac
done
[ -n "$packages" ] || exit 0

if ! have apt-get; then
	fail "Install your system's equivalents of these Debian packages, then try again:$packages"
elif [ "$(id -u)" -ne 0 ]; then
	fail "Some packages are missing. Run this, then try again:
  sudo apt-get update && sudo apt-get install -y$packages"
fi
apt-get update -qq
# shellcheck disable=SC2086 # The list is meant to split.
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
