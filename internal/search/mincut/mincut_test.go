package mincut

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

type support struct {
	n     int
	edges []pair
	x     []Fixed
}

// average returns the mean of some covers by circuits. Each cover is one circuit, or two if it is split.
func average(r *rand.Rand, n, covers, split int) support {
	g := support{n: n}
	for k := range covers {
		circuits := [][]int{r.Perm(n)}
		if k < split {
			circuits = [][]int{r.Perm(n / 3), r.Perm(n - n/3)}
			for at := range circuits[1] {
				circuits[1][at] += n / 3
			}
		}
		for _, circuit := range circuits {
			for at, v := range circuit {
				g.edges = append(g.edges, pair{U: site(v), V: site(circuit[(at+1)%len(circuit)])})
				g.x = append(g.x, FixedOne/Fixed(covers))
			}
		}
	}
	return g
}

func (g support) cut(set []site) (size Fixed) {
	isInside := make([]bool, g.n)
	for _, v := range set {
		isInside[v] = true
	}
	for k, e := range g.edges {
		if isInside[e.U] != isInside[e.V] {
			size += g.x[k]
		}
	}
	return size
}

// leastCut tries every set.
func (g support) leastCut() Fixed {
	least := Fixed(4 * FixedOne)
	for members := 1; members < 1<<(g.n-1); members++ {
		var set []site
		for v := range site(g.n) {
			if members>>v&1 == 1 {
				set = append(set, v)
			}
		}
		least = min(least, g.cut(set))
	}
	return least
}

func TestASweepAgreesWithListingAllCuts(t *testing.T) {
	violated := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := average(r, 9+r.IntN(3), 4, 1+r.IntN(4))
		s := Separator[Fixed]{Two: 2 * FixedOne}
		s.load(g.n, g.edges, g.x)
		sets := s.collect(g.n, s.sweep())
		require.Equal(t, g.leastCut() < s.Two, len(sets) > 0, "seed %d", seed)
		for _, set := range sets {
			require.Less(t, g.cut(set), s.Two, "seed %d", seed)
			require.LessOrEqual(t, 2*len(set), g.n, "seed %d", seed)
		}
		violated += min(1, len(sets))
	}
	require.InDelta(t, 200, violated, 150)
}

func TestALargeGraphIsSweptAfterMerging(t *testing.T) {
	const n, covers = 3000, 8
	r := rand.New(rand.NewPCG(1, 0))
	s := Separator[Fixed]{Two: 2 * FixedOne}

	feasible := average(r, n, covers, 0)
	require.Empty(t, s.Separate(n, feasible.edges, feasible.x))
	require.GreaterOrEqual(t, len(s.alive), fewestToSweep)

	apart := average(r, n, covers, covers)
	sets := s.Separate(n, apart.edges, apart.x)
	require.GreaterOrEqual(t, len(s.alive), fewestToSweep)
	require.Len(t, sets, 1)
	require.Len(t, sets[0], n/3)
	require.Zero(t, apart.cut(sets[0]))
}
