package certify

import (
	"math/big"

	"github.com/narrowcut/narrowcut/tsp"
)

// checkAdmitted checks that a feasible point of a reduction pays no penalty, and
// so is a point of the LP of the instance itself.
func checkAdmitted(reduction *tsp.Reduction, support []EdgeValue) Claim {
	const id = "lp-admitted"
	x := make([]tsp.Share, len(support))
	for k, e := range support {
		x[k].Edge = e.edge()
		x[k].X, _ = e.Value.Rat() // checkFeasible has read it
	}
	if !reduction.Admits(x) {
		return reject(id, "the point uses a missing pair, or a fixed edge only in part")
	}
	return accept(id, "the point uses no missing pair, and each fixed edge fully")
}

// checkNoRoute holds if a bound on every route is more than any route could cost.
func checkNoRoute(reduction *tsp.Reduction, bound *big.Rat) Claim {
	return less("no-route", reduction.Ceiling, bound)
}
