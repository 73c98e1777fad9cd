// Package parallel spreads independent tasks over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// minWork is about what starting a goroutine costs, in cities handled.
const minWork = 100

// For calls task(0) to task(n-1), in any order, unless the context ends first.
// work is roughly the number of cities that all of them handle together; small
// jobs stay on the calling goroutine. A task's panic is raised in the caller.
func For(ctx context.Context, n, work int, task func(i int)) error {
	var next atomic.Int64
	loop := func() {
		for i := next.Add(1) - 1; i < int64(n) && ctx.Err() == nil; i = next.Add(1) - 1 {
			task(int(i))
		}
	}
	var helpers sync.WaitGroup
	var raise atomic.Pointer[func()]
	for range min(runtime.GOMAXPROCS(0), n, work/minWork) - 1 {
		helpers.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					raise.Store(new(func() { panic(cause) }))
				}
			}()
			loop()
		})
	}
	loop()
	helpers.Wait()
	if again := raise.Load(); again != nil {
		(*again)()
	}
	return ctx.Err()
}

// InBatches is For on tasks so small that a core takes several at a time.
func InBatches(ctx context.Context, n, size, work int, task func(i int)) error {
	return For(ctx, (n+size-1)/size, work, func(batch int) {
		for i := batch * size; i < min(n, (batch+1)*size); i++ {
			task(i)
		}
	})
}

// Do is For on some different tasks.
func Do(ctx context.Context, work int, tasks ...func()) error {
	return For(ctx, len(tasks), work, func(k int) { tasks[k]() })
}
