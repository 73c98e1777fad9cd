package branchcut

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/search/ledger"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// requireAccepted has the checker judge a result.
func requireAccepted(t *testing.T, in *tsp.Instance, found *Result) *certify.Report {
	t.Helper()
	s := certify.Statement{Kind: certify.RouteBound, Cities: in.N(), From: in.From, To: in.To, Value: certify.Number(found.Bound.RatString())}
	s.Digest = s.DigestOf(in)
	cost := in.RouteCost(found.Route)
	path := &certify.Route{
		Cities: found.Route, Cost: certify.Number(cost.RatString()), Optimal: cost.Cmp(found.Bound) == 0,
		Ratio: certify.Number(new(big.Rat).Quo(cost, found.Bound).RatString()),
	}
	cert := &certify.Certificate{Format: certify.Format, Version: certify.Version3, Statement: s, Path: path, Search: found.Search}
	report, err := certify.CheckExpecting(t.Context(), in, cert, certify.Expectation{Plain: true})
	require.NoError(t, err)
	require.Equal(t, certify.Holds, report.Outcome, "%v", report.Claims)
	return report
}

func withoutSeparators(ctx context.Context) context.Context {
	var all []ledger.Technique
	for _, s := range separators {
		all = append(all, s.Technique)
	}
	ctx, _ = ledger.With(ctx, all...)
	return ctx
}

// With subtour constraints alone, even these few cities need a tree. Floats cannot tell the routes of the second kind of costs apart.
func TestBranchingAloneFindsTheOptimum(t *testing.T) {
	huge, _ := new(big.Rat).SetString("1e30")
	for name, factor := range map[string]*big.Rat{"in floats": big.NewRat(50, 1), "in rationals": huge} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			trees := 0
			for seed := range uint64(60) {
				c, err := gen.Generate("vertex", 12, seed)
				require.NoError(t, err)
				r := rand.New(rand.NewPCG(seed, 0))
				in := *c.Instance
				in.Costs, err = tsp.FromRationals(in.N(), func(u, v tsp.City) *big.Rat {
					return brute.Add(brute.Mul(c.Instance.Costs.At(u, v), factor), big.NewRat(r.Int64N(5), 1))
				})
				require.NoError(t, err)
				found, err := Solve(withoutSeparators(t.Context()), &in, Options{})
				require.NoError(t, err)
				require.Equal(t, brute.Optimum(&in).RatString(), found.Bound.RatString(), "seed %d", seed)
				require.True(t, requireAccepted(t, &in, found).Path.Optimal)
				if len(found.Search.Tree) > 1 {
					trees++
				}
			}
			require.Greater(t, trees, 20)
		})
	}
}

func TestATreeThatIsCutShortProvesMoreWithEachNode(t *testing.T) {
	in := shape(t, "uniform", 70, 3)
	whole, err := Solve(t.Context(), in, Options{})
	require.NoError(t, err)
	before := new(big.Rat)
	for _, nodes := range []int{1, 5, 15} {
		found, err := Solve(withoutSeparators(t.Context()), in, Options{MaxNodes: nodes})
		require.NoError(t, err)
		requireAccepted(t, in, found)
		require.Positive(t, found.Bound.Cmp(before), nodes)
		require.LessOrEqual(t, found.Bound.Cmp(whole.Bound), 0)
		require.Equal(t, found.Bound.Cmp(whole.Bound) == 0, found.IsDone)
		before = found.Bound
	}
}

func TestNoSeparatorChangesTheOptimum(t *testing.T) {
	in := shape(t, "clustered", 120, 1)
	want, err := Solve(t.Context(), in, Options{})
	require.NoError(t, err)
	for _, s := range separators {
		ctx, l := ledger.With(t.Context(), s.Technique)
		found, err := Solve(ctx, in, Options{})
		require.NoError(t, err)
		require.Equal(t, want.Bound, found.Bound, s.Technique)
		require.Zero(t, l.Account(s.Technique).Calls)
		requireAccepted(t, in, found)
	}
}

func TestAGoalIsRoundedUpToTheGrain(t *testing.T) {
	for name, c := range map[string]struct {
		grain, value, bound rational.Rat
		isMet               bool
	}{
		"just above the next lower route": {one, rational.Int(10), rational.New(901, 100), true},
		"at the next lower route":         {one, rational.Int(10), rational.Int(9), false},
		"between two multiples":           {rational.Int(4), rational.Int(9), rational.New(81, 10), true},
		"short, with no grain":            {rational.Rat{}, rational.Int(10), rational.New(999, 100), false},
		"reached, with no grain":          {rational.Rat{}, rational.Int(10), rational.Int(10), true},
	} {
		assert.Equal(t, c.isMet, (&problem{grain: c.grain}).goalAtLeast(c.value).isMetBy(c.bound), name)
	}
}

func shape(t *testing.T, name string, n int, seed uint64) *tsp.Instance {
	t.Helper()
	in, err := shapes.New(name, n, 0, seed)
	require.NoError(t, err)
	return in
}
