// Package walk turns connected multigraphs into routes between an instance's ends.
package walk

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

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

// IsTour reports whether a multigraph is an {s,t}-tour: connected, spanning, and odd just at the ends.
func IsTour(in *tsp.Instance, walk []tsp.Edge) bool {
	return graph.IsConnected(in.N(), walk) && !slices.Contains(WrongParity(in, walk), true)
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
