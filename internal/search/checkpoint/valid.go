package checkpoint

import (
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
)

// A file's checksum finds damage. These tests are for one that was made to pass it, and keep every index in range.

const mostShift, mostTeeth, mostLevels, mostLeast = 62, 63, 15, 1 << 16

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func areBelow[T ~int | ~int32 | ~int8](indices []T, limit int) bool {
	return all(indices, func(k T) bool { return k >= 0 && int(k) < limit })
}

func (s *State) isValid() bool {
	n := len(s.Cities)
	visited := slices.Compact(slices.Sorted(slices.Values(s.Route)))
	return len(s.Route) == n && len(visited) == n && areBelow(s.Route, n) &&
		!slices.Contains([]*big.Rat{s.Unit, s.Offset, s.Cost, s.RootBound}, nil) &&
		len(s.Root.Duals) == 1 && s.Root.IsValid(n, 0) && s.Root.Duals[0].Exact == nil &&
		(s.Stage == nil && s.trees() == nil || s.Stage != nil && s.Stage.isValid(n)) &&
		all(s.trees(), func(t *Tree) bool {
			return t.Goal != nil && t.Room > 0 && t.Stage.isValid(n) && t.Root.isValid(n, len(t.Stage.Edges))
		})
}

func (s *Stage) isValid(n int) bool {
	seen := map[space.Pair]bool{}
	isNewPair := func(e space.Pair) bool {
		isNew := !seen[e]
		seen[e] = true
		return isNew && e.U >= 0 && e.U < e.V && int(e.V) < n
	}
	return all(s.Edges, isNewPair) && len(s.Start.Bases) == 1 && s.Start.IsValid(n, len(s.Edges)) && (&Pack{Cuts: s.Pool}).IsValid(n, 0)
}

func (n *Node) isValid(sites, edges int) bool {
	switch {
	case n == nil:
		return false
	case len(n.Children) == 0:
		return n.Bound != nil
	}
	return len(n.Children) == 2 && n.Edge >= 0 && int(n.Edge) < edges && areBelow(n.Set, sites) &&
		all(n.Children, func(child *Node) bool { return child.isValid(sites, edges) })
}

// IsValid reports whether it fits so many sites and core edges.
func (p *Pack) IsValid(sites, edges int) bool {
	return all(p.Cuts, func(c Cut) bool { return c.isValid(sites) }) &&
		all(p.Duals, func(d Dual) bool { return d.isValid(sites, len(p.Cuts)) }) &&
		all(p.Bases, func(b Basis) bool { return b.isValid(edges, len(p.Cuts)) })
}

func (c Cut) isValid(sites int) bool {
	return areBelow(c.Handle, sites) && areBelow(c.Members, sites) && areBelow(c.Spared, sites) &&
		len(c.Halves)%2 == 0 && len(c.Halves) <= 2*mostTeeth && all(c.Halves, func(half []space.Site) bool { return areBelow(half, sites) }) &&
		len(c.Levels) == len(c.Members) && areBelow(c.Levels, mostLevels+1) &&
		len(c.Teeth) == len(c.Members) && areBelow(c.Teeth, mostTeeth+1) && (len(c.Atoms) == 0 || c.isValidLocal(sites))
}

func (c Cut) isValidLocal(sites int) bool {
	return len(c.Atoms) > 2 && len(c.Atoms[0]) == 0 && all(c.Atoms, func(atom []space.Site) bool { return areBelow(atom, sites) }) &&
		c.Least >= 0 && c.Least <= mostLeast && len(c.Lengths) == len(c.Atoms) &&
		all(c.Lengths, func(row []int) bool { return len(row) == len(c.Atoms) && areBelow(row, c.Least+1) })
}

func (d Dual) isValid(sites, cuts int) bool {
	return d.Shift <= mostShift && areBelow(d.Cuts, cuts) && len(d.Values)+len(d.Exact) >= sites+len(d.Cuts) &&
		(d.Values == nil || d.Exact == nil) && !slices.Contains(d.Exact, nil)
}

func (b Basis) isValid(edges, cuts int) bool {
	return areBelow(b.Edges, edges) && areBelow(b.Cuts, cuts) && len(b.AtUpper) == len(b.Basic) && len(b.Weights) == len(b.Basic)
}
