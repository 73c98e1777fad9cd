// Package degrees solves the LP of the degrees and bounds alone, as a flow from a copy of each site to a second copy of the others.
//
// The dual simplex would take a pivot for each site that a search reaches, each as long as the search so far.
// Where costs tie, as on a grid, searches reach far, and Dijkstra's algorithm does them in linear time.
package degrees

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A Problem is some edges, and a start from which no edge has a negative reduced cost.
type Problem struct {
	Edges  []space.Pair
	Costs  []int64
	Needs  []int8  // by site: its degree
	Duals  []int64 // by site: twice its dual
	IsUsed []bool  // by edge: at 1, which its reduced cost must allow; may leave degrees short

	Regions []space.Region // which are searched side by side first; may be nil
}

// An arc is an edge from a site's first copy, or back from its second.
type arc struct {
	to   int32 // node 2v is the first copy of site v, and 2v+1 the second
	flow int32 // index of the flow: 2k from edge k's smaller end, and 2k+1 from its larger
	cost int64 // doubled
}

type node struct {
	dual, distance int64
	first, via     int32 // arcs
	from           int32
	search         int32 // the last that reached it
	need           int8
	isSettled      bool
	isBorder       bool // with an arc to another region
}

type label struct {
	distance int64
	order    int32
	node     int32
}

type network struct {
	nodes []node
	arcs  []arc
	flows []bool
}

// A searcher finds augmenting paths. One that is confined gives up a search that would pass a border, and so changes its own region alone.
type searcher struct {
	network
	isConfined bool
	heap       graph.Heap[label]
	level      []int32 // nodes at the distance at hand, which need no heap
	settled    []int32
	search     int32
	steps      int
}

// Solve returns four times the duals, and which edges are at 1. Around an odd cycle of halves,
// or once it has taken so many steps, it leaves some degrees wrong.
func Solve(ctx context.Context, p Problem, steps int) (duals []int64, isUsed []bool) {
	n := len(p.Needs)
	net := newNetwork(p)
	_ = parallel.For(ctx, len(p.Regions), n, func(k int) { // any duals will do
		s := searcher{network: net, isConfined: true}
		s.supply(ctx, p.Regions[k], steps/len(p.Regions))
	})
	s := searcher{network: net, search: 2 * int32(n)} // past the numbers of those searches
	s.supply(ctx, space.Region{Hi: space.Site(n)}, steps)
	duals = make([]int64, n)
	for v := range duals {
		duals[v] = net.nodes[2*v].dual + net.nodes[2*v+1].dual
	}
	return duals, net.round()
}

// supply sends what the first copies in a region still have to.
func (s *searcher) supply(ctx context.Context, r space.Region, steps int) {
	s.heap.Less = func(a, b *label) bool {
		return a.distance < b.distance || a.distance == b.distance && a.order < b.order
	}
	for v := r.Lo; v < r.Hi && s.steps < steps && ctx.Err() == nil; v++ {
		for source := 2 * int32(v); s.nodes[source].need > 0 && s.augment(source); {
			s.nodes[source].need--
		}
	}
}

func newNetwork(p Problem) network {
	n := len(p.Needs)
	s := network{nodes: make([]node, 2*n+1), arcs: make([]arc, 4*len(p.Edges)), flows: make([]bool, 2*len(p.Edges))}
	degree := make([]int32, n)
	for _, e := range p.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	end := int32(0)
	for k := range 2 * n {
		end += degree[k/2]
		s.nodes[k] = node{dual: p.Duals[k/2], need: p.Needs[k/2], first: end}
	}
	s.nodes[2*n].first = end
	link := func(from, to, flow int32) {
		s.nodes[from].first--
		s.arcs[s.nodes[from].first] = arc{to, flow, 2 * p.Costs[flow/2]}
		if p.IsUsed[flow/2] {
			s.flows[flow] = true
			s.nodes[from].need--
		}
	}
	for k, e := range p.Edges {
		u, v, flow := 2*int32(e.U), 2*int32(e.V), 2*int32(k)
		link(u, v+1, flow)
		link(v+1, u, flow)
		link(v, u+1, flow+1)
		link(u+1, v, flow+1)
	}
	for _, r := range p.Regions {
		leaves := func(a arc) bool { return !r.Holds(space.Site(a.to / 2)) }
		for v := 2 * int32(r.Lo); v < 2*int32(r.Hi); v++ {
			s.nodes[v].isBorder = slices.ContainsFunc(s.arcsOf(v), leaves)
		}
	}
	return s
}

func (s *network) arcsOf(v int32) []arc { return s.arcs[s.nodes[v].first:s.nodes[v+1].first] }

// augment sends one unit to the nearest second copy that needs it, and moves the duals of all that is nearer.
func (s *searcher) augment(source int32) bool {
	sink := s.nearestSink(source)
	if sink < 0 {
		return false
	}
	for _, v := range s.settled {
		rise := s.nodes[sink].distance - s.nodes[v].distance
		s.nodes[v].dual += rise * int64(1-2*(v&1))
	}
	s.nodes[sink].need--
	for v := sink; v != source; v = s.nodes[v].from {
		s.flows[s.nodes[v].via] = v&1 == 1
	}
	return true
}

func (s *searcher) nearestSink(source int32) int32 {
	s.search++
	s.heap.Clear()
	s.settled = s.settled[:0]
	s.level = append(s.level[:0], source)
	start := &s.nodes[source]
	start.search, start.distance, start.isSettled = s.search, 0, false
	for at := 0; at < len(s.level) || s.heap.Len() > 0; at++ {
		if at == len(s.level) {
			s.level = append(s.level, s.heap.Pop().node)
		}
		v := s.level[at]
		if v&1 == 1 && s.nodes[v].need > 0 {
			return v
		}
		if s.isConfined && s.nodes[v].isBorder {
			break
		}
		if !s.nodes[v].isSettled {
			s.settle(v)
		}
	}
	return -1
}

// settle follows a first copy's free arcs, or a second copy's used ones backwards.
func (s *searcher) settle(v int32) {
	here := &s.nodes[v]
	here.isSettled = true
	s.settled = append(s.settled, v)
	isBack := v&1 == 1
	for _, a := range s.arcsOf(v) {
		s.steps++
		if s.flows[a.flow] != isBack {
			continue
		}
		there := &s.nodes[a.to]
		length := a.cost - here.dual - there.dual
		if isBack {
			length = -length
		}
		if there.search == s.search && there.distance <= here.distance+length {
			continue
		}
		there.search, there.distance, there.isSettled = s.search, here.distance+length, false
		there.from, there.via = v, a.flow
		if length == 0 {
			s.level = append(s.level, a.to)
		} else {
			s.heap.Push(label{there.distance, int32(s.steps), a.to})
		}
	}
}

// round walks along the edges that carry flow one way only, and takes every other one.
func (s *network) round() []bool {
	isUsed := make([]bool, len(s.flows)/2)
	isHalf := func(a arc) bool { return s.flows[a.flow] != s.flows[a.flow^1] }
	for start := int32(0); int(start) < len(s.nodes)-1; start += 2 {
		for v, take := start, true; ; take = !take {
			at := slices.IndexFunc(s.arcsOf(v), isHalf)
			if at < 0 {
				break
			}
			a := s.arcsOf(v)[at]
			s.flows[a.flow], s.flows[a.flow^1] = take, take
			v = a.to &^ 1
		}
	}
	for k := range isUsed {
		isUsed[k] = s.flows[2*k]
	}
	return isUsed
}
