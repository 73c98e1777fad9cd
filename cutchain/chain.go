// Package cutchain finds the narrow cuts of a feasible point, which form a
// chain (Lemma 1), and sorts them into the layers of the analysis.
package cutchain

import (
	"context"
	"errors"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Chain is the narrow cuts from s to t: cut q lies between parts q and q+1.
// A circuit has one part, no cut, and one layer.
type Chain struct {
	Parts  [][]tsp.City
	Sizes  []rational.Rat // x(Q)
	Layers []Layer
}

// A Layer is the narrow cuts up to some size.
type Layer struct {
	Lambda rational.Rat
	Cuts   []int

	spans  []span // by edge: its cuts in the chain
	before []int  // by part: how many of the layer's cuts come before it
}

type span struct{ lo, hi int }

// Crossed says that an edge of the point is in Cuts[lo:hi]. It is lonely if
// that is one cut, and bad if it is more. It panics unless Find made the layer.
func (l *Layer) Crossed(edge int) (lo, hi int) {
	return l.before[l.spans[edge].lo], l.before[l.spans[edge].hi]
}

// Find returns the chain of a feasible point between the given ends.
func Find(ctx context.Context, x subtour.Point, from, to tsp.City) (*Chain, error) {
	if err := validate(x, from, to); err != nil {
		return nil, err
	}
	if from == to {
		only := Layer{Lambda: rational.Int(1), spans: make([]span, len(x.Edges)), before: []int{0}}
		return &Chain{Parts: [][]tsp.City{graph.Cities(x.N)}, Layers: []Layer{only}}, nil
	}
	c, err := newSweep(x, to).run(ctx, from)
	if err != nil {
		return nil, err
	}
	c.Layers = c.layers(x)
	return c, nil
}

func validate(x subtour.Point, ends ...tsp.City) error {
	isNoCity := func(v tsp.City) bool { return v < 0 || int(v) >= x.N }
	isNoEdge := func(e tsp.Edge) bool { return isNoCity(e.U) || isNoCity(e.V) }
	isNotPositive := func(value rational.Rat) bool { return value.Sign() <= 0 }
	switch {
	case slices.ContainsFunc(ends, isNoCity):
		return errors.New("cutchain: an end is no city of the point")
	case len(x.X) != len(x.Edges) || slices.ContainsFunc(x.Edges, isNoEdge) || slices.ContainsFunc(x.X, isNotPositive):
		return errors.New("cutchain: the point needs a positive value for each edge, and its edges on its cities")
	}
	return nil
}

// Validate reports a chain that Find cannot have returned for x.
func (c *Chain) Validate(x subtour.Point) error {
	isForeign := func(l Layer) bool {
		return len(l.spans) != len(x.Edges) || len(l.before) != len(c.Parts) || len(l.before) == 0 || l.before[len(l.before)-1] != len(l.Cuts)
	}
	if c == nil || len(c.Layers) == 0 || slices.ContainsFunc(c.Layers, isForeign) {
		return errors.New("cutchain: the chain must be the one that Find returned for the point")
	}
	return validate(x)
}

func (c *Chain) layers(x subtour.Point) []Layer {
	part := make([]int, x.N)
	spans := make([]span, len(x.Edges))
	for j, cities := range c.Parts {
		for _, v := range cities {
			part[v] = j
		}
	}
	for k, e := range x.Edges {
		spans[k] = span{min(part[e.U], part[e.V]), max(part[e.U], part[e.V])}
	}
	sizes := slices.SortedFunc(slices.Values(c.Sizes), func(a, b rational.Rat) int { return b.Cmp(a) })
	sizes = slices.CompactFunc(sizes, func(a, b rational.Rat) bool { return a.Cmp(b) == 0 })
	layers := make([]Layer, len(sizes))
	larger := two
	for i, size := range sizes {
		l := Layer{Lambda: larger.Sub(size), spans: spans, before: make([]int, len(c.Parts))}
		for q := range c.Sizes {
			if c.Sizes[q].Cmp(size) <= 0 {
				l.Cuts = append(l.Cuts, q)
			}
			l.before[q+1] = len(l.Cuts)
		}
		layers[i], larger = l, size
	}
	return layers
}
