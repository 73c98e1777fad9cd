package campaign

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// climbSolver anneals the costs toward a high ratio of the user's program. It
// goes on past the claim, and stops only where the program gives no route.
func (p *plan) climbSolver(ctx context.Context, start gen.Case, r *rand.Rand) (trial, error) {
	const firstTemperature = 0.003
	isMetric := gen.IsMetric(start.Instance)
	now, err := p.trySolver(ctx, start, p.program.Solve)
	best := now
	for step := 0; step < p.Steps && err == nil && now.route != nil && start.Instance.N() > 2; step++ {
		var in *tsp.Instance
		if in, err = p.moveFrom(ctx, now, r, step, isMetric); err != nil {
			break
		}
		in.Name, in.To = start.Instance.Name, start.Instance.To
		var next trial
		next, err = p.trySolver(ctx, gen.Case{Instance: in}, p.program.Solve)
		if err == nil && (next.route == nil || next.failed != nil && len(next.ratios) == 0) { // a bound of 0 has no ratio
			return next, nil
		}
		temperature := firstTemperature * (1 - float64(step)/float64(p.Steps))
		if loss := now.ratios[RatioWalk].Sub(next.ratios[RatioWalk]).Float64(); loss <= -temperature*math.Log(1-r.Float64()) {
			now = next
		}
		if now.ratios[RatioWalk].Cmp(best.ratios[RatioWalk]) > 0 {
			best = now
		}
	}
	return best, err
}

// moveFrom makes either a move of the proof's own search, or one that knows only the subject's route and the best.
func (p *plan) moveFrom(ctx context.Context, t trial, r *rand.Rand, step int, isMetric bool) (*tsp.Instance, error) {
	jumps := p.MetricStep && step%(p.Steps/4+1) == 1 && step < p.Steps/2
	if !isMetric || !jumps && r.IntN(4) > 0 {
		return nudge(r, t, isMetric), nil
	}
	if t.proof.LP == nil {
		var err error
		if t.proof.LP, err = subtour.Solve(ctx, t.Instance, subtour.Options{}); err != nil {
			return nil, err
		}
	}
	if jumps {
		return worstMetric(ctx, t.Instance, t.proof.LP.Point)
	}
	return mutate(r, t), nil
}

// nudge changes a few costs: mostly it raises the subject's edges, and lowers those of the best route or point.
// Now and then it also makes all other pairs as dear as a metric allows.
func nudge(r *rand.Rand, t trial, isMetric bool) *tsp.Instance {
	const sizeBits, most = 7, 1<<52 - 1
	in, n := t.Instance, t.Instance.N()
	scale := int64(1)
	if total, _ := t.proof.Report.Value.Float64(); total < float64(n)*searchScale/4 {
		scale = int64(float64(n) * searchScale / max(total, float64(n)))
	}
	own, best := edgesOf(t.route), bestEdges(t)
	changes := map[tsp.Edge]int64{}
	for range 1 + r.IntN(3) {
		e, sign := tsp.NewEdge(tsp.City(r.IntN(n)), tsp.City(r.IntN(n))), int64(2*r.IntN(2)-1)
		switch r.IntN(5) {
		case 0, 1:
			e, sign = own[r.IntN(len(own))], 1
		case 2, 3:
			e, sign = best[r.IntN(len(best))], -1
		}
		size := max(searchScale, in.Costs.Units(e.U, e.V)) >> r.IntN(sizeBits)
		changes[e] = sign * (1 + r.Int64N(size))
	}
	isSparse := isMetric && r.IntN(2) == 0
	cost := func(u, v tsp.City) int64 {
		e := tsp.NewEdge(u, v)
		if isSparse && changes[e] == 0 && !slices.Contains(own, e) && !slices.Contains(best, e) {
			return most
		}
		return max(0, min(most, scale*in.Costs.Units(u, v)+changes[e]))
	}
	if isMetric {
		return gen.Metric(n, cost)
	}
	costs, _ := tsp.FromIntegers(n, cost) // they are in range
	return tsp.NewInstance("", costs)
}

// edgesOf closes the route.
func edgesOf(route []tsp.City) []tsp.Edge {
	edges := make([]tsp.Edge, len(route))
	for at, v := range route {
		edges[at] = tsp.NewEdge(v, route[(at+1)%len(route)])
	}
	return edges
}

func bestEdges(t trial) []tsp.Edge {
	if path := t.proof.Certificate.Path; path != nil {
		return edgesOf(path.Cities)
	}
	return t.proof.LP.Point.Edges
}
