package subtour

import (
	"context"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
)

// A snapshot is a dual solution in fixed point, kept in case the search is
// interrupted. Any dual gives a lower bound, once each pair of negative reduced
// cost has been charged for its bound x ≤ 1.
type snapshot struct {
	shift uint
	y, z  []int64
	sets  [][]site
	value float64 // about that bound, in units
}

// A deficit sums the negative reduced costs of some pairs.
type deficit struct {
	sum   float64
	pairs int
}

// nearestNeighbourBound gives each city half the cost to its nearest neighbour.
func (s *search) nearestNeighbourBound(near []space.Neighbour) snapshot {
	now := snapshot{shift: 1, y: make([]int64, s.N)}
	for v := range now.y {
		now.y[v] = near[v*(len(near)/s.N)].Units
		now.value += float64(now.y[v])
	}
	now.value -= float64(now.y[s.Closing.U]+now.y[s.Closing.V]) / 2
	return now
}

// consider keeps the snapshot if its bound is the best, and short enough to certify quickly.
func (s *search) consider(now snapshot, t *space.Nesting, deficits []deficit) {
	sum, pairs := 0.0, 0
	for _, d := range deficits {
		sum, pairs = sum+d.sum, pairs+d.pairs
	}
	for _, values := range [][]int64{now.y, now.z} {
		for _, value := range values {
			sum += 2 * float64(value)
		}
	}
	if s.IsPath() {
		sum -= float64(now.y[s.Closing.U] + now.y[s.Closing.V])
		for _, k := range t.Crossing(nil, s.Closing) {
			sum -= float64(now.z[k])
		}
	}
	now.value = sum / float64(int64(1)<<now.shift)
	if now.value > s.best.value && pairs <= 4*s.N {
		s.best = now
	}
}

// bestBound turns the best snapshot into an exact lower bound.
func (s *search) bestBound() *Solution {
	scale := s.unit.Quo(rational.Int(1 << s.best.shift))
	dual := circuitDual{y: make([]rational.Rat, s.N)}
	for v, y := range s.best.y {
		dual.y[v] = rational.Int(y).Mul(scale)
	}
	for k, z := range s.best.z {
		if z > 0 {
			dual.z = append(dual.z, rational.Int(z).Mul(scale))
			dual.sets = append(dual.sets, s.best.sets[k])
		}
	}
	negative, _ := s.negativePairs(context.Background(), dual, s.roundUp(dual, s.nest(dual.sets)), nil) // only a context can fail it
	return s.certify(dual, negative)
}
