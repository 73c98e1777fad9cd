package optimal

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/tsp"
)

// randomCut is near enough to a valid one with so many teeth or dominoes that it often is, and often just is not.
// The first two cities of each tooth lie in no handle and in all.
func randomCut(r *rand.Rand, p *pool, teeth int) Cut {
	n := len(p.order)
	set := func(holds func(v int) bool) int {
		var places []int
		for v := range n + 1 {
			isFlipped := r.IntN(5*n*teeth/3) == 0
			if (v < n && holds(v) != isFlipped) != (len(places)%2 == 1) {
				places = append(places, v)
			}
		}
		p.sets = append(p.sets, places)
		return len(p.sets) - 1
	}
	handles := 1 + r.IntN(3)
	count := []int{0, 1, teeth - 1, teeth, teeth, teeth, teeth, teeth + 1}[r.IntN(8)]
	levels, toothOf := make([]int, n), make([]int, n)
	for v := range n {
		levels[v], toothOf[v] = v%2*handles, v/2
		if v >= 2*teeth {
			levels[v], toothOf[v] = r.IntN(handles+1), r.IntN(teeth+1)
		}
	}
	cut := Cut{Handle: set(func(v int) bool { return levels[v] > 0 })}
	if r.IntN(3) == 0 {
		isLikeComb := r.IntN(2) == 0 // so that the right side is met
		for k := range count {
			parts := make([]int, n)
			for v := range parts {
				if !isLikeComb {
					parts[v] = r.IntN(3)
				} else if toothOf[v] == k {
					parts[v] = 1 + min(1, levels[v])
				}
			}
			cut.Dominoes = append(cut.Dominoes, Domino{set(func(v int) bool { return parts[v] == 1 }), set(func(v int) bool { return parts[v] == 2 })})
		}
		return cut
	}
	for k := 1; k < handles; k++ {
		cut.Inner = append(cut.Inner, set(func(v int) bool { return levels[v] > k }))
	}
	for k := range count {
		cut.Teeth = append(cut.Teeth, set(func(v int) bool { return toothOf[v] == k }))
	}
	return cut
}

// leastLeftSide is that over all circuits, by the dynamic program of Bellman, Held and Karp. They start at the last city.
func leastLeftSide(l *labels) int {
	const far = 1000
	last := len(l.of) - 1
	var a [16][16]int16
	for u, p := range l.of {
		for v, q := range l.of {
			a[u][v] = int16(l.coefficient(p, q))
		}
	}
	least := make([][16]int16, 1<<last) // by the cities visited, and the next one
	least[0] = a[last]
	for visited := uint(1); visited < 1<<last; visited++ {
		for next := range l.of {
			best := int16(far)
			for rest := visited; rest > 0; rest &= rest - 1 {
				before := bits.TrailingZeros(rest)
				best = min(best, least[visited&^(1<<before)][before]+a[before][next])
			}
			least[visited][next] = best
		}
	}
	return int(least[1<<last-1][last])
}

func TestNoReasonGivesMoreThanEveryCircuitMeets(t *testing.T) {
	for teeth, trials := range map[int]int{3: 6000, 5: 1500, 7: 300} {
		t.Run(fmt.Sprint(teeth, " teeth"), func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(1, uint64(teeth)))
			tight := map[string]int{}
			for range trials {
				p := new(pool)
				for v := range tsp.City(2*teeth + 2) {
					p.order = append(p.order, v)
				}
				cut := randomCut(r, p, teeth)
				labels := p.newLabels()
				labels.load(cut)
				cut.AtLeast = leastLeftSide(labels) + 1
				require.Error(t, p.validate(cut, labels), "%v on %v", cut, p.sets)
				cut.AtLeast--
				if p.validate(cut, labels) == nil && len(cut.Teeth)+len(cut.Dominoes) != 1 {
					tight[kindOf(cut)]++
					requireCrossedSetsBoundCoefficients(t, labels, cut)
				}
			}
			for _, kind := range []string{"subtour", "comb", "star", "domino parity"} {
				require.Greater(t, tight[kind], trials/300, kind)
			}
		})
	}
}

func kindOf(cut Cut) string {
	switch {
	case len(cut.Inner) > 0:
		return "star"
	case len(cut.Teeth) > 0:
		return "comb"
	case len(cut.Dominoes) > 0:
		return "domino parity"
	}
	return "subtour"
}

// The search of all pairs relies on this.
func requireCrossedSetsBoundCoefficients(t *testing.T, l *labels, cut Cut) {
	n := tsp.City(len(l.of))
	for k := range n * n {
		u, v := k/n, k%n
		crossed := 0
		for set := range cut.sets() {
			members := slices.Collect(l.members(set))
			if slices.Contains(members, u) == slices.Contains(members, v) {
				continue
			}
			crossed++
			if i := slices.Index(cut.Teeth, set); i >= 0 {
				crossed += l.weights[i] - 1
			}
			if i := slices.Index(cut.atoms(), set); i >= 0 {
				crossed += int(l.lengths[0][i+1]) - 1
			}
		}
		require.LessOrEqual(t, l.coefficient(l.of[u], l.of[v]), crossed)
	}
}
