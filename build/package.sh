#!/bin/sh
# Writes versioned archives and their checksums to build/packages. Run it through
# `make package`, on Debian or Ubuntu. Each argument is SYSTEM/ARCH, windows-desktop or deb.
set -eu
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64 windows-desktop deb
sh build/need.sh zip

# The packages take the version that Go stamps into the binary from the repository.
version=$(build/bin/mediana --version | sed 's/^mediana v*//; s/(devel)/0.0.0-devel/')
out=$PWD/build/packages
scratch=$(mktemp -d)
trap 'rm -rf "$scratch" rsrc_windows_amd64.syso' EXIT
rm -rf "$out"
mkdir -p "$out"
sh build/notices.sh >"$scratch/THIRD-PARTY-NOTICES.txt"

compile() { CGO_ENABLED=0 GOOS=$1 GOARCH=$2 go build -trimpath -buildvcs=auto -tags "${4:-}" -ldflags "-s -w ${5:-}" -o "$3" .; }

papers() {
	mkdir -p "$1"
	cp -R LICENSE docs "$scratch/THIRD-PARTY-NOTICES.txt" "$1"
}

archive() {
	papers "$scratch/$1"
	case $1 in
	*windows*) (cd "$scratch" && zip -qr "$out/$1.zip" "$1") ;;
	*) tar -C "$scratch" -czf "$out/$1.tar.gz" "$1" ;;
	esac
}

# A Windows program has a console or has none, so the window comes with the command line beside it.
windows_desktop() {
	name=mediana-desktop-$version-windows-amd64
	compile windows amd64 "$scratch/$name/mediana.exe"
	go run github.com/tc-hib/go-winres@v0.3.3 simply --arch amd64 --manifest gui --icon build/appicon.png \
		--product-name Mediana --file-description Mediana --product-version "$version" --file-version "$version"
	compile windows amd64 "$scratch/$name/mediana-desktop.exe" desktop,production "-H windowsgui"
	rm rsrc_windows_amd64.syso
	archive "$name"
}

deb() {
	root=$scratch/deb
	make desktop
	sh build/install.sh build/bin/mediana-desktop "$root/usr"
	papers "$root/usr/share/doc/mediana"
	install -Dm 644 build/linux/mediana.desktop "$root/usr/share/applications/mediana.desktop"
	install -Dm 644 build/linux/mediana.xml "$root/usr/share/mime/packages/mediana.xml"
	install -Dm 644 frontend/src/shell/logo.svg "$root/usr/share/icons/hicolor/scalable/apps/mediana.svg"
	mkdir "$root/DEBIAN"
	cat >"$root/DEBIAN/control" <<-EOF
		Package: mediana
		Version: $(echo "$version" | tr - '~')
		Architecture: $(dpkg --print-architecture)
		Maintainer: The Mediana project
		Depends: libc6 (>= $(getconf GNU_LIBC_VERSION | cut -d' ' -f2)), libgtk-3-0, libwebkit2gtk-4.1-0
		Section: science
		Priority: optional
		Description: finds where to put facilities, and proves how good the answer is
	EOF
	dpkg-deb --root-owner-group -Zgzip --build "$root" "$out"
}

for target in "$@"; do
	case $target in
	deb) deb ;;
	windows-desktop) windows_desktop ;;
	*)
		system=${target%/*} arch=${target#*/}
		name=mediana-$version-$system-$arch
		compile "$system" "$arch" "$scratch/$name/mediana$(GOOS=$system go env GOEXE)"
		archive "$name"
		;;
	esac
done
cd "$out"
sha256sum mediana* >SHA256SUMS
