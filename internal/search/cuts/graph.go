package cuts

import "github.com/narrowcut/narrowcut/internal/search/space"

// A Graph is some edges, and perhaps a point's values on them. A node may stand for several sites.
type Graph struct {
	N     int
	Edges []space.Pair
	X     []float64
	Arcs  [][]Arc

	members [][]site // by node, or nil if each is a site. A node with none stands for all the others.
	total   int      // the weight of all nodes
}

// An Arc is an edge as seen from one end.
type Arc struct {
	To   site
	Edge int32
}

// NewGraph returns the graph on n sites. x may be nil.
func NewGraph(n int, edges []space.Pair, x []float64) *Graph {
	g := &Graph{N: n, Edges: edges, X: x, Arcs: make([][]Arc, n), total: n}
	degree := make([]int32, n)
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	all := make([]Arc, 2*len(edges))
	for v, d := range degree {
		g.Arcs[v], all = all[:0:d], all[d:]
	}
	for k, e := range edges {
		g.Arcs[e.U] = append(g.Arcs[e.U], Arc{e.V, int32(k)})
		g.Arcs[e.V] = append(g.Arcs[e.V], Arc{e.U, int32(k)})
	}
	return g
}

// weight returns how many sites a node stands for. That of all the others
// outweighs the rest together, so it is never written into a set.
func (g *Graph) weight(v site) int {
	switch {
	case g.members == nil:
		return 1
	case g.members[v] == nil:
		return g.total/2 + 1
	}
	return len(g.members[v])
}

func (g *Graph) expand(set []site, v site) []site {
	if g.members == nil {
		return append(set, v)
	}
	return append(set, g.members[v]...)
}

// EachCoefficient visits the edges that have one in the loaded cut.
func (g *Graph) EachCoefficient(l *Labels, visit func(edge int32, coefficient int)) {
	for _, u := range l.touched {
		own := l.of[u]
		for _, a := range g.Arcs[u] {
			if other := l.of[a.To]; other != own && (u < a.To || !l.listed[a.To]) {
				visit(a.Edge, l.between(own, other))
			}
		}
	}
}

// LeftSide returns that of the loaded cut, at the graph's point.
func (g *Graph) LeftSide(l *Labels) (sum float64) {
	g.EachCoefficient(l, func(edge int32, coefficient int) { sum += float64(coefficient) * g.X[edge] })
	return sum
}

func (g *Graph) violation(l *Labels) float64 { return float64(max(2, 3*l.dominoes+1)) - g.LeftSide(l) }

// contract returns the graph in which node v has become group[v]. If hasRest,
// the last group stands for all other sites, and only the given nodes are not in it.
func (g *Graph) contract(nodes []site, group func(site) site, groups int, hasRest bool) *Graph {
	members := make([][]site, groups)
	index := make(map[space.Pair]int, 2*groups)
	var edges []space.Pair
	var x []float64
	total := 0
	for _, u := range nodes {
		members[group(u)] = g.expand(members[group(u)], u)
		total += g.weight(u)
		for _, a := range g.Arcs[u] {
			e := space.Pair{U: group(u), V: group(a.To)}
			if e.U >= e.V {
				continue
			}
			k, isKnown := index[e]
			if !isKnown {
				k = len(edges)
				index[e] = k
				edges = append(edges, e)
				x = append(x, 0)
			}
			x[k] += g.X[a.Edge]
		}
	}
	contracted := NewGraph(groups, edges, x)
	contracted.members = members
	contracted.total = total
	if hasRest {
		contracted.total = 2*total + 1
	}
	return contracted
}

// contractTo merges each node into the one that stands for it.
func (g *Graph) contractTo(find func(site) site) *Graph {
	group := make([]site, g.N)
	groups := 0
	for v := range site(g.N) {
		if find(v) == v {
			group[v] = site(groups)
			groups++
		}
	}
	return g.contract(g.nodes(), func(v site) site { return group[find(v)] }, groups, false)
}

func (g *Graph) nodes() []site {
	nodes := make([]site, g.N)
	for v := range nodes {
		nodes[v] = site(v)
	}
	return nodes
}
