package report

import (
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
)

const (
	pageWidth   = 900
	margin      = 36
	maxLabelled = 60 // cities
)

// A layout places the cities.
type layout struct {
	at     []spot
	height float64
	bowed  bool // edges bow, because the cities may lie on one line
}

func (p *proof) newLayout() layout {
	var at []spot
	for _, location := range p.in.Display {
		at = append(at, spot{location.X, -location.Y})
	}
	if len(at) != p.cities {
		return fit(p.alongChain(), true)
	}
	return fit(at, false)
}

func fit(at []spot, bowed bool) layout {
	lo, hi := at[0], at[0]
	for _, s := range at {
		lo = spot{min(lo.x, s.x), min(lo.y, s.y)}
		hi = spot{max(hi.x, s.x), max(hi.y, s.y)}
	}
	scale := min((pageWidth-2*margin)/max(hi.x-lo.x, 1e-9), 620/max(hi.y-lo.y, 1e-9))
	for v, s := range at {
		at[v] = spot{pageWidth/2 + scale*(s.x-(lo.x+hi.x)/2), margin + scale*(s.y-lo.y)}
	}
	return layout{at, 2*margin + scale*(hi.y-lo.y), bowed}
}

// alongChain puts the parts one after another, in rows that wind, each part on
// a circle in the order of the path.
func (p *proof) alongChain() []spot {
	parts := [][]tsp.City{graph.Cities(p.cities)}
	rank := make([]int, p.in.N())
	if len(p.CutSizes) > 0 {
		parts = p.cert.Parts
	}
	if p.Path != nil {
		for k, v := range p.cert.Path.Cities {
			rank[v] = k
		}
	}
	radius := func(part []tsp.City) float64 { return 0.45 * math.Sqrt(float64(len(part)-1)) }
	length, largest := 0.0, 0.0
	for _, part := range parts {
		length = length + 2*radius(part) + 1
		largest = max(largest, radius(part))
	}
	rowHeight := 2*largest + 2
	rowLength := max(20, math.Sqrt(1.5*length*rowHeight))
	at := make([]spot, p.cities)
	along := 0.0
	for j, part := range parts {
		r := radius(part)
		row := math.Floor((along + r) / rowLength)
		x := math.Mod(along+r, rowLength)
		along += 2*r + 1
		if int(row)%2 == 1 {
			x = rowLength - x
		}
		for k, v := range slices.SortedStableFunc(slices.Values(part), func(a, b tsp.City) int { return rank[a] - rank[b] }) {
			sin, cos := math.Sincos(2 * math.Pi * (float64(k) + 0.5) / float64(len(part)))
			at[v] = spot{x - r*cos, row*rowHeight - r*sin + 0.9*float64(j%2)}
		}
	}
	return at
}

// edge draws an edge. An edge to the added city of free ends has no place.
func (l layout) edge(g *group, e tsp.Edge, bow float64) {
	if int(e.V) >= len(l.at) || int(e.U) >= len(l.at) {
		return
	}
	a, b := l.at[e.U], l.at[e.V]
	if l.bowed && math.Hypot(a.x-b.x, a.y-b.y) > pageWidth/7 {
		bow += 0.15
	}
	g.line(a, b, bow)
}

// pen returns the width of an edge of value 1.
func (l layout) pen() float64 {
	return max(0.7, min(3, math.Round(300/math.Sqrt(float64(len(l.at))))/10))
}
