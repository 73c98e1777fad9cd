package subtour

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/search/mincut"
	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// A guide is the cutting-plane method in floats. Its costs are in units.
type guide struct {
	*search
	lp         *floatlp.LP
	edges      []guideEdge
	cuts       []guideCut
	known      [][]site        // by site: the larger ends of its edges
	isFavoured func(pair) bool // among ties
	noise      float64         // the size of the cost perturbation
	separator  mincut.Separator[mincut.Fixed]
	crossed    []int32
	terms      []floatlp.Term
	support    []pair
	x          []mincut.Fixed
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

	looseDuals []rational.Rat // which the guide gave the loose sites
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

func (s *search) guide(ctx context.Context, near []space.Neighbour) (basis, error) {
	g, err := s.guideByPlaces(ctx, near)
	if g == nil && (err == nil || errors.Is(err, floatlp.ErrLost)) {
		g, err = s.newGuide(ctx, near)
	}
	if err == nil {
		err = g.run(ctx)
	}
	// The exact solver is right from any basis, so a guide that is lost just stops.
	if err != nil && !errors.Is(err, floatlp.ErrLost) {
		return basis{}, err
	}
	return g.basis(), nil
}

func (s *search) newGuide(ctx context.Context, near []space.Neighbour) (*guide, error) {
	start := basis{edges: s.firstEdges(near)}
	if s.N >= fewestToPrepare {
		if err := s.prepare(ctx, near, &start); err != nil {
			return nil, err
		}
	}
	g := s.emptyGuide()
	g.addEdges(start.edges, s.nest(nil))
	g.addCuts(start.cuts)
	return g, nil
}

// usualNoise returns the size of the cost perturbation, in units.
func (s *search) usualNoise() float64 {
	typical := make([]int64, 0, sampledCosts)
	for k := 0; k < len(s.route); k += 1 + len(s.route)/sampledCosts {
		typical = append(typical, s.Units(s.route[k].U, s.route[k].V))
	}
	slices.Sort(typical)
	// Reduced costs at a vertex are multiples of a unit over a small denominator,
	// so noise far below a unit breaks ties and seldom changes the optimum.
	return max(leastNoise, relativeNoise*float64(typical[len(typical)/2]))
}

func (s *search) emptyGuide() *guide {
	noise := s.usualNoise()
	g := &guide{search: s, lp: floatlp.New(noise * tolerance), known: make([][]site, s.N), noise: noise}
	g.separator = mincut.Separator[mincut.Fixed]{Two: 2*mincut.FixedOne - cutMargin, Slack: shrinkSlack}
	g.isFavoured = func(pair) bool { return false }
	if s.floor != nil {
		g.isFavoured = s.onRoute()
	}
	for v := range site(s.N) {
		most := 2.0
		if s.isPlace(v) {
			most = math.Inf(1)
		}
		g.lp.AddRow(2, most, nil)
	}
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
			if added, err = g.price(ctx, len(violated) == 0); err != nil {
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
	for _, e := range edges {
		g.addEdge(e, g.costOf(e), t)
	}
}

// costOf returns a pair's cost less the first duals, with the noise.
func (g *guide) costOf(e pair) float64 {
	cost := float64(g.Units(e.U, e.V)) - g.floorOf(e.U) - g.floorOf(e.V) + g.noise*e.Scatter()
	if g.isFavoured(e) {
		return cost - g.noise
	}
	return cost
}

func (g *guide) addEdge(e pair, cost float64, t *space.Nesting) floatlp.Column {
	g.crossed = t.Crossing(g.crossed[:0], e)
	g.terms = append(g.terms[:0], term(e.U), term(e.V))
	for _, k := range g.crossed {
		g.terms = append(g.terms, term(g.cuts[k].row))
	}
	lower, upper := 0.0, 1.0
	if e == g.Closing {
		cost, lower = 0, 1
	} else if g.isPlace(e.U) || g.isPlace(e.V) {
		upper = 2 // the dual of a bound would hold for one pair of twins alone, where that of a cut holds for all
	}
	column := g.lp.AddColumn(cost, lower, upper, g.terms)
	g.edges = append(g.edges, guideEdge{e, column})
	g.known[e.U] = append(g.known[e.U], e.V)
	return column
}

func (g *guide) knows(e pair) bool { return slices.Contains(g.known[e.U], e.V) }

func term[T ~int32](index T) floatlp.Term { return floatlp.Term{Index: int32(index), Value: 1} }

func (g *guide) addCuts(sets [][]site) {
	t := g.nest(sets)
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
		if g.lp.IsTight(cut.row) || g.tree.IsBranch(cut.set) { // a slack neck is where the next gap would open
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
			b.looseDuals = append(b.looseDuals, g.exactFloorOf(v))
		}
	}
	for _, cut := range g.cuts {
		if g.lp.IsTight(cut.row) {
			b.cuts = append(b.cuts, cut.set)
		}
	}
	return b
}
