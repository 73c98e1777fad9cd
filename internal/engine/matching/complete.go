package matching

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// Perfect returns a cheapest perfect matching of an even number of cities, on
// all their pairs. It matches on near neighbours, and adds the pairs that the
// duals price as too cheap until there are none.
func Perfect(ctx context.Context, cities []tsp.City, costs graph.Costs) ([]tsp.Edge, error) {
	const neighbours = 8
	type pair struct{ u, v int32 }
	n := int32(len(cities))
	cost := func(p pair) rational.Rat { return costs.At(cities[p.u], cities[p.v]) }
	var pairs []pair
	for u := range n {
		var nearest []pair
		for v := range n {
			if p := (pair{u, v}); u != v && (len(nearest) < neighbours || cost(p).Cmp(cost(nearest[neighbours-1])) < 0) {
				at, _ := slices.BinarySearchFunc(nearest, cost(p), func(q pair, c rational.Rat) int { return cost(q).Cmp(c) })
				nearest = slices.Insert(nearest, at, p)[:min(len(nearest)+1, neighbours)]
			}
		}
		pairs = append(append(pairs, nearest...), pair{u, u ^ 1}) // the last makes sure that there is a matching
	}
	for {
		m := new(matcher)
		for range n {
			m.addVertex()
		}
		for _, p := range pairs {
			m.addEdge(p.u, p.v, cost(p))
		}
		if err := m.solve(ctx); err != nil {
			return nil, err
		}
		before := len(pairs)
		for u := range n {
			for v := range u {
				if m.isTooCheap(u, v, cost(pair{u, v})) {
					pairs = append(pairs, pair{u, v})
				}
			}
		}
		if len(pairs) == before {
			var matched []tsp.Edge
			for k, p := range pairs {
				if m.isMatched(arc(2 * k)) {
					matched = append(matched, tsp.NewEdge(cities[p.u], cities[p.v]))
				}
			}
			return matched, nil
		}
	}
}

// isTooCheap reports whether an edge of this weight would violate the final duals.
func (m *matcher) isTooCheap(u, v int32, weight rational.Rat) bool {
	slack := weight.Add(weight).Sub(m.vertices[u].y).Sub(m.vertices[v].y).Sub(m.groupOf(u).offset).Sub(m.groupOf(v).offset)
	if slack.Sign() >= 0 || m.groupOf(u) != m.groupOf(v) {
		return slack.Sign() < 0
	}
	lift := m.groupOf(u).offset
	for u != v { // a blossom is larger than those in it
		if m.blossoms[u].size > m.blossoms[v].size {
			u, v = v, u
		}
		u = m.blossoms[u].parent
	}
	for ; u >= 0; u = m.blossoms[u].parent { // the edge leaves none of these
		slack = slack.Add(m.blossoms[u].z).Add(m.blossoms[u].z)
	}
	return slack.Add(lift).Add(lift).Sign() < 0
}
