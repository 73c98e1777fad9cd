package dp

import (
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/search/cutlp"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A stretch is the path LP on some cities, for any first and last of them, with x(Q) ≥ 3 on some busy cuts.
//
// Its LP has two more nodes, as the ends, with an edge of cost 0 to each city. Bounds on those edges
// choose the first and the last city. So one LP serves all choices, and the dual of one bounds all others.
type stretch struct {
	set    Set
	cities []tsp.City
	busy   []Set // within the set
	costs  graph.Costs

	lp       *cutlp.LP
	required int // of the busy cuts, those that the LP has
}

func newStretch(costs graph.Costs, set Set) *stretch {
	return &stretch{set: set, cities: set.cities(), costs: costs}
}

// addBusy takes a cut's side, or that within the set. It reports whether that is new.
func (s *stretch) addBusy(cut Set) bool {
	cut &= s.set
	isNew := cut != 0 && cut != s.set && !slices.Contains(s.busy, cut)
	if isNew {
		s.busy = append(s.busy, cut)
	}
	return isNew
}

// prepare builds the LP. Edge k enters city k, and edge n + k leaves it.
func (s *stretch) prepare() {
	n := tsp.City(len(s.cities))
	start, end := n, n+1
	if s.lp == nil {
		var edges []tsp.Edge
		for k := range 2 * n {
			edges = append(edges, tsp.Edge{U: k % n, V: start + k/n})
		}
		costs := make([]rational.Rat, 2*n)
		for v := range n {
			for u := range v {
				edges = append(edges, tsp.Edge{U: u, V: v})
				costs = append(costs, s.costs.At(s.cities[u], s.cities[v]))
			}
		}
		s.lp = cutlp.New(int(n)+2, start, end, edges, costs)
	}
	for ; s.required < len(s.busy); s.required++ {
		side := []tsp.City{start}
		for k, v := range s.cities {
			if s.busy[s.required].has(v) {
				side = append(side, tsp.City(k))
			}
		}
		entries, _ := s.lp.Cut(side)
		s.lp.Require(entries, three, false)
	}
}

// A solution is a stretch's optimum for two ends, and a bound for all: base + enter[first] + leave[last].
type solution struct {
	x            subtour.Point
	value, base  rational.Rat
	enter, leave []rational.Rat
}

// solve takes the places of the ends among the cities. It returns nil if the LP is infeasible.
func (s *stretch) solve(ctx context.Context, first, last int) (*solution, error) {
	n := len(s.cities)
	if n == 1 {
		return &solution{enter: make([]rational.Rat, 1), leave: make([]rational.Rat, 1)}, nil
	}
	s.prepare()
	for k := range 2 * n {
		if k == first || k == n+last {
			s.lp.Bound(k, 1, 1)
		} else {
			s.lp.Bound(k, 0, 0)
		}
	}
	result, err := s.lp.Solve(ctx)
	if result == nil {
		return nil, err
	}
	reduced := s.lp.ReducedCosts(result, 2*n)
	found := &solution{value: result.Value, enter: reduced[:n], leave: reduced[n:]}
	found.base = result.Value.Sub(found.enter[first]).Sub(found.leave[last])
	found.x.N = int(s.cities[n-1]) + 1
	for k, e := range s.lp.Edges {
		if k >= 2*n && !result.X[k].IsZero() {
			found.x.Edges = append(found.x.Edges, tsp.Edge{U: s.cities[e.U], V: s.cities[e.V]})
			found.x.X = append(found.x.X, result.X[k])
		}
	}
	return found, nil
}

// isBlocked reports ends that no point can have: one city twice, or an end that is all of one side of a busy cut.
func (s *stretch) isBlocked(first, last int) bool {
	u, v := only(s.cities[first]), only(s.cities[last])
	return first == last && len(s.cities) > 1 || slices.Contains(s.busy, u) || slices.Contains(s.busy, s.set&^v)
}
