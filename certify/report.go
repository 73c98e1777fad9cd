package certify

import (
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// An Outcome is the verdict on a whole certificate.
type Outcome int

// The outcomes. The zero value is a failure.
const (
	Fails     Outcome = iota
	Holds             // every claim that was due holds
	NotMetric         // the path alone misses the bound, and only because of broken triangles
)

// A Report is what the checker found. Its numbers are the checker's own, and
// are nil where a failure stopped it before them.
type Report struct {
	Outcome   Outcome
	Instance  *tsp.Instance // with the statement's ends, closure and free ends
	Claims    []Claim
	Unchecked []Unchecked

	Value      *big.Rat   // c(x), or the lower bound
	CutSizes   []*big.Rat // from s to t
	Layers     []LayerCosts
	ProofBound *big.Rat
	Path, Tour *RouteCost
	Triangle   []tsp.City // if NotMetric: a, b, c with c(a,c) > c(a,b) + c(b,c)
}

// A Claim is one checked statement: LHS, Via and RHS in turn stand in Relation.
// Where a claim covers many cuts or edges, the sides are those of the worst.
// Where its witness is malformed, they are nil.
type Claim struct {
	ID       string
	Layer    int // from 1, or 0 for none
	Holds    bool
	Relation string // "=", "<" or "≤"
	LHS, RHS *big.Rat
	Via      []*big.Rat
	Detail   string
	Cities   []tsp.City // the witness of a failure
}

// Unchecked is a claim on which the report says nothing.
type Unchecked struct{ ID, Reason string }

// LayerCosts are the terms of the analysis in one layer.
type LayerCosts struct {
	Lambda                        *big.Rat
	Cuts, BadEdges, BadInJoin     int
	Tree, Forest                  *big.Rat // c(S), c(F)
	Parity                        *big.Rat // c(y)
	Reconnection, ReconnectionCap *big.Rat // r(y), and Lemma 5's bound on it
	Join, Walk                    *big.Rat // (c+r)(J), c(F+J+2D)
}

// A RouteCost says how good a valid route is.
type RouteCost struct {
	Cost    *big.Rat
	Ratio   *big.Rat // over the Report's Value, if that is positive
	Optimal bool
}

func atMost(id string, lhs, rhs *big.Rat) Claim {
	return Claim{ID: id, Holds: lhs.Cmp(rhs) <= 0, Relation: "≤", LHS: lhs, RHS: rhs}
}

func equal(id string, lhs, rhs *big.Rat) Claim {
	return Claim{ID: id, Holds: lhs.Cmp(rhs) == 0, Relation: "=", LHS: lhs, RHS: rhs}
}

func reject(id, format string, args ...any) Claim {
	return Claim{ID: id, Detail: fmt.Sprintf(format, args...)}
}

// at says where a claim fails, if it does.
func (c Claim) at(cities []tsp.City, format string, args ...any) Claim {
	if !c.Holds {
		c.Cities, c.Detail = cities, fmt.Sprintf(format, args...)
	}
	return c
}

// name writes some cities as the instance's file numbers them.
func (c *checker) name(cities ...tsp.City) string {
	const shown = 12
	text := ""
	for _, v := range cities[:min(len(cities), shown)] {
		text += fmt.Sprint(", ", c.in.Number(v))
	}
	if len(cities) > shown {
		text += fmt.Sprintf(" and %d more", len(cities)-shown)
	}
	return "{" + text[min(2, len(text)):] + "}"
}
