package certify

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// A dual is a dual solution over one denominator. Set 0 is all cities, with value 0.
//
// The values of u, of v and of the sets that separate them sum to
// reach(u) + reach(v) − 2·above(the smallest set that holds both).
type dual struct {
	den       *big.Int
	objective big.Int
	parent    []int      // by set; a parent comes first
	owner     []int      // by city: the smallest set that holds it
	above     []*big.Int // by set: its value and those of the sets around it
	reach     []*big.Int // by city: its value and those of the sets around it
	pairs     map[tsp.Edge]*big.Int
}

// checkDual checks that the dual is feasible on all pairs of cities, and has
// the stated value. By weak duality no point of the LP then costs less.
func (c *checker) checkDual(id string) Claim {
	d, err := c.readDual()
	if err != nil {
		return reject(id, "%v", err)
	}
	if claim := equal(id, over(&d.objective, d.den), c.value); !claim.Holds {
		return claim.at(nil, "the dual's value is not the stated one")
	}
	if e, found := newPairSearch(c, d).run(); found {
		return atMost(id, over(d.load(new(big.Int), e), d.den), c.in.Costs.At(e.U, e.V)).
			at([]tsp.City{e.U, e.V}, "the dual exceeds the cost of the pair %s", c.name(e.U, e.V))
	}
	return equal(id, over(&d.objective, d.den), c.value)
}

// load sets z to the left side of e's dual constraint.
func (d *dual) load(z *big.Int, e tsp.Edge) *big.Int {
	shared := d.above[d.meet(d.owner[e.U], d.owner[e.V])]
	z.Add(d.reach[e.U], d.reach[e.V]).Sub(z, shared).Sub(z, shared)
	if w := d.pairs[e]; w != nil {
		z.Sub(z, w)
	}
	return z
}

// meet returns the smallest set that holds the sets a and b.
func (d *dual) meet(a, b int) int {
	for a != b {
		a, b = min(a, b), d.parent[max(a, b)]
	}
	return a
}

func (c *checker) readDual() (*dual, error) {
	w, n := c.cert.Dual, c.in.N()
	if w == nil || len(w.Cities) != n || len(w.Sets) > 2*n {
		return nil, errors.New("there must be a dual, with a value for each city and at most twice as many sets")
	}
	values, err := readVector(n+len(w.Sets)+len(w.Pairs), func(k int) Number {
		switch {
		case k < n:
			return w.Cities[k]
		case k < n+len(w.Sets):
			return w.Sets[k-n].Value
		}
		return w.Pairs[k-n-len(w.Sets)].Value
	})
	if err != nil {
		return nil, err
	}
	d := &dual{den: values.den, reach: zeros(n), pairs: make(map[tsp.Edge]*big.Int, len(w.Pairs))}
	if err := c.readSets(d, values.num[n:]); err != nil {
		return nil, err
	}
	for v, y := range values.num[:n] {
		d.reach[v].Add(y, d.above[d.owner[v]])
		for range c.degree(tsp.City(v)) {
			d.objective.Add(&d.objective, y)
		}
	}
	for k, value := range values.num[n+len(w.Sets):] {
		e := tsp.Edge{U: w.Pairs[k].U, V: w.Pairs[k].V}
		if !c.isPair(w.Pairs[k]) || d.pairs[e] != nil || value.Sign() <= 0 {
			return nil, fmt.Errorf("pair %d of the dual is repeated, not on two cities u < v, or not positive", k)
		}
		d.pairs[e] = value
		for range c.upperBound(e) {
			d.objective.Sub(&d.objective, value)
		}
	}
	return d, nil
}

// upperBound returns the most that x(e) can be: the cut around e's ends is
// their degrees less 2x(e), and meets its demand unless they are all cities.
func (c *checker) upperBound(e tsp.Edge) int64 {
	if c.in.N() == 2 {
		return c.degree(e.U)
	}
	demand := c.demand(e.U == c.in.From || e.V == c.in.From, e.U == c.in.To || e.V == c.in.To)
	return (c.degree(e.U) + c.degree(e.V) - demand) / 2
}

func (c *checker) readSets(d *dual, values []*big.Int) error {
	sets := c.cert.Dual.Sets
	d.parent, d.above, d.owner = make([]int, len(sets)+1), zeros(len(sets)+1), make([]int, c.in.N())
	for k, set := range sets {
		if set.Parent < -1 || set.Parent >= k || values[k].Sign() <= 0 {
			return fmt.Errorf("set %d of the dual must have an earlier parent and a positive value", k)
		}
		d.parent[k+1] = set.Parent + 1
		d.above[k+1].Add(d.above[set.Parent+1], values[k])
		for _, v := range set.Cities {
			if !c.in.Has(v) || d.owner[v] != 0 {
				return fmt.Errorf("set %d of the dual has a city that is repeated or does not exist", k)
			}
			d.owner[v] = k + 1
		}
	}
	size, hasFrom, hasTo := make([]int, len(d.parent)), make([]bool, len(d.parent)), make([]bool, len(d.parent))
	hasFrom[d.owner[c.in.From]], hasTo[d.owner[c.in.To]] = true, true
	for k := len(sets); k > 0; k-- {
		if size[k] += len(sets[k-1].Cities); size[k] == 0 || size[k] == c.in.N() {
			return fmt.Errorf("set %d of the dual holds no city or all of them, so it has no cut", k-1)
		}
		up := d.parent[k]
		size[up], hasFrom[up], hasTo[up] = size[up]+size[k], hasFrom[up] || hasFrom[k], hasTo[up] || hasTo[k]
		for range c.demand(hasFrom[k], hasTo[k]) {
			d.objective.Add(&d.objective, values[k-1])
		}
	}
	return nil
}
