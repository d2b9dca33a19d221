package travel

import (
	"context"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// cache keeps the last few values built, each of which may be large. Callers that
// want the same key share one build, and no build holds up another key.
type cache[K comparable, V any] struct {
	mu     sync.Mutex
	builds *simplelru.LRU[K, *build[V]]
}

type build[V any] struct {
	done  chan struct{}
	value V
	ok    bool
}

func (c *cache[K, V]) get(ctx context.Context, key K, create func() (V, error)) (V, error) {
	for {
		b, isNew := c.claim(key)
		if isNew {
			return c.run(key, b, create)
		}
		if err := b.wait(ctx); err != nil {
			var none V
			return none, err
		}
		// A build that failed may only have been cancelled, so the next caller tries for itself.
		if b.ok {
			return b.value, nil
		}
	}
}

func (c *cache[K, V]) claim(key K) (b *build[V], isNew bool) {
	const size = 3
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.builds == nil {
		c.builds, _ = simplelru.NewLRU[K, *build[V]](size, nil) // It fails only for a size under 1.
	}
	if b, known := c.builds.Get(key); known {
		return b, false
	}
	b = &build[V]{done: make(chan struct{})}
	c.builds.Add(key, b)
	return b, true
}

func (c *cache[K, V]) run(key K, b *build[V], create func() (V, error)) (_ V, err error) {
	defer func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if current, _ := c.builds.Peek(key); !b.ok && current == b {
			c.builds.Remove(key)
		}
		close(b.done)
	}()
	b.value, err = create()
	b.ok = err == nil
	return b.value, err
}

// wait prefers a finished build to a cancelled context, so that a stopped solve still has its inputs.
func (b *build[V]) wait(ctx context.Context) error {
	select {
	case <-b.done:
		return nil
	default:
	}
	select {
	case <-b.done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
