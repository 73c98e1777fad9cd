package floatlp

import (
	"context"
	"errors"
	"math"
)

const (
	primalTolerance = 1e-8
	pivotTolerance  = 1e-7
	tiny            = 1e-12 // smaller entries are taken for cancellation
	denseReach      = 0.3   // of the rows: from which the solves are played from tapes
)

// ErrLost means that rounding errors, or an infeasible LP, ended the search.
var ErrLost = errors.New("floatlp: the search lost its way")

// A solver holds what the pivots of one Solve share.
type solver[V Float] struct {
	lu         factors
	builder    builder[V]
	basic      []Column // by slot
	infeasible []Column // basic variables that may be outside their bounds
	touched    []Column // with an entry in the pivot row
	candidates []candidate
	flips      []Column
	rowTape    rowTape
	reach      float64 // the entries of a pivot's two solves, in a running mean
	pivots     int
	work       int
	objective  float64 // of the duals: a lower bound on the optimum
}

// Solve runs the dual simplex to an optimal basis.
func (lp *Program[V]) Solve(ctx context.Context) error { return lp.SolveBelow(ctx, math.Inf(1)) }

// SolveBelow is Solve, but stops once the objective is above the cutoff, as that of an infeasible LP comes to be.
func (lp *Program[V]) SolveBelow(ctx context.Context, cutoff float64) error {
	lp.Refresh()
	return lp.finish(ctx, cutoff)
}

func (lp *Program[V]) finish(ctx context.Context, cutoff float64) error {
	const sparePivots, pivotsPerRow = 1000, 200
	lp.forgetChanges()
	done, err := lp.iterate(ctx, cutoff, sparePivots+pivotsPerRow*len(lp.rows))
	if err == nil && !done {
		return ErrLost
	}
	if err == nil && lp.artificial != nil {
		lp.expelArtificials()
		return lp.finish(ctx, cutoff)
	}
	return err
}

// IsFeasible reports whether all basic variables are within their bounds.
func (lp *Program[V]) IsFeasible() bool { return lp.chooseLeaving(1) < 0 }

// Objective returns the value of the last solution's duals.
func (lp *Program[V]) Objective() float64 { return lp.objective }

// Pivots returns how many were made so far.
func (lp *Program[V]) Pivots() int { return lp.pivots }

// Work returns how many entries the pivots so far have handled. Unlike a time, it is the same on every machine.
func (lp *Program[V]) Work() int { return lp.work }

// iterate makes up to so many pivots, and reports whether it reached the optimum or the cutoff.
func (lp *Program[V]) iterate(ctx context.Context, cutoff float64, pivots int) (done bool, err error) {
	const betweenLooks, betweenRecomputations = 32, 8
	firstPivot, firstWork := lp.pivots, lp.work
	for reinversions := 0; lp.pivots < firstPivot+pivots; {
		usualWork := (lp.work - firstWork) / (lp.pivots - firstPivot + 1)
		p := lp.chooseLeaving(max(leastWindow, windowPerWork*usualWork))
		if p < 0 || lp.objective > cutoff {
			return true, nil
		}
		if lp.pivots%betweenLooks == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		if !lp.lu.tapes.isOn && lp.reach > denseReach*float64(len(lp.rows)) {
			lp.lu.record()
		}
		fresh := lp.lu.updates() == 0
		ok := lp.pivot(p, fresh, cutoff)
		switch {
		case lp.objective > cutoff:
			return true, nil
		case !ok && fresh:
			return false, ErrLost
		case !ok || lp.lu.isStale():
			reinversions++
			if singular := lp.reinvert(); singular || !ok || reinversions%betweenRecomputations == 0 {
				lp.recompute()
			}
		}
	}
	return false, nil
}

// reinvert factors the basis afresh, and reports whether it had to repair it.
func (lp *Program[V]) reinvert() (singular bool) {
	lp.rowTape.isOn = false
	lp.basic = lp.basic[:0]
	for j := range lp.primal {
		if lp.primal[j].slot != nonbasic {
			lp.basic = append(lp.basic, Column(j))
		}
	}
	for {
		dependent, uncovered := lp.builder.factor(&lp.lu, lp.columns, lp.basic)
		if len(dependent) == 0 {
			break
		}
		singular = true
		for k, at := range dependent {
			lp.rest(lp.basic[at], 1)
			lp.basic[at] = lp.logical[uncovered[k]]
			lp.primal[lp.basic[at]].weight = 1
			lp.dual[lp.basic[at]].move = 0
		}
	}
	for slot, j := range lp.basic {
		lp.primal[j].slot = int32(slot)
	}
	return singular
}

// recompute derives the reduced costs and the values from a fresh factorisation,
// and restores dual feasibility by bound flips or, where there is no other bound, cost shifts.
func (lp *Program[V]) recompute() {
	y := lp.lu.solveTransposedDense(func(slot int) float64 { return lp.primal[lp.basic[slot]].cost })
	for j := range lp.primal {
		p, v := &lp.primal[j], &lp.dual[j]
		p.listed, v.d = false, 0
		if p.slot != nonbasic {
			continue
		}
		d := p.cost
		for _, t := range lp.columns[j] {
			d -= y[t.Index] * float64(t.Value)
		}
		if d*v.move < -lp.dualTolerance && !lp.isPrimal {
			if math.IsInf(p.upper-p.lower, 1) {
				p.cost, d = p.cost-d, 0
			} else {
				lp.rest(Column(j), -v.move)
			}
		}
		v.d = d
		if p.x != 0 {
			load(&lp.lu, lp.columns[j], triple{column: -p.x})
		}
	}
	for _, j := range lp.basic {
		lp.primal[j].x = 0
	}
	for _, e := range lp.lu.solve() {
		lp.primal[lp.basic[e.slot]].x = e.column
	}
	lp.infeasible = lp.infeasible[:0]
	lp.objective = 0
	for j := range lp.primal {
		lp.objective += lp.primal[j].cost * lp.primal[j].x
		lp.watch(Column(j))
	}
}

// watch lists j if it is outside its bounds.
func (lp *Program[V]) watch(j Column) {
	if p := &lp.primal[j]; !p.listed && (p.x < p.lower-primalTolerance || p.x > p.upper+primalTolerance) {
		p.listed = true
		lp.infeasible = append(lp.infeasible, j)
	}
}

// The window is how many infeasible variables are compared for each pivot. The dearer the pivots, the more a good choice is worth.
const leastWindow, windowPerWork = 200, 8

// chooseLeaving returns the steepest of the variables that last became
// infeasible, or -1. They are near one another, so the work stays in the cache.
func (lp *Program[V]) chooseLeaving(window int) Column {
	best := Column(-1)
	bestSquare := 0.0
	bestWeight := 1.0
	list := lp.infeasible
	for k, seen := len(list)-1, 0; k >= 0 && seen < window; k-- {
		p := &lp.primal[list[k]]
		excess := p.lower - p.x
		if excess < 0 {
			excess = p.x - p.upper
		}
		if excess <= primalTolerance {
			p.listed, list[k] = false, list[len(list)-1]
			list = list[:len(list)-1]
			continue
		}
		seen++
		if excess*excess*bestWeight > bestSquare*p.weight {
			best = list[k]
			bestSquare = excess * excess
			bestWeight = p.weight
		}
	}
	lp.infeasible = list
	return best
}
