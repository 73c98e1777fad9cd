package branchcut

import (
	"context"

	"github.com/narrowcut/narrowcut/internal/search/cuts"
	"github.com/narrowcut/narrowcut/internal/search/ledger"
)

// A separator finds one kind of cut beyond subtour constraints, and returns how many it added to the round.
type separator struct {
	ledger.Technique
	isDue    func(*round) bool
	separate func(*round, context.Context) int
}

// separators has the quick ones first. The slow ones are due only if those find little.
var separators = []separator{
	{ledger.Pool, func(*round) bool { return true }, (*round).fromPool},
	{ledger.Blossoms, (*round).needsNewCuts, (*round).blossoms},
	{ledger.Tightening, (*round).isShort, (*round).tighten},
	{ledger.DominoParity, (*round).needsNewCuts, (*round).dominoParity},
	{ledger.LocalCuts, (*round).needsLocalCuts, (*round).localCuts},
	{ledger.Stars, func(r *round) bool { return r.isTightened && r.wantsStars }, (*round).stars},
	{ledger.ShrunkGraph, func(r *round) bool { return r.wantsTowns }, (*round).betweenTowns},
}

// A round is what the separators share at one point.
type round struct {
	*cutter
	x        point
	most     int // cuts to choose
	subtours int // that are violated

	pooled, nearlyViolated []candidate
	isTightened            bool         // since the quick separators found little
	found                  []cuts.Found // which compete with the pooled ones
	exempt                 []cuts.Found // which gain far more than their violation shows, and are all chosen
}

// run returns the cuts to add.
func (r *round) run(ctx context.Context) []candidate {
	r.seed++
	for _, s := range separators {
		if s.isDue(r) {
			ledger.Of(ctx).Run(s.Technique, func() int { return s.separate(r, ctx) })
		}
	}
	candidates := append(r.pooled, r.rowsOf(ctx, r.found, rowsPerCut*r.most)...)
	chosen := r.diverse(r.strongest(candidates), r.x, r.most)
	if r.exempt == nil {
		return chosen
	}
	chosen = append(chosen, r.rowsOf(ctx, r.exempt, len(r.exempt))...)
	return r.strongest(chosen)
}

func (r *round) needsNewCuts() bool { return r.subtours+len(r.pooled) < r.most/2 }

// needsLocalCuts waits until the other kinds run low. Sooner, local cuts take the place of wider ones that gain more.
func (r *round) needsLocalCuts() bool {
	strong := 0
	for _, f := range r.found {
		if f.Violation > strongViolation {
			strong++
		}
	}
	return r.isDeep && r.needsNewCuts() && 2*strong < r.most
}

func (r *round) isShort() bool { return r.subtours+len(r.pooled)+len(r.found) < r.most/2 }

func (r *round) add(found []cuts.Found) int {
	r.found = append(r.found, found...)
	return len(found)
}

func (r *round) fromPool(context.Context) int {
	for _, cut := range r.pool.near(r.x.edges, r.x.X, nearSlack) {
		if cut.violation > cuts.LeastViolation {
			r.pooled = append(r.pooled, cut)
		} else if cut.violation < -cuts.LeastViolation {
			r.nearlyViolated = append(r.nearlyViolated, cut)
		}
	}
	return len(r.pooled)
}

func (r *round) blossoms(context.Context) int { return r.add(cuts.Blossoms(r.x.Graph)) }

func (r *round) tighten(ctx context.Context) int {
	r.isTightened = true
	seeds := r.ownCuts()
	near := r.strongest(r.nearlyViolated)
	for _, cut := range near[:min(len(near), r.most)] {
		seeds = append(seeds, cut.Cut)
	}
	return r.add(cuts.Tighten(ctx, r.x.Graph, seeds))
}

func (r *round) localCuts(ctx context.Context) int {
	r.exempt = cuts.LocalCuts(ctx, r.x.Graph, chunkSize, r.seed)
	return len(r.exempt)
}

func (r *round) dominoParity(ctx context.Context) int {
	return r.add(cuts.DominoParity(ctx, r.x.Graph, r.effort, r.seed))
}

// stars grows them from the LP's cuts that are nearly tight: the new ones, and the others by turns. The rest seldom lead to one, and take most of the time.
func (r *round) stars(ctx context.Context) int {
	var seeds []*cuts.Cut
	for _, c := range r.cuts {
		if hasTurn := (c.hash+r.seed)%uint64(starTurns) == 0; r.slack(c) < starSlack && (c.idle < 0 || hasTurn) {
			seeds = append(seeds, c.Cut)
		}
	}
	return r.add(cuts.Stars(ctx, r.x.Graph, seeds))
}

func (r *round) betweenTowns(context.Context) int {
	found := cuts.BetweenTowns(r.x.Graph, r.Geometry, townNodes, r.seed)
	r.exempt = append(r.exempt, found...)
	return len(found)
}
