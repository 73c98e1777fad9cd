// Package matching finds minimum T-joins in sparse graphs, exactly.
//
// Most cities of a support have degree 2, and are removed by local rules. What
// is left becomes a perfect matching problem of about the same size, with no
// shortest paths and no complete graph.
package matching

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// MinimumJoin returns the indices, rising, of a cheapest set of edges that has
// odd degree just at the cities marked in t. The weights must not be negative.
func MinimumJoin(ctx context.Context, edges []tsp.Edge, weights []rational.Rat, t []bool) ([]int, error) {
	r := newReduction(edges, weights, t)
	r.reduce()
	if err := r.match(ctx); err != nil {
		return nil, err
	}
	for k := len(r.links) - 1; k >= len(edges); k-- {
		if l := r.links[k]; l.taken {
			r.links[l.halves[0]].toggle()
			r.links[l.halves[1]].toggle()
		}
	}
	var join []int
	for k := range edges {
		if r.links[k].taken {
			join = append(join, k)
		}
	}
	return join, nil
}

// A reduction is a join problem on links. A link is an edge, or two links in
// series; to take it is to toggle all the edges that it stands for.
type reduction struct {
	links   []link
	at      [][]int32 // by city
	odd     []bool
	pending []tsp.City
}

type link struct {
	tsp.Edge
	weight rational.Rat
	halves [2]int32
	taken  bool
}

func (l *link) toggle() { l.taken = !l.taken }

func newReduction(edges []tsp.Edge, weights []rational.Rat, t []bool) *reduction {
	n := len(t)
	r := &reduction{links: make([]link, len(edges), len(edges)+n), at: make([][]int32, n), odd: slices.Clone(t), pending: make([]tsp.City, n)}
	room := make([]int32, 3*n)
	for v := range r.at {
		r.at[v] = room[3*v : 3*v : 3*v+3]
		r.pending[v] = tsp.City(v)
	}
	for k, e := range edges {
		r.links[k] = link{Edge: e, weight: weights[k]}
		r.at[e.U] = append(r.at[e.U], int32(k))
		r.at[e.V] = append(r.at[e.V], int32(k))
	}
	return r
}

// reduce removes cities of degree 1 and 2. At one in T the cheapest link is
// taken; the other choice, at degree 2, is to take that back and take the second.
func (r *reduction) reduce() {
	for len(r.pending) > 0 {
		v := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		if degree := len(r.at[v]); degree == 0 || degree > 2 {
			continue
		}
		a, b := r.at[v][0], r.at[v][len(r.at[v])-1]
		if r.links[b].weight.Cmp(r.links[a].weight) < 0 {
			a, b = b, a
		}
		u := r.links[a].Other(v)
		w := r.links[b].Other(v)
		weight := r.links[a].weight
		if r.odd[v] {
			r.links[a].toggle()
			r.odd[u] = !r.odd[u]
			r.odd[v] = false
			weight = weight.Neg()
		}
		r.remove(a)
		if a != b {
			r.remove(b)
			r.add(link{Edge: tsp.Edge{U: u, V: w}, weight: weight.Add(r.links[b].weight), halves: [2]int32{a, b}})
		}
	}
}

func (r *reduction) remove(k int32) {
	for _, v := range [...]tsp.City{r.links[k].U, r.links[k].V} {
		last := len(r.at[v]) - 1
		r.at[v][slices.Index(r.at[v], k)] = r.at[v][last]
		r.at[v] = r.at[v][:last]
		if last == 1 || last == 2 {
			r.pending = append(r.pending, v)
		}
	}
}

// add leaves out a loop, and the dearer of two parallel links.
func (r *reduction) add(l link) {
	if l.U == l.V {
		return
	}
	if at := slices.IndexFunc(r.at[l.U], func(k int32) bool { return r.links[k].Other(l.U) == l.V }); at >= 0 {
		if r.links[r.at[l.U][at]].weight.Cmp(l.weight) <= 0 {
			return
		}
		r.remove(r.at[l.U][at])
	}
	k := int32(len(r.links))
	r.links = append(r.links, l)
	r.at[l.U] = append(r.at[l.U], k)
	r.at[l.V] = append(r.at[l.V], k)
}

// match solves what is left. A link has a port at each end, and is taken if its
// ports are matched to each other. A city's other ports match among themselves,
// for free, which they can just if the right parity of links is taken.
func (r *reduction) match(ctx context.Context) error {
	m := newMatcher()
	firstPort := make([]int32, len(r.links)) // plus one
	type use struct {
		link int32
		arc  arc
	}
	var uses []use
	for v, links := range r.at {
		if len(links) == 0 && !r.odd[v] {
			continue
		}
		ports := make([]int32, len(links))
		for at := range ports {
			ports[at] = m.addVertex()
		}
		m.addCity(ports, r.odd[v])
		for at, k := range links {
			if firstPort[k] == 0 {
				firstPort[k] = ports[at] + 1
			} else {
				uses = append(uses, use{k, m.addEdge(firstPort[k]-1, ports[at], r.links[k].weight)})
			}
		}
	}
	if err := m.solve(ctx); err != nil {
		return err
	}
	defer matchers.Put(m)
	for _, u := range uses {
		if m.isMatched(u.arc) {
			r.links[u.link].toggle()
		}
	}
	return nil
}

// addCity joins a city's ports. One of high degree is split into a chain of
// small cities and free links, which keeps the graph linear in size.
func (m *matcher) addCity(ports []int32, odd bool) {
	for len(ports) > 4 {
		near, far := m.addVertex(), m.addVertex()
		m.addCity([]int32{ports[0], ports[1], ports[2], near}, false)
		m.addEdge(near, far, rational.Rat{})
		ports = append(ports[3:], far)
	}
	if odd != (len(ports)%2 == 1) {
		ports = append(ports, m.addVertex())
	}
	for k, u := range ports {
		for _, v := range ports[:k] {
			m.addEdge(u, v, rational.Rat{})
		}
	}
}
