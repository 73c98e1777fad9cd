// Package cutlp is the subtour LP on a given list of edges, with room for
// further constraints. It serves the algorithms that solve many small variants
// of it, all in exact arithmetic.
package cutlp

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/cutloop"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// An LP has a column for each edge. Its cuts are found as they are violated.
type LP struct {
	Edges []tsp.Edge

	n        int
	from, to tsp.City
	costs    []rational.Rat
	bounds   []simplex.Bounds
	rows     []row
	problem  *simplex.Problem
}

type row struct {
	bounds    simplex.Bounds
	entries   rational.Vector
	removable bool
}

var one = rational.Int(1)

// New returns the LP on n ≥ 2 cities; a circuit needs 3.
func New(n int, from, to tsp.City, edges []tsp.Edge, costs []rational.Rat) *LP {
	lp := &LP{Edges: edges, n: n, from: from, to: to, costs: costs}
	lp.bounds = slices.Repeat([]simplex.Bounds{simplex.Between(rational.Rat{}, one)}, len(edges))
	for v := range tsp.City(n) {
		entries, demand := lp.Cut([]tsp.City{v})
		lp.rows = append(lp.rows, row{bounds: simplex.Exactly(demand), entries: entries})
	}
	lp.build()
	return lp
}

func (lp *LP) build() {
	lp.problem = new(simplex.Problem)
	for k, cost := range lp.costs {
		lp.problem.AddColumn(cost, lp.bounds[k], nil)
	}
	for _, r := range lp.rows {
		lp.problem.AddRow(r.bounds, r.entries)
	}
}

// Cut returns the two sides of a set's cut constraint.
func (lp *LP) Cut(set []tsp.City) (entries rational.Vector, demand rational.Rat) {
	inside := make([]bool, lp.n)
	for _, v := range set {
		inside[v] = true
	}
	for k, e := range lp.Edges {
		if inside[e.U] != inside[e.V] {
			entries = append(entries, rational.Entry{Index: k, Value: one})
		}
	}
	if inside[lp.from] != inside[lp.to] {
		return entries, one
	}
	return entries, rational.Int(2)
}

// Require adds entries·x ≥ least. A constraint that would be found again if it
// were violated is removable.
func (lp *LP) Require(entries rational.Vector, least rational.Rat, removable bool) {
	lp.rows = append(lp.rows, row{simplex.AtLeast(least), entries, removable})
	lp.problem.AddRow(simplex.AtLeast(least), entries)
}

// Bound keeps x(edge) within [lower, upper].
func (lp *LP) Bound(edge int, lower, upper int64) {
	lp.bounds[edge] = simplex.Between(rational.Int(lower), rational.Int(upper))
	lp.problem.SetColumnBounds(edge, lp.bounds[edge])
}

// Relaxed returns the optimum under the constraints found so far, or nil if there is none.
func (lp *LP) Relaxed(ctx context.Context) (*simplex.Result, error) {
	result, err := lp.problem.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if result.Status != simplex.Optimal {
		return nil, nil
	}
	return result, nil
}

// Solve returns the optimum under all cut constraints, or nil if there is none.
func (lp *LP) Solve(ctx context.Context) (*simplex.Result, error) {
	lp.dropSlackRows()
	return cutloop.Run(ctx, model{lp})
}

// A model is an LP as cutloop sees it. It has all its columns.
type model struct{ *LP }

func (m model) Relax(ctx context.Context) (*simplex.Result, error) { return m.Relaxed(ctx) }
func (m model) Separate(x []rational.Rat) [][]tsp.City {
	return m.Support(x).ViolatedCuts(m.from, m.to)
}
func (m model) Price(context.Context, []rational.Rat) (bool, error) { return false, nil }
func (m model) DropSlackCuts()                                      { m.dropSlackRows() }

func (m model) Extend(sets [][]tsp.City) {
	for _, set := range sets {
		entries, demand := m.Cut(set)
		m.Require(entries, demand, true)
	}
}

// Support returns the point with the given value on each edge.
func (lp *LP) Support(x []rational.Rat) subtour.Point {
	p := subtour.Point{N: lp.n}
	for k, value := range x {
		if !value.IsZero() {
			p.Edges = append(p.Edges, lp.Edges[k])
			p.X = append(p.X, value)
		}
	}
	return p
}

// dropSlackRows starts afresh from the same basis once the slack rows are many.
func (lp *LP) dropSlackRows() {
	columns, states := lp.problem.Basis()
	var rows []row
	var kept []simplex.State
	for i, r := range lp.rows {
		if !r.removable || states[i] != simplex.Basic {
			rows = append(rows, r)
			kept = append(kept, states[i])
		}
	}
	const fewRows, citiesPerRow = 10, 3
	if len(lp.rows)-len(rows) > fewRows+lp.n/citiesPerRow {
		lp.rows = rows
		lp.build()
		lp.problem.SetBasis(columns, kept)
	}
}

// ReducedCosts returns those of the first edges, at the result of the last solve.
func (lp *LP) ReducedCosts(result *simplex.Result, edges int) []rational.Rat {
	reduced := slices.Clone(lp.costs[:edges])
	for i, r := range lp.rows {
		for _, entry := range r.entries {
			if entry.Index < edges && !result.Dual[i].IsZero() {
				reduced[entry.Index] = reduced[entry.Index].Sub(result.Dual[i].Mul(entry.Value))
			}
		}
	}
	return reduced
}
