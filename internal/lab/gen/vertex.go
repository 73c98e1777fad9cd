package gen

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/tsp"
)

// smallVertices are fractional vertices of path polytopes, from package
// polytope's lists, chosen for their layers. Each is its number of cities, its
// denominator, and three digits for each edge: the ends and the numerator.
var smallVertices = []struct {
	n           int
	denominator int64
	edges       string
}{
	{6, 2, "021 031 122 141 151 231 342 451"},
	{8, 3, "022 041 131 143 172 231 263 353 371 451 461 562"},
	{8, 3, "031 062 142 163 171 243 252 271 341 353 361 571"},
	{9, 3, "012 031 131 143 231 262 273 351 372 452 481 563 681 781"},
	{9, 3, "011 041 061 121 132 142 233 251 271 381 453 562 673 782"},
	{9, 3, "011 042 133 152 231 243 261 281 362 471 572 582 673"},
	{9, 4, "021 042 061 134 142 151 181 254 263 362 372 474 583 672"},
	{9, 4, "023 061 122 132 154 232 261 374 451 464 483 572 581 672"},
	{10, 3, "011 021 031 122 153 241 282 363 372 451 471 483 562 671 792 891"},
	{10, 4, "011 022 041 122 141 184 264 342 354 362 474 571 582 591 682 793"},
	{10, 5, "012 031 072 145 183 235 281 294 341 353 452 462 575 673 685 891"},
	{10, 5, "013 042 141 151 185 235 242 293 352 363 465 562 575 784 791 891"},
	{10, 5, "021 041 083 145 171 194 252 275 282 342 355 373 462 563 685 791"},
	{10, 5, "022 042 081 155 181 194 235 243 351 361 372 391 475 564 685 783"},
}

// vertex grows a small vertex to n cities by subdividing edges of value 1, which
// keeps it a vertex. The costs are a positive combination of all the
// constraints that are tight there, so it is the only optimum.
func vertex(r *rand.Rand, n int) Case {
	fitting := 0
	for fitting < len(smallVertices) && smallVertices[fitting].n <= n {
		fitting++
	}
	small := smallVertices[r.IntN(fitting)]
	p := newPoint(small.n, small.denominator)
	from := tsp.City(0)
	to := tsp.City(small.n - 1)
	for word := range strings.FieldsSeq(small.edges) {
		p.add(int64(word[2]-'0'), tsp.City(word[0]-'0'), tsp.City(word[1]-'0'))
	}
	p.add(p.denominator, from, to) // as a circuit, so that the ends can grow too
	sets := p.tightSets()
	origin := make([]tsp.City, n)
	for v := range origin {
		origin[v] = tsp.City(v)
	}
	for ; p.n < n; p.n++ {
		whole := slices.DeleteFunc(p.edges(), func(e tsp.Edge) bool { return p.x[e] < p.denominator })
		e := whole[r.IntN(len(whole))]
		v := tsp.City(p.n)
		if e == tsp.NewEdge(from, to) {
			to = v
		}
		delete(p.x, e)
		p.add(p.denominator, e.U, v, e.V)
		origin[v] = origin[e.U]
	}
	order := slices.DeleteFunc(r.Perm(n), func(v int) bool { return v == int(from) || v == int(to) })
	order = slices.Concat([]int{int(from)}, order, []int{int(to)})
	weights := make([]int64, len(sets))
	for k := range weights {
		weights[k] = 1 + r.Int64N(1<<r.IntN(5))
	}
	costs := must(tsp.FromIntegers(n, func(a, b tsp.City) int64 {
		u := tsp.City(order[a])
		v := tsp.City(order[b])
		cost := int64(0) // for x(e) = 1
		if x := p.x[tsp.NewEdge(u, v)]; x == 0 {
			cost = 9 + r.Int64N(8)
		} else if x < p.denominator {
			cost = 8
		}
		for k, set := range sets {
			cost += weights[k] * int64((set>>origin[u]^set>>origin[v])&1)
		}
		return cost
	}))
	return Case{Instance: lifted(costs)}
}

// tightSets lists the cuts of size 2 of a small circuit point, but for single cities.
func (p point) tightSets() (sets []uint) {
	edges := p.edges()
	values := make([]int64, len(edges))
	for k, e := range edges {
		values[k] = p.x[e]
	}
	for set := uint(1); set < 1<<(p.n-1); set++ {
		size := int64(0)
		for k, e := range edges {
			size += values[k] * int64((set>>e.U^set>>e.V)&1)
		}
		if size == 2*p.denominator && set&(set-1) != 0 && set != 1<<(p.n-1)-1 {
			sets = append(sets, set)
		}
	}
	return sets
}

// lifted adds to all costs the least constant that makes them metric. The
// degrees are fixed, so that moves every point's cost alike.
func lifted(costs *tsp.Costs) *tsp.Instance {
	n, lift := tsp.City(costs.N()), int64(0)
	for u := range n {
		for v := range u {
			for w := range n {
				lift = max(lift, costs.Units(u, v)-costs.Units(u, w)-costs.Units(w, v))
			}
		}
	}
	return tsp.NewInstance("", must(tsp.FromIntegers(int(n), func(u, v tsp.City) int64 { return costs.Units(u, v) + lift })))
}
