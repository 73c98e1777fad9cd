// Package awake limits the time for which the process runs, so that a suspended
// job or a laptop's sleep does not count.
package awake

import (
	"context"
	"sync"
	"time"
)

// WithTimeout is context.WithTimeout, but the context's cause is DeadlineExceeded
// and its error is Canceled. It waits in slices, and does not count one that ends far too late.
func WithTimeout(parent context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	const slices, late = 16, 500 * time.Millisecond
	ctx, cancel := context.WithCancelCause(parent)
	if limit <= 0 {
		cancel(context.DeadlineExceeded)
	}
	slice := limit / slices
	left := slices
	started := time.Now()
	var lock sync.Mutex
	var timer *time.Timer
	lock.Lock()
	defer lock.Unlock()
	timer = time.AfterFunc(slice, func() {
		lock.Lock()
		defer lock.Unlock()
		if time.Since(started) < slice+late {
			left--
		}
		started = time.Now()
		if left == 0 {
			cancel(context.DeadlineExceeded)
		} else if ctx.Err() == nil {
			timer.Reset(slice)
		}
	})
	return ctx, func() {
		cancel(nil)
		timer.Stop()
	}
}
