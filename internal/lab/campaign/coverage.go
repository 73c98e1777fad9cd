package campaign

import (
	"math/big"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
)

// A Feature is a part of the mathematics that a case may reach.
type Feature struct {
	Name, About string
	reached     func(p *reach) bool
}

// A reach is a proof that holds.
type reach struct {
	cert *certify.Certificate
	*certify.Report
}

// Features lists what a campaign counts.
var Features = slices.Concat([]Feature{
	{"fractional", "x is not a plain route", func(p *reach) bool {
		return slices.ContainsFunc(p.cert.Point, func(e certify.EdgeValue) bool { return strings.Contains(string(e.Value), "/") })
	}},
	{"multi_layer", "2 or more layers", func(p *reach) bool { return len(p.Layers) >= 2 }},
	{"three_layers", "3 or more layers", func(p *reach) bool { return len(p.Layers) >= 3 }},
	{"five_layers", "5 or more layers", func(p *reach) bool { return len(p.Layers) >= 5 }},
	{"bad_edges", "an edge in two cuts of a layer", func(p *reach) bool { return p.Layers[0].BadEdges > 0 }},
	{"bad_edge_in_join", "a join uses a bad edge", func(p *reach) bool {
		return slices.ContainsFunc(p.Layers, func(l certify.LayerCosts) bool { return l.BadInJoin > 0 })
	}},
	{"reconnected", "some D is not empty", func(p *reach) bool {
		return slices.ContainsFunc(p.cert.Layers, func(l certify.Layer) bool { return len(l.Doubled) > 0 })
	}},
	{"multiplier_completed", "a cut above 1 with (1−γ)/2 ≥ γ/(2−q)", func(p *reach) bool { return p.hasBranch(true) }},
	{"multiplier_plain", "a cut with (1−γ)/2 < γ/(2−q)", func(p *reach) bool { return p.hasBranch(false) }},
	{"seven_quarters", "a cut of exactly 7/4", func(p *reach) bool {
		return slices.ContainsFunc(p.CutSizes, func(q *big.Rat) bool { return q.Cmp(sevenQuarters) == 0 })
	}},
	tightStep("tight_theorem_average", "the best walk equals the average of several", 0),
	tightStep("tight_theorem_bound", "the average walk equals the proof's bound", 1),
	tight("multiplier", true), tight("theorem", true), tight("shortcut", true),
}, tightAll("tree-cost", "parity", "transportation", "half-reconnection", "reconnection", "join", "doubling"))

var sevenQuarters = big.NewRat(7, 4)

// tight is reached where a claim's sides are equal. Equality at 0 counts only
// where no other is known: for the multiplier, and for the ratio itself at c(x) = 0.
func tight(id string, atZero bool) Feature {
	return Feature{"tight_" + strings.ReplaceAll(id, "-", "_"), id + " holds with equality", func(p *reach) bool {
		return slices.ContainsFunc(p.Claims, func(c certify.Claim) bool {
			return c.ID == id && c.LHS != nil && (atZero || c.RHS.Sign() > 0) && isEqual(c.LHS, c.RHS)
		})
	}}
}

func tightAll(ids ...string) (features []Feature) {
	for _, id := range ids {
		features = append(features, tight(id, false))
	}
	return features
}

func tightStep(name, about string, step int) Feature {
	return Feature{name, about, func(p *reach) bool {
		c := p.Claims[slices.IndexFunc(p.Claims, func(c certify.Claim) bool { return c.ID == "theorem" })]
		chain := [...]*big.Rat{c.LHS, c.Via[0], c.Via[1]}
		return c.RHS.Sign() > 0 && (step > 0 || len(p.Layers) > 1) && isEqual(chain[step], chain[step+1])
	}}
}

func isEqual(a, b *big.Rat) bool { return a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0 }

// hasBranch looks at the cuts above 1, which some layer lacks. The branches part at q = 2 − 2γ/(1−γ).
func (p *reach) hasBranch(completed bool) bool {
	if len(p.Layers) < 2 {
		return false
	}
	gamma, _ := p.cert.Statement.Gamma.Rat() // the checker has read it
	share := new(big.Rat).Sub(big.NewRat(1, 1), gamma)
	gap := new(big.Rat)
	share.Quo(share, big.NewRat(2, 1))
	return slices.ContainsFunc(p.Layers[:len(p.Layers)-1], func(l certify.LayerCosts) bool {
		gap.Add(gap, l.Lambda) // 2 − q
		return completed == (new(big.Rat).Mul(share, gap).Cmp(gamma) >= 0)
	})
}
