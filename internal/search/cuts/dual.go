package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/planar"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A drawing is a planar subgraph of a point's support, with its dual graph.
// A closed walk in the dual is a cut of the subgraph.
type drawing struct {
	dual *Graph // its nodes are the faces, and its edge k crosses the subgraph's

	// In a spanning tree's preorder, the nodes below a tree edge are an interval.
	// The intervals of a cut's tree edges, added modulo 2, are one of its sides.
	order []site
	below []interval // by edge; empty off the tree
}

type interval struct{ lo, hi int32 }

// leastDrawn leaves out the edges that part faces for next to nothing. Each such face has all the dominoes of its neighbour again.
const leastDrawn = 0.025

// draw leaves out edges, mostly small ones, until the rest is planar.
func draw(g *Graph, random *rand.Rand) *drawing {
	const rankJitter = 0.3
	rank := make([]float64, len(g.Edges))
	order := make([]int, len(g.Edges))
	for k, x := range g.X {
		order[k] = k
		rank[k] = x * (1 + rankJitter*random.Float64())
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(rank[b], rank[a]) })
	order = slices.DeleteFunc(order, func(k int) bool { return g.X[k] < leastDrawn })
	edges := make([]planar.Edge, len(order))
	for at, k := range order {
		edges[at] = planar.Edge{U: int32(g.Edges[k].U), V: int32(g.Edges[k].V)}
	}
	var tester planar.Tester
	kept := tester.Subgraph(g.N, edges)
	pairs := make([]space.Pair, len(kept))
	x := make([]float64, len(kept))
	isKept := make([]bool, len(g.Edges))
	for k, at := range kept {
		edges[k] = edges[at]
		pairs[k] = g.Edges[order[at]]
		x[k] = g.X[order[at]]
		isKept[order[at]] = true
	}
	sub := NewGraph(g.N, pairs, x)
	if random.IntN(2) == 0 {
		for k, e := range g.Edges {
			if !isKept[k] {
				sub.reroute(e, g.X[k])
			}
		}
	}
	beside, faces := tester.Faces(g.N, edges[:len(kept)])
	crossing := make([]space.Pair, len(beside))
	for k, e := range beside {
		crossing[k] = space.Pair{U: site(e.U), V: site(e.V)}
	}
	d := &drawing{dual: NewGraph(faces, crossing, x), below: make([]interval, len(kept))}
	d.span(sub, 0, make([]bool, g.N))
	return d
}

// reroute adds the value of a missing edge to those along a shortest way between its ends.
func (g *Graph) reroute(e space.Pair, x float64) {
	via := map[site]Arc{e.U: {}}
	for queue := []site{e.U}; len(queue) > 0; queue = queue[1:] {
		for _, a := range g.Arcs[queue[0]] {
			if _, isSeen := via[a.To]; isSeen {
				continue
			}
			via[a.To] = Arc{queue[0], a.Edge}
			queue = append(queue, a.To)
			if a.To == e.V {
				for v := e.V; v != e.U; v = via[v].To {
					g.X[via[v].Edge] += x
				}
				return
			}
		}
	}
}

func (d *drawing) span(g *Graph, u site, seen []bool) {
	seen[u] = true
	d.order = append(d.order, u)
	for _, a := range g.Arcs[u] {
		if !seen[a.To] {
			lo := int32(len(d.order))
			d.span(g, a.To, seen)
			d.below[a.Edge] = interval{lo, int32(len(d.order))}
		}
	}
}

// A frontier is the heap of Dijkstra's algorithm.
type frontier []reached

type reached struct {
	distance float32
	node     int32
}

func (h *frontier) push(r reached) {
	*h = append(*h, r)
	items := *h
	at := len(items) - 1
	for ; at > 0 && items[(at-1)/2].distance >= r.distance; at = (at - 1) / 2 {
		items[at] = items[(at-1)/2]
	}
	items[at] = r
}

func (h *frontier) pop() reached {
	items := *h
	top, last := items[0], items[len(items)-1]
	items = items[:len(items)-1]
	*h = items
	at := 0
	for child := 1; child < len(items); child = 2*at + 1 {
		if child+1 < len(items) && items[child+1].distance < items[child].distance {
			child++
		}
		if items[child].distance >= last.distance {
			break
		}
		items[at] = items[child]
		at = child
	}
	if at < len(items) {
		items[at] = last
	}
	return top
}
