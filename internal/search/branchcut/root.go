package branchcut

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/internal/search/linkern"
	"github.com/narrowcut/narrowcut/internal/search/pricing"
)

// A stage is a core with its pool, and a basis to start from.
type stage struct {
	*core
	pool  *pool
	start *basis
}

// A rootLoop is the cutting at the root. It goes in epochs of a few rounds,
// after which all pairs are priced. Beside it the local search goes on.
type rootLoop struct {
	*search
	cutter *cutter
	last   *cuts.Graph // point

	objectives []float64 // since the core last changed
	history    []float64 // all of them
	work       int       // of the last epoch's pivots
	failures   int       // epochs since the local search last gained
}

// cutAtRoot adds cuts until they gain little.
func (s *search) cutAtRoot(ctx context.Context) error {
	if s.isCut {
		return nil
	}
	if s.local == nil {
		s.local = linkern.New(s.Geometry, linkern.Candidates(s.Geometry, s.stage.Edges, candidatesPerSite), s.tour, uint64(s.pivots))
	}
	l := &rootLoop{search: s}
	l.cutter = &cutter{relaxation: newRelaxation(s.stage.core), effort: cuts.Effort{Window: window, Drawings: rootDrawings}, seed: uint64(s.pivots)}
	err := l.run(ctx)
	if errors.Is(err, floatlp.ErrLost) {
		s.stage.start = &basis{edges: s.stage.start.edges}
		err = nil
	}
	s.isCut = err == nil && !s.isDone() // a narrower gap may be asked for later
	return err
}

func (l *rootLoop) run(ctx context.Context) error {
	const smallLoss, largeLoss = 0.02, 0.1 // of the gap
	for rounds := epochRounds; ; {
		before := l.rootBound
		isOver, err := l.epoch(ctx, rounds)
		if err != nil {
			return err
		}
		p, fits := l.cutter.prove(l.target)
		if !fits {
			return nil
		}
		promising, err := l.priceRoot(ctx, p.dual, laterMargin, true)
		l.report()
		if err != nil || l.isDone() {
			return err
		}
		pairs := slices.Concat(l.last.Edges, promising, l.stage.Edges)
		l.local.SetCandidates(linkern.Candidates(l.Geometry, pairs, candidatesPerSite))

		if l.spared == nil {
			l.follow(slices.Concat(byValue(l.last), promising, l.stage.Edges))
		} else {
			l.offerNearest(ctx, pairs)
		}

		rounds = epochRounds
		lost := p.bound.Sub(l.rootBound).Float64() // to the pairs that the core lacks
		gap := l.target.limit.Sub(p.bound).Float64()
		isLacking := lost > max(float64(l.N)*l.stage.perturbation, smallLoss*gap)
		if isLacking && slices.ContainsFunc(promising, l.stage.lacks) {
			l.stage = l.move(ctx, append(pairs, pairsOf(l.tour)...))
			l.cutter.relaxation = newRelaxation(l.stage.core)
			l.objectives = nil
			if l.work > slowEpoch && lost > max(p.bound.Sub(before).Float64()/4, largeLoss*gap) {
				rounds = 0 // so that a stop soon after finds what the cuts have gained
			}
		} else if isOver {
			return nil
		}
		l.saveIfDue()
		if err := l.pauseIfDue(); err != nil {
			return err
		}
	}
}

// epoch makes up to so many rounds, and reports whether more would be of little use.
func (l *rootLoop) epoch(ctx context.Context, rounds int) (isOver bool, err error) {
	c := l.cutter
	c.load(l.stage.start, nil)
	pivots, work := c.lp.Pivots(), c.lp.Work()
	var tour []site
	evolution := l.evolution // a save may read that meanwhile
	jobs := []func(){func() { isOver, err = l.cutRounds(ctx, rounds) }}
	if rounds > 0 && l.spared == nil {
		jobs = append(jobs, func() { tour = evolution.spend(ctx, l.problem, l.searchLocally(ctx)) })
	}
	_ = parallel.Do(context.WithoutCancel(ctx), 10*l.N, jobs...) // it cannot end
	l.evolution = evolution
	l.pivots += c.lp.Pivots() - pivots
	if rounds > 0 {
		l.work = c.lp.Work() - work
		l.evolution.earn(l.work, l.N)
		l.failures++
		if tour != nil && l.offer(tour) {
			l.failures = 0
		}
	}
	if err != nil {
		return true, err
	}
	l.stage.start = c.save()
	x := c.point()
	l.last = x.Graph
	if x.isIntegral() {
		l.offer(linkern.Greedy(l.Geometry, x.Edges))
		l.offer(l.improve(ctx, l.local, l.last, l.tour, 0))
	}
	return isOver, nil
}

func (u *core) lacks(e pair) bool {
	_, has := u.index[e]
	return !has && e.U != e.V
}

func (l *rootLoop) cutRounds(ctx context.Context, rounds int) (isOver bool, err error) {
	c := l.cutter
	limit := l.target.limit.Float64()
	cutoff := c.cutoff(l.target)
	mostWork := c.lp.Work() + epochWork
	for round := 0; ; round++ {
		if err := c.solve(ctx, cutoff); err != nil || c.lp.Objective() > cutoff {
			return true, err
		}
		l.saveRound()
		if round == rounds || round > 0 && c.lp.Work() > mostWork {
			return false, nil
		}
		l.objectives = append(l.objectives, c.lp.Objective())
		l.history = append(l.history, c.lp.Objective())
		c.wantsStars = starsAfter.isReached(l.objectives, limit)
		isSlow := widerAfter.isReached(l.history, limit)
		c.isDeep = isSlow && limit-c.lp.Objective() > deepRootGap*l.branchable(l.cost)
		if isSlow {
			c.effort = cuts.Effort{Window: wideWindow, Drawings: 1, IsHeavy: c.isDeep}
		}
		isWide := l.N > 2*townNodes && c.lp.Objective() < (1-wideGap)*l.cost.Float64()
		x := c.point()
		c.wantsTowns = isWide && l.splitsALongEdge(x)
		c.pool = l.stage.pool.view()
		found := c.separate(ctx, x, !rootEndsAfter.isReachedOf(l.objectives, l.typicalCost(l.cost)))
		l.stage.pool.use(c.useful)
		l.stage.pool.trim(l.N)
		c.useful = nil
		if !found {
			return true, ctx.Err()
		}
	}
}

// saveRound keeps the cuts of an epoch that is not over, since one may take minutes.
func (l *rootLoop) saveRound() {
	if l.isSaveDue() {
		start := l.stage.start
		l.stage.start = l.cutter.save()
		l.saveIfDue()
		l.stage.start = start
	}
}

// splitsALongEdge reports whether a point uses part of an edge that is as long as one between towns.
func (s *search) splitsALongEdge(x point) bool {
	least := longEdge * s.cost.Float64()
	for k, e := range x.Edges {
		if isFractional(x.X[k]) && float64(s.units(e)) > least {
			return true
		}
	}
	return false
}

// cutoff returns an objective at which the goal is met, in spite of the perturbation and of rounding.
func (u *core) cutoff(g goal) float64 {
	const spare = 2
	return g.limit.Float64() + spare*float64(u.N)*u.perturbation
}

// searchLocally builds a route from the last point, and kicks the best one; less, once that no longer gains.
func (l *rootLoop) searchLocally(ctx context.Context) []site {
	const mostHalvings = 2
	kicks := max(int(kicksPerSite*float64(l.N)), min(l.work/workPerKick, mostKicksPerSite*l.N)) >> min(l.failures, mostHalvings)
	best := l.tour
	if l.last != nil {
		kicks /= 2
		best = l.improve(ctx, l.local, l.last, best, kicks)
	}
	l.local.Restart(best)
	l.local.Kick(ctx, kicks)
	return l.local.Tour()
}

// priceRoot prices a dual on all pairs, and keeps it if it is the best. It
// returns the pairs whose reduced cost is below a share of a typical cost.
func (s *search) priceRoot(ctx context.Context, d *dual, share float64, wantsPairs bool) ([]pair, error) {
	const pairsPerSite, sparePairs = 12, 2000
	margin := 0.0
	if wantsPairs {
		margin = math.Ldexp(share*s.typicalCost(s.cost), int(d.shift))
	}
	p := s.newPricer(d)
	priced, _, err := p.cheapest(ctx, int64(min(margin, 1<<56)), pairsPerSite*s.N+sparePairs)
	if priced == nil && err == nil {
		priced, err = p.below(ctx, 0, mostPairs)
	}
	if priced == nil {
		return nil, err
	}
	if bound := p.bound(priced); bound.Cmp(s.rootBound) > 0 {
		s.root, s.rootBound = d, bound
	}
	return pricing.PairsOf(priced[:min(len(priced), pairsPerSite*s.N+sparePairs)]), nil
}

// mostPairs is half of what the checker prices.
const mostPairs = 1 << 22

// move carries the root's basis and the newest of the pool over to a core of the given pairs and the basis's own.
func (s *search) move(ctx context.Context, pairs []pair) stage {
	at, b := s.stage, s.stage.start
	for _, edge := range b.edges {
		pairs = append(pairs, at.Edges[edge])
	}
	u := s.newCore(pairs)
	to := stage{u, newPool(u), &basis{states: b.states}}
	for _, edge := range b.edges {
		to.start.edges = append(to.start.edges, u.index[at.Edges[edge]])
	}
	maker := u.newRowMaker()
	to.start.rows = maker.rows(context.WithoutCancel(ctx), len(b.rows), func(k int) *cuts.Cut { return b.rows[k].Cut })
	kept := at.pool.newest(min(4*len(b.rows), 4000))
	to.pool.use(maker.rows(ctx, len(kept), func(k int) *cuts.Cut { return kept[k].Cut }))
	return to
}
