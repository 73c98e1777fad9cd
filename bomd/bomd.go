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
	"github.com/narrowcut/narrowcut/internal/graph"
	"github.com/narrowcut/narrowcut/internal/matching"
	"github.com/narrowcut/narrowcut/internal/parallel"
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

// A run is what the layers share.
type run struct {
	in     *tsp.Instance
	x      subtour.Point
	cost   []rational.Rat
	byCost []int
}

// Run runs the algorithm on a feasible point and its chain.
func Run(ctx context.Context, in *tsp.Instance, x subtour.Point, chain *cutchain.Chain) (*Result, error) {
	r := run{in: in, x: x, cost: x.Costs(in.Costs)}
	r.byCost = graph.ByCost(r.cost)
	result, errs := &Result{Layers: make([]Layer, len(chain.Layers))}, make([]error, len(chain.Layers))
	err := parallel.For(ctx, len(chain.Layers), len(chain.Layers)*x.N, func(i int) {
		result.Layers[i], errs[i] = r.layer(ctx, &chain.Layers[i])
	})
	if err = errors.Join(err, errors.Join(errs...)); err != nil {
		return nil, err
	}
	best := slices.MinFunc(result.Layers, func(a, b Layer) int { return a.Cost.Cmp(b.Cost) })
	walk := make([]tsp.Edge, len(best.walk))
	for at, k := range best.walk {
		walk[at] = x.Edges[k]
	}
	result.Trail = graph.Trail(x.N, walk, in.From)
	result.Path = graph.Shortcut(in, result.Trail)
	return result, nil
}

func (r *run) layer(ctx context.Context, cuts *cutchain.Layer) (Layer, error) {
	forest, lonely, components := r.cheapestTree(cuts)
	if slices.Contains(lonely, -1) {
		return Layer{}, errors.New("bomd: a cut has no lonely edge; is the point feasible?")
	}
	l := Layer{Tree: slices.Concat(forest, lonely)}
	var err error
	l.Join, err = matching.MinimumJoin(ctx, r.x.Edges, r.withReconnection(cuts, lonely), graph.WrongParity(r.in, r.x.Edges, forest))
	if err != nil {
		return Layer{}, err
	}
	for _, k := range l.Join {
		components.Join(r.x.Edges[k])
	}
	for _, k := range r.byCost {
		if components.Join(r.x.Edges[k]) {
			l.Doubled = append(l.Doubled, k)
		}
	}
	l.Tree, l.Doubled = r.rising(l.Tree), r.rising(l.Doubled)
	l.walk = slices.Concat(forest, l.Join, l.Doubled, l.Doubled)
	for _, k := range l.walk {
		l.Cost = l.Cost.Add(r.cost[k])
	}
	l.Flow, l.Hall = transport(r.x, cuts)
	return l, nil
}

// cheapestTree returns the two pieces of S: a minimum spanning forest of the
// edges in no cut, and the cheapest lonely edge of each cut.
func (r *run) cheapestTree(cuts *cutchain.Layer) (forest, lonely []int, components graph.Components) {
	forest, lonely, components = make([]int, 0, r.x.N), slices.Repeat([]int{-1}, len(cuts.Cuts)), graph.NewComponents(r.x.N)
	for _, k := range r.byCost {
		if lo, hi := cuts.Crossed(k); lo == hi && components.Join(r.x.Edges[k]) {
			forest = append(forest, k)
		} else if lo+1 == hi && lonely[lo] < 0 {
			lonely[lo] = k
		}
	}
	return forest, lonely, components
}

// withReconnection returns c + r. To use a bad edge is to double the lonely
// edges of all its cuts but the dearest.
func (r *run) withReconnection(cuts *cutchain.Layer, lonely []int) []rational.Rat {
	weights := slices.Clone(r.cost)
	for k := range weights {
		if lo, hi := cuts.Crossed(k); hi-lo > 1 {
			var sum, dearest rational.Rat
			for _, e := range lonely[lo:hi] {
				sum, dearest = sum.Add(r.cost[e]), rational.Max(dearest, r.cost[e])
			}
			weights[k] = weights[k].Add(sum.Sub(dearest).Mul(rational.Int(2)))
		}
	}
	return weights
}

// rising sorts a set of edges in linear time.
func (r *run) rising(edges []int) []int {
	has := make([]bool, len(r.cost))
	for _, k := range edges {
		has[k] = true
	}
	edges = edges[:0]
	for k, yes := range has {
		if yes {
			edges = append(edges, k)
		}
	}
	return edges
}
