package polytope

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// supports returns, up to isomorphism, the graphs on n nodes with all degrees
// at least 3 and at most 2n−3 edges.
//
// A partial graph is coloured by the edges that each node still lacks. One such
// node gets all of them, in every possible way, and a partial graph that was
// met before is not continued again.
func supports(ctx context.Context, n int) ([][]tsp.Edge, error) {
	b := &supportBuilder{ctx: ctx, seen: map[string]bool{}, g: coloured{n: n}}
	b.chooseDegrees(0, n-1, n-6)
	return b.graphs, ctx.Err()
}

type supportBuilder struct {
	ctx    context.Context
	g      coloured
	seen   map[string]bool
	graphs [][]tsp.Edge
}

// chooseDegrees gives falling degrees to the nodes from v on, with at most spare above 3 in all.
func (b *supportBuilder) chooseDegrees(v, most, spare int) {
	if v == b.g.n {
		if spare%2 == 0 { // the degrees sum to 4n − 6 − spare
			b.extend()
		}
		return
	}
	for degree := 3; degree <= min(most, 3+spare); degree++ {
		b.g.at[v][v] = uint8(degree)
		b.chooseDegrees(v+1, degree, spare-degree+3)
	}
}

func (b *supportBuilder) extend() {
	code, order := b.g.canonical()
	if b.seen[string(code)] || b.ctx.Err() != nil {
		return
	}
	b.seen[string(code)] = true
	lacks := func(v uint8) uint8 { return b.g.at[v][v] }
	order = slices.DeleteFunc(order, func(v uint8) bool { return lacks(v) == 0 })
	if len(order) > 0 {
		// Finishing the node that lacks least keeps the partial graphs few.
		v := slices.MinFunc(order, func(a, c uint8) int { return int(lacks(a)) - int(lacks(c)) })
		b.connect(int(v), 0)
		return
	}
	var edges []tsp.Edge
	for u := range b.g.n {
		for v := u + 1; v < b.g.n; v++ {
			if b.g.at[u][v] != 0 {
				edges = append(edges, tsp.Edge{U: tsp.City(u), V: tsp.City(v)})
			}
		}
	}
	b.graphs = append(b.graphs, edges)
}

// connect gives u its missing edges, to nodes from first on.
func (b *supportBuilder) connect(u, first int) {
	g := &b.g
	if g.at[u][u] == 0 {
		b.extend()
		return
	}
	for v := first; v < g.n; v++ {
		if v != u && g.at[v][v] > 0 && g.at[u][v] == 0 {
			g.set(u, v, 1)
			g.at[u][u], g.at[v][v] = g.at[u][u]-1, g.at[v][v]-1
			b.connect(u, v+1)
			g.at[u][u], g.at[v][v] = g.at[u][u]+1, g.at[v][v]+1
			g.set(u, v, 0)
		}
	}
}
