package floatlp

import "math"

const (
	leastWeight   = 1e-4   // of a steepest edge
	underrated    = 0.6    // a weight that is below this share of the true one
	agreement     = 1e-8   // relative, between a pivot as its row and its column have it
	neverZero     = 1e-100 // added to an entry, so that one that cancels is not listed twice
	roundingRoom  = 1e-14  // relative, on the limit of a step
	muchSmaller   = 1e-3   // a pivot, than one that was passed
	cautiousShare = 0.1    // in place of that, and of the factors' stability
	reachMemory   = 16     // pivots
)

// A candidate is a variable whose reduced cost a dual step drives to zero.
type candidate struct {
	j            Column
	slack, alpha float64 // the reduced cost and its rate of fall, both signed to be positive
}

// pivot takes the infeasible p out of the basis. It reports false, having
// changed nothing, if the factors are too inexact or no variable can enter.
// In that case, with fresh factors, it follows the ray past a finite cutoff.
//
// A new row starts with a weight of 1, and its true one may be thousands. If p was chosen for that, only its weight is mended.
func (lp *Program[V]) pivot(p Column, fresh bool, cutoff float64) bool {
	leaving := &lp.primal[p]
	rho := lp.lu.inverseRow(leaving.slot)
	switch norm := squaredNorm(rho); {
	case leaving.weight < underrated*norm:
		leaving.weight = norm
		lp.work += len(rho)
		return true
	case leaving.x < leaving.lower:
		return lp.pivotTo(p, rho, leaving.lower, -1, fresh, cutoff)
	}
	return lp.pivotTo(p, rho, leaving.upper, 1, fresh, cutoff)
}

func squaredNorm(row []entry) (sum float64) {
	for _, e := range row {
		sum += e.value * e.value
	}
	return sum
}

// pivotTo takes p's row of B⁻¹, which was the last to be solved for, the bound at which p is to rest, and the sign of p's side of it.
func (lp *Program[V]) pivotTo(p Column, rho []entry, bound, sign float64, fresh bool, cutoff float64) bool {
	leaving := &lp.primal[p]
	norm := lp.computeRow(rho)
	defer lp.clearRow()
	q := lp.ratioTest(sign, max(2*primalTolerance, math.Abs(leaving.x-bound)))
	if q < 0 {
		if fresh && !math.IsInf(cutoff, 1) {
			lp.followRay(p, leaving.x-bound, cutoff)
		}
		return false
	}

	// One pass through the factors solves for the pivot column, for the
	// steepest-edge update and for the effect of the bound flips.
	alpha, excess := lp.dual[q].alpha, leaving.x-bound
	load(&lp.lu, lp.columns[q], triple{column: 1})
	lp.lu.loadEdge(rho)
	for _, j := range lp.flips {
		change := lp.dual[j].move * (lp.primal[j].upper - lp.primal[j].lower)
		load(&lp.lu, lp.columns[j], triple{flips: change})
		excess -= change * lp.dual[j].alpha
	}
	solved := lp.lu.solve()
	if !fresh && !agrees(solved, leaving.slot, alpha) {
		return false
	}
	for _, j := range lp.flips {
		lp.objective += lp.dual[j].d * lp.dual[j].move * (lp.primal[j].upper - lp.primal[j].lower)
		lp.rest(j, -lp.dual[j].move)
	}
	step := excess / alpha
	lp.objective += lp.dual[q].d * step
	for _, e := range solved {
		if e.slot == leaving.slot {
			continue
		}
		j := lp.basic[e.slot]
		b, ratio := &lp.primal[j], e.column/alpha
		b.x -= e.flips + step*e.column
		b.weight += ratio * (ratio*norm - 2*e.edge)
		if b.weight < leastWeight {
			b.weight = leastWeight
		}
		lp.watch(j)
	}
	lp.updateDuals(p, q)

	entering := &lp.primal[q]
	entering.slot = lp.lu.replace(leaving.slot, alpha)
	entering.x = entering.x + step
	entering.weight = norm / (alpha * alpha)
	lp.basic = append(lp.basic, q)
	lp.dual[q].move = 0
	lp.watch(q)
	lp.rest(p, -sign)
	lp.tapeColumn(p)
	lp.reach += (float64(len(rho)+len(solved)) - lp.reach) / reachMemory
	lp.pivots++
	lp.work += len(rho) + len(lp.touched) + len(solved)
	return true
}

// followRay moves the duals along the pivot row, until the objective is well past the cutoff.
func (lp *Program[V]) followRay(p Column, excess, cutoff float64) {
	rise := 2*(cutoff-lp.objective) + 1
	theta := rise / excess
	for _, j := range lp.touched {
		lp.dual[j].d -= theta * lp.dual[j].alpha
	}
	lp.dual[p].d = -theta
	lp.objective += rise
}

// agrees reports whether the pivot column confirms the pivot row's entry.
func agrees(solved []solution, slot int32, alpha float64) bool {
	for _, e := range solved {
		if e.slot == slot {
			return math.Abs(e.column-alpha) <= agreement*math.Abs(alpha)
		}
	}
	return false
}

// computeRow sets each alpha to rho times its column, and returns |rho|².
func (lp *Program[V]) computeRow(rho []entry) (norm float64) {
	if lp.lu.tapes.isOn {
		return lp.playRow(rho)
	}
	duals := lp.dual
	touched := withLength(lp.touched, len(duals)+1)
	count := 0
	for _, e := range rho {
		norm += e.value * e.value
		for _, t := range lp.rows[e.index] {
			v := &duals[t.Index]
			touched[count] = Column(t.Index)
			count += oneIf(math.Float64bits(v.alpha) == 0)
			v.alpha = v.alpha + e.value*float64(t.Value) + neverZero
		}
	}
	lp.touched = touched[:count]
	return norm
}

// oneIf compiles to no jump, which a processor would guess wrong half of the time.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (lp *Program[V]) clearRow() {
	for _, j := range lp.touched {
		lp.dual[j].alpha = 0
	}
}

// ratioTest returns the entering variable, or -1, and sets flips. It passes
// breakpoints, flipping their variables, for as long as the dual objective
// still rises, and takes the largest pivot among those that tie within the
// tolerance (Harris).
func (lp *Program[V]) ratioTest(sign, slope float64) Column {
	candidates := lp.listCandidates(sign)
	lp.flips = lp.flips[:0]
	chosen := Column(-1)
	chosenAlpha := 0.0
	chosenFlips := 0
	share := muchSmaller
	if lp.isCautious {
		share = cautiousShare
	}
	for len(candidates) > 0 && slope > primalTolerance {
		limit := math.Inf(1)
		for _, c := range candidates {
			if c.slack+lp.dualTolerance < limit*c.alpha {
				limit = (c.slack + lp.dualTolerance) / c.alpha
			}
		}
		limit += math.Abs(limit) * roundingRoom
		best := candidate{}
		passed := len(lp.flips)
		rest := candidates[:0]
		for _, c := range candidates {
			if c.slack > limit*c.alpha {
				rest = append(rest, c)
				continue
			}
			slope -= c.alpha * (lp.primal[c.j].upper - lp.primal[c.j].lower)
			lp.flips = append(lp.flips, c.j)
			if c.alpha > best.alpha {
				best = c
			}
		}
		if best.alpha == 0 {
			break
		}
		// A longer step is not worth a much smaller pivot.
		if best.alpha >= share*min(1, chosenAlpha) {
			chosen = best.j
			chosenAlpha = best.alpha
			chosenFlips = passed
		}
		candidates = rest
	}
	lp.flips = lp.flips[:chosenFlips]
	return chosen
}

func (lp *Program[V]) listCandidates(sign float64) []candidate {
	lp.candidates = withLength(lp.candidates, len(lp.touched))
	duals, candidates := lp.dual, lp.candidates
	count := 0
	for _, j := range lp.touched {
		v := &duals[j]
		alpha := sign * v.alpha * v.move
		candidates[count] = candidate{j, v.d * v.move, alpha}
		count += oneIf(alpha > pivotTolerance)
	}
	return candidates[:count]
}

func (lp *Program[V]) updateDuals(p, q Column) {
	entering := &lp.dual[q]
	if entering.d*entering.move < 0 { // within the tolerance: shift its cost, lest the step go backwards
		lp.primal[q].cost -= entering.d
		entering.d = 0
	}
	theta := entering.d / entering.alpha
	for _, j := range lp.touched {
		v := &lp.dual[j]
		v.d -= theta * v.alpha
	}
	entering.d, lp.dual[p].d = 0, -theta
}
