package subtour

import (
	"context"
	"math/big"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// solveWithout solves on what is left of the costs without their offset. All points have the
// same sum, so the optimal ones stay, and each city's dual then takes half of the offset.
func solveWithout(ctx context.Context, in *tsp.Instance, rest *tsp.Costs, amount *big.Int, options Options) (*Solution, error) {
	offset := rational.FromBig(new(big.Rat).SetInt(amount))
	edges := int64(in.N())
	if !in.IsCircuit() {
		edges--
	}
	total := offset.Mul(rational.Int(edges))
	if progress := options.Progress; progress != nil {
		options.Progress = func(phase string, bound float64) { progress(phase, bound+total.Float64()) }
	}
	solution, err := solveAsGiven(ctx, &tsp.Instance{Costs: rest, From: in.From, To: in.To}, options)
	if solution == nil {
		return nil, err
	}
	solution.Value = solution.Value.Add(total)
	half := offset.Quo(two)
	for v, y := range solution.Dual.Cities {
		solution.Dual.Cities[v] = y.Add(half)
	}
	return solution, err
}
