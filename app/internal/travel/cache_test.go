package travel

import (
	"context"
	"errors"
	"testing"
)

func TestASlowBuildHoldsUpNeitherAnotherKeyNorACancelledCaller(t *testing.T) {
	var c cache[string, int]
	started, release, ended := make(chan bool), make(chan bool), make(chan bool)
	go func() {
		defer close(ended)
		_, _ = c.get(t.Context(), "slow", func() (int, error) {
			close(started)
			<-release
			return 0, context.Canceled
		})
	}()
	<-started
	two := func() (int, error) { return 2, nil }
	if got, err := c.get(t.Context(), "quick", two); got != 2 || err != nil {
		t.Errorf("got %v, %v", got, err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := c.get(cancelled, "slow", two); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	close(release)
	if got, err := c.get(t.Context(), "slow", two); got != 2 || err != nil {
		t.Errorf("after a failed build, got %v, %v", got, err)
	}
	if got, err := c.get(cancelled, "quick", nil); got != 2 || err != nil {
		t.Errorf("a finished build gave %v, %v", got, err)
	}
	<-ended
}
