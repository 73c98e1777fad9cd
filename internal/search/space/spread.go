package space

import "slices"

// Spread leaves out each pair that runs beside a shorter one, with both ends within about a quarter of its length.
// It reorders the pairs.
func (g *Geometry) Spread(pairs []Pair) []Pair {
	const fineness = 4
	g.SortByCost(pairs)
	isTaken := map[[2]int32]bool{}
	return slices.DeleteFunc(pairs, func(e Pair) bool {
		width := g.Units(e.U, e.V) / fineness
		ends := [2]int32{g.cellAround(e.U, width), g.cellAround(e.V, width)}
		isBeside := isTaken[ends]
		isTaken[ends] = true
		return isBeside
	})
}

// cellAround returns the largest cell of a site that has about the width, or else its bucket.
func (g *Geometry) cellAround(v Site, width int64) (at int32) {
	for {
		c := &g.cells[at]
		if c.second == 0 || max(g.Units(c.lo, c.hi-1), g.Units(c.lo, v), g.Units(v, c.hi-1)) <= width {
			return at
		}
		at++
		if v >= g.cells[c.second].lo {
			at = c.second
		}
	}
}
