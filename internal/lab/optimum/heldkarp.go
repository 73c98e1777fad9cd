package optimum

import (
	"math"
	"math/bits"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

// heldKarp finds, for each set of inner cities and each last one, the cheapest way there from s.
func heldKarp(in *tsp.Instance) []tsp.City {
	inner := slices.DeleteFunc(graph.Cities(in.N()), func(v tsp.City) bool { return v == in.From || v == in.To })
	m := len(inner)
	into := make([][]int64, m+1) // the last row is t
	for a, u := range append(slices.Clip(inner), in.To) {
		into[a] = make([]int64, m)
		for b, v := range inner {
			into[a][b] = in.Costs.Units(u, v)
		}
	}
	table := make([]int64, m<<m)
	cheapest := func(set uint, next int) (cost int64, last int) {
		cost = int64(math.MaxInt64)
		row := table[int(set)*m:]
		step := into[next]
		for ; set != 0; set &= set - 1 {
			if b := bits.TrailingZeros(set); row[b]+step[b] < cost {
				cost, last = row[b]+step[b], b
			}
		}
		return cost, last
	}
	for a, u := range inner {
		table[m<<a+a] = in.Costs.Units(in.From, u)
	}
	all := uint(1)<<m - 1
	for set := uint(1); set < all; set++ {
		for rest := all &^ set; rest != 0; rest &= rest - 1 {
			a := bits.TrailingZeros(rest)
			table[int(set|1<<a)*m+a], _ = cheapest(set, a)
		}
	}
	var route []tsp.City
	if !in.IsCircuit() {
		route = append(route, in.To)
	}
	for set, next := all, m; set != 0; set &^= 1 << next {
		_, next = cheapest(set, next)
		route = append(route, inner[next])
	}
	route = append(route, in.From)
	slices.Reverse(route)
	return route
}
