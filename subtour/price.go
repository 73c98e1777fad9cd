package subtour

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
)

// A circuitDual has a value y for each site's degree and z for each set's cut.
type circuitDual struct {
	y, z []rational.Rat
	sets [][]site
}

type pricedPair struct {
	pair
	reduced rational.Rat
}

// negativePairs returns the pairs whose exact reduced cost is negative; the
// ends of a path are priced at their real cost. With known, it may stop at a
// few dozen for each site beyond those known.
func (s *search) negativePairs(ctx context.Context, dual circuitDual, screen *space.Screen, known [][]site) ([]pricedPair, error) {
	found := make([][]pricedPair, len(s.Buckets))
	sets := make([][]int32, len(s.Buckets))
	const enough = 64 // new pairs at a site
	fresh := make([]int, s.N)
	err := screen.Run(ctx, 0, func(k int, e pair, _ int64) {
		if fresh[e.U] > enough {
			return
		}
		reduced := s.cost(e).Sub(dual.y[e.U]).Sub(dual.y[e.V])
		sets[k] = screen.Crossing(sets[k][:0], e)
		for _, set := range sets[k] {
			reduced = reduced.Sub(dual.z[set])
		}
		if reduced.Sign() < 0 {
			found[k] = append(found[k], pricedPair{e, reduced})
			if known != nil && !slices.Contains(known[e.U], e.V) {
				fresh[e.U]++
			}
		}
	})
	return slices.Concat(found...), err
}

// passAll is a dual value that is above every cost in units.
const passAll = 1 << 58

// roundUp returns the screen for an exact dual. If that is too large for
// words, the screen lets every pair through.
func (s *search) roundUp(dual circuitDual, t *space.Nesting) *space.Screen {
	most, sum := 0.0, 0.0
	for _, y := range dual.y {
		most = max(most, math.Abs(y.Quo(s.unit).Float64()))
	}
	for _, z := range dual.z {
		sum += z.Quo(s.unit).Float64()
	}
	shift, fits := space.ScreenShift(most + sum)
	if !fits {
		return space.NewScreen(s.Geometry, t, 0, slices.Repeat([]int64{passAll}, s.N), make([]int64, len(dual.z)))
	}
	scale := rational.Int(1 << shift).Quo(s.unit)
	up := func(values []rational.Rat) []int64 {
		words := make([]int64, len(values))
		for k, value := range values {
			words[k], _ = value.Mul(scale).Ceil() // screenShift left bits to spare
		}
		return words
	}
	return space.NewScreen(s.Geometry, t, shift, up(dual.y), up(dual.z))
}
