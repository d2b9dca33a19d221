// Package excerpt shortens the lists that messages show.
package excerpt

import (
	"github.com/mediana-gis/mediana/internal/message"
)

// Few is how many items a message usually lists.
const Few = 5

// First is a message's argument of the first items of a list, with "…" for the rest.
func First[T any](items []T, most int) []any {
	shown := make([]any, 0, most+1)
	for _, item := range items[:min(most, len(items))] {
		shown = append(shown, item)
	}
	if len(items) > most {
		shown = append(shown, message.Text("…"))
	}
	return shown
}
