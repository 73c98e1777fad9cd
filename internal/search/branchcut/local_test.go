package branchcut

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/search/checkpoint"
	"github.com/narrowcut/narrowcut/internal/search/ledger"
)

func localCutsOf(r *Result) []certify.Cut {
	return slices.DeleteFunc(slices.Clone(r.Search.Cuts), func(c certify.Cut) bool { return len(c.Atoms) == 0 })
}

func withoutDominoes(ctx context.Context) context.Context {
	ctx, _ = ledger.With(ctx, ledger.DominoParity, ledger.Stars)
	return ctx
}

func TestLocalCutsProveTheSameOptimumAndOutliveAStop(t *testing.T) {
	in := shape(t, "uniform", 400, 3)
	want, err := Solve(t.Context(), in, Options{})
	require.NoError(t, err)
	dir := t.TempDir()
	solve := func(ctx context.Context, nodes int) *Result {
		d, err := checkpoint.Open(dir, checkpoint.Problem{}, func(text string) { require.NotContains(t, text, "damaged") })
		require.NoError(t, err)
		found, err := Solve(ctx, in, Options{MaxNodes: nodes, Store: d.Store("search")})
		require.NoError(t, err)
		requireAccepted(t, in, found)
		return found
	}
	stopped := solve(withoutDominoes(t.Context()), 1)
	require.False(t, stopped.IsDone)
	require.NotEmpty(t, localCutsOf(stopped))
	reopened := solve(withoutSeparators(t.Context()), 1)
	require.Equal(t, localCutsOf(stopped), localCutsOf(reopened))
	require.Equal(t, want.Bound, solve(withoutDominoes(t.Context()), 0).Bound)
}
