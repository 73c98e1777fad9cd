package dp

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A chainSearch finds the cheapest way through a set: a chain of some of its cuts, an edge across
// each, and a stretch between each two, in which the cuts that were passed over are busy.
//
// It is a shortest path whose arcs are dear to price. So it takes the shortest under lower bounds,
// prices that one's arcs, raises the bounds of their neighbours by the duals, and looks again.
type chainSearch[T any] struct {
	costs    graph.Costs
	moats    *moats
	work     *Allowance
	set      Set
	from, to tsp.City
	busy     []Set // wherever they are between two cuts

	// An arc costs at least fixed(set) + lpFactor · its LP, and price says how much, with what it found.
	edgeFactor, lpFactor rational.Rat
	fixed                func(Set) rational.Rat
	price                func(ctx context.Context, s *stretch, first, last int, lp *solution) (rational.Rat, T, error)

	cuts  []Set // rising, from the empty set to the whole
	spans map[[2]Set]*span[T]
	arcs  int // in all spans
}

// A span is the arcs from one cut to a larger one, by first and last city.
type span[T any] struct {
	*stretch
	fixed   rational.Rat
	costs   []rational.Rat // lower bounds, and exact where priced
	blocked []bool
	solved  map[int]*solution
	priced  map[int]T
}

// An arc is a span's, by its index there.
type arc[T any] struct {
	*span[T]
	index int
}

func (a arc[T]) ends() (first, last int) { return a.index / len(a.cities), a.index % len(a.cities) }

// addCuts adds some that the chain may use. Bounds stay true, as do prices whose point meets the new busy cuts.
func (c *chainSearch[T]) addCuts(cuts []Set) {
	if c.spans == nil {
		c.cuts, c.spans = []Set{0, c.set}, map[[2]Set]*span[T]{}
	}
	c.cuts = append(c.cuts, cuts...)
	slices.SortFunc(c.cuts, bySize)
	for j, upper := range c.cuts {
		for _, lower := range c.cuts[:j] {
			if !upper.holds(lower) {
				continue
			}
			if s := c.spans[[2]Set{lower, upper}]; s == nil {
				c.spans[[2]Set{lower, upper}] = c.newSpan(lower, upper)
			} else if s.addBetween(lower, upper, cuts) {
				maps.DeleteFunc(s.solved, func(index int, lp *solution) bool { return !s.isMetBy(index, lp) })
				maps.DeleteFunc(s.priced, func(index int, _ T) bool { return s.solved[index] == nil })
				c.bound(s)
			}
		}
	}
}

func (c *chainSearch[T]) newSpan(lower, upper Set) *span[T] {
	s := &span[T]{stretch: newStretch(c.costs, upper&^lower), fixed: c.fixed(upper &^ lower)}
	s.solved, s.priced = map[int]*solution{}, map[int]T{}
	s.costs = make([]rational.Rat, len(s.cities)*len(s.cities))
	s.blocked = make([]bool, len(s.costs))
	c.arcs += len(s.costs)
	s.addBetween(lower, upper, c.cuts)
	s.addBetween(lower, upper, c.busy)
	c.bound(s)
	return s
}

func (s *span[T]) addBetween(lower, upper Set, cuts []Set) (anyNew bool) {
	for _, cut := range cuts {
		if cut.holds(lower) && upper.holds(cut) && s.addBusy(cut) {
			anyNew = true
		}
	}
	return anyNew
}

// isMetBy reports whether an arc's point has 3 on each busy cut that separates its ends. It has on the others.
func (s *span[T]) isMetBy(index int, lp *solution) bool {
	first, last := arc[T]{s, index}.ends()
	return !slices.ContainsFunc(s.busy, func(cut Set) bool {
		size, _ := cut.Cut(lp.x)
		return cut.has(s.cities[first]) && !cut.has(s.cities[last]) && size.Cmp(three) < 0
	})
}

func (c *chainSearch[T]) bound(s *span[T]) {
	for k, bound := range c.moats.bounds(s.stretch) {
		c.raise(s, k, bound)
		s.blocked[k] = s.blocked[k] || s.isBlocked(arc[T]{s, k}.ends())
	}
}

func (c *chainSearch[T]) raise(s *span[T], index int, lpBound rational.Rat) {
	s.costs[index] = rational.Max(s.costs[index], s.fixed.Add(c.lpFactor.Mul(lpBound)))
}

var errNoChain = errors.New("dp: there is no chain, though every path is one")

// run returns what was found on each arc of the cheapest chain, and the edges between them.
func (c *chainSearch[T]) run(ctx context.Context) (found []T, edges []tsp.Edge, err error) {
	for ctx.Err() == nil {
		if err := c.work.spend(c.arcs); err != nil {
			return nil, nil, err
		}
		path := c.shortestPath()
		if path == nil {
			return nil, nil, errNoChain
		}
		unpriced := slices.DeleteFunc(slices.Clone(path), func(a arc[T]) bool {
			_, isPriced := a.priced[a.index]
			return isPriced
		})
		if len(unpriced) == 0 {
			found, edges = describe(path)
			return found, edges, nil
		}
		if err := c.priceUntilDearer(ctx, unpriced); err != nil {
			return nil, nil, err
		}
	}
	return nil, nil, ctx.Err()
}

// priceUntilDearer solves the arcs' LPs. It prices them only if that has raised none, as a price may be a search of its own.
func (c *chainSearch[T]) priceUntilDearer(ctx context.Context, arcs []arc[T]) error {
	isDearer := false
	for _, a := range arcs {
		before := a.costs[a.index]
		if err := c.solve(ctx, a); err != nil {
			return err
		}
		isDearer = isDearer || a.blocked[a.index] || a.costs[a.index].Cmp(before) > 0
	}
	for k := 0; k < len(arcs) && !isDearer; k++ {
		a := arcs[k]
		first, last := a.ends()
		cost, found, err := c.price(ctx, a.stretch, first, last, a.solved[a.index])
		if err != nil {
			return err
		}
		a.costs[a.index] = cost
		a.priced[a.index] = found
	}
	return nil
}

func (c *chainSearch[T]) solve(ctx context.Context, a arc[T]) error {
	if a.solved[a.index] != nil {
		return nil
	}
	const stepsPerPair = 100
	if err := c.work.spend(stepsPerPair * len(a.costs)); err != nil {
		return err
	}
	first, last := a.ends()
	lp, err := a.solve(ctx, first, last)
	if lp == nil {
		a.blocked[a.index] = true
		return err
	}
	a.solved[a.index] = lp
	for k := range a.costs {
		u, v := arc[T]{a.span, k}.ends()
		c.raise(a.span, k, lp.base.Add(lp.enter[u]).Add(lp.leave[v]))
	}
	return nil
}

func describe[T any](path []arc[T]) (found []T, edges []tsp.Edge) {
	var reached tsp.City
	for k, a := range path {
		first, last := a.ends()
		if k > 0 {
			edges = append(edges, tsp.NewEdge(reached, a.cities[first]))
		}
		reached = a.cities[last]
		found = append(found, a.priced[a.index])
	}
	return found, edges
}
