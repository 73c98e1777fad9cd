package dp

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Zenklusen's algorithm. Let 𝓑 be the s-t cuts with x(Q) < 3. A feasible point y is good if each cut of 𝓑 has
// y(Q) ≥ 3, or holds just one edge of y, of value 1. Every path is good, so the cheapest good y costs at most OPT.

// IsGood reports whether a feasible point is good on a cut.
func (s Set) IsGood(y subtour.Point) bool {
	size, edges := s.Cut(y)
	return size.Cmp(three) >= 0 || edges == 1
}

// SmallCuts returns 𝓑.
func SmallCuts(ctx context.Context, in *tsp.Instance, x subtour.Point) ([]Set, error) {
	if in.N() == 1 {
		return nil, nil
	}
	return CutsBelow(ctx, x, all(in.N()), in.From, in.To, three)
}

// GoodPoint returns the cheapest point that is good on some s-t cuts.
//
// Few of the cuts matter. So it finds the cheapest that is good on some of them, and adds a few on which that is not.
func GoodPoint(ctx context.Context, in *tsp.Instance, cuts []Set, work *Allowance) (y subtour.Point, err error) {
	const perRound = 8
	m, err := newMoats(ctx, in)
	if err != nil {
		return y, err
	}
	search := &chainSearch[subtour.Point]{
		costs: graph.NewCosts(in.Costs), moats: m, work: work,
		set: all(in.N()), from: in.From, to: in.To, edgeFactor: one, lpFactor: one,
		fixed: func(Set) rational.Rat { return rational.Rat{} },
		price: func(_ context.Context, _ *stretch, _, _ int, lp *solution) (rational.Rat, subtour.Point, error) {
			return lp.value, lp.x, nil
		},
	}
	for bad := []Set{}; ; {
		search.addCuts(bad[:min(len(bad), perRound)])
		points, edges, err := search.run(ctx)
		if err != nil {
			return y, err
		}
		y = sum(in.N(), append(points, unitPoint(edges)))
		bad = slices.DeleteFunc(slices.Clone(cuts), func(cut Set) bool { return cut.IsGood(y) })
		if len(bad) == 0 {
			return y, nil
		}
		slices.SortStableFunc(bad, func(a, b Set) int {
			sizeA, _ := a.Cut(y)
			sizeB, _ := b.Cut(y)
			return sizeA.Cmp(sizeB)
		})
	}
}

func unitPoint(edges []tsp.Edge) subtour.Point {
	return subtour.Point{Edges: edges, X: slices.Repeat([]rational.Rat{one}, len(edges))}
}

func scaled(x subtour.Point, factor rational.Rat) subtour.Point {
	x.X = slices.Clone(x.X)
	for k, value := range x.X {
		x.X[k] = value.Mul(factor)
	}
	return x
}

// sum adds vectors on n cities.
func sum(n int, terms []subtour.Point) subtour.Point {
	values := map[tsp.Edge]rational.Rat{}
	for _, x := range terms {
		for k, e := range x.Edges {
			values[e] = values[e].Add(x.X[k])
		}
	}
	var shares []tsp.Share
	for e, value := range values {
		shares = append(shares, tsp.Share{Edge: e, X: value.Big()})
	}
	return subtour.NewPoint(n, shares) // which sorts them
}
