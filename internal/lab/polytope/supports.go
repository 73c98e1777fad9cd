package polytope

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A support has all degrees at least 3, and at most 2n−3 edges. Its core is its degrees, and the
// edges between nodes of a higher degree. Isomorphic supports have isomorphic cores, so each core
// can be completed by itself. A partial graph is coloured by the edges that each node still lacks.

const leastDegree = 3

// cores returns those on n nodes, up to isomorphism.
func cores(n int) (found []coloured) {
	g := coloured{n: n}
	seen := map[string]bool{}
	var addEdges func()
	addEdges = func() {
		code, _ := g.canonical()
		if seen[string(code)] {
			return
		}
		seen[string(code)] = true
		found = append(found, g)
		for v := range n {
			for u := range v {
				if g.isHigh(u) && g.isHigh(v) && g.canLink(u, v) {
					g.link(u, v)
					addEdges()
					g.unlink(u, v)
				}
			}
		}
	}
	// Degrees fall, with at most spare above the least in all.
	var chooseDegrees func(v, most, spare int)
	chooseDegrees = func(v, most, spare int) {
		if v == n && spare%2 == 0 { // the degrees sum to 4n − 6 − spare
			addEdges()
		}
		for degree := leastDegree; v < n && degree <= min(most, leastDegree+spare); degree++ {
			g.at[v][v] = uint8(degree)
			chooseDegrees(v+1, degree, spare-degree+leastDegree)
		}
	}
	chooseDegrees(0, n-1, 2*(2*n-3)-leastDegree*n)
	return found
}

// degree returns that which a node of a partial graph will have.
func (g *coloured) degree(v int) (degree int) {
	for _, count := range g.at[v][:g.n] {
		degree += int(count)
	}
	return degree
}

func (g *coloured) isHigh(v int) bool { return g.degree(v) > leastDegree }

func (g *coloured) canLink(u, v int) bool {
	return u != v && g.at[u][u] > 0 && g.at[v][v] > 0 && g.at[u][v] == 0
}

func (g *coloured) link(u, v int) {
	g.set(u, v, 1)
	g.at[u][u]--
	g.at[v][v]--
}

func (g *coloured) unlink(u, v int) {
	g.set(u, v, 0)
	g.at[u][u]++
	g.at[v][v]++
}

// supports returns those with a core, up to isomorphism. One node gets all the edges that
// it lacks, in every possible way, and a partial graph that was met before is not continued again.
func supports(ctx context.Context, core coloured) ([][]tsp.Edge, error) {
	b := &supportBuilder{ctx: ctx, seen: map[string]bool{}, g: core}
	b.extend()
	return b.graphs, ctx.Err()
}

type supportBuilder struct {
	ctx    context.Context
	g      coloured
	seen   map[string]bool
	graphs [][]tsp.Edge
}

func (b *supportBuilder) extend() {
	code, order := b.g.canonical()
	if b.seen[string(code)] || b.ctx.Err() != nil {
		return
	}
	b.seen[string(code)] = true
	lacks := func(v uint8) uint8 { return b.g.at[v][v] }
	order = slices.DeleteFunc(order, func(v uint8) bool { return lacks(v) == 0 })
	if len(order) == 0 {
		b.graphs = append(b.graphs, b.g.edges())
		return
	}
	// High nodes have the fewest partners. Finishing them first, and then the one that lacks least, keeps the partial graphs few.
	if high := slices.DeleteFunc(slices.Clone(order), func(v uint8) bool { return !b.g.isHigh(int(v)) }); len(high) > 0 {
		order = high
	}
	v := slices.MinFunc(order, func(a, c uint8) int { return int(lacks(a)) - int(lacks(c)) })
	b.connect(int(v), 0)
}

// connect gives u its missing edges, to nodes from first on. The core has all edges between high nodes.
func (b *supportBuilder) connect(u, first int) {
	g := &b.g
	if g.at[u][u] == 0 {
		b.extend()
		return
	}
	for v := first; v < g.n; v++ {
		if g.canLink(u, v) && !g.isHigh(v) {
			g.link(u, v)
			b.connect(u, v+1)
			g.unlink(u, v)
		}
	}
}

// edges lists next those of the node that has fewest left, so that a search along the list meets its limits early.
func (g *coloured) edges() (edges []tsp.Edge) {
	left := *g
	for {
		next, fewest := -1, g.n
		for v := range g.n {
			if count := left.degree(v); count > 0 && count < fewest {
				next, fewest = v, count
			}
		}
		if next < 0 {
			return edges
		}
		for v := range g.n {
			if left.at[next][v] != 0 {
				edges = append(edges, tsp.NewEdge(tsp.City(next), tsp.City(v)))
				left.set(next, v, 0)
			}
		}
	}
}
