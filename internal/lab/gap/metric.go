// Package gap finds the metric on which a point is furthest below the optimum,
// and with it the integrality gap of the LP on a few cities.
package gap

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// MaxCities is the limit of WorstMetric, each of whose rounds solves a TSP.
const MaxCities = 18

// A Result is the largest OPT/c(x) over all metrics, with a witness for each side.
type Result struct {
	Ratio    rational.Rat
	Point    subtour.Point
	Instance *tsp.Instance // a metric in integers that reaches the ratio
	Tours    []Tour        // a convex combination that Ratio·x dominates, so none exceeds it
	Checked  certify.Claim // that both witnesses are right
}

// MeetsConjecture reports whether (3/2)·x dominates a convex combination of {s,t}-tours.
func (r *Result) MeetsConjecture() bool { return r.Ratio.Cmp(rational.New(3, 2)) <= 0 }

// A Tour is a weighted {s,t}-tour in the point's support.
type Tour struct {
	Weight rational.Rat
	Edges  []int // indices in the point, with repeats
}

// WorstMetric solves the problem for a feasible point on 2 to MaxCities cities, and checks both witnesses.
func WorstMetric(ctx context.Context, x subtour.Point, from, to tsp.City) (*Result, error) {
	if x.N < 2 || x.N > MaxCities {
		return nil, fmt.Errorf("the point has %d cities, and the method takes from 2 to %d", x.N, MaxCities)
	}
	r, err := pack(ctx, x, from, to, rational.Rat{})
	if err != nil {
		return nil, err
	}
	r.Checked, err = r.check(ctx)
	return r, err
}

// pack packs {s,t}-tours into x, to the greatest total weight. It stops early, with no metric, once the ratio is below a floor.
//
// The duals are costs on the support; a tour cheaper than 1 under them is the next column, and is
// found as the optimal route under their shortest paths. When there is none,
// those shortest paths are the metric. So no triangle inequality is ever needed.
func pack(ctx context.Context, x subtour.Point, from, to tsp.City, floor rational.Rat) (*Result, error) {
	var lp simplex.Problem
	for _, value := range x.X {
		lp.AddRow(simplex.AtMost(value), nil)
	}
	minusOne := rational.Int(-1)
	var tours [][]int
	add := func(tour []int) {
		lp.AddColumn(minusOne, simplex.AtLeast(rational.Rat{}), columnOf(tour, len(x.X)))
		tours = append(tours, tour)
	}
	if !floor.IsZero() {
		for _, tour := range likelyTours(ctx, x, from, to, floor.Float64()) {
			add(tour)
		}
	}
	for {
		packing, err := lp.Solve(ctx)
		if err != nil {
			return nil, err
		}
		if packing.Value.Mul(floor).Cmp(minusOne) < 0 {
			return newResult(x, packing, tours, nil), nil
		}
		tour, metric, err := cheapestTour(ctx, x, from, to, packing.Dual)
		if err != nil {
			return nil, err
		}
		if columnOf(tour, len(x.X)).Dot(packing.Dual).Cmp(minusOne) <= 0 {
			return newResult(x, packing, tours, metric), nil
		}
		add(tour)
	}
}

// cheapestTour returns one with minus the duals as lengths, and their shortest paths.
func cheapestTour(ctx context.Context, x subtour.Point, from, to tsp.City, duals []rational.Rat) (tour []int, metric *tsp.Instance, err error) {
	paths := newShortestPaths(x, duals)
	if metric, err = paths.instance(from, to); err != nil {
		return nil, nil, err
	}
	best, err := optimum.Solve(ctx, metric, optimum.Budget{})
	if err != nil {
		return nil, nil, err
	}
	return paths.walk(metric, best.Route), metric, nil
}

func columnOf(tour []int, edges int) (column rational.Vector) {
	uses := make([]int64, edges)
	for _, k := range tour {
		uses[k]++
	}
	for k, count := range uses {
		if count > 0 {
			column = append(column, rational.Entry{Index: k, Value: rational.Int(count)})
		}
	}
	return column
}

func newResult(x subtour.Point, packing *simplex.Result, tours [][]int, metric *tsp.Instance) *Result {
	r := &Result{Ratio: rational.Int(-1).Quo(packing.Value), Point: x, Instance: metric}
	for k, weight := range packing.X {
		if !weight.IsZero() {
			r.Tours = append(r.Tours, Tour{weight.Mul(r.Ratio), tours[k]})
		}
	}
	return r
}

// shortestPaths are those within a point's support.
type shortestPaths struct {
	x        subtour.Point
	distance [][]rational.Rat
	first    [][]int // the first edge on the way, or -1
}

// newShortestPaths is Floyd and Warshall's algorithm, with minus the duals as lengths.
func newShortestPaths(x subtour.Point, duals []rational.Rat) *shortestPaths {
	p := &shortestPaths{x: x}
	for range x.N {
		p.distance = append(p.distance, make([]rational.Rat, x.N))
		p.first = append(p.first, slices.Repeat([]int{-1}, x.N))
	}
	for k, e := range x.Edges {
		p.distance[e.U][e.V] = duals[k].Neg()
		p.distance[e.V][e.U] = duals[k].Neg()
		p.first[e.U][e.V] = k
		p.first[e.V][e.U] = k
	}
	for via := range x.N {
		for u := range x.N {
			for v := range u {
				if p.first[u][via] < 0 || p.first[via][v] < 0 {
					continue
				}
				if d := p.distance[u][via].Add(p.distance[via][v]); p.first[u][v] < 0 || d.Cmp(p.distance[u][v]) < 0 {
					p.distance[u][v] = d
					p.distance[v][u] = d
					p.first[u][v] = p.first[u][via]
					p.first[v][u] = p.first[v][via]
				}
			}
		}
	}
	return p
}

// instance returns the distances, scaled to integers.
func (p *shortestPaths) instance(from, to tsp.City) (*tsp.Instance, error) {
	scale := rational.Int(1)
	for _, e := range p.x.Edges {
		scale = scale.Mul(rational.FromBig(new(big.Rat).SetInt(p.distance[e.U][e.V].Mul(scale).Big().Denom())))
	}
	fits := true
	costs, err := tsp.FromIntegers(p.x.N, func(u, v tsp.City) int64 {
		cost, ok := p.distance[u][v].Mul(scale).Ceil()
		fits = fits && ok
		return cost
	})
	if !fits {
		costs, err = tsp.FromRationals(p.x.N, func(u, v tsp.City) *big.Rat { return p.distance[u][v].Mul(scale).Big() })
	}
	return &tsp.Instance{Name: "worst-metric", Costs: costs, From: from, To: to, First: 1}, err
}

// walk follows a route along shortest paths. A third and fourth use of an edge serve nothing, and are left out.
func (p *shortestPaths) walk(in *tsp.Instance, route []tsp.City) (edges []int) {
	uses := make([]int, len(p.x.Edges))
	at := route[0]
	for _, next := range append(slices.Clip(route), in.To) {
		for at != next {
			k := p.first[at][next]
			uses[k] = uses[k]%2 + 1
			at = p.x.Edges[k].Other(at)
		}
	}
	for k, count := range uses {
		edges = append(edges, slices.Repeat([]int{k}, count)...)
	}
	return edges
}
