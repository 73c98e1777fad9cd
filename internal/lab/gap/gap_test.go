package gap

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

func TestBenoitAndBoydsGaps(t *testing.T) {
	for n, want := range map[int]string{5: "1", 6: "10/9", 7: "9/8", 8: "8/7", 9: "7/6"} {
		table := tableOf(t, n, true, "")
		require.True(t, table.Worst.Checked.Holds)
		require.Equal(t, want, table.Worst.Ratio.String())
	}
}

func TestTheWorstPathInstanceHasItsGapByExhaustion(t *testing.T) {
	table := tableOf(t, 8, false, "")
	in := table.Worst.Instance
	require.Equal(t, "5/4", table.Worst.Ratio.String())
	require.Equal(t, brute.Optimum(in).RatString(), brute.Mul(table.Worst.Ratio.Big(), brute.LP(in)).RatString())
}

func solveExample(t *testing.T, name string) *Result {
	c, err := gen.Example(name)
	require.NoError(t, err)
	r, err := WorstMetric(t.Context(), subtour.NewPoint(c.Instance.N(), c.Point), 0, c.Instance.To)
	require.NoError(t, err)
	return r
}

func TestFigure5IsNoCounterexample(t *testing.T) {
	r := solveExample(t, "tight")
	require.True(t, r.Checked.Holds)
	require.True(t, r.MeetsConjecture())
	require.Positive(t, r.Ratio.Cmp(rational.Int(1)))
}

func TestFalseWitnessesAreRejected(t *testing.T) {
	for want, forge := range map[string]func(r *Result){
		"does not reach the ratio": func(r *Result) { r.Ratio = r.Ratio.Add(rational.New(1, 1000)) },
		"no metric": func(r *Result) {
			r.Instance.Costs, _ = tsp.FromIntegers(8, func(u, v tsp.City) int64 { return int64((u - v) * (u - v)) })
		},
		"no {s,t}-tour":         func(r *Result) { r.Tours[0].Edges = r.Tours[0].Edges[1:] },
		"no convex combination": func(r *Result) { r.Tours = r.Tours[1:] },
		"below the ratio":       func(r *Result) { r.Tours = []Tour{{rational.Int(1), slices.Clone(r.Tours[0].Edges)}} },
	} {
		r := solveExample(t, "gao")
		forge(r)
		claim, err := r.check(t.Context())
		require.NoError(t, err)
		require.False(t, claim.Holds)
		require.Contains(t, claim.Detail, want)
	}
}

func TestTheExamplesAreTheFamilyOfTheManual(t *testing.T) {
	for n := 6; n <= 12; n++ {
		file, err := os.ReadFile(fmt.Sprintf("../../../examples/gaps/path-%d.tsp", n))
		require.NoError(t, err)
		in, _, err := tsplib.Read(bytes.NewReader(file), "example", tsplib.Options{})
		require.NoError(t, err)
		lp, err := subtour.Solve(t.Context(), in, subtour.Options{})
		require.NoError(t, err)
		best, err := optimum.Solve(t.Context(), in, optimum.Budget{})
		require.NoError(t, err)
		i, j := int64(n-4)/2, int64(n-3)/2
		want := rational.Int(1).Add(rational.New(i*j, 2*(i*j+i+j)))
		require.True(t, isMetric(in))
		require.Equal(t, want.String(), best.Cost.Quo(lp.Value).String())
	}
}
