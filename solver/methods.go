package solver

import (
	"github.com/mediana-gis/mediana/solver/internal/lagrange"
)

func (s *session) runMethod() {
	lsos := lagrange.NewLSOS(s.Run, true)
	lsos.Ascend(0.02)
	lsos.Improve(10)
	s.endPhase(string(LSOS))
}
