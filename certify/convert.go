package certify

import (
	"github.com/narrowcut/narrowcut/certify/internal/alone"
	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/graph"
	"github.com/narrowcut/narrowcut/certify/internal/optimal"
	"github.com/narrowcut/narrowcut/certify/internal/theorem"
	"github.com/narrowcut/narrowcut/certify/internal/weights"
)

// The packages below cannot import this one, so each has its own copy of the types that it checks. These functions only copy.

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for k, entry := range list {
		converted[k] = convert(entry)
	}
	return converted
}

func (n Number) inner() exact.Number { return exact.Number(n) }

func (e EdgeValue) inner() graph.EdgeValue {
	return graph.EdgeValue{U: e.U, V: e.V, Value: e.Value.inner()}
}

func (s *Search) inner() *optimal.Search {
	if s == nil {
		return nil
	}
	return &optimal.Search{Grain: s.Grain.inner(), Order: s.Order, Sets: s.Sets, Cuts: each(s.Cuts, Cut.inner), Root: *s.Root.inner(), Tree: each(s.Tree, Node.inner)}
}

func (c Cut) inner() optimal.Cut {
	dominoes := each(c.Dominoes, func(d Domino) optimal.Domino { return optimal.Domino(d) })
	return optimal.Cut{Handle: c.Handle, Inner: c.Inner, Teeth: c.Teeth, Dominoes: dominoes, Atoms: c.Atoms, Lengths: c.Lengths, AtLeast: c.AtLeast}
}

func (n Node) inner() optimal.Node {
	return optimal.Node{Edge: n.Edge, Set: n.Set, Leaf: n.Leaf.inner()}
}

func (m *Multipliers) inner() *optimal.Multipliers {
	if m == nil {
		return nil
	}
	return &optimal.Multipliers{
		Unit: m.Unit.inner(), Cities: each(m.Cities, Number.inner), Cuts: m.Cuts, Values: each(m.Values, Number.inner), Branches: each(m.Branches, Number.inner),
		Spared: m.Spared.inner(),
	}
}

func (c *Certificate) witness() *theorem.Witness {
	return &theorem.Witness{
		Point: each(c.Point, EdgeValue.inner), Dual: c.Dual.inner(), Parts: c.Parts, Layers: each(c.Layers, Layer.inner), Trail: c.Trail,
		MayLackTrail: c.Version == Version,
	}
}

func (d *Dual) inner() *theorem.Dual {
	if d == nil {
		return nil
	}
	sets := each(d.Sets, func(s Set) theorem.Set {
		return theorem.Set{Parent: s.Parent, Cities: s.Cities, Value: s.Value.inner()}
	})
	return &theorem.Dual{Cities: each(d.Cities, Number.inner), Sets: sets, Pairs: each(d.Pairs, EdgeValue.inner)}
}

func (l Layer) inner() theorem.Layer {
	flow := each(l.Flow, func(s Shipment) theorem.Shipment {
		return theorem.Shipment{Edge: s.Edge, Cut: s.Cut, Amount: s.Amount.inner()}
	})
	trees := each(l.Decomposition, func(t WeightedTree) theorem.WeightedTree {
		return theorem.WeightedTree{Weight: t.Weight.inner(), Edges: t.Edges}
	})
	layer := theorem.Layer{Lambda: l.Lambda.inner(), Tree: l.Tree, Join: l.Join, Doubled: l.Doubled, Flow: flow, Hall: l.Hall, Decomposition: trees}
	if l.Forest != nil {
		layer.Kept, layer.Dropped = l.Forest.Kept, l.Forest.Dropped
	}
	return layer
}

func (h *GapHead) inner() *alone.Gap {
	metric := each(h.Metric, func(row []Number) []exact.Number { return each(row, Number.inner) })
	return &alone.Gap{Cities: h.Cities, Circuit: h.Circuit, Worst: each(h.Worst, EdgeValue.inner), Metric: metric}
}

func (t GapTour) inner() alone.Tour { return alone.Tour{Weight: t.Weight.inner(), Uses: t.Uses} }

func (c *Choices) inner() *alone.Choices {
	cuts := each(c.Cuts, func(cut TightCut) alone.TightCut { return alone.TightCut{Side: cut.Side, Weight: cut.Weight.inner()} })
	walks := each(c.Walks, func(w ChosenWalk) alone.ChosenWalk {
		return alone.ChosenWalk{Weight: w.Weight.inner(), Tree: w.Tree, Join: w.Join, Doubled: w.Doubled}
	})
	return &alone.Choices{Algorithm: c.Algorithm, Cities: c.Cities, Ratio: c.Ratio.inner(), Point: each(c.Point, EdgeValue.inner), Cuts: cuts, Walks: walks}
}

func (h Weights) inner() weights.Weights {
	return each(h, func(s Step) weights.Step { return weights.Step(s) })
}
