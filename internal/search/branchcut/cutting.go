package branchcut

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/rational"
)

// A cutter adds rounds of cuts to a relaxation.
type cutter struct {
	*relaxation
	pool       poolView
	effort     cuts.Effort
	seed       uint64
	wantsStars bool
	isDeep     bool   // the gap would take a large tree, so local cuts are sought
	wantsTowns bool   // as the teeth of cuts
	useful     []*row // the rows that were tight at some time, for the pool
}

// separate adds cuts that the LP's point violates, and reports whether it found any.
// Unless it is thorough it looks only for subtours.
func (c *cutter) separate(ctx context.Context, x point, thorough bool) bool {
	most := leastRound + int(cutsPerSite*float64(c.N))
	found := append(cuts.Subtours(x.Graph, &c.mincut), c.maker.sparedCut(x)...)
	chosen := c.rowsOf(ctx, found, len(found))
	if thorough && !x.isIntegral() {
		r := round{cutter: c, x: x, most: most, subtours: len(found)}
		chosen = append(chosen, r.run(ctx)...)
	}
	for _, cut := range c.cuts {
		if cut.idle < 0 && c.lp.IsTight(cut.index) {
			c.useful = append(c.useful, cut.row)
		}
	}
	if len(chosen) == 0 {
		return false
	}
	c.dropIdleCuts()
	for _, cut := range chosen {
		c.addCut(cut.row)
		c.cuts[len(c.cuts)-1].idle = -1
	}
	return true
}

func (c *cutter) ownCuts() (own []*cuts.Cut) {
	for _, cut := range c.cuts {
		own = append(own, cut.Cut)
	}
	return own
}

// rowsOf makes the rows of the most violated cuts, each once.
func (c *cutter) rowsOf(ctx context.Context, found []cuts.Found, most int) []candidate {
	found = cuts.MostViolated(found, most)
	rows := c.maker.rows(ctx, len(found), func(k int) *cuts.Cut { return found[k].Cut })
	candidates := make([]candidate, len(rows))
	for k, r := range rows {
		candidates[k] = candidate{r, found[k].Violation}
	}
	return candidates
}

// strongest sorts the candidates, those furthest from the point first, and returns each once.
func (c *cutter) strongest(candidates []candidate) []candidate {
	sortBy(candidates, func(cut candidate) float64 { return -cut.violation / cut.norm })
	seen := make(map[uint64]bool, len(candidates))
	return slices.DeleteFunc(candidates, func(cut candidate) bool { return !cuts.FirstTime(seen, cut.hash) })
}

func sortBy[T any, K cmp.Ordered](items []T, key func(T) K) {
	slices.SortFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
}

// branchable returns the scale of a gap that branches close sooner than local cuts. It falls as the sites, and so the work of a node, grow.
func (p *problem) branchable(length rational.Rat) float64 {
	return p.typicalCost(length) / math.Sqrt(float64(p.N))
}

// A stall is some rounds that close less than a share of the gap that is left.
type stall struct {
	rounds int
	share  float64
}

func (s stall) isReached(objectives []float64, limit float64) bool {
	return s.isReachedOf(objectives, limit-objectives[len(objectives)-1])
}

// isReachedOf takes an amount in place of the gap.
func (s stall) isReachedOf(objectives []float64, amount float64) bool {
	last := len(objectives) - 1
	return last >= s.rounds && objectives[last]-objectives[last-s.rounds] < s.share*amount
}
