package gen

import (
	"math"
	"math/rand/v2"

	"github.com/narrowcut/narrowcut/tsp"
)

// far stands for no edge: it is above the length of every path.
const far = 1 << 40

// euclidean is metric because rounding up keeps the triangle inequality, and on
// whole coordinates of this size the float square root rounds up to the true integer.
func euclidean(r *rand.Rand, n int) Case {
	return scattered(r, n, tsp.Ceil2D, 1000*int(math.Ceil(math.Sqrt(float64(n)))))
}

func manhattan(r *rand.Rand, n int) Case {
	return scattered(r, n, tsp.Man2D, (1+r.IntN(4))*int(math.Ceil(math.Sqrt(float64(n)))))
}

func scattered(r *rand.Rand, n int, metric tsp.Metric, side int) Case {
	locations := make([]tsp.Location, n)
	for v := range locations {
		locations[v] = tsp.Location{X: float64(r.IntN(side)), Y: float64(r.IntN(side))}
	}
	in := tsp.NewInstance("", must(tsp.FromLocations(metric, locations)))
	in.Display = locations
	return Case{Instance: in}
}

// sparseGraph is a random tree with long branches, and a few more edges.
func sparseGraph(r *rand.Rand, n int) Case {
	order := r.Perm(n)
	edges := map[tsp.Edge]bool{}
	for k := 1; k < n; k++ {
		parent := k - 1
		if r.IntN(3) == 0 {
			parent = r.IntN(k)
		}
		edges[tsp.NewEdge(tsp.City(order[k]), tsp.City(order[parent]))] = true
	}
	for range 1 + r.IntN(1+n/3) {
		edges[tsp.NewEdge(tsp.City(r.IntN(n)), tsp.City(r.IntN(n)))] = true
	}
	return Case{Instance: Metric(n, func(u, v tsp.City) int64 {
		if edges[tsp.NewEdge(u, v)] {
			return 1
		}
		return far
	})}
}

func oneTwo(r *rand.Rand, n int) Case {
	return Case{Instance: tsp.NewInstance("", must(tsp.FromIntegers(n, func(_, _ tsp.City) int64 {
		if r.IntN(n) < 3 {
			return 1
		}
		return 2
	})))}
}

func closure(r *rand.Rand, n int) Case {
	most := []int64{4, 100, 1_000_000}[r.IntN(3)]
	return Case{Instance: Metric(n, func(_, _ tsp.City) int64 { return r.Int64N(most) })}
}

// cycle numbers the cities so that the first and the last are opposite; the seed orders the rest.
func cycle(r *rand.Rand, n int) Case {
	place := make([]int, 1, n)
	for _, k := range r.Perm(n) {
		if k != 0 && k != n/2 {
			place = append(place, k)
		}
	}
	place = append(place, n/2)
	return Case{Instance: tsp.NewInstance("", must(tsp.FromIntegers(n, func(u, v tsp.City) int64 {
		apart := max(place[u]-place[v], place[v]-place[u])
		return int64(min(apart, n-apart))
	})))}
}
