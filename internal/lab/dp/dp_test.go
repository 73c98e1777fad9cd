package dp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func randomVector(r *rand.Rand, n int) subtour.Point {
	y := subtour.Point{N: n}
	for v := range tsp.City(n) {
		for u := range v {
			if r.IntN(2) == 0 {
				y.Edges = append(y.Edges, tsp.Edge{U: u, V: v})
				y.X = append(y.X, rational.New(1+r.Int64N(6), 6))
			}
		}
	}
	return y
}

func TestFlowsAgreeWithListingAllCuts(t *testing.T) {
	covered := 0
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 2 + r.IntN(7)
		y := randomVector(r, n)
		isInT, odd := make([]bool, n), Set(0)
		for _, v := range r.Perm(n)[:2*r.IntN(n/2+1)] {
			isInT[v] = true
			odd |= only(tsp.City(v))
		}
		var small []Set
		isCovered := true
		for set := range all(n) {
			size, _ := set.Cut(y)
			if set.has(0) && !set.has(1) && size.Cmp(three) < 0 {
				small = append(small, set)
			}
			isCovered = isCovered && ((set&odd).size()%2 == 0 || size.Cmp(one) >= 0)
		}
		listed, err := CutsBelow(t.Context(), y, all(n), 0, 1, three)
		require.NoError(t, err)
		require.ElementsMatch(t, small, listed)
		found, err := CoversOddCuts(t.Context(), y, isInT)
		require.NoError(t, err)
		require.Equal(t, isCovered, found, "seed %d", seed)
		if found {
			covered++
		}
	}
	require.InDelta(t, 250, covered, 200)
}

// cheapestGood tries every chain with every edge, and solves every LP: from a city after a cut, to the end.
func cheapestGood(t *testing.T, in *tsp.Instance, cuts []Set, known map[[2]Set]*rational.Rat, lower Set, first tsp.City) (best *rational.Rat) {
	if best, isKnown := known[[2]Set{lower, only(first)}]; isKnown {
		return best
	}
	costs, whole := graph.NewCosts(in.Costs), all(in.N())
	offer := func(cost rational.Rat) {
		if best == nil || cost.Cmp(*best) < 0 {
			best = &cost
		}
	}
	for _, upper := range append(slices.Clip(cuts), whole) {
		if !upper.holds(lower | only(first)) {
			continue
		}
		s := &span[int]{stretch: newStretch(costs, upper&^lower)}
		s.addBetween(lower, upper, cuts)
		for k, last := range s.cities {
			if last == first && len(s.cities) > 1 || upper == whole && last != in.To {
				continue
			}
			lp, err := s.solve(t.Context(), slices.Index(s.cities, first), k)
			require.NoError(t, err)
			if lp == nil {
				continue
			} else if upper == whole {
				offer(lp.value)
			}
			for _, next := range (whole &^ upper).cities() {
				if rest := cheapestGood(t, in, cuts, known, upper, next); rest != nil {
					offer(lp.value.Add(costs.At(last, next)).Add(*rest))
				}
			}
		}
	}
	known[[2]Set{lower, only(first)}] = best
	return best
}

func TestPruningKeepsTheCheapestGoodPoint(t *testing.T) {
	aboveTheLP := 0
	for seed := range uint64(40) {
		f := gen.Families[seed%uint64(len(gen.Families))]
		if f.Min > 8 {
			continue
		}
		c := f.Generate(8, seed)
		in := c.Instance
		lp, err := subtour.Solve(t.Context(), in, subtour.Options{})
		require.NoError(t, err)
		x := lp.Point
		if c.Point != nil {
			x = subtour.NewPoint(in.N(), c.Point)
		}
		cuts, err := SmallCuts(t.Context(), in, x)
		require.NoError(t, err)
		y, err := GoodPoint(t.Context(), in, cuts, nil)
		require.NoError(t, err)
		cost := Witness{Y: y}.Cost(graph.NewCosts(in.Costs))
		require.Equal(t, cheapestGood(t, in, cuts, map[[2]Set]*rational.Rat{}, 0, in.From).String(), cost.String(), in.Name)
		if cost.Cmp(lp.Value) > 0 {
			aboveTheLP++
		}
	}
	require.Positive(t, aboveTheLP)
}

func TestTheRatiosByDepth(t *testing.T) {
	for depth, want := range map[int]string{1: "2", 2: "8/5", 3: "20/13", 4: "44/29"} {
		require.Equal(t, want, Ratio(depth).String())
	}
}
