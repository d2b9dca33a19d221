package scenario

import (
	"encoding/json"
	"math"
)

// Trips are the blocks' distances. That of a block with no facility is +Inf, and null in JSON.
type Trips []float64

// MarshalJSON writes null for +Inf.
func (t Trips) MarshalJSON() ([]byte, error) {
	numbers := make([]*float64, len(t))
	for k := range t {
		if !math.IsInf(t[k], 1) {
			numbers[k] = &t[k]
		}
	}
	return json.Marshal(numbers)
}

// UnmarshalJSON reads null as +Inf.
func (t *Trips) UnmarshalJSON(data []byte) error {
	var numbers []*float64
	err := json.Unmarshal(data, &numbers)
	*t = make(Trips, len(numbers))
	for k, number := range numbers {
		if (*t)[k] = math.Inf(1); number != nil {
			(*t)[k] = *number
		}
	}
	return err
}
