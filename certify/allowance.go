package certify

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// An allowance is the cores, the time and the steps that a search may take.
// Each search gets a copy, so whether it runs out does not depend on the others.
type allowance struct {
	ctx    context.Context
	abort  context.CancelCauseFunc
	cities int
	steps  int64 // spent so far
}

func newAllowance(ctx context.Context, cities int) allowance {
	ctx, abort := context.WithCancelCause(ctx)
	return allowance{ctx: ctx, abort: abort, cities: cities}
}

// err is not nil once the caller's context has ended, or a search has run out of steps.
func (a *allowance) err() error {
	if a.ctx.Err() == nil {
		return nil
	}
	return context.Cause(a.ctx)
}

// spend counts some steps, and reports whether the search may go on. If it may
// not, the search can return anything: the whole check ends with an error.
func (a *allowance) spend(steps int) bool {
	const betweenLooks = 1 << 16
	before := a.steps
	a.steps += int64(steps)
	if a.steps/betweenLooks == before/betweenLooks {
		return true
	}
	if limit := baseSteps + stepsPerPair*int64(a.cities)*int64(a.cities); a.steps > limit {
		a.abort(fmt.Errorf("%w: a search would take over %d steps", ErrLimit, limit))
	}
	return a.ctx.Err() == nil
}

// together runs independent jobs.
func (a *allowance) together(jobs ...func()) {
	a.each(len(jobs), func(k int) { jobs[k]() })
}

// each runs job(0) to job(count-1), on all cores if the instance is worth it.
func (a *allowance) each(count int, job func(k int)) {
	const citiesPerCore = 200
	a.eachOn(1+a.cities/citiesPerCore, count, job)
}

func (a *allowance) eachOn(cores, count int, job func(k int)) {
	var taken atomic.Int64
	run := func() {
		for k := int(taken.Add(1)) - 1; k < count && a.ctx.Err() == nil; k = int(taken.Add(1)) - 1 {
			job(k)
		}
	}
	var helpers sync.WaitGroup
	for range min(cores, count, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(run)
	}
	run()
	helpers.Wait()
}
