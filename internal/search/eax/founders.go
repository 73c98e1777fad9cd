package eax

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/internal/search/linkern"
)

// found adds some first members: local optima, each from the guide's pairs in an order of its own.
func (p *Population) found(ctx context.Context) (work int) {
	const foundersPerStep, workPerSite = 10, 100
	founders := make([]member, min(foundersPerStep, p.size-len(p.members)))
	err := parallel.For(ctx, len(founders), len(founders)*p.g.N, func(k int) {
		c := p.workers.Take()
		defer p.workers.PutBack(c)
		c.source.Seed(^p.seed, uint64(len(p.members)+k))
		founders[k] = c.founder(ctx)
	})
	if err != nil {
		return 0
	}
	for _, m := range founders {
		p.census.enterCircuit(m.order)
		p.best = min(p.best, m.length)
	}
	p.members = append(p.members, founders...)
	return workPerSite * len(founders) * p.g.N
}

func (c *crossing) founder(ctx context.Context) member {
	tour := linkern.Greedy(c.g, shuffled(c.guide.Pairs, float64(c.g.N), c.random))
	if c.local == nil {
		c.local = linkern.New(c.g, c.guide.Near, tour, 0)
		c.local.MakeShallow()
	}
	c.local.Restart(tour)
	c.local.Descend(ctx)
	m := member{links: linkern.LinksOf(c.local.Tour()), place: make([]int32, c.g.N)}
	m.index()
	for at, v := range m.order {
		m.length += c.costs.At(v, m.order[(at+1)%len(m.order)])
	}
	return m
}

// shuffled moves each pair back by a random number of places, so many in the mean.
func shuffled(pairs []pair, mean float64, random *rand.Rand) []pair {
	type ranked struct {
		pair
		rank float64
	}
	all := make([]ranked, len(pairs))
	for k, e := range pairs {
		all[k] = ranked{e, float64(k) + mean*random.ExpFloat64()}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	moved := make([]pair, len(all))
	for k, e := range all {
		moved[k] = e.pair
	}
	return moved
}
