package dp

import (
	"cmp"
	"context"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Witness is what Traub and Vygen's dynamic program returns: a spanning tree, and a vector
// in the T-join polyhedron of its wrong cities. Together they cost at most Ratio · OPT.
type Witness struct {
	Tree []tsp.Edge
	Y    subtour.Point
}

// Ratio returns the guarantee at a depth: 1 + Σ λₗ.
func Ratio(depth int) rational.Rat { return one.Add(recursion{depth: depth}.lambdasFrom(1)) }

type recursion struct {
	depth, n int
	costs    graph.Costs
	moats    *moats
	work     *Allowance
	trees    map[Set][]tsp.Edge
}

// lambda returns λₗ = 2ᵏ⁻ˡ/(2ᵏ⁺¹ − 3).
func (r recursion) lambda(level int) rational.Rat {
	return rational.New(1<<(r.depth-level), 1<<(r.depth+1)-3)
}

func (r recursion) lambdasFrom(level int) (sum rational.Rat) {
	for ; level <= r.depth; level++ {
		sum = sum.Add(r.lambda(level))
	}
	return sum
}

// TraubVygen runs the dynamic program of "Approaching 3/2 for the s-t-path TSP", to a depth from 1.
func TraubVygen(ctx context.Context, in *tsp.Instance, depth int, work *Allowance) (Witness, error) {
	m, err := newMoats(ctx, in)
	if err != nil {
		return Witness{}, err
	}
	r := recursion{depth, in.N(), graph.NewCosts(in.Costs), m, work, map[Set][]tsp.Edge{}}
	whole := newStretch(r.costs, all(in.N()))
	lp, err := whole.solve(ctx, int(in.From), int(in.To))
	if lp == nil {
		return Witness{}, cmp.Or(err, errNoChain)
	}
	return r.call(ctx, 1, whole, in.From, in.To, lp.x)
}

// call goes on from the optimum x of a stretch's LP.
func (r recursion) call(ctx context.Context, level int, s *stretch, from, to tsp.City, x subtour.Point) (Witness, error) {
	own := scaled(x, r.lambda(level))
	if level == r.depth || from == to {
		return Witness{r.tree(s.set), sum(r.n, []subtour.Point{own})}, nil
	}
	narrow, err := CutsBelow(ctx, x, s.set, from, to, two)
	if err != nil {
		return Witness{}, err
	}
	below := r.lambdasFrom(level + 1)
	search := &chainSearch[Witness]{
		costs: r.costs, moats: r.moats, work: r.work,
		set: s.set, from: from, to: to, busy: s.busy, edgeFactor: one.Add(below), lpFactor: below,
		fixed: func(set Set) rational.Rat { return r.costs.Sum(r.tree(set)) },
		price: func(ctx context.Context, inner *stretch, first, last int, lp *solution) (rational.Rat, Witness, error) {
			w, err := r.call(ctx, level+1, inner, inner.cities[first], inner.cities[last], lp.x)
			return w.Cost(r.costs), w, err
		},
	}
	search.addCuts(narrow)
	calls, edges, err := search.run(ctx)
	tree, terms := slices.Clone(edges), []subtour.Point{own, scaled(unitPoint(edges), below)}
	for _, w := range calls {
		tree = append(tree, w.Tree...)
		terms = append(terms, w.Y)
	}
	return Witness{tree, sum(r.n, terms)}, err
}

func (r recursion) tree(set Set) []tsp.Edge {
	if r.trees[set] == nil {
		r.trees[set] = r.costs.MinimumTree(set.cities())
	}
	return r.trees[set]
}

// Cost returns c(S) + c(y).
func (w Witness) Cost(costs graph.Costs) rational.Rat {
	total := costs.Sum(w.Tree)
	for k, cost := range costs.Of(w.Y.Edges) {
		total = total.Add(cost.Mul(w.Y.X[k]))
	}
	return total
}
