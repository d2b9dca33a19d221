package instance

import (
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

// Costs is a facility location instance: what each site costs to open, and what
// it costs to serve each client from it, client by client.
type Costs struct {
	Clients          int
	Opening, Service []float64
	// Capacity and Demand are as the file spells them, and nil in the layout that has none.
	Capacity, Demand []string
}

// ReadUFLP reads either layout of UflLib. OR-Library's is "m n", a capacity and
// an opening cost for each site, then for each client a demand and m costs. The
// other is "FILE: name", "m n 0", then for each site its number, its opening
// cost and n costs.
func ReadUFLP(text string) (*Costs, error) {
	text = strings.TrimSpace(text)
	bySite := strings.HasPrefix(text, "FILE:")
	if bySite {
		_, text, _ = strings.Cut(text, "\n")
	}
	words := append(strings.Fields(text), "", "")
	m, sitesErr := strconv.Atoi(words[0])
	n, clientsErr := strconv.Atoi(words[1])
	if words = words[:len(words)-2]; sitesErr != nil || clientsErr != nil || m < 1 || n < 1 {
		return nil, message.New("format.uflp-start")
	}
	// Each layout as the positions of site j's opening cost, and of client i's cost from it.
	total := 2 + 2*m + n*(m+1)
	opening := func(j int) int { return 3 + 2*j }
	service := func(i, j int) int { return 3 + 2*m + i*(m+1) + j }
	if bySite {
		total = 3 + m*(n+2)
		opening = func(j int) int { return 4 + j*(n+2) }
		service = func(i, j int) int { return 5 + j*(n+2) + i }
	}
	if max(m, n) > len(words) || total != len(words) {
		return nil, message.New("format.uflp-cut", "numbers", len(words), "sites", m, "clients", n)
	}
	var err error
	cost := func(position int) float64 {
		value, wrong := strconv.ParseFloat(words[position], 64)
		if err == nil && (wrong != nil || !(value >= 0 && value <= 1e50)) {
			err = message.New("format.uflp-cost", "position", position+1, "text", words[position])
		}
		return value
	}
	costs := &Costs{Clients: n, Opening: make([]float64, m), Service: make([]float64, n*m)}
	for j := range m {
		costs.Opening[j] = cost(opening(j))
		for i := range n {
			costs.Service[i*m+j] = cost(service(i, j))
		}
	}
	for j := 0; j < m && !bySite; j++ {
		costs.Capacity = append(costs.Capacity, words[opening(j)-1])
	}
	for i := 0; i < n && !bySite; i++ {
		costs.Demand = append(costs.Demand, words[service(i, 0)-1])
	}
	return costs, err
}
