package gen

import (
	"math/rand/v2"

	"github.com/narrowcut/narrowcut/tsp"
)

// Awkward lists the families on which solvers that claim to be exact break. They are in no default campaign on the proof.
var Awkward = []Family{
	{"few", "one to five cities", 1, 5, 10, closure},
	{"ties", "costs of 2 and 3, with very many optimal routes", 1, maxMatrix, 10, ties},
	{"equal-points", "a few places, each with several cities at cost 0", 1, tsp.MaxCities, 10, equalPoints},
	{"large", "costs beyond 32 bits, or beyond a float's 24, that differ by little", 1, maxMatrix, 15, large},
	{"non-metric", "random costs, with broken triangles", 1, maxMatrix, 15, nonMetric},
	{"forbidden", "a sparse graph, with a huge cost on all other pairs; not metric", 1, maxMatrix, 10, forbidden},
}

// IsMetric reports whether all of a family's cases are.
func (f Family) IsMetric() bool { return f.Name != "non-metric" && f.Name != "forbidden" }

func fromIntegers(n int, cost func(u, v tsp.City) int64) Case {
	return Case{Instance: tsp.NewInstance("", must(tsp.FromIntegers(n, cost)))}
}

func ties(r *rand.Rand, n int) Case {
	dear := r.IntN(4) // in four
	return fromIntegers(n, func(_, _ tsp.City) int64 {
		if r.IntN(4) < dear {
			return 3
		}
		return 2
	})
}

func equalPoints(r *rand.Rand, n int) Case {
	_, places := euclidean(r, 1+r.IntN(1+n/2)).Instance.Costs.Locations()
	locations := make([]tsp.Location, n)
	for v := range locations {
		locations[v] = places[r.IntN(len(places))]
	}
	return Case{Instance: tsp.NewInstance("", must(tsp.FromLocations(tsp.Ceil2D, locations)))}
}

// hugeCost is one at which some kind of number gives out. All are below 2⁵², so that JSON's readers get them exactly.
func hugeCost(r *rand.Rand) int64 {
	return []int64{1 << 24, 1_000_000_000, 1<<31 - 1, 1 << 32, 1_000_000_000_000, 4_000_000_000_000_000}[r.IntN(6)]
}

// large is metric, since it adds a constant to a metric.
func large(r *rand.Rand, n int) Case {
	base, small := hugeCost(r), Metric(n, func(_, _ tsp.City) int64 { return r.Int64N(20) })
	return fromIntegers(n, func(u, v tsp.City) int64 { return base + small.Costs.Units(u, v) })
}

func nonMetric(r *rand.Rand, n int) Case {
	most := []int64{2, 10, 1000}[r.IntN(3)]
	return fromIntegers(n, func(_, _ tsp.City) int64 { return r.Int64N(most) })
}

func forbidden(r *rand.Rand, n int) Case {
	const degree = 4
	huge := hugeCost(r)
	return fromIntegers(n, func(_, _ tsp.City) int64 {
		if r.IntN(n) < degree {
			return 1 + r.Int64N(100)
		}
		return huge
	})
}
