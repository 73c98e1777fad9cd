package compare

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/internal/search/cutlp"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Zenklusen's algorithm. Let 𝓑 be the s-t cuts with x(Q) < 3. A feasible point y
// is good if each cut of 𝓑 has y(Q) ≥ 3 or holds just one edge of y, of value 1.
// Every path is good, so the cheapest good y costs at most OPT. A minimum
// spanning tree of y's support costs at most c(y), and (x+y)/4 pays for its join.
//
// The cuts where y is 1 form a chain. Between two of them y is the optimum of a
// path LP, with "≥ 3" on the cuts of 𝓑 in between, so the cheapest y is a
// shortest path over those segments. It is found by A*: a segment enters the
// queue at the cost of its minimum spanning tree, and its LP is solved only if
// it comes to the front.

const maxZenklusen = 16 // 𝓑 is found by listing all cuts

// A citySet has a bit for each city.
type citySet uint32

func (s citySet) has(v tsp.City) bool { return s>>v&1 == 1 }

func (s citySet) cities() (list []tsp.City) {
	for ; s != 0; s &= s - 1 {
		list = append(list, tsp.City(bits.TrailingZeros32(uint32(s))))
	}
	return list
}

// A segment takes y from a cut of 𝓑 to a larger one: it enters at first, and leaves at last.
type segment struct {
	before      *segment
	set         citySet // all cities up to its end
	first, last tsp.City
	solved      bool
	cost, least rational.Rat // of y so far, and with a bound on the rest
	y           []tsp.Share
}

type goodPointSearch struct {
	*Comparison
	small []citySet // 𝓑, and then all cities
	trees map[citySet]rational.Rat
	queue graph.Heap[*segment]
}

func (c *Comparison) zenklusen(ctx context.Context) (*Row, error) {
	s := &goodPointSearch{Comparison: c, small: c.smallCuts(), trees: map[citySet]rational.Rat{}}
	y, err := s.run(ctx)
	if err == nil && (c.best == nil || !c.best.IsOptimal()) {
		c.best, err = optimum.Solve(ctx, c.in, optimum.Budget{})
	}
	if err != nil {
		return nil, err
	}
	costs := c.costs.Of(y.Edges)
	tree := graph.Pick(y.Edges, graph.NewComponents(y.N).Span(y.Edges, slices.Values(graph.ByCost(costs))))
	join, err := c.join(ctx, tree, y.Edges...)
	if err != nil {
		return nil, err
	}
	var value rational.Rat
	for k, cost := range costs {
		value = value.Add(cost.Mul(y.X[k]))
	}
	opt, guarantee := c.best.Cost, "3/2 · OPT"
	bound := opt.Mul(rational.New(3, 2))
	if c.value.Cmp(opt) > 0 { // only a given point can cost that much
		guarantee = "5/4 · OPT + c(x)/4"
		bound = opt.Mul(rational.New(5, 4)).Add(c.times(1, 4))
	}
	r := c.newRow(slices.Concat(tree, join), guarantee, bound)
	r.require("y is feasible and good", y.IsFeasible(c.in.From, c.in.To) && isGood(y, s.small))
	r.check("y costs at most OPT", value, opt)
	r.check("the tree costs at most y", c.costs.Sum(tree), value)
	r.check("the join costs at most (x+y)/4", c.costs.Sum(join), c.value.Add(value).Quo(rational.Int(4)))
	return r, nil
}

func cutOf(p subtour.Point, set citySet) (size rational.Rat, edges int) {
	for k, e := range p.Edges {
		if set.has(e.U) != set.has(e.V) {
			size, edges = size.Add(p.X[k]), edges+1
		}
	}
	return size, edges
}

func (c *Comparison) smallCuts() (small []citySet) {
	all := citySet(1)<<c.in.N() - 1
	for set := range all {
		if set.has(c.in.From) && !set.has(c.in.To) {
			if size, _ := cutOf(c.x, set); size.Cmp(rational.Int(3)) < 0 {
				small = append(small, set)
			}
		}
	}
	return append(small, all)
}

func isGood(y subtour.Point, small []citySet) bool {
	return !slices.ContainsFunc(small[:len(small)-1], func(set citySet) bool {
		size, edges := cutOf(y, set)
		return size.Cmp(rational.Int(3)) < 0 && (edges != 1 || size.Cmp(rational.Int(1)) != 0)
	})
}

func (s *goodPointSearch) run(ctx context.Context) (subtour.Point, error) {
	type state struct {
		set  citySet
		last tsp.City
	}
	reached := map[state]bool{}
	all := s.small[len(s.small)-1]
	s.queue.Less = func(a, b **segment) bool { return (*a).least.Cmp((*b).least) < 0 }
	s.queue.Push(&segment{set: 1 << s.in.From, last: s.in.From, solved: true})
	for s.queue.Len() > 0 {
		switch next := s.queue.Pop(); {
		case reached[state{next.set, next.last}]:
		case !next.solved:
			if err := s.solve(ctx, next); err != nil {
				return subtour.Point{}, err
			}
		case next.set == all:
			var y []tsp.Share
			for ; next != nil; next = next.before {
				y = append(y, next.y...)
			}
			return subtour.NewPoint(s.in.N(), y), nil
		default:
			reached[state{next.set, next.last}] = true
			s.extend(next)
		}
	}
	return subtour.Point{}, errors.New("zenklusen: there is no good point, though every path is one")
}

// extend queues each segment that can follow. One that a path cannot cross, from a city to itself, is left out.
func (s *goodPointSearch) extend(before *segment) {
	all := s.small[len(s.small)-1]
	for _, set := range s.small {
		inner := set &^ before.set
		if set&before.set != before.set || inner == 0 || set == all && inner != 1<<s.in.To {
			continue
		}
		cities := inner.cities()
		for _, first := range cities {
			for _, last := range cities {
				if first != last || len(cities) == 1 {
					cost := before.cost.Add(s.costs.At(before.last, first))
					least := cost.Add(s.tree(inner)).Add(s.tree(all&^set | 1<<last))
					s.queue.Push(&segment{before: before, set: set, first: first, last: last, cost: cost, least: least})
				}
			}
		}
	}
}

func (s *goodPointSearch) tree(set citySet) rational.Rat {
	cost, known := s.trees[set]
	if !known {
		cost = s.costs.Sum(s.costs.MinimumTree(set.cities()))
		s.trees[set] = cost
	}
	return cost
}

// solve replaces a segment's estimate by its LP, and queues it again if that is feasible.
func (s *goodPointSearch) solve(ctx context.Context, g *segment) error {
	inner := g.set &^ g.before.set
	g.solved = true
	g.y = []tsp.Share{{Edge: tsp.NewEdge(g.before.last, g.first), X: rational.Int(1).Big()}}
	cities := inner.cities()
	if len(cities) == 1 {
		s.queue.Push(g)
		return nil
	}
	local := func(v tsp.City) tsp.City { return tsp.City(slices.Index(cities, v)) }
	var edges []tsp.Edge
	var costs []rational.Rat
	for b, v := range cities {
		for a, u := range cities[:b] {
			edges = append(edges, tsp.Edge{U: tsp.City(a), V: tsp.City(b)})
			costs = append(costs, s.costs.At(u, v))
		}
	}
	lp := cutlp.New(len(cities), local(g.first), local(g.last), edges, costs)
	for _, set := range s.small {
		if set&g.before.set == g.before.set && set&^g.set == 0 && set.has(g.first) && !set.has(g.last) {
			side := (set & inner).cities()
			for k, v := range side {
				side[k] = local(v)
			}
			entries, _ := lp.Cut(side)
			lp.Require(entries, rational.Int(3), false)
		}
	}
	result, err := lp.Solve(ctx)
	if result == nil {
		return err
	}
	for _, share := range lp.Support(result.X).Shares() {
		g.y = append(g.y, tsp.Share{Edge: tsp.NewEdge(cities[share.U], cities[share.V]), X: share.X})
	}
	g.cost = g.cost.Add(result.Value)
	g.least = g.least.Add(result.Value).Sub(s.tree(inner))
	s.queue.Push(g)
	return nil
}
