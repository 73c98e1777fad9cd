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
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// The sizes for which vertices are listed.
const (
	MinCities = 3
	MaxCities = 11
)

// Circuit returns the vertices of the circuit polytope.
func Circuit(ctx context.Context, n int, progress func(text string)) ([]subtour.Point, error) {
	if n < MinCities || n > MaxCities {
		return nil, fmt.Errorf("vertices are listed for %d to %d cities; beyond that, give them in a file", MinCities, MaxCities)
	}
	one := rational.Int(1)
	vertices := []subtour.Point{{N: 3, Edges: []tsp.Edge{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}}, X: []rational.Rat{one, one, one}}}
	for size := 4; size <= n; size++ {
		found := classes{}
		for _, x := range vertices {
			for k, e := range x.Edges {
				if x.X[k].Cmp(one) == 0 {
					v := tsp.City(x.N)
					edges := append(slices.Clone(x.Edges), tsp.Edge{U: e.V, V: v})
					edges[k].V = v
					found.add(subtour.Point{N: size, Edges: edges, X: append(slices.Clip(x.X), one)})
				}
			}
		}
		progress(fmt.Sprintf("%d cities: supports", size))
		graphs, err := supports(ctx, size)
		if err != nil {
			return nil, err
		}
		var lock sync.Mutex
		const workPerGraph = 1000
		err = parallel.For(ctx, len(graphs), workPerGraph*len(graphs), func(k int) {
			points := fullVertices(size, graphs[k])
			lock.Lock()
			defer lock.Unlock()
			for _, x := range points {
				found.add(x)
			}
			progress(fmt.Sprintf("%d cities: support %d of %d", size, k+1, len(graphs)))
		})
		if err != nil {
			return nil, err
		}
		vertices = found.sorted()
	}
	return vertices, nil
}

// Paths returns the vertices of the path polytope that lie in the classes of
// some circuit vertices. Their ends are the first and the last city.
func Paths(circuits []subtour.Point) []subtour.Point {
	found := classes{}
	for _, x := range circuits {
		for k, value := range x.X {
			if value.Cmp(rational.Int(1)) == 0 {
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
	c[fmt.Sprint(x.Edges, x.X)] = x
}

func (c classes) sorted() []subtour.Point {
	points := make([]subtour.Point, 0, len(c))
	for _, key := range slices.Sorted(maps.Keys(c)) {
		points = append(points, c[key])
	}
	return points
}
