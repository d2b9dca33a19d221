#!/bin/sh
# Usage: install.sh BINARY PREFIX
set -eu
mkdir -p "$2/bin" "$2/share/bash-completion/completions" "$2/share/fish/vendor_completions.d"
case $1 in *.exe) name=mediana.exe ;; *) name=mediana ;; esac
install -m 755 "$1" "$2/bin/$name"
"$1" completion bash >"$2/share/bash-completion/completions/mediana"
"$1" completion fish >"$2/share/fish/vendor_completions.d/mediana.fish"
