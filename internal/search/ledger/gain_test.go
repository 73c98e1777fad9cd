package ledger_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/search/branchcut"
	"github.com/narrowcut/narrowcut/internal/search/ledger"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A trial is an instance on which some effort is at least so many times as much without a technique.
type trial struct {
	shape     string // or, with no cities, an instance of TSPLIB
	cities    int
	seed      uint64
	isCircuit bool
	effort    ledger.Effort
	factor    float64
}

var trials = map[ledger.Technique]trial{
	ledger.Bridges:          {"rings", 2000, 1, false, ledger.Pivots, 1.5},
	ledger.Clusters:         {"blocks", 2000, 1, false, ledger.Pivots, 1.5},
	ledger.Necks:            {"line", 1000, 1, false, ledger.Rounds, 4},
	ledger.WaysAround:       {"line", 1000, 1, false, ledger.Rounds, 1.5},
	ledger.Moats:            {"rows", 4900, 1, true, ledger.Rounds, 2},
	ledger.Patching:         {"grid", 2500, 1, false, ledger.Rounds, 2},
	ledger.LongEdgePenalty:  {"corner", 6000, 1, true, ledger.PivotWork, 1.2},
	ledger.LongEdgeThinning: {"rays", 3000, 7, false, ledger.PivotWork, 1.4},
	ledger.CoincidentLP:     {"repeats", 2000, 1, false, ledger.Pivots, 5},
	ledger.Offset:           {"uniform", 200, 1, false, ledger.ExactRounds, 2},
	ledger.ProjectionBound:  {"line", 3000, 1, false, ledger.PricedBuckets, 5},

	ledger.Pool:           {"uniform", 300, 6, false, ledger.Rounds, 1.1},
	ledger.Blossoms:       {"uniform", 300, 7, false, ledger.PivotWork, 1.5},
	ledger.Tightening:     {"pcb1173", 0, 0, true, ledger.PivotWork, 1.5},
	ledger.DominoParity:   {"uniform", 300, 2, false, ledger.Rounds, 1.4},
	ledger.Stars:          {"roads", 300, 2, false, ledger.Rounds, 1.3},
	ledger.LocalCuts:      {"fnl4461", 0, 0, true, ledger.PivotWork, 1.5},
	ledger.ShrunkGraph:    {"towns", 1000, 8, false, ledger.Rounds, 1.5},
	ledger.CoincidentRoot: {"repeats", 600, 1, false, ledger.Pivots, 5},
	ledger.EdgeAssembly:   {"pcb3038", 0, 0, true, ledger.PivotWork, 1.5},
}

// The efforts are counts, so no machine's speed changes them.
func TestEachTechniqueSavesEffort(t *testing.T) {
	for technique := range ledger.Techniques {
		t.Run(technique.String(), func(t *testing.T) {
			t.Parallel()
			trial, isListed := trials[technique]
			require.True(t, isListed, "a technique needs a trial")
			if technique >= ledger.Pool {
				shared.Slow(t) // those of branch and cut
			}
			with := trial.run(t, technique, math.MaxInt)
			require.Positive(t, with.Account(technique).Yield)
			enough := int(trial.factor * float64(with.Spent(trial.effort)))
			without := trial.run(t, technique, enough, technique)
			require.Zero(t, without.Account(technique).Calls)
			require.Greater(t, without.Spent(trial.effort), enough)
		})
	}
}

// run stops once the effort is above a limit.
func (c trial) run(t *testing.T, technique ledger.Technique, limit int, leftOut ...ledger.Technique) *ledger.Ledger {
	in := c.instance(t)
	if c.isCircuit {
		in.To = in.From
	}
	if technique == ledger.Offset {
		addOffset(t, in)
	}
	ctx, l := ledger.With(t.Context(), leftOut...)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	watch := func() {
		if l.Spent(c.effort) > limit {
			cancel()
		}
	}
	var err error
	if technique < ledger.Pool {
		_, err = subtour.Solve(ctx, in, subtour.Options{Progress: func(string, float64) { watch() }})
	} else {
		_, err = branchcut.Solve(ctx, in, branchcut.Options{Gap: c.gap(), Progress: func(branchcut.Step) { watch() }})
	}
	if ctx.Err() == nil {
		require.NoError(t, err)
	}
	return l
}

func (c trial) instance(t *testing.T) *tsp.Instance {
	if c.cities == 0 {
		return shared.Load(t, c.shape)
	}
	in, err := shapes.New(c.shape, c.cities, 0, c.seed)
	require.NoError(t, err)
	return in
}

// gap is narrow enough for the subtour LP to miss it.
func (c trial) gap() *big.Rat {
	switch c.shape {
	case "pcb1173":
		return nil
	case "pcb3038":
		return big.NewRat(1, 2000) // and for a route from kicks alone
	case "fnl4461":
		return big.NewRat(1, 10_000) // and for the other cuts
	case "uniform":
		return big.NewRat(1, 1000)
	case "repeats", "roads":
		return big.NewRat(1, 400)
	}
	return big.NewRat(1, 125)
}

func addOffset(t *testing.T, in *tsp.Instance) {
	huge, _ := new(big.Rat).SetString("1e30")
	costs, err := tsp.FromRationals(in.N(), func(u, v tsp.City) *big.Rat { return new(big.Rat).Add(in.Costs.At(u, v), huge) })
	require.NoError(t, err)
	in.Costs = costs
}
