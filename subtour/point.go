package subtour

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/mincut"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Point is a vector x on the edges between N cities: X[k] on Edges[k], and 0 elsewhere.
type Point struct {
	N     int
	Edges []tsp.Edge
	X     []rational.Rat
}

// NewPoint returns the point with the given values, its support sorted. It panics if a value is nil.
func NewPoint(n int, x []tsp.Share) Point {
	x = slices.DeleteFunc(slices.Clone(x), func(share tsp.Share) bool { return share.X.Sign() == 0 })
	slices.SortStableFunc(x, func(a, b tsp.Share) int { return compareEdges(a.Edge, b.Edge) })
	p := Point{N: n, Edges: make([]tsp.Edge, len(x)), X: make([]rational.Rat, len(x))}
	for k, share := range x {
		p.Edges[k] = tsp.NewEdge(share.U, share.V)
		p.X[k] = rational.FromBig(share.X)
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

// IsFeasible reports whether p meets every constraint of the LP between the given ends.
func (p Point) IsFeasible(from, to tsp.City) bool {
	if len(p.X) != len(p.Edges) || min(from, to) < 0 || int(max(from, to)) >= p.N {
		return false
	}
	degree := make([]rational.Rat, p.N)
	if from != to {
		degree[from], degree[to] = one, one
	}
	for k, e := range p.Edges {
		if e.U == e.V || min(e.U, e.V) < 0 || int(max(e.U, e.V)) >= p.N || p.X[k].Sign() <= 0 ||
			k > 0 && compareEdges(p.Edges[k-1], e) == 0 {
			return false
		}
		degree[e.U] = degree[e.U].Add(p.X[k])
		degree[e.V] = degree[e.V].Add(p.X[k])
	}
	wrong := func(d rational.Rat) bool { return d.Cmp(two) != 0 }
	return p.N == 1 || !slices.ContainsFunc(degree, wrong) && len(p.ViolatedCuts(from, to)) == 0
}

// ViolatedCuts returns sets of cities whose cut constraints p violates: at
// least one if there is any. p must have the right degrees, and
// it panics unless its edges and the ends are on its cities.
func (p Point) ViolatedCuts(from, to tsp.City) [][]tsp.City {
	edges := make([]pair, len(p.Edges))
	x := slices.Clip(p.X)
	for k, e := range p.Edges {
		edges[k] = pair{U: site(e.U), V: site(e.V)}
	}
	if from != to {
		edges = append(edges, pair{U: site(from), V: site(to)})
		x = append(x, one)
	}
	var cuts [][]tsp.City
	for _, set := range (&mincut.Separator[rational.Rat]{Two: two}).Separate(p.N, edges, x) {
		cities := make([]tsp.City, len(set))
		for k, v := range set {
			cities[k] = tsp.City(v)
		}
		cuts = append(cuts, cities)
	}
	return cuts
}

func compareEdges(a, b tsp.Edge) int {
	a = tsp.NewEdge(a.U, a.V)
	b = tsp.NewEdge(b.U, b.V)
	if a.U != b.U {
		return int(a.U - b.U)
	}
	return int(a.V - b.V)
}
