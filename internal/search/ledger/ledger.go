// Package ledger names the techniques of the search, counts what each does, and lets a test or a
// benchmark leave some out. A ledger travels in a context, as net/http's traces do, since no user sets it.
package ledger

import (
	"context"
	"sync/atomic"
	"time"
)

// A Technique makes the search faster, and is not needed for its result.
type Technique uint8

// docs/architecture.md says what each is for.
const (
	Bridges Technique = iota
	Clusters
	Necks
	WaysAround
	Moats
	Patching
	LongEdgePenalty
	LongEdgeThinning
	CoincidentLP
	Offset
	ProjectionBound
	Pool
	Blossoms
	Tightening
	DominoParity
	Stars
	LocalCuts
	ShrunkGraph
	CoincidentRoot
	EdgeAssembly
	Techniques // how many there are
)

var names = [Techniques]string{
	"bridges", "clusters", "necks", "ways around", "moats", "patching", "long-edge penalty", "long-edge thinning",
	"coincident cities in the LP", "offset", "projection bound",
	"pool", "blossoms", "tightening", "domino parity", "stars", "local cuts", "shrunk graph", "coincident cities at the root", "edge assembly",
}

func (t Technique) String() string { return names[t] }

// An Effort is a count of what the whole search did. Unlike a time, it is the same on every machine.
type Effort uint8

// The efforts.
const (
	Pivots        Effort = iota // in floats
	PivotWork                   // the entries that those handled
	Rounds                      // solves of an LP in floats
	ExactRounds                 // and in rationals
	PricedBuckets               // pairs of buckets of the k-d tree that were looked into
	efforts
)

// A Ledger is safe for concurrent use. A nil one allows all, and counts nothing.
type Ledger struct {
	isLeftOut    [Techniques]bool
	calls, yield [Techniques]atomic.Int64
	time         [Techniques]atomic.Int64
	effort       [efforts]atomic.Int64
}

type key struct{}

// With returns a context that has a new ledger, in which some techniques are left out.
func With(ctx context.Context, leftOut ...Technique) (context.Context, *Ledger) {
	l := new(Ledger)
	for _, t := range leftOut {
		l.isLeftOut[t] = true
	}
	return context.WithValue(ctx, key{}, l), l
}

// Of returns the context's, or nil.
func Of(ctx context.Context) *Ledger {
	l, _ := ctx.Value(key{}).(*Ledger)
	return l
}

// Uses reports whether a technique is due and is not left out, and then counts a call that had an effect.
func (l *Ledger) Uses(t Technique, isDue bool) bool {
	return l.Run(t, func() int {
		if isDue {
			return 1
		}
		return 0
	}) > 0
}

// Run calls a technique unless it is left out, and counts its time and its yield: the cuts or the pairs that it found.
func (l *Ledger) Run(t Technique, call func() (yield int)) int {
	if l == nil {
		return call()
	}
	if l.isLeftOut[t] {
		return 0
	}
	start := time.Now()
	yield := call()
	l.time[t].Add(int64(time.Since(start)))
	l.calls[t].Add(1)
	l.yield[t].Add(int64(yield))
	return yield
}

// Find is Run for a technique that returns what it found.
func Find[T any](l *Ledger, t Technique, find func() []T) (found []T) {
	l.Run(t, func() int {
		found = find()
		return len(found)
	})
	return found
}

// Spend adds to an effort.
func (l *Ledger) Spend(e Effort, amount int) {
	if l != nil {
		l.effort[e].Add(int64(amount))
	}
}

// SpendRound counts one solve in floats.
func (l *Ledger) SpendRound(pivots, work int) {
	l.Spend(Rounds, 1)
	l.Spend(Pivots, pivots)
	l.Spend(PivotWork, work)
}

// Spent returns an effort so far.
func (l *Ledger) Spent(e Effort) int { return int(l.effort[e].Load()) }

// An Account is that of one technique.
type Account struct {
	Calls, Yield int
	Time         time.Duration
}

// Account returns it so far.
func (l *Ledger) Account(t Technique) Account {
	return Account{int(l.calls[t].Load()), int(l.yield[t].Load()), time.Duration(l.time[t].Load())}
}
