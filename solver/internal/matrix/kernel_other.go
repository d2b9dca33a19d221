//go:build !amd64 || purego

package matrix

func kernels() []string { return []string{portable} }

func (r *reach) gain(site *Position, spans []span) float64 { return r.gainPortable(site, spans) }
