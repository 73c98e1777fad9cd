package branchcut

import (
	"context"
	"errors"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/internal/search/linkern"
)

// A task is a node, with the search as it was at the node's start.
type task struct {
	*core
	workers *parallel.Pool[*worker]
	pool    poolView
	history history
	goal    goal
	tour    []site

	sides   []side
	basis   *basis
	number  int
	isExact bool
}

// An outcome is what became of a node. Without a branch or a proof that closes it, it is for the rational simplex.
type outcome struct {
	proof  proof
	branch *choice
	basis  *basis
	tour   []site
	useful []*row
	trials []trial
	pivots int
	work   int
	err    error
}

// A worker has the memory for one node at a time.
type worker struct {
	*relaxation
	local  *linkern.Search
	probes [2]floatlp.Probe
}

func (t task) explore(ctx context.Context) outcome {
	if ctx.Err() != nil {
		return outcome{err: ctx.Err()}
	}
	w := t.workers.Take()
	defer t.workers.PutBack(w)
	if t.isExact {
		return t.exploreExactly(ctx, w)
	}
	before, work := w.lp.Pivots(), w.lp.Work()
	o := t.exploreInFloats(ctx, w)
	o.pivots += w.lp.Pivots() - before
	o.work = w.lp.Work() - work
	if errors.Is(o.err, floatlp.ErrLost) {
		return outcome{basis: t.basis}
	}
	return o
}

func (t task) exploreInFloats(ctx context.Context, w *worker) (o outcome) {
	const seedsPerNode = 1 << 20
	w.load(t.basis, t.sides)
	effort := cuts.Effort{Window: wideWindow, Drawings: 1, IsHeavy: true} // the root has used the light dominoes up
	c := &cutter{relaxation: w.relaxation, pool: t.pool, effort: effort, seed: uint64(t.number) * seedsPerNode, wantsStars: true}
	cutoff := w.cutoff(t.goal)
	var x point
	for objectives := []float64(nil); ; {
		o.err = w.solve(ctx, cutoff)
		if o.err != nil {
			return o
		}
		if w.lp.Objective() > cutoff {
			break
		}
		objectives = append(objectives, w.lp.Objective())
		x = w.point()
		c.isDeep = cutoff-w.lp.Objective() > deepNodeGap*t.branchable(t.goal.value)
		if !c.separate(ctx, x, len(t.sides) > 0 && !nodeEndsAfter.isReached(objectives, cutoff)) {
			break
		}
	}
	o.proof, _ = w.prove(t.goal)
	o.basis = w.save()
	o.useful = append(c.useful, o.basis.rows...)
	o.err = ctx.Err()
	if o.err != nil || w.lp.Objective() > cutoff || o.proof.dual == nil || t.goal.isMetBy(o.proof.bound) {
		return o
	}
	w.local.Reseed(uint64(t.number))
	if x.isIntegral() {
		o.tour = linkern.Greedy(t.Geometry, x.Edges)
		return o
	}
	if t.spared == nil && (t.number < firstNodes || t.number%laterEvery == 0) {
		o.tour = t.improve(ctx, w.local, x.Graph, t.tour, t.N/sitesPerKick)
	}
	t.chooseBranch(ctx, w, x, cutoff, &o)
	return o
}
