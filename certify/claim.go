package certify

import (
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// A Claim is one checked statement: LHS, Via and RHS in turn stand in Relation.
// Where a claim covers many cuts or edges, the sides are those of the worst.
// They are nil where nothing was measured: where the witness is malformed, or
// the claim is no comparison of numbers.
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

func atMost(id string, lhs, rhs *big.Rat) Claim {
	return Claim{ID: id, Holds: lhs.Cmp(rhs) <= 0, Relation: "≤", LHS: lhs, RHS: rhs}
}

func less(id string, lhs, rhs *big.Rat) Claim {
	return Claim{ID: id, Holds: lhs.Cmp(rhs) < 0, Relation: "<", LHS: lhs, RHS: rhs}
}

func equal(id string, lhs, rhs *big.Rat) Claim {
	return Claim{ID: id, Holds: lhs.Cmp(rhs) == 0, Relation: "=", LHS: lhs, RHS: rhs}
}

// below is the failure of need ≤ have, for a cut that a flow has shown to be too small.
func below(id string, have, need *big.Rat) Claim {
	return Claim{ID: id, Relation: "≤", LHS: need, RHS: have}
}

// accept is a claim that holds and has no figure to show.
func accept(id, detail string) Claim { return Claim{ID: id, Holds: true, Detail: detail} }

// reject is a claim whose witness is malformed.
func reject(id, format string, args ...any) Claim {
	return Claim{ID: id, Detail: fmt.Sprintf(format, args...)}
}

// orElse says why a claim fails, if it does.
func (c Claim) orElse(format string, args ...any) Claim { return c.at(nil, format, args...) }

// at says where and why a claim fails, if it does.
func (c Claim) at(cities []tsp.City, format string, args ...any) Claim {
	if !c.Holds {
		c.Cities = cities
		c.Detail = fmt.Sprintf(format, args...)
	}
	return c
}
