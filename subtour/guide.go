package subtour

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/search/mincut"
	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/simplex"
)

// A guide is the cutting-plane method in floats. Its costs are in units.
type guide struct {
	*search
	lp        *floatlp.LP
	edges     []guideEdge
	cuts      []guideCut
	known     [][]site // by site: the larger ends of its edges
	noise     float64  // the size of the cost perturbation
	separator mincut.Separator[mincut.Fixed]
	support   []pair
	x         []mincut.Fixed
}

type guideEdge struct {
	pair
	column floatlp.Column
}

type guideCut struct {
	set  []site
	row  floatlp.Row
	idle int // rounds for which it has been slack
}

// A basis is where the exact solver starts.
type basis struct {
	edges  []pair
	states []simplex.State // by edge; nil for no basis
	cuts   [][]site        // all tight
	loose  []site          // whose degree rows are basic
	spare  []pair          // edges that the guide has and the exact solver is unlikely to need
}

const (
	pricingInterval = 3    // rounds, while there are violated cuts
	maxIdle         = 1    // rounds for which a slack cut is kept
	spareRounds     = 1000 // beyond one for each city, before the guide gives up
	negligible      = 1e-8 // in x

	cutMargin   = mincut.FixedOne >> 19 // a cut is violated if it is this far below 2
	shrinkSlack = mincut.FixedOne >> 25 // an edge this near 1 counts as 1
)

// The perturbation of the costs, and what is measured against it.
const (
	leastNoise    = 1e-4 // units
	relativeNoise = 1e-9 // of a typical cost
	sampledCosts  = 64   // from which the typical one is taken
	tolerance     = 1e-3 // of the noise: a reduced cost that counts as 0
	worthAdding   = 10   // times the noise: a pair's negative reduced cost
	safelyOut     = 1e4  // times the noise: an edge's positive reduced cost
)

func (s *search) guide(ctx context.Context, edges []pair) (basis, error) {
	g := s.newGuide(edges)
	// The exact solver is right from any basis, so a guide that is lost just stops.
	if err := g.run(ctx); err != nil && !errors.Is(err, floatlp.ErrLost) {
		return basis{}, err
	}
	return g.basis(), nil
}

func (s *search) newGuide(edges []pair) *guide {
	typical := make([]int64, 0, sampledCosts)
	for k := 0; k < len(s.route); k += 1 + len(s.route)/sampledCosts {
		typical = append(typical, s.Units(s.route[k].U, s.route[k].V))
	}
	slices.Sort(typical)
	// Reduced costs at a vertex are multiples of a unit over a small denominator,
	// so noise far below a unit breaks ties and seldom changes the optimum.
	noise := max(leastNoise, relativeNoise*float64(typical[len(typical)/2]))
	g := &guide{search: s, lp: floatlp.New(noise * tolerance), known: make([][]site, s.N), noise: noise}
	g.separator = mincut.Separator[mincut.Fixed]{Two: 2*mincut.FixedOne - cutMargin, Slack: shrinkSlack}
	for range s.N {
		g.lp.AddRow(2, 2, nil)
	}
	g.addEdges(edges, space.NewNesting(s.N, nil))
	return g
}

func (g *guide) run(ctx context.Context) error {
	for round := range spareRounds + g.N {
		g.report("cutting planes")
		err := g.lp.Solve(ctx)
		if err != nil {
			return err
		}
		violated, added := g.separate(), 0
		if len(violated) == 0 || round%pricingInterval == 0 {
			if added, err = g.price(ctx); err != nil {
				return err
			}
		}
		if added+len(violated) == 0 {
			return nil
		}
		g.dropIdleCuts()
		g.addCuts(violated)
	}
	return floatlp.ErrLost
}

func (g *guide) separate() [][]site {
	g.support, g.x = g.support[:0], g.x[:0]
	for _, e := range g.edges {
		if x := g.lp.Value(e.column); x > negligible {
			g.support = append(g.support, e.pair)
			g.x = append(g.x, mincut.Fixed(x*mincut.FixedOne+0.5))
		}
	}
	return g.separator.Separate(g.N, g.support, g.x)
}

func (g *guide) addEdges(edges []pair, t *space.Nesting) {
	var sets []int32
	var rows []floatlp.Term
	for _, e := range edges {
		sets = t.Crossing(sets[:0], e)
		rows = append(rows[:0], term(e.U), term(e.V))
		for _, k := range sets {
			rows = append(rows, term(g.cuts[k].row))
		}
		cost := float64(g.Units(e.U, e.V)) + g.noise*e.Scatter()
		lower := 0.0
		if e == g.Closing {
			cost, lower = 0, 1
		}
		g.edges = append(g.edges, guideEdge{e, g.lp.AddColumn(cost, lower, 1, rows)})
		g.known[e.U] = append(g.known[e.U], e.V)
	}
}

func term[T ~int32](index T) floatlp.Term { return floatlp.Term{Index: int32(index), Value: 1} }

func (g *guide) addCuts(sets [][]site) {
	t := space.NewNesting(g.N, sets)
	rows := make([][]floatlp.Term, len(sets))
	var crossed []int32
	for _, e := range g.edges {
		crossed = t.Crossing(crossed[:0], e.pair)
		for _, k := range crossed {
			rows[k] = append(rows[k], term(e.column))
		}
	}
	for k, set := range sets {
		g.cuts = append(g.cuts, guideCut{set: set, row: g.lp.AddRow(2, math.Inf(1), rows[k])})
	}
}

func (g *guide) dropIdleCuts() {
	var rows []floatlp.Row
	kept := g.cuts[:0]
	for _, cut := range g.cuts {
		cut.idle++
		if g.lp.IsTight(cut.row) {
			cut.idle = 0
		}
		if cut.idle > maxIdle {
			rows = append(rows, cut.row)
		} else {
			kept = append(kept, cut)
		}
	}
	clear(g.cuts[len(kept):])
	g.cuts = kept
	g.lp.RemoveRows(rows)
}

// price adds the pairs of most negative reduced cost, a few at each city, and returns how many.
func (g *guide) price(ctx context.Context) (int, error) {
	now := snapshot{y: make([]int64, g.N), z: make([]int64, len(g.cuts)), sets: make([][]site, len(g.cuts))}
	most, sum := 0.0, 0.0
	for v := range floatlp.Row(g.N) {
		most = max(most, math.Abs(g.lp.Multiplier(v)))
	}
	for _, cut := range g.cuts {
		sum += math.Abs(g.lp.Multiplier(cut.row))
	}
	var ok bool
	now.shift, ok = space.ScreenShift(most + sum)
	if !ok {
		return 0, floatlp.ErrLost
	}
	scale := float64(int64(1) << now.shift)
	for v := range now.y {
		now.y[v] = int64(g.lp.Multiplier(floatlp.Row(v)) * scale)
	}
	for k, cut := range g.cuts {
		now.sets[k] = cut.set
		now.z[k] = max(0, int64(g.lp.Multiplier(cut.row)*scale))
	}
	t := space.NewNesting(g.N, now.sets)
	chosen := space.NewShortlist(g.N)
	deficits := make([]deficit, len(g.Buckets))
	limit := -int64(worthAdding*g.noise*scale) - 1
	err := space.NewScreen(g.Geometry, t, now.shift, now.y, now.z).Run(ctx, limit, func(k int, e pair, reduced int64) {
		if e != g.Closing {
			deficits[k] = deficit{deficits[k].sum + float64(reduced), deficits[k].pairs + 1}
		}
		if !slices.Contains(g.known[e.U], e.V) {
			chosen.Offer(e, reduced)
		}
	})
	if err != nil {
		return 0, err
	}
	g.consider(now, t, deficits)
	edges := chosen.Pairs()
	g.addEdges(edges, t)
	return len(edges), nil
}

func (g *guide) basis() basis {
	var b basis
	for _, e := range g.edges {
		state := simplex.AtLower
		switch {
		case g.lp.IsBasic(e.column):
			state = simplex.Basic
		case g.lp.Value(e.column) > 0.5:
			state = simplex.AtUpper
		case g.lp.ReducedCost(e.column) > safelyOut*g.noise:
			b.spare = append(b.spare, e.pair)
			continue
		}
		b.edges = append(b.edges, e.pair)
		b.states = append(b.states, state)
	}
	for v := range site(g.N) {
		if !g.lp.IsTight(floatlp.Row(v)) {
			b.loose = append(b.loose, v)
		}
	}
	for _, cut := range g.cuts {
		if g.lp.IsTight(cut.row) {
			b.cuts = append(b.cuts, cut.set)
		}
	}
	return b
}
