package bomd

import (
	"slices"

	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
)

// A Shipment goes from an edge to a cut of the chain.
type Shipment struct {
	Edge, Cut int
	Amount    rational.Rat
}

// transport meets a demand of 1 at each of the layer's cuts from the supplies
// x(e). Each edge serves an interval of cuts, so it is best to serve the cuts
// in order, each from the edges whose intervals end soonest.
func transport(x subtour.Point, cuts *cutchain.Layer) (flow []Shipment, hall []int) {
	type supply struct {
		edge, lo, hi int
		left         rational.Rat
	}
	var waiting, open []supply
	for k := range x.Edges {
		if lo, hi := cuts.Crossed(k); lo < hi {
			waiting = append(waiting, supply{k, lo, hi, x.X[k]})
		}
	}
	slices.SortStableFunc(waiting, func(a, b supply) int { return a.lo - b.lo })
	for j, q := range cuts.Cuts {
		for ; len(waiting) > 0 && waiting[0].lo == j; waiting = waiting[1:] {
			open = append(open, waiting[0])
		}
		open = slices.DeleteFunc(open, func(s supply) bool { return s.hi <= j || s.left.IsZero() })
		slices.SortStableFunc(open, func(a, b supply) int { return a.hi - b.hi })
		demand := rational.Int(1)
		for at := 0; at < len(open) && !demand.IsZero(); at++ {
			amount := rational.Min(demand, open[at].left)
			open[at].left, demand = open[at].left.Sub(amount), demand.Sub(amount)
			flow = append(flow, Shipment{open[at].edge, q, amount})
		}
		if !demand.IsZero() {
			return nil, starved(x, cuts, j+1)
		}
	}
	return flow, nil
}

// starved returns the shortest run of cuts before end whose edges hold less than one for each.
func starved(x subtour.Point, cuts *cutchain.Layer, end int) []int {
	for start := end - 1; start > 0; start-- {
		var supply rational.Rat
		for k := range x.Edges {
			if lo, hi := cuts.Crossed(k); max(lo, start) < min(hi, end) {
				supply = supply.Add(x.X[k])
			}
		}
		if supply.Cmp(rational.Int(int64(end-start))) < 0 {
			return cuts.Cuts[start:end]
		}
	}
	return cuts.Cuts[:end]
}
