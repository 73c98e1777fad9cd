package certify

import (
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// A pairSearch looks for a pair of cities whose dual constraint is violated.
//
// It halves the cities into nested groups, and clears all pairs between two
// groups at once where even the largest reaches, less the sets that hold both
// groups, stay below the least cost between them. Those bounds are words, in
// 64ths of the costs' unit, each rounded to the unsafe side. Only the pairs
// that they leave open are computed exactly.
type pairSearch struct {
	*checker
	dual       *dual
	order      []tsp.City
	reachUp    []int64 // by city
	sharedDown []int64 // by set: twice above

	load, cost big.Int
}

type group struct {
	cities []tsp.City
	box    tsp.Box
	reach  int64 // the largest
	set    int   // the smallest that holds all
	halves []group
}

// Costs are below 2⁵⁸ in 64ths. A reach past the limit becomes so large that no
// sum with it is cleared; all other clamping is to the unsafe side too.
const (
	fractionBits = 6
	wordLimit    = 1 << 59
	unbounded    = 1 << 61
)

func newPairSearch(c *checker, d *dual) *pairSearch {
	s := &pairSearch{checker: c, dual: d, order: c.in.Costs.SpatialOrder()}
	unit := c.in.Costs.Unit()
	num, den := times(1<<fractionBits, unit.Denom()), product(d.den, unit.Num())
	var z, rest big.Int
	floor := func(a *big.Int) (word int64, exact bool) {
		if z.DivMod(z.Mul(a, num), den, &rest); z.BitLen() > 59 {
			return int64(z.Sign()) * wordLimit, false
		}
		return z.Int64(), rest.Sign() == 0
	}
	for _, reach := range d.reach {
		word, exact := floor(reach)
		if word == wordLimit {
			word = unbounded
		} else if !exact {
			word++
		}
		s.reachUp = append(s.reachUp, word)
	}
	for _, above := range d.above {
		word, _ := floor(above)
		s.sharedDown = append(s.sharedDown, min(2*word, wordLimit))
	}
	return s
}

func (s *pairSearch) run() (tsp.Edge, bool) {
	all := s.newGroup(s.order)
	return s.within(&all)
}

func (s *pairSearch) newGroup(cities []tsp.City) group {
	if len(cities) > 6 {
		a, b := s.newGroup(cities[:len(cities)/2]), s.newGroup(cities[len(cities)/2:])
		return group{cities, a.box.Union(b.box), max(a.reach, b.reach), s.dual.meet(a.set, b.set), []group{a, b}}
	}
	g := group{cities, s.in.Costs.Box(cities[0]), s.reachUp[cities[0]], s.dual.owner[cities[0]], nil}
	for _, v := range cities[1:] {
		g.box, g.reach, g.set = g.box.Union(s.in.Costs.Box(v)), max(g.reach, s.reachUp[v]), s.dual.meet(g.set, s.dual.owner[v])
	}
	return g
}

func (s *pairSearch) within(g *group) (e tsp.Edge, found bool) {
	if g.halves == nil {
		for k := 1; k < len(g.cities) && !found; k++ {
			e, found = s.pairs(g.cities[k], g.cities[:k], g.set)
		}
		return e, found
	}
	if e, found = s.within(&g.halves[0]); !found {
		if e, found = s.within(&g.halves[1]); !found {
			e, found = s.between(&g.halves[0], &g.halves[1])
		}
	}
	return e, found
}

func (s *pairSearch) between(a, b *group) (e tsp.Edge, found bool) {
	least := s.in.Costs.UnitsBetween(&a.box, &b.box) << fractionBits
	if a.reach+b.reach <= least || a.reach+b.reach-s.sharedDown[s.dual.meet(a.set, b.set)] <= least {
		return e, false
	}
	if len(a.cities) < len(b.cities) {
		a, b = b, a
	}
	if a.halves == nil {
		for k := 0; k < len(a.cities) && !found; k++ {
			e, found = s.pairs(a.cities[k], b.cities, b.set)
		}
		return e, found
	}
	if len(a.cities) > 100 && s.ctx.Err() != nil {
		return e, false // Check discards all claims
	}
	if e, found = s.between(&a.halves[0], b); !found {
		e, found = s.between(&a.halves[1], b)
	}
	return e, found
}

// pairs checks u with each of the others, which all lie in the given set.
func (s *pairSearch) pairs(u tsp.City, others []tsp.City, set int) (tsp.Edge, bool) {
	d := s.dual
	reach := s.reachUp[u] - s.sharedDown[d.meet(d.owner[u], set)]
	for _, v := range others {
		least := s.in.Costs.Units(u, v) << fractionBits
		if reach+s.reachUp[v] <= least || s.reachUp[u]+s.reachUp[v]-s.sharedDown[d.meet(d.owner[u], d.owner[v])] <= least {
			continue
		}
		e, cost := tsp.NewEdge(u, v), s.in.Costs.At(u, v)
		if d.load(&s.load, e); !cost.IsInt() {
			s.load.Mul(&s.load, cost.Denom())
		}
		if s.load.Cmp(s.cost.Mul(cost.Num(), d.den)) > 0 {
			return e, true
		}
	}
	return tsp.Edge{}, false
}
