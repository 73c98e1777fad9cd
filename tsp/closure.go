package tsp

import (
	"context"
	"fmt"
	"math/big"
)

// Limits on the closure, whose time is cubic.
const (
	maxClosureCities     = 5000
	maxWideClosureCities = 500 // for costs that do not fit machine words
)

// Closure returns the shortest-path costs, which meet the triangle inequality.
func (c *Costs) Closure(ctx context.Context) (*Costs, error) {
	if known := c.memo.closure.Load(); known != nil {
		return known, nil
	}
	limit, shorten := maxClosureCities, c.closeUnits
	if !c.UnitsAreExact() {
		limit, shorten = maxWideClosureCities, c.closeRationals
	}
	if c.n > limit {
		return nil, fmt.Errorf("there are %d cities, and the limit for the closure of these costs is %d", c.n, limit)
	}
	closed, err := shorten(ctx)
	if err == nil {
		c.memo.closure.Store(closed)
	}
	return closed, err
}

// closeUnits is Floyd and Warshall's algorithm on the lower triangle.
func (c *Costs) closeUnits(ctx context.Context) (*Costs, error) {
	d, err := FromIntegers(c.n, c.Units)
	if err != nil {
		return nil, err
	}
	via := make([]int64, c.n)
	for k := range City(c.n) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for v := range via {
			via[v] = d.Units(k, City(v))
		}
		for u := City(1); int(u) < c.n; u++ {
			row := d.units[triangle(u, 0):][:u]
			first := via[u]
			for v, second := range via[:u] {
				row[v] = min(row[v], first+second)
			}
		}
	}
	if c.unit.IsInt() {
		return d, nil
	}
	d.unit = c.unit
	return FromRationals(c.n, d.At) // the common denominator may have shrunk
}

func (c *Costs) closeRationals(ctx context.Context) (*Costs, error) {
	d := make([]*big.Rat, c.n*(c.n-1)/2)
	for u := range City(c.n) {
		for v := range u {
			d[triangle(u, v)] = c.At(u, v)
		}
	}
	var detour big.Rat
	for k := range City(c.n) {
		for u := range City(c.n) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for v := range u {
				if u != k && v != k && detour.Add(d[triangle(u, k)], d[triangle(k, v)]).Cmp(d[triangle(u, v)]) < 0 {
					d[triangle(u, v)].Set(&detour)
				}
			}
		}
	}
	return FromRationals(c.n, func(u, v City) *big.Rat { return d[triangle(u, v)] })
}
