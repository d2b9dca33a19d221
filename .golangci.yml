version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - lll
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    lll:
      line-length: 120
      tab-width: 4
    gocritic:
      # Formulas keep the capitals and the cases of their papers.
      disabled-checks: [captLocal, ifElseChain]
  exclusions:
    presets: [std-error-handling]
    paths: [frontend/node_modules]

formatters:
  enable: [gofmt, goimports, golines]
  settings:
    golines:
      max-len: 120
      tab-len: 4
      reformat-tags: false
    goimports:
      local-prefixes: [github.com/mediana-gis/mediana]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
