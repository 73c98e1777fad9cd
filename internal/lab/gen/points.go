package gen

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// A point is x in whole multiples of one over a denominator.
type point struct {
	n           int
	denominator int64
	x           map[tsp.Edge]int64
}

func newPoint(n int, denominator int64) point { return point{n, denominator, map[tsp.Edge]int64{}} }

// add puts an amount on each edge of a path.
func (p point) add(amount int64, path ...tsp.City) {
	for k := 1; k < len(path); k++ {
		p.x[tsp.NewEdge(path[k-1], path[k])] += amount
	}
}

func (p point) edges() []tsp.Edge {
	return slices.SortedFunc(maps.Keys(p.x), func(a, b tsp.Edge) int { return int(a.U-b.U)*p.n + int(a.V-b.V) })
}

func (p point) shares() []tsp.Share {
	shares := make([]tsp.Share, 0, len(p.x))
	for _, e := range p.edges() {
		shares = append(shares, tsp.Share{Edge: e, X: big.NewRat(p.x[e], p.denominator)})
	}
	return shares
}

// Example returns a figure of the paper, with unit costs: "gao" is Figure 1 and "tight" Figure 5.
func Example(name string) (Case, error) {
	var p point
	var display []tsp.Location
	switch name {
	case "gao":
		p = gaoPoint()
		display = []tsp.Location{{X: 0}, {X: 1, Y: -1}, {X: 2, Y: -1.6}, {X: 3, Y: 1.4}, {X: 3, Y: -0.2}, {X: 4, Y: -0.8}, {X: 5, Y: -0.2}, {X: 6, Y: -1.6}}
	case "tight":
		p = tightPoint(13)
		display = []tsp.Location{{X: 0}, {X: 1, Y: 1}, {X: 1, Y: -1}, {X: 2}, {X: 3}, {X: 4}, {X: 5}, {X: 6}, {X: 7}, {X: 8}, {X: 9, Y: 1}, {X: 9, Y: -1}, {X: 10}}
	default:
		return Case{}, fmt.Errorf("%q is no example; they are gao and tight", name)
	}
	in := UnitCosts(p.n)
	in.Name, in.Display = name, display
	return Case{in, p.shares()}, nil
}

// UnitCosts returns the instance in which every pair costs 1.
func UnitCosts(n int) *tsp.Instance {
	return tsp.NewInstance("", must(tsp.FromIntegers(n, func(_, _ tsp.City) int64 { return 1 })))
}

// gaoPoint is the sum of the three trees of Figure 2.
func gaoPoint() point {
	p := newPoint(8, 3)
	p.add(1, 0, 1, 2, 4, 5, 6, 7)
	p.add(1, 0, 3, 6, 5, 2, 1)
	p.add(1, 6, 7, 2, 1, 3)
	p.add(1, 0, 1)
	p.add(1, 4, 5, 6)
	p.add(3, 3, 4)
	return p
}

// tightPoint is two squares, joined by a path and by one long edge.
func tightPoint(n int) point {
	p, t := newPoint(n, 8), tsp.City(n-1)
	for _, square := range [][4]tsp.City{{0, 1, 2, 3}, {t, t - 2, t - 1, t - 3}} {
		end := square[0]
		top := square[1]
		bottom := square[2]
		inner := square[3]
		p.add(5, end, bottom, top)
		p.add(3, end, top)
		p.add(2, top, inner)
		p.add(6, bottom, inner)
	}
	p.add(6, 1, t-2)
	for v := tsp.City(3); v < t-3; v++ {
		p.add(8, v, v+1)
	}
	return p
}

func tight(r *rand.Rand, n int) Case { return withCosts(r, tightPoint(n)) }

// mixture averages paths that differ from 0, 1, 2, … by local changes.
func mixture(r *rand.Rand, n int) Case {
	p := newPoint(n, 0)
	for k := range 3 + r.IntN(4) {
		weight := 1 + r.Int64N(5)
		path := make([]tsp.City, n)
		for v := range path {
			path[v] = tsp.City(v)
		}
		if k == 0 {
			weight += 3 + r.Int64N(8)
		}
		for change := 0; k > 0 && n > 3 && change < 1+n/7; change++ {
			from := 1 + r.IntN(n-3)
			stretch := path[from:min(n-1, from+2+r.IntN(4))]
			if r.IntN(2) == 0 {
				slices.Reverse(stretch)
			} else {
				r.Shuffle(len(stretch), func(a, b int) { stretch[a], stretch[b] = stretch[b], stretch[a] })
			}
		}
		p.add(weight, path...)
		p.denominator += weight
	}
	return withCosts(r, p)
}

// ladder mixes the straight path with paths that each reverse one stretch of
// it. A cut within stretches of total weight μ has size 1 + 2μ, so overlapping
// stretches of different weights make many layers.
func ladder(r *rand.Rand, n int) Case {
	p := newPoint(n, 8*int64(1+r.IntN(n)))
	straight := make([]tsp.City, n)
	left := p.denominator
	for v := range straight {
		straight[v] = tsp.City(v)
	}
	for rung := 0; n > 3 && rung < min(n/2+1, 40) && left > p.denominator/4; rung++ {
		weight := 1 + r.Int64N(max(2, p.denominator/int64(min(n, 40)/2+2)))
		from := 1 + r.IntN(n-3)
		path := slices.Clone(straight)
		slices.Reverse(path[from:min(n-1, from+2+r.IntN(1+n/3))])
		p.add(weight, path...)
		left -= weight
	}
	if left > 0 {
		p.add(left, straight...)
	}
	return withCosts(r, p)
}

// withCosts gives a point unit costs, or the shortest-path costs of weights on
// its support. Weights of very different sizes, with the light edges of x
// cheapest, are what draws bad edges into the join.
func withCosts(r *rand.Rand, p point) Case {
	kind := r.IntN(8)
	if kind == 0 {
		return Case{UnitCosts(p.n), p.shares()}
	}
	return Case{Metric(p.n, func(u, v tsp.City) int64 {
		x, inSupport := p.x[tsp.NewEdge(u, v)]
		switch {
		case !inSupport:
			return far
		case kind == 1:
			return 1
		case kind == 2:
			return 1 + r.Int64N(20)
		case kind < 5 || 2*x > p.denominator:
			return r.Int64N(1 << r.IntN(8))
		}
		return r.Int64N(4)
	}), p.shares()}
}
