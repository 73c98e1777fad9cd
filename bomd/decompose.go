package bomd

import (
	"context"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/engine/matroid"
	"github.com/narrowcut/narrowcut/internal/search/deletion"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
)

// A WeightedTree is a spanning tree of the support, and its share of x.
type WeightedTree struct {
	Weight rational.Rat
	Edges  []int
}

// Decompose finds the trees of Lemma 3: for each layer, trees with one edge in
// each of its cuts and of total weight λ, which together sum to x. There are at
// most as many as x has fractional edges and layers. The algorithm does not
// need them; they are why Corollary 4 holds.
func Decompose(ctx context.Context, x subtour.Point, chain *cutchain.Chain) ([][]WeightedTree, error) {
	if err := chain.Validate(x); err != nil {
		return nil, err
	}
	matroids := make([]matroid.Graphic, len(chain.Layers))
	for i := range matroids {
		matroids[i] = deletion.Matroid(x, &chain.Layers[i])
	}
	bases, err := matroid.Partition(ctx, x.X, matroids)
	if err != nil {
		return nil, err
	}
	trees := make([][]WeightedTree, len(matroids))
	for _, b := range bases {
		trees[b.Matroid] = append(trees[b.Matroid], WeightedTree{b.Weight, b.Elements})
	}
	return trees, nil
}
