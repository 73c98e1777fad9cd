package cutchain_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/gen"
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
	gao, _ := gen.Example("gao")
	chain, _ := cutchain.Find(context.Background(), subtour.NewPoint(8, gao.Point), 0, 7)
	fmt.Println(chain.Parts, chain.Sizes)
	for _, layer := range chain.Layers {
		fmt.Println(layer.Lambda, layer.Cuts)
	}
	// Output:
	// [[0] [1] [2] [3 4] [5] [6] [7]] [1 5/3 5/3 5/3 5/3 1]
	// 1/3 [0 1 2 3 4 5]
	// 2/3 [0 5]
}
