GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .tools/$(APIDIFF_VERSION)/apidiff
MODULES := frontend/node_modules/.package-lock.json
PAGE := frontend/dist/page/index.html
PAGE_SOURCES := $(shell find frontend/src internal/message/catalogue) frontend/index.html frontend/vite.config.ts
NEED := sh build/need.sh
EXE := $(if $(filter Windows_NT,$(OS)),.exe)

ifeq ($(shell uname),Darwin)
# Wails uses this framework without linking it.
desktop: export CGO_LDFLAGS += -framework UniformTypeIdentifiers
endif

PREFIX ?= $(HOME)/.local

.PHONY: build run desktop install package test test-go test-page test-e2e test-manual test-race test-packages test-window generate pictures bench bench-quick papers audit lint format clean

## The browser and command-line binary.
build: $(PAGE)
	@$(NEED) go
	CGO_ENABLED=0 go build -trimpath -buildvcs=auto -o build/bin/mediana$(EXE) .

## The app in a browser; `make run FILE=blocks.shp` opens a file.
run: build
	build/bin/mediana$(EXE) serve $(if $(FILE),"$(FILE)")

## The app in its own window.
desktop: $(PAGE)
	@$(NEED) go webkit
	CGO_ENABLED=$(if $(EXE),0,1) go build -trimpath -buildvcs=auto -tags desktop,production,webkit2_41 -o build/bin/mediana-desktop$(EXE) .

## Installs the browser and command-line binary, with completions, under PREFIX.
install: build
	sh build/install.sh build/bin/mediana$(EXE) "$(DESTDIR)$(PREFIX)"
	@echo "Installed in $(PREFIX)/bin, which must be on your PATH."

## Versioned archives in build/packages; `make package TARGETS="linux/amd64 deb"` makes only some.
package: build
	sh build/package.sh $(TARGETS)

test: test-go test-page test-e2e test-manual

test-go:
	@$(NEED) go gdal osmium
	go test ./...

test-page: $(MODULES)
	cd frontend && npm test

test-e2e: build
	@$(NEED) chromium gdal
	cd frontend && npm run e2e

## Runs the commands that the README and the manual show.
test-manual: build
	@$(NEED) gdal osmium parallel
	bash build/test-manual.sh

test-race:
	@$(NEED) go gdal osmium compiler
	CGO_ENABLED=1 go test -race -timeout 30m ./...

## After `make package`: solves real cities with the Windows and arm64 programs, under emulation.
test-packages:
	@$(NEED) emulators node zip
	sh build/test-packages.sh

## Drives the real window on a virtual screen. Linux only.
test-window: desktop
	@$(NEED) screen gdal
	xvfb-run -a -s "-screen 0 1440x960x24" bash build/test-window.sh

## Rewrites the page's API types, and the tables that its tests read, from the Go source.
generate:
	@$(NEED) go
	go test ./app/internal/server -run Generated -update

## Redraws the guide's pictures from the sample town.
pictures: build
	@$(NEED) chromium
	cd frontend && npm run pictures

## Measure the program beside its peers, and rewrite the tables in docs/performance.md.
bench: bench-quick
	@$(NEED) chromium
	go run ./bench -limit 100s ordinary full

bench-quick: build
	@$(NEED) gdal peers
	go run ./bench quick

## Rerun the papers' tables; `make papers LIMIT=5s` cuts each run shorter.
papers: build
	go run ./bench -limit $(or $(LIMIT),1m) papers

## Known vulnerabilities. Both checks need the internet; VULNDB names a copy of Go's database.
audit: $(MODULES)
	@$(NEED) go
	go run golang.org/x/vuln/cmd/govulncheck@v1.10.0 $(if $(VULNDB),-db "$(VULNDB)") ./...
	cd frontend && npm audit

## The window's code is checked under the tag `bindings`, which needs no C libraries.
lint: $(GOLANGCI) $(APIDIFF) $(MODULES)
	sh build/check-api.sh "$(CURDIR)/$(APIDIFF)"
	$(GOLANGCI) run ./...
	$(GOLANGCI) run --build-tags bindings ./app/internal/desktop/
	cd frontend && npm run lint

format: $(GOLANGCI) $(MODULES)
	$(GOLANGCI) fmt ./...
	cd frontend && npm run format

clean:
	rm -rf build/bin build/packages frontend/dist/page frontend/test-results

$(PAGE): $(MODULES) $(PAGE_SOURCES)
	cd frontend && npm run build

$(MODULES): frontend/package-lock.json
	@$(NEED) node
	cd frontend && npm ci --no-audit --no-fund

$(GOLANGCI):
	@$(NEED) go
	GOBIN="$(CURDIR)/$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(APIDIFF):
	@$(NEED) go
	GOBIN="$(CURDIR)/$(dir $@)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
