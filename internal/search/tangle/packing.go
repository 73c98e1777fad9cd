package tangle

import (
	"math"
	"slices"
)

const tolerance, tiny = 1e-7, 1e-12

// A packing is the primal simplex method on: the most tours, in shares, that together use no edge more than the point does.
// Its dual gives the edges lengths under which no tour is shorter than 1, and the point is shortest.
type packing struct {
	inverse []float64 // of the basis, by columns
	basic   []float64
	dual    []float64
	value   float64
	column  []float64
	unit    []float64
}

func (p *packing) begin(edges []Edge) {
	const perturbation = 1e-8 // against ties
	m := len(edges)
	p.inverse = zeroed(p.inverse, m*m)
	p.basic = zeroed(p.basic, m)
	p.dual = zeroed(p.dual, m)
	p.column = zeroed(p.column, m)
	p.unit = zeroed(p.unit, m)
	p.value = 0
	for k, e := range edges {
		_, scatter := math.Modf(math.Phi * math.Sqrt(float64(k*k*k+1)))
		p.inverse[k*m+k] = 1
		p.basic[k] = e.X + perturbation*(1+scatter)
	}
}

// releaseEdge lets an edge of negative length be used less, and reports whether there is one.
func (p *packing) releaseEdge() bool {
	least := slices.Min(p.dual)
	if least > -tolerance {
		return false
	}
	clear(p.unit)
	p.unit[slices.Index(p.dual, least)] = 1
	return p.enter(p.unit, -least)
}

// enter takes a column, with what each unit of it gains. It reports whether any row stops it.
func (p *packing) enter(uses []float64, gain float64) bool {
	m := len(uses)
	column := p.column[:m]
	clear(column)
	for k, times := range uses {
		if times != 0 {
			addMultiple(column, p.inverse[k*m:][:m], times)
		}
	}
	row, step := -1, math.Inf(1)
	for i, rate := range column {
		if rate > tolerance && p.basic[i] < step*rate {
			row, step = i, p.basic[i]/rate
		}
	}
	if row < 0 {
		return false
	}
	p.value += step * gain
	pivot := column[row]
	column[row]-- // so that the same steps divide the pivot's row
	addMultiple(p.basic, column, -step)
	for k := range m {
		line := p.inverse[k*m:][:m]
		if share := line[row] / pivot; math.Abs(share) > tiny {
			addMultiple(line, column, -share)
			p.dual[k] += gain * share
		}
	}
	return true
}

func addMultiple(to, from []float64, factor float64) {
	to = to[:len(from)]
	for i, value := range from {
		to[i] += factor * value
	}
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
