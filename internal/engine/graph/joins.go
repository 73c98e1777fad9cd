package graph

import "github.com/narrowcut/narrowcut/tsp"

// Joins lists the sets of a connected graph's edges that are odd just at two cities, or nowhere if
// those are one. A set has a bit for each of up to 64 edges. Each edge beyond a tree doubles the list.
func Joins(n int, edges []tsp.Edge, from, to tsp.City) []uint64 {
	arcs := Adjacency(n, edges)
	toRoot := make([]uint64, n)
	var tree uint64
	for queue := []tsp.City{to}; len(queue) > 0; queue = queue[1:] {
		for _, arc := range arcs[queue[0]] {
			if arc.To != to && toRoot[arc.To] == 0 {
				queue = append(queue, arc.To)
				toRoot[arc.To] = toRoot[queue[0]] | 1<<arc.Edge
				tree |= 1 << arc.Edge
			}
		}
	}
	joins := []uint64{toRoot[from]}
	for k, e := range edges {
		if tree>>k&1 == 0 {
			for _, join := range joins {
				joins = append(joins, join^1<<k^toRoot[e.U]^toRoot[e.V])
			}
		}
	}
	return joins
}
