package matroid

import (
	"iter"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A forest is a basis, rooted so that circuits are quick to walk.
type forest struct {
	matroid int
	weight  rational.Rat
	has     []bool
	up      []graph.Arc // by node: to its parent; Edge is -1 at a root
	hash    uint64      // of has
	seen    []int
	walks   int
}

func (f *forest) root(m *Graphic) {
	arcs := graph.Adjacency(m.Nodes, m.Edges)
	f.up = slices.Repeat([]graph.Arc{{To: -1}}, m.Nodes)
	f.seen = make([]int, m.Nodes)
	for root := range tsp.City(m.Nodes) {
		if f.up[root].To >= 0 {
			continue
		}
		f.up[root] = graph.Arc{To: root, Edge: -1}
		for queue := []tsp.City{root}; len(queue) > 0; queue = queue[1:] {
			for _, a := range arcs[queue[0]] {
				if f.has[a.Edge] && f.up[a.To].To < 0 {
					f.up[a.To] = graph.Arc{To: queue[0], Edge: a.Edge}
					f.hash = f.hash ^ mix(a.Edge)
					queue = append(queue, a.To)
				}
			}
		}
	}
}

func mix(element int) uint64 {
	h := uint64(element+1) * 0x9e3779b97f4a7c15
	return (h ^ h>>31) * 0xbf58476d1ce4e5b9
}

func (f *forest) clone(weight rational.Rat) *forest {
	return &forest{f.matroid, weight, slices.Clone(f.has), slices.Clone(f.up), f.hash, make([]int, len(f.seen)), 0}
}

func (f *forest) equals(g *forest) bool {
	return f.hash == g.hash && f.matroid == g.matroid && slices.Equal(f.has, g.has)
}

// meet returns the lowest node above both ends of e, which are in one tree.
func (f *forest) meet(e tsp.Edge) tsp.City {
	f.walks++
	for u, v := e.U, e.V; ; u, v = v, u {
		if u < 0 {
			continue
		}
		if f.seen[u] == f.walks {
			return u
		}
		f.seen[u] = f.walks
		if f.up[u].Edge < 0 {
			u = -1
		} else {
			u = f.up[u].To
		}
	}
}

// circuit yields the elements that e could replace.
func (f *forest) circuit(e tsp.Edge) iter.Seq[int] {
	return func(yield func(int) bool) {
		top := f.meet(e)
		for _, v := range [...]tsp.City{e.U, e.V} {
			for ; v != top; v = f.up[v].To {
				if !yield(f.up[v].Edge) {
					return
				}
			}
		}
	}
}

// exchange hangs the subtree below out from in.
func (f *forest) exchange(m *Graphic, in, out int) {
	f.has[in] = true
	f.has[out] = false
	f.hash = f.hash ^ mix(in) ^ mix(out)
	e := m.Edges[in]
	v, top := e.U, f.meet(e)
	for v != top && f.up[v].Edge != out {
		v = f.up[v].To
	}
	if v == top {
		e.U, e.V = e.V, e.U
	}
	for v, back := e.U, (graph.Arc{To: e.V, Edge: in}); back.Edge != out; {
		old := f.up[v]
		f.up[v] = back
		back = graph.Arc{To: v, Edge: old.Edge}
		v = old.To
	}
}
