package cutchain_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func TestBadEdgesOfFigure1(t *testing.T) {
	c, err := gen.Example("gao")
	require.NoError(t, err)
	x := subtour.NewPoint(8, c.Point)
	chain, err := cutchain.Find(t.Context(), x, 0, 7)
	require.NoError(t, err)
	var bad []tsp.Edge
	for k, e := range x.Edges {
		if lo, hi := chain.Layers[0].Crossed(k); hi-lo > 1 {
			bad = append(bad, e)
		}
	}
	require.Equal(t, []tsp.Edge{{U: 0, V: 3}, {U: 1, V: 3}, {U: 2, V: 5}, {U: 2, V: 7}, {U: 3, V: 6}}, bad)
}

func TestADisconnectedPointHasNoChain(t *testing.T) {
	_, err := cutchain.Find(t.Context(), subtour.Point{N: 4}, 0, 3)
	require.ErrorContains(t, err, "no chain")
}

func ExampleFind() {
	// Half of the path 0 1 2 3, and half of 0 2 1 3.
	half := rational.New(1, 2)
	one := rational.Int(1)
	x := subtour.Point{
		N:     4,
		Edges: []tsp.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 2, V: 3}},
		X:     []rational.Rat{half, half, one, half, half},
	}
	chain, _ := cutchain.Find(context.Background(), x, 0, 3)
	fmt.Println(chain.Parts, chain.Sizes, len(chain.Layers))
	// Output: [[0] [1 2] [3]] [1 1] 1
}
