package optimum

import (
	"context"
	"slices"
	"time"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/search/cutlp"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A search is a depth-first branch and bound. Every bound that prunes is the
// exact optimum of an LP.
type search struct {
	in    *tsp.Instance
	costs graph.Costs
	grain rational.Rat // every route's cost is a multiple of it; 0 if not known
	lp    *cutlp.LP
	best  Result
	fixed []fixing
}

type fixing struct {
	edge  int
	value int64
}

type node struct {
	fixings []fixing
	bound   rational.Rat
}

// branchAndBound improves on a route until it is optimal.
func branchAndBound(ctx context.Context, in *tsp.Instance, route []tsp.City, budget Budget) (*Result, error) {
	start := time.Now()
	root, err := subtour.Solve(ctx, in, subtour.Options{})
	if err != nil {
		return nil, err
	}
	s := &search{in: in, costs: graph.NewCosts(in.Costs)}
	if in.Costs.UnitsAreExact() {
		s.grain = rational.FromBig(in.Costs.Unit())
	}
	s.best.Route = route
	s.best.Cost = rational.FromBig(in.RouteCost(s.best.Route))
	edges := s.usefulEdges(root)
	s.lp = cutlp.New(in.N(), in.From, in.To, edges, s.costs.Of(edges))
	open := []node{{bound: root.Value}}
	for len(open) > 0 && !budget.isSpent(s.lp.Work, start) {
		children, err := s.explore(ctx, open[len(open)-1])
		if err != nil {
			return nil, err
		}
		open = append(open[:len(open)-1], children...)
	}
	s.best.Lower = s.best.Cost
	for _, n := range open {
		if !s.prunes(n.bound) {
			s.best.Lower = rational.Min(s.best.Lower, n.bound)
		}
	}
	return &s.best, nil
}

func (b Budget) isSpent(work int64, start time.Time) bool {
	return b.Work > 0 && work >= b.Work || b.Time != 0 && time.Since(start) >= b.Time
}

// prunes reports whether no route that costs at least bound beats the best.
func (s *search) prunes(bound rational.Rat) bool {
	return bound.Cmp(s.best.Cost) >= 0 || bound.Add(s.grain).Cmp(s.best.Cost) > 0
}

// usefulEdges leaves out the pairs whose reduced cost alone lifts a route past the best.
func (s *search) usefulEdges(root *subtour.Solution) (edges []tsp.Edge) {
	dual := root.Dual
	owner := slices.Repeat([]int{-1}, s.in.N())
	for k, set := range dual.Sets {
		for _, v := range set.Cities {
			owner[v] = k
		}
	}
	for v := range tsp.City(s.in.N()) {
		for u := range v {
			reduced := s.costs.At(u, v).Sub(dual.Cities[u]).Sub(dual.Cities[v])
			for a, b := owner[u], owner[v]; a != b; a, b = min(a, b), dual.Sets[max(a, b)].Parent {
				reduced = reduced.Sub(dual.Sets[max(a, b)].Value)
			}
			if e := (tsp.Edge{U: u, V: v}); e != tsp.NewEdge(s.in.From, s.in.To) && !s.prunes(root.Value.Add(reduced)) {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// explore solves a node, and returns its children, the more promising last.
func (s *search) explore(ctx context.Context, n node) ([]node, error) {
	if s.prunes(n.bound) {
		return nil, nil
	}
	for _, f := range s.fixed {
		s.lp.Bound(f.edge, 0, 1)
	}
	s.fixed = n.fixings
	for _, f := range s.fixed {
		s.lp.Bound(f.edge, f.value, f.value)
	}
	var result *simplex.Result
	rounds := max(2, maxBlossomRounds-4*len(n.fixings))
	for round := 0; round == 0 || round < rounds && s.addBlossoms(result.X); round++ {
		var err error
		result, err = s.lp.Solve(ctx)
		if result == nil || s.prunes(result.Value) {
			return nil, err
		}
	}
	if candidates := s.candidates(result.X); len(candidates) > 0 {
		return s.branch(ctx, n, result.Value, candidates)
	}
	trail := graph.Trail(s.in.N(), s.lp.Support(result.X).Edges, s.in.From)
	s.best.Route = trail[:s.in.N()]
	s.best.Cost = result.Value
	return nil, nil
}

// candidates returns a few fractional edges: long ones, with values near 1/2.
func (s *search) candidates(x []rational.Rat) []int {
	const most = 6
	var edges []int
	score := map[int]rational.Rat{}
	for k, value := range x {
		if doubt := rational.Min(value, rational.Int(1).Sub(value)); !doubt.IsZero() {
			e := s.lp.Edges[k]
			edges = append(edges, k)
			score[k] = doubt.Mul(doubt).Mul(s.costs.At(e.U, e.V))
		}
	}
	slices.SortStableFunc(edges, func(a, b int) int { return score[b].Cmp(score[a]) })
	return edges[:min(len(edges), most)]
}

// branch tries each candidate both ways, and takes the one that raises the two bounds most.
func (s *search) branch(ctx context.Context, n node, value rational.Rat, candidates []int) (children []node, err error) {
	var bestScore rational.Rat
	for _, edge := range candidates {
		trial := make([]node, 2)
		for side := range int64(2) {
			s.lp.Bound(edge, side, side)
			result, err := s.lp.Relaxed(ctx)
			if err != nil {
				return nil, err
			}
			trial[side] = (node{append(slices.Clip(n.fixings), fixing{edge, side}), s.best.Cost})
			if result != nil {
				trial[side].bound = rational.Min(result.Value, s.best.Cost)
			}
		}
		s.lp.Bound(edge, 0, 1)
		slices.SortStableFunc(trial, func(a, b node) int { return b.bound.Cmp(a.bound) })
		score := trial[0].bound.Sub(value).Add(trial[1].bound.Sub(value).Mul(rational.Int(5)))
		if s.prunes(trial[0].bound) {
			return trial[1:], nil
		} else if children == nil || score.Cmp(bestScore) > 0 {
			children, bestScore = trial, score
		}
	}
	return children, nil
}
