package bomd

import (
	"cmp"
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
	type supply struct{ edge, lo, hi int }
	waiting := make([]supply, 0, 2*len(cuts.Cuts)+8)
	left := slices.Clone(x.X)
	for k := range x.Edges {
		if lo, hi := cuts.Crossed(k); lo < hi {
			waiting = append(waiting, supply{k, lo, hi})
		}
	}
	slices.SortFunc(waiting, func(a, b supply) int { return cmp.Or(a.lo-b.lo, a.edge-b.edge) })
	flow = make([]Shipment, 0, len(waiting)+len(cuts.Cuts))
	var open []supply // by their ends
	for j, q := range cuts.Cuts {
		for ; len(waiting) > 0 && waiting[0].lo == j; waiting = waiting[1:] {
			at, _ := slices.BinarySearchFunc(open, waiting[0].hi+1, func(s supply, hi int) int { return s.hi - hi })
			open = slices.Insert(open, at, waiting[0])
		}
		open = slices.DeleteFunc(open, func(s supply) bool { return s.hi <= j || left[s.edge].IsZero() })
		demand := rational.Int(1)
		for at := 0; at < len(open) && !demand.IsZero(); at++ {
			k := open[at].edge
			amount := rational.Min(demand, left[k])
			left[k] = left[k].Sub(amount)
			demand = demand.Sub(amount)
			flow = append(flow, Shipment{k, q, amount})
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
