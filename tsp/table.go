package tsp

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
)

// A Table holds exact costs that Costs cannot: they may depend on the direction,
// be negative, or be missing. It is immutable, and safe for concurrent use.
type Table struct {
	n           int
	least, most *big.Rat // of the costs and 0
	down, up    *Costs   // to a lower city and to a higher one, less the least; the same if the table is symmetric
	missing     []byte   // 1 or 0, by from·n + to
}

// NewTable returns the costs that cost gives from each of n cities to each other
// one, or nil where no route may go. It keeps no reference to them.
func NewTable(n int, cost func(from, to City) *big.Rat) (*Table, error) {
	switch {
	case n < 1 || cost == nil:
		return nil, errors.New("there are no cities, or no function for the costs")
	case n > MaxMatrixCities:
		return nil, fmt.Errorf("there are %d cities, and the limit for a matrix of costs is %d", n, MaxMatrixCities)
	}
	t := &Table{n: n, least: new(big.Rat), most: new(big.Rat), missing: make([]byte, n*n)}
	isDirected := false
	for u := range City(n) {
		for v := range u {
			down, up := t.note(u, v, cost(u, v)), t.note(v, u, cost(v, u))
			isDirected = isDirected || t.isMissing(u, v) != t.isMissing(v, u) || down.Cmp(up) != 0
		}
	}
	raised := func(from, to City) *big.Rat {
		if t.isMissing(from, to) {
			return new(big.Rat)
		}
		return new(big.Rat).Sub(cost(from, to), t.least)
	}
	var err error
	t.down, err = fromAnySize(n, raised)
	t.up = t.down
	if isDirected && err == nil {
		t.up, err = fromAnySize(n, func(u, v City) *big.Rat { return raised(v, u) })
	}
	return t, err
}

// note takes a cost into the range, or marks it as missing and returns 0.
func (t *Table) note(from, to City, cost *big.Rat) *big.Rat {
	switch {
	case cost == nil:
		t.missing[int(from)*t.n+int(to)] = 1
		return new(big.Rat)
	case cost.Cmp(t.least) < 0:
		t.least.Set(cost)
	case cost.Cmp(t.most) > 0:
		t.most.Set(cost)
	}
	return new(big.Rat).Set(cost)
}

// fromAnySize is FromRationals, in less memory if all costs are small integers.
func fromAnySize(n int, cost func(u, v City) *big.Rat) (*Costs, error) {
	areSmall := true
	costs, err := FromIntegers(n, func(u, v City) int64 {
		if areSmall {
			r := cost(u, v)
			if r.IsInt() && r.Num().IsInt64() {
				return r.Num().Int64()
			}
		}
		areSmall = false
		return 0
	})
	if areSmall {
		return costs, err
	}
	return FromRationals(n, cost)
}

func (t *Table) isMissing(from, to City) bool { return t.missing[int(from)*t.n+int(to)] == 1 }

// N returns the number of cities.
func (t *Table) N() int { return t.n }

// IsDirected reports whether some pair costs more one way than the other, or is missing one way only.
func (t *Table) IsDirected() bool { return t.up != t.down }

// At returns a cost as a new number, or nil if it is missing. It may panic unless both are cities.
func (t *Table) At(from, to City) *big.Rat {
	switch {
	case from == to:
		return new(big.Rat)
	case t.isMissing(from, to):
		return nil
	}
	raised := t.raised(from, to)
	return raised.Add(raised, t.least)
}

func (t *Table) raised(from, to City) *big.Rat {
	if from > to {
		return t.down.At(from, to)
	}
	return t.up.At(from, to)
}

// AreIntegers reports whether every cost is an integer.
func (t *Table) AreIntegers() bool {
	return t.least.IsInt() && t.down.AreIntegers() && t.up.AreIntegers()
}

// Digest returns a SHA-256 hash of the costs.
func (t *Table) Digest() string {
	text := fmt.Appendf(nil, "table %s %s %s\n", t.least.RatString(), t.down.Digest(), t.up.Digest())
	return fmt.Sprintf("sha256:%x", sha256.Sum256(append(text, t.missing...)))
}
