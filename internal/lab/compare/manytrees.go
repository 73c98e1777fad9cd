package compare

import (
	"context"
	"errors"
	"slices"

	"github.com/narrowcut/narrowcut/bomd"
	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/deletion"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A correctedTree is one tree of a convex combination, with its walk.
type correctedTree struct {
	bomd.WeightedTree
	layer *cutchain.Layer
	walk  []tsp.Edge
	cost  rational.Rat
}

// correctAll writes x as trees that respect the chain's layers, and corrects each.
func (c *Comparison) correctAll(ctx context.Context, chain *cutchain.Chain) ([]correctedTree, error) {
	layers, err := bomd.Decompose(ctx, c.x, chain)
	if err != nil {
		return nil, err
	}
	var trees []correctedTree
	for i, layer := range layers {
		for _, tree := range layer {
			trees = append(trees, correctedTree{WeightedTree: tree, layer: &chain.Layers[i]})
		}
	}
	errs := make([]error, len(trees))
	err = parallel.For(ctx, len(trees), len(trees)*c.in.N(), func(k int) {
		tree := graph.Pick(c.x.Edges, trees[k].Edges)
		var join []tsp.Edge
		join, errs[k] = c.join(ctx, tree)
		trees[k].walk = slices.Concat(tree, join)
		trees[k].cost = c.costs.Sum(trees[k].walk)
	})
	return trees, errors.Join(err, errors.Join(errs...))
}

func (c *Comparison) layeredTrees(ctx context.Context) (trees []correctedTree, err error) {
	if c.layered == nil {
		c.layered, err = c.correctAll(ctx, c.chain)
	}
	return c.layered, err
}

// bestOfMany returns the row of the cheapest walk, and the weighted average of all.
func (c *Comparison) bestOfMany(trees []correctedTree, guarantee string, bound rational.Rat) (r *Row, average rational.Rat) {
	r = c.newRow(slices.MinFunc(trees, func(a, b correctedTree) int { return a.cost.Cmp(b.cost) }).walk, guarantee, bound)
	left := slices.Clone(c.x.X)
	weight := rational.Rat{}
	valid := true
	for _, tree := range trees {
		average = average.Add(tree.Weight.Mul(tree.cost))
		weight = weight.Add(tree.Weight)
		crossings := 0
		for _, k := range tree.Edges {
			lo, hi := tree.layer.Crossed(k)
			left[k] = left[k].Sub(tree.Weight)
			crossings = crossings + hi - lo
		}
		valid = valid && tree.Weight.Sign() > 0 && crossings == len(tree.layer.Cuts) &&
			len(tree.Edges) == c.in.N()-1 && graph.IsConnected(c.in.N(), graph.Pick(c.x.Edges, tree.Edges))
	}
	r.require("x is a convex combination of the trees", valid && weight.Cmp(rational.Int(1)) == 0 &&
		!slices.ContainsFunc(left, func(x rational.Rat) bool { return !x.IsZero() }))
	return r, average
}

func (c *Comparison) bomc(ctx context.Context) (*Row, error) {
	noCuts, err := cutchain.Find(ctx, c.x, c.in.From, c.in.From)
	if err != nil {
		return nil, err
	}
	trees, err := c.correctAll(ctx, noCuts)
	if err != nil {
		return nil, err
	}
	r, average := c.bestOfMany(trees, "8/5 · LP", c.times(8, 5))
	r.check("the average walk meets the bound", average, r.Bound)
	r.check("the average walk meets (1+√5)/2 · LP", average, c.decide(average, goldenRatio))
	return r, nil
}

func (c *Comparison) gottschalkVygen(ctx context.Context) (*Row, error) {
	trees, err := c.layeredTrees(ctx)
	if err != nil {
		return nil, err
	}
	r, average := c.bestOfMany(trees, "1.566 · LP", c.times(1566, 1000))
	r.check("the average walk meets the bound", average, r.Bound)
	return r, nil
}

// traubVygen tries each tree both ways: corrected as it is, and with its lonely edges deleted.
func (c *Comparison) traubVygen(ctx context.Context) (*Row, error) {
	plain, err := c.layeredTrees(ctx)
	if err != nil {
		return nil, err
	}
	trees := slices.Clone(plain)
	support := deletion.NewSupport(c.in, c.x)
	for k, tree := range trees {
		walk, err := support.Walk(ctx, tree.layer, tree.Edges)
		if err != nil {
			return nil, err
		}
		if walk.Cost.Cmp(tree.cost) < 0 {
			trees[k].walk = graph.Pick(c.x.Edges, walk.Edges)
			trees[k].cost = walk.Cost
		}
	}
	best := slices.MinFunc(trees, func(a, b correctedTree) int { return a.cost.Cmp(b.cost) })
	r, _ := c.bestOfMany(trees, "(1 + 1/(1 + 4 ln(5/4))) · LP", c.decide(best.cost, traubVygenRatio))
	r.Bound = rational.Max(r.Bound, c.decide(rational.FromBig(c.in.RouteCost(r.Route)), traubVygenRatio))
	return r, nil
}
