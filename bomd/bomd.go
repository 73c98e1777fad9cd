// Package bomd is the Best-of-Many-with-Deletion algorithm of Sebő and van
// Zuylen, and the witnesses for its analysis. On a circuit, which has no narrow
// cut, it is Christofides' algorithm on the support.
//
// Edges are named by their index in the point.
package bomd

import (
	"context"
	"errors"
	"slices"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/deletion"
	"github.com/narrowcut/narrowcut/internal/search/walk"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Result is a walk for each layer, and the path made from the cheapest.
type Result struct {
	Layers []Layer
	Trail  []tsp.City // along the first cheapest walk
	Path   []tsp.City
}

// A Layer is one layer's walk F + J + 2D, where F is Tree less its lonely edges.
type Layer struct {
	Tree, Join, Doubled []int
	Cost                rational.Rat

	// Flow solves the transportation problem of Claim 2. If nothing does, Hall
	// holds cuts whose edges cannot serve them.
	Flow []Shipment
	Hall []int

	walk []int
}

// Run runs the algorithm on a feasible point and its chain.
func Run(ctx context.Context, in *tsp.Instance, x subtour.Point, chain *cutchain.Chain) (*Result, error) {
	if err := errors.Join(in.Validate(), chain.Validate(x)); err != nil {
		return nil, err
	}
	if x.N != in.N() {
		return nil, errors.New("bomd: the point is not on the instance's cities")
	}
	s := deletion.NewSupport(in, x)
	result := &Result{Layers: make([]Layer, len(chain.Layers))}
	errs := make([]error, len(chain.Layers))
	err := parallel.For(ctx, len(chain.Layers), len(chain.Layers)*x.N, func(i int) {
		result.Layers[i], errs[i] = runLayer(ctx, s, &chain.Layers[i])
	})
	if err = errors.Join(err, errors.Join(errs...)); err != nil {
		return nil, err
	}
	best := slices.MinFunc(result.Layers, func(a, b Layer) int { return a.Cost.Cmp(b.Cost) })
	result.Trail = graph.Trail(x.N, graph.Pick(x.Edges, best.walk), in.From)
	result.Path = walk.Shortcut(in, result.Trail)
	return result, nil
}

func runLayer(ctx context.Context, s *deletion.Support, cuts *cutchain.Layer) (Layer, error) {
	l := Layer{Tree: s.CheapestTree(cuts)}
	walk, err := s.Walk(ctx, cuts, l.Tree)
	if err != nil {
		return Layer{}, err
	}
	l.Join = walk.Join
	l.Doubled = walk.Doubled
	l.Cost = walk.Cost
	l.walk = walk.Edges
	l.Flow, l.Hall = transport(s.Point, cuts)
	return l, nil
}
