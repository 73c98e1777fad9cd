package approx_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/approx"
	"github.com/narrowcut/narrowcut/gen"
	"github.com/narrowcut/narrowcut/tsp"
)

func inOrder(_ context.Context, in *tsp.Instance) (route []tsp.City, err error) {
	for v := range tsp.City(in.N()) {
		route = append(route, v)
	}
	return route, nil
}

func ExampleClaim_Check() {
	cases, _ := gen.Cases(gen.Options{})
	claim := approx.Claim{Ratio: big.NewRat(3, 2)}
	property := prop.ForAll(func(c gen.Case) bool { return claim.Check(context.Background(), inOrder, c.Instance) == nil }, cases)
	result := property.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Passed(), result.Args[0].Arg.(gen.Case).Instance.N())
	// Output: false 4
}

func TestOurAlgorithmsMeetFiveThirds(t *testing.T) {
	claim := approx.Claim{Ratio: big.NewRat(5, 3), AgainstLP: true}
	for _, name := range approx.Names() {
		algorithm, err := approx.Find(name)
		require.NoError(t, err)
		c, err := gen.Generate("vertex", 10, 1)
		require.NoError(t, err)
		if name == "christofides" {
			require.ErrorContains(t, claim.Check(t.Context(), algorithm, c.Instance), "it is for circuits")
			c.Instance.To = 0
		}
		require.NoError(t, claim.Check(t.Context(), algorithm, c.Instance), name)
	}
}

func TestARouteThatIsNoneRefutesAnyClaim(t *testing.T) {
	c, err := gen.Generate("ties", 5, 1)
	require.NoError(t, err)
	none := func(context.Context, *tsp.Instance) ([]tsp.City, error) { return []tsp.City{0, 4}, nil }
	require.ErrorIs(t, approx.Claim{Ratio: big.NewRat(99, 1)}.Check(t.Context(), none, c.Instance), approx.ErrRefuted)
	require.False(t, errors.Is(approx.Claim{}.Check(t.Context(), inOrder, c.Instance), approx.ErrRefuted))
}
