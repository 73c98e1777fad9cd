// Package polytope lists the vertices of the subtour polytope on a few cities,
// one for each class under relabelling.
//
// The list is complete by three facts.
//
//   - A vertex with a city of degree 2 has two edges of value 1 there. That face
//     is the face x(e) = 1 of the polytope on one city fewer, so these vertices
//     are those on n−1 cities with an edge of value 1 subdivided.
//   - Any other vertex has a support with all degrees at least 3 and, by Boyd and
//     Pulleyblank, at most 2n−3 edges. All such graphs are generated. Each is a
//     face, whose vertices the double description method lists in integers.
//   - The path polytope is the face x(s,t) = 1 of the circuit polytope.
package polytope

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// The sizes for which vertices are listed.
const (
	MinCities = 3
	MaxCities = 12
)

// A Part is some of the vertices on n cities: those that subdivide a vertex whose support has a given core.
// Each vertex is in just one part, and a part needs no other.
type Part struct {
	n    int
	core *coloured // nil for the tour
}

// Parts returns them all, in a fixed order.
func Parts(n int) ([]Part, error) {
	if n < MinCities || n > MaxCities {
		return nil, fmt.Errorf("vertices are listed for %d to %d cities; beyond that, give them in a file", MinCities, MaxCities)
	}
	parts := []Part{{n: n}}
	for size := MinCities + 1; size <= n; size++ {
		for _, core := range cores(size) {
			parts = append(parts, Part{n, &core})
		}
	}
	return parts, nil
}

// Vertices returns the part's vertices of the circuit polytope.
func (p Part) Vertices(ctx context.Context) ([]subtour.Point, error) {
	vertices, err := p.undivided(ctx)
	for len(vertices) > 0 && vertices[0].N < p.n {
		vertices = Subdivisions(vertices)
	}
	return vertices, err
}

func (p Part) undivided(ctx context.Context) ([]subtour.Point, error) {
	if p.core == nil {
		triangle := []tsp.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}}
		return []subtour.Point{{N: MinCities, Edges: triangle, X: []rational.Rat{one, one, one}}}, nil
	}
	graphs, err := supports(ctx, *p.core)
	found := classes{}
	for k := 0; k < len(graphs) && err == nil; k++ {
		var points []subtour.Point
		points, err = fullVertices(p.core.n, graphs[k])
		for _, x := range points {
			found.add(x)
		}
		err = cmp.Or(err, ctx.Err())
	}
	return found.sorted(), err
}

var one = rational.Int(1)

// Subdivisions returns the circuit vertices that have one more city, on an edge of value 1.
func Subdivisions(vertices []subtour.Point) []subtour.Point {
	found := classes{}
	for _, x := range vertices {
		for k, e := range x.Edges {
			if x.X[k].Cmp(one) == 0 {
				v := tsp.City(x.N)
				edges := append(slices.Clone(x.Edges), tsp.Edge{U: e.V, V: v})
				edges[k].V = v
				found.add(subtour.Point{N: x.N + 1, Edges: edges, X: append(slices.Clip(x.X), one)})
			}
		}
	}
	return found.sorted()
}

// Circuit returns all vertices of the circuit polytope.
func Circuit(ctx context.Context, n int) ([]subtour.Point, error) {
	parts, err := Parts(n)
	if err != nil {
		return nil, err
	}
	found := make([][]subtour.Point, len(parts))
	errs := make([]error, len(parts))
	const workPerPart = 10_000
	err = parallel.For(ctx, len(parts), workPerPart*len(parts), func(k int) { found[k], errs[k] = parts[k].Vertices(ctx) })
	return Sorted(slices.Concat(found...)), cmp.Or(err, cmp.Or(errs...))
}

// Key spells a point. Lists are in its order.
func Key(x subtour.Point) string { return fmt.Sprint(x.Edges, x.X) }

// Sorted returns distinct points in the order of their keys.
func Sorted(points []subtour.Point) []subtour.Point {
	all := classes{}
	for _, x := range points {
		all[Key(x)] = x
	}
	return all.sorted()
}

// Paths returns the vertices of the path polytope that lie in the classes of
// some circuit vertices. Their ends are the first and the last city.
func Paths(circuits []subtour.Point) []subtour.Point {
	found := classes{}
	for _, x := range circuits {
		for k, value := range x.X {
			if value.Cmp(one) == 0 {
				found.add(subtour.Point{N: x.N, Edges: slices.Delete(slices.Clone(x.Edges), k, k+1), X: slices.Delete(slices.Clone(x.X), k, k+1)}, x.Edges[k].U, x.Edges[k].V)
			}
		}
	}
	return found.sorted()
}

// classes holds each class in its canonical labelling.
type classes map[string]subtour.Point

func (c classes) add(x subtour.Point, ends ...tsp.City) {
	values := slices.SortedFunc(slices.Values(x.X), rational.Rat.Cmp)
	g := &coloured{n: x.N}
	for k, e := range x.Edges {
		rank, _ := slices.BinarySearchFunc(values, x.X[k], rational.Rat.Cmp)
		g.set(int(e.U), int(e.V), uint8(rank+1))
	}
	for _, v := range ends {
		g.at[v][v] = 1
	}
	_, order := g.canonical()
	if len(ends) > 0 {
		isEnd := func(v uint8) bool { return slices.Contains(ends, tsp.City(v)) }
		pair := slices.DeleteFunc(slices.Clone(order), func(v uint8) bool { return !isEnd(v) })
		order = slices.Concat(pair[:1], slices.DeleteFunc(order, isEnd), pair[1:])
	}
	shares := x.Shares()
	for k, e := range x.Edges {
		shares[k].Edge = tsp.NewEdge(tsp.City(slices.Index(order, uint8(e.U))), tsp.City(slices.Index(order, uint8(e.V))))
	}
	x = subtour.NewPoint(x.N, shares)
	c[Key(x)] = x
}

func (c classes) sorted() []subtour.Point {
	points := make([]subtour.Point, 0, len(c))
	for _, key := range slices.Sorted(maps.Keys(c)) {
		points = append(points, c[key])
	}
	return points
}
