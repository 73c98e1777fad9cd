package branchcut

import (
	"context"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
)

// A choice is a branch that could be made.
type choice struct {
	side      side
	x         float64 // on the edge, or on the set's cut
	index     constraint
	estimates [2]float64 // of the bounds on its sides
}

// A trial is how much fixing an edge raised the bound, for each unit that x(e) moved.
type trial struct {
	edge  int32
	rates [2]float64
}

// A history holds the recent rates of the edges that were tried.
type history map[int32][2]float64

func (h *history) learn(trials []trial) {
	if *h == nil {
		*h = history{}
	}
	for _, t := range trials {
		if old, isKnown := (*h)[t.edge]; isKnown {
			t.rates = [2]float64{(old[0] + t.rates[0]) / 2, (old[1] + t.rates[1]) / 2}
		}
		(*h)[t.edge] = t.rates
	}
}

// chooseBranch is strong branching: it tries both sides of some edges and sets for a few pivots, and the best of them for more.
func (t task) chooseBranch(ctx context.Context, w *worker, x point, cutoff float64, o *outcome) {
	scale := min(1, float64(t.N)/fullSize)
	choices := append(t.edgeChoices(x, scale), w.setChoices(x, int(float64(setCount)*scale))...)
	o.err = w.lp.Solve(ctx)
	if o.err != nil {
		return
	}
	now := w.lp.Objective()
	score := func(c choice) float64 {
		const leastGain = 1e-3 // of the gap
		least := leastGain * (cutoff - now)
		return -max(least, c.estimates[0]-now) * max(least, c.estimates[1]-now)
	}
	w.try(ctx, choices, cutoff, firstPivots)
	for _, c := range choices {
		if c.side.row == nil {
			o.trials = append(o.trials, trial{c.side.edge, [2]float64{(c.estimates[0] - now) / c.x, (c.estimates[1] - now) / (1 - c.x)}})
		}
	}
	sortBy(choices, score)
	if scale == 1 {
		choices = choices[:min(len(choices), finalists)]
		w.try(ctx, choices, cutoff, finalPivots)
		sortBy(choices, score)
	}
	o.branch = &choices[0]
	o.err = ctx.Err()
}

func (w *worker) try(ctx context.Context, choices []choice, cutoff float64, pivots int) {
	_ = parallel.For(ctx, len(w.probes), len(choices)*w.N, func(k int) { // the caller sees the context's end
		for at := range choices {
			c := &choices[at]
			if c.side.row == nil {
				c.estimates[k] = w.probes[k].Try(ctx, w.lp, w.column[c.side.edge], float64(k), float64(k), cutoff, pivots)
				continue
			}
			least := float64(2 + 2*k - c.side.row.shifted)
			c.estimates[k] = w.probes[k].Try(ctx, w.lp, w.lp.Logical(c.index.index), -least-float64(k*room), -least, cutoff, pivots)
		}
	})
}

// edgeChoices returns the fractional edges that did best before, and untried ones that are long and near 1/2.
func (t task) edgeChoices(x point, scale float64) []choice {
	var known, untried []choice
	for k, value := range x.X {
		c := choice{side: side{edge: x.edges[k]}, x: value}
		if _, isKnown := t.history[c.side.edge]; isFractional(value) && isKnown {
			known = append(known, c)
		} else if isFractional(value) {
			untried = append(untried, c)
		}
	}
	sortBy(known, func(c choice) float64 {
		rates := t.history[c.side.edge]
		return -rates[0] * c.x * rates[1] * (1 - c.x)
	})
	sortBy(untried, func(c choice) float64 { return -c.x * c.x * (1 - c.x) * (1 - c.x) * (1 + t.cost[c.side.edge]) })
	return slices.Concat(known[:min(len(known), 1+int(scale*float64(knownEdges)))], untried[:min(len(untried), 1+int(scale*float64(newEdges)))])
}

// setChoices returns the sets of the LP's cuts that the point crosses nearest to three times, and adds their rows.
func (w *worker) setChoices(x point, most int) (choices []choice) {
	const furthest, multiplierPower = 0.7, 0.3
	type crossed struct {
		set   *cuts.Cut
		x     float64
		merit float64
	}
	var all []crossed
	seen := map[uint64]bool{}
	labels := w.maker.labels
	for _, c := range w.cuts {
		z := w.lp.Multiplier(c.index)
		if z <= 0 || c.RightSide() == 2 {
			continue
		}
		var sets [][]site
		for set := range c.Sets() {
			sets = append(sets, set)
		}
		for _, d := range c.Dominoes {
			sets = append(sets, slices.Concat(d.A, d.B))
		}
		for _, set := range sets {
			cut := &cuts.Cut{Handle: set}
			if len(set) < 3 || !cuts.FirstTime(seen, cut.Hash()) {
				continue
			}
			labels.Load(cut)
			if value := x.LeftSide(labels); math.Abs(value-3) < furthest {
				all = append(all, crossed{cut, value, (1 - math.Abs(value-3)) * math.Pow(z, multiplierPower)})
			}
		}
	}
	sortBy(all, func(c crossed) float64 { return -c.merit })
	for _, c := range all[:min(len(all), most)] {
		r := w.maker.row(c.set)
		choices = append(choices, choice{side: side{row: r}, x: c.x, index: w.addRow(r, 0, room)})
	}
	return choices
}
