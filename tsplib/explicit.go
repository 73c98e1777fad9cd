package tsplib

import (
	"math/big"
	"sort"

	"github.com/narrowcut/narrowcut/tsp"
)

// A layout says how many entries a matrix has, and where the one for u > v stands.
type layout struct {
	size  func(n int) int
	index func(n, u, v int) int
}

var (
	fullMatrix = layout{func(n int) int { return n * n }, func(n, u, v int) int { return u*n + v }}
	lowerRow   = layout{func(n int) int { return n * (n - 1) / 2 }, func(_, u, v int) int { return u*(u-1)/2 + v }}
	lowerDiag  = layout{func(n int) int { return n * (n + 1) / 2 }, func(_, u, v int) int { return u*(u+1)/2 + v }}
	upperRow   = layout{lowerRow.size, func(n, u, v int) int { return v*n - v*(v+1)/2 + u - v - 1 }}
	upperDiag  = layout{lowerDiag.size, func(n, u, v int) int { return v*n - v*(v-1)/2 + u - v }}
)

// One triangle by columns is the other by rows.
var layouts = map[string]layout{
	"FULL_MATRIX": fullMatrix,
	"LOWER_ROW":   lowerRow, "UPPER_COL": lowerRow, "LOWER_DIAG_ROW": lowerDiag, "UPPER_DIAG_COL": lowerDiag,
	"UPPER_ROW": upperRow, "LOWER_COL": upperRow, "UPPER_DIAG_ROW": upperDiag, "LOWER_DIAG_COL": upperDiag,
}

func (d *document) explicit(n int) (*tsp.Instance, error) {
	format, given := d.header["EDGE_WEIGHT_FORMAT"]
	shape, known := layouts[format.value]
	section := d.header["EDGE_WEIGHT_SECTION"]
	lineOf := func(k int) int {
		if k < 0 {
			return section.line
		}
		return d.rowEnds[sort.Search(len(d.rowEnds), func(row int) bool { return d.rowEnds[row].count > k })].line
	}
	if d.header["TYPE"].value == "SOP" && d.weights.len() == n*n+1 { // its matrix opens with the dimension
		shape = layout{func(n int) int { return n*n + 1 }, func(n, u, v int) int { return u*n + v + 1 }}
	}
	switch have := d.weights.len(); {
	case !given:
		return nil, d.errorf("the file ends without an EDGE_WEIGHT_FORMAT, such as FULL_MATRIX")
	case !known:
		return nil, d.errorAt(format.line, "EDGE_WEIGHT_FORMAT %s is no layout of a matrix", quote(format.value))
	case section.line == 0:
		return nil, d.errorf("the file ends without an EDGE_WEIGHT_SECTION")
	case have < shape.size(n):
		return nil, d.errorAt(lineOf(have-1), "DIMENSION is %d, so a %s has %d entries, but the matrix ends after %d", n, format.value, shape.size(n), have)
	case have > shape.size(n):
		return nil, d.errorAt(lineOf(shape.size(n)), "DIMENSION is %d, so a %s has %d entries, but there are %d", n, format.value, shape.size(n), have)
	}
	at := func(u, v int) int { return shape.index(n, u, v) }
	mirror := func(u, v int) int { return at(v, u) }
	if format.value != "FULL_MATRIX" {
		mirror = at
	}
	costs, err := d.matrixCosts(n, &d.weights, at, mirror, lineOf)
	if err != nil {
		return nil, err
	}
	in := tsp.NewInstance("", costs)
	if len(d.display) > 0 {
		in.Display, in.First, err = d.arrange(d.display, n, "DISPLAY_DATA_SECTION")
	} else if len(d.nodes) > 0 {
		in.Display, in.First, err = d.arrange(d.nodes, n, "NODE_COORD_SECTION")
	}
	return in, err
}

// matrixCosts checks and converts a matrix. For u > v, at and mirror give the
// places of the entries (u,v) and (v,u). The diagonal means nothing.
func (s *source) matrixCosts(n int, entries *numbers, at, mirror func(u, v int) int, lineOf func(k int) int) (*tsp.Costs, error) {
	for u := range n {
		for v := range u {
			k, twin := at(u, v), mirror(u, v)
			for _, place := range [...]int{twin, k} {
				if entries.isNegative(place) {
					return nil, s.errorAt(lineOf(place), "the cost between cities %d and %d is %s, but costs cannot be negative",
						v+1, u+1, quote(entries.at(place).RatString()))
				}
			}
			if k != twin && !entries.equal(k, twin) {
				return nil, s.errorAt(lineOf(k), "the matrix is asymmetric: from city %d to %d costs %s, but back costs %s",
					u+1, v+1, quote(entries.at(k).RatString()), quote(entries.at(twin).RatString()))
			}
		}
	}
	var costs *tsp.Costs
	var err error
	if entries.exact == nil {
		costs, err = tsp.FromIntegers(n, func(u, v tsp.City) int64 { return entries.small[at(int(u), int(v))] })
	} else {
		costs, err = tsp.FromRationals(n, func(u, v tsp.City) *big.Rat { return entries.at(at(int(u), int(v))) })
	}
	if err != nil {
		return nil, s.errorf("%v", err)
	}
	return costs, nil
}
