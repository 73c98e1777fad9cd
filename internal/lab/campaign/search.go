package campaign

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

const (
	maxSearchCities = 60
	searchScale     = 240 // about the mean cost of an edge of x, which leaves room for small moves
)

// climb anneals the costs toward a high ratio, and returns the best case that
// it met, or the first that failed. Every case on the way solves its own LP and
// is fully checked, so the ratios are over the LP's optimum.
func (p *plan) climb(ctx context.Context, start gen.Case, r *rand.Rand) (trial, error) {
	try := func(in *tsp.Instance) (trial, error) {
		in.Name, in.To = start.Instance.Name, start.Instance.To
		floor := rational.Int(2)
		if p.Search == RatioOpt {
			floor = rational.Rat{}
		}
		return p.try(ctx, gen.Case{Instance: in}, floor)
	}
	now, err := try(start.Instance)
	best := now
	for step := 0; step < p.Steps && err == nil && now.failed == nil; step++ {
		var next trial
		in, x := now.Instance, now.proof.LP.Point
		switch {
		case step == 0 && start.Point != nil && !p.MetricStep:
			in = onSupport(subtour.NewPoint(in.N(), start.Point), func(tsp.Edge) int64 { return searchScale })
		case step == 0 && start.Point != nil:
			in, err = worstMetric(ctx, in, subtour.NewPoint(in.N(), start.Point))
		case p.MetricStep && step%(p.Steps/4+1) == 1 && step < p.Steps/2:
			in, err = worstMetric(ctx, in, x)
		default:
			in = mutate(r, now)
		}
		if err == nil {
			next, err = try(in)
		}
		// Floats only choose the way; the ratios that are kept are exact.
		const firstTemperature = 0.006
		temperature := firstTemperature * (1 - float64(step)/float64(p.Steps))
		if loss := now.ratios[p.Search].Sub(next.ratios[p.Search]).Float64(); next.failed != nil || loss <= -temperature*math.Log(1-r.Float64()) {
			now = next
		}
		if now.failed != nil || now.ratios[p.Search].Cmp(best.ratios[p.Search]) > 0 {
			best = now
		}
	}
	if err != nil || best.failed != nil {
		return best, err
	}
	return p.try(ctx, best.Case, rational.Rat{})
}

// mutate returns nearby costs, as shortest paths.
func mutate(r *rand.Rand, t trial) *tsp.Instance {
	costs := t.Instance.Costs
	x := t.proof.LP.Point
	n := t.Instance.N()
	scale := 1.0
	if mean := t.proof.LP.Value.Float64() / float64(n); mean < searchScale/2 || mean > 2*searchScale {
		scale = searchScale / max(mean, 1)
	}
	cost := func(u, v tsp.City) int64 { return int64(math.Ceil(scale * float64(costs.Units(u, v)))) }
	const sizeBits, moves = 9, 10
	size := func() int64 { return (1 + r.Int64N(1<<r.IntN(sizeBits))) * int64(2*r.IntN(2)-1) }
	switch move := r.IntN(moves); {
	case move < 2: // the same on all edges at a city, which keeps the optimum where it is
		city, change := tsp.City(r.IntN(n)), size()
		return gen.Metric(n, func(u, v tsp.City) int64 {
			if u == city || v == city {
				return max(0, cost(u, v)+change)
			}
			return cost(u, v)
		})
	case move < 3: // a new short edge, which may change the support
		e := tsp.NewEdge(tsp.City(r.IntN(n)), tsp.City(r.IntN(n)))
		length := r.Int64N(2 * searchScale)
		return gen.Metric(n, func(u, v tsp.City) int64 {
			if tsp.NewEdge(u, v) == e {
				return length
			}
			return cost(u, v)
		})
	}
	changes := map[tsp.Edge]int64{}
	for change, k := size(), 1+r.IntN(3); k > 0; change, k = change*int64(2*r.IntN(2)-1), k-1 {
		changes[x.Edges[r.IntN(len(x.Edges))]] += change
	}
	return onSupport(x, func(e tsp.Edge) int64 { return max(0, cost(e.U, e.V)+changes[e]) })
}

// onSupport returns the shortest paths within a support: the dearest metric that keeps its lengths.
func onSupport(x subtour.Point, length func(tsp.Edge) int64) *tsp.Instance {
	return gen.Metric(x.N, func(u, v tsp.City) int64 {
		if e := tsp.NewEdge(u, v); slices.Contains(x.Edges, e) {
			return length(e)
		}
		const absent = 1 << 40
		return absent
	})
}

func worstMetric(ctx context.Context, in *tsp.Instance, x subtour.Point) (*tsp.Instance, error) {
	worst, err := gap.WorstMetric(ctx, x, in.From, in.To)
	if err != nil {
		return nil, err
	}
	return worst.Instance, nil
}
