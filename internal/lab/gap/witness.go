package gap

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/internal/search/walk"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// check derives the ratio from the metric alone, and again from the tours alone.
func (r *Result) check(ctx context.Context) (certify.Claim, error) {
	best, err := optimum.Solve(ctx, r.Instance, optimum.Budget{})
	if err != nil {
		return certify.Claim{}, err
	}
	claim := certify.Claim{ID: "worst-metric"}
	switch {
	case !isMetric(r.Instance):
		claim.Detail = "the costs are no metric"
	case !r.reachesRatio(best.Cost):
		claim.Detail = "the metric does not reach the ratio"
	case slices.ContainsFunc(r.Tours, r.isNoTour):
		claim.Detail = "a term is no {s,t}-tour of positive weight"
	case !r.dominatesTours():
		claim.Detail = "the tours are no convex combination below the ratio times x"
	default:
		claim.Holds = true
	}
	return claim, nil
}

func isMetric(in *tsp.Instance) bool {
	costs := graph.NewCosts(in.Costs)
	for a := range tsp.City(in.N()) {
		for b := range tsp.City(in.N()) {
			for c := range a {
				if costs.At(a, c).Cmp(costs.At(a, b).Add(costs.At(b, c))) > 0 {
					return false
				}
			}
		}
	}
	return true
}

func (r *Result) reachesRatio(optimum rational.Rat) bool {
	var value rational.Rat
	for k, cost := range graph.NewCosts(r.Instance.Costs).Of(r.Point.Edges) {
		value = value.Add(cost.Mul(r.Point.X[k]))
	}
	return !value.IsZero() && optimum.Cmp(r.Ratio.Mul(value)) == 0
}

func (r *Result) isNoTour(t Tour) bool {
	return t.Weight.Sign() <= 0 || !walk.IsTour(r.Instance, graph.Pick(r.Point.Edges, t.Edges))
}

func (r *Result) dominatesTours() bool {
	var weight rational.Rat
	room := make([]rational.Rat, len(r.Point.X))
	for k, x := range r.Point.X {
		room[k] = r.Ratio.Mul(x)
	}
	for _, tour := range r.Tours {
		for _, k := range tour.Edges {
			room[k] = room[k].Sub(tour.Weight)
		}
		weight = weight.Add(tour.Weight)
	}
	isNegative := func(left rational.Rat) bool { return left.Sign() < 0 }
	return weight.Cmp(rational.Int(1)) == 0 && !slices.ContainsFunc(room, isNegative)
}
