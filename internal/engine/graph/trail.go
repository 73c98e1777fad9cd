package graph

import (
	"slices"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// ByCost returns the indices of the costs, cheapest first and equals in order.
func ByCost(costs []rational.Rat) []int {
	order := make([]int, len(costs))
	for k := range order {
		order[k] = k
	}
	slices.SortFunc(order, func(a, b int) int {
		if c := costs[a].Cmp(costs[b]); c != 0 {
			return c
		}
		return a - b
	})
	return order
}

// WrongParity returns T: the cities of odd degree, △ {s,t}.
func WrongParity(in *tsp.Instance, edges []tsp.Edge) []bool {
	odd := make([]bool, in.N())
	odd[in.From] = true
	odd[in.To] = !odd[in.To]
	for _, e := range edges {
		odd[e.U], odd[e.V] = !odd[e.U], !odd[e.V]
	}
	return odd
}

// Pick returns the edges at some indices.
func Pick(edges []tsp.Edge, indices []int) []tsp.Edge {
	picked := make([]tsp.Edge, len(indices))
	for at, k := range indices {
		picked[at] = edges[k]
	}
	return picked
}

// Trail returns the cities along an Euler trail of a multigraph, from start.
func Trail(n int, edges []tsp.Edge, start tsp.City) []tsp.City {
	arcs := Adjacency(n, edges)
	used := make([]bool, len(edges))
	trail := make([]tsp.City, 0, len(edges)+1)
	for stack := []tsp.City{start}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if len(arcs[v]) == 0 {
			trail = append(trail, v)
			stack = stack[:len(stack)-1]
			continue
		}
		a := arcs[v][0]
		arcs[v] = arcs[v][1:]
		if !used[a.Edge] {
			used[a.Edge] = true
			stack = append(stack, a.To)
		}
	}
	slices.Reverse(trail)
	return trail
}

// Shortcut turns a trail between the instance's ends into a route. Of a city's
// visits it keeps the one that saves least by going; on metric costs any choice would do.
func Shortcut(in *tsp.Instance, trail []tsp.City) []tsp.City {
	last := len(trail) - 1
	previous := make([]int, len(trail))
	next := make([]int, len(trail))
	for at := range trail {
		previous[at], next[at] = at-1, at+1
	}
	saving := func(at int) int64 {
		a := trail[previous[at]]
		b := trail[at]
		c := trail[next[at]]
		return in.Costs.Units(a, b) + in.Costs.Units(b, c) - in.Costs.Units(a, c)
	}
	kept := make([]int, in.N()) // 0 is the start, so it also serves for "none yet"
	for at := 1; at < last; at++ {
		v, drop := trail[at], at
		if v != in.From && v != in.To {
			if kept[v] == 0 {
				kept[v] = at
				continue
			}
			if saving(kept[v]) > saving(at) {
				drop, kept[v] = kept[v], at
			}
		}
		next[previous[drop]] = next[drop]
previous[next[drop]] = previous[drop]
	}
	route := make([]tsp.City, 0, in.N())
	for at := 0; at <= last; at = next[at] {
		if at < last || at == 0 || !in.IsCircuit() {
			route = append(route, trail[at])
		}
	}
	return route
}

// IsTour reports whether a multigraph is an {s,t}-tour: connected, spanning, and odd just at the ends.
func IsTour(in *tsp.Instance, walk []tsp.Edge) bool {
	return IsConnected(in.N(), walk) && !slices.Contains(WrongParity(in, walk), true)
}

// IsConnected reports whether the edges connect n cities.
func IsConnected(n int, edges []tsp.Edge) bool {
	components := NewComponents(n)
	for _, e := range edges {
		if components.Join(e) {
			n--
		}
	}
	return n == 1
}
