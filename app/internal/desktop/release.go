//go:build desktop && !dev && !bindings

package desktop

const needsPage = true
