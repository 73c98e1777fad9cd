package subtour

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Point is a vector x on the edges between N cities: X[k] on Edges[k], and 0 elsewhere.
type Point struct {
	N     int
	Edges []tsp.Edge
	X     []rational.Rat
}

// NewPoint returns the point with the given values, its support sorted.
func NewPoint(n int, x []tsp.Share) Point {
	x = slices.DeleteFunc(slices.Clone(x), func(share tsp.Share) bool { return share.X.Sign() == 0 })
	slices.SortStableFunc(x, func(a, b tsp.Share) int { return compareEdges(a.Edge, b.Edge) })
	p := Point{N: n, Edges: make([]tsp.Edge, len(x)), X: make([]rational.Rat, len(x))}
	for k, share := range x {
		p.Edges[k], p.X[k] = tsp.NewEdge(share.U, share.V), rational.FromBig(share.X)
	}
	return p
}

// Shares returns the point in math/big.
func (p Point) Shares() []tsp.Share {
	x := make([]tsp.Share, len(p.Edges))
	for k, e := range p.Edges {
		x[k] = tsp.Share{Edge: e, X: p.X[k].Big()}
	}
	return x
}

// Costs returns the cost of each edge of the support.
func (p Point) Costs(costs *tsp.Costs) []rational.Rat {
	c, unit := make([]rational.Rat, len(p.Edges)), rational.FromBig(costs.Unit())
	for k, e := range p.Edges {
		if costs.UnitsAreExact() {
			c[k] = rational.Int(costs.Units(e.U, e.V)).Mul(unit)
		} else {
			c[k] = rational.FromBig(costs.At(e.U, e.V))
		}
	}
	return c
}

// IsFeasible reports whether p meets every constraint of the LP between the given ends.
func (p Point) IsFeasible(from, to tsp.City) bool {
	edges, x, degree := make([]pair, len(p.Edges)), slices.Clone(p.X), make([]rational.Rat, p.N)
	for k, e := range p.Edges {
		if e.U == e.V || min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= p.N || x[k].Sign() <= 0 {
			return false
		}
		edges[k] = pair{site(e.U), site(e.V)}
	}
	if from != to {
		edges, x = append(edges, pair{site(from), site(to)}), append(x, rational.Int(1))
	}
	for k, e := range edges {
		degree[e.u], degree[e.v] = degree[e.u].Add(x[k]), degree[e.v].Add(x[k])
	}
	if p.N > 1 && slices.ContainsFunc(degree, func(d rational.Rat) bool { return d.Cmp(two) != 0 }) {
		return false
	}
	return len((&separator[rational.Rat]{two: two}).separate(p.N, edges, x)) == 0
}

func compareEdges(a, b tsp.Edge) int {
	a, b = tsp.NewEdge(a.U, a.V), tsp.NewEdge(b.U, b.V)
	if a.U != b.U {
		return int(a.U - b.U)
	}
	return int(a.V - b.V)
}
