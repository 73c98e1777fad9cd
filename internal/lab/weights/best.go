// Package weights holds the published weights of the analysis, and finds better ones. Package certify judges them.
package weights

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
)

// MaxSteps is the limit of Best, whose LP is dense.
const MaxSteps = 200

// A Result is some weights, as the checker found them.
type Result struct {
	Name    string
	Weights certify.Weights
	*certify.WeightsReport

	Limit       *big.Rat   // a ratio that no weights can beat, or nil
	Multipliers []*big.Rat // which prove it
}

// Check judges some weights.
func Check(name string, h certify.Weights) (*Result, error) {
	report, err := certify.CheckWeights(h)
	return &Result{Name: name, Weights: h, WeightsReport: report}, err
}

const decimals = 1e9 // to which the LP's floats are rounded

func rounded(x float64) *big.Rat { return big.NewRat(int64(math.Floor(max(0, x)*decimals)), decimals) }

// Best returns the best weights on so many steps of equal width, but for rounding, and a limit for all weights.
func Best(ctx context.Context, steps int) (*Result, error) {
	if steps < 1 || steps > MaxSteps {
		return nil, fmt.Errorf("there must be from 1 to %d steps", MaxSteps)
	}
	m := &model{h: slices.Repeat([]float64{1}, steps)}
	if err := m.solve(ctx, m.rightEnd); err != nil {
		return nil, err
	}
	multipliers := m.multipliers()
	limit, err := certify.WeightsLimit(multipliers)
	if err = errors.Join(err, m.solve(ctx, m.rightEnd, m.peak)); err != nil {
		return nil, err
	}
	// Lower weights have a lower excess, so what rounding has broken is mended by giving up a little.
	for margin := 1e-7; ctx.Err() == nil; margin *= 2 {
		h := make(certify.Weights, steps)
		for k, value := range m.h {
			h[k] = certify.Step{From: big.NewRat(int64(k), int64(steps)), Value: rounded(min(1, value) - margin)}
		}
		if r, err := Check(fmt.Sprintf("the best of %d equal steps", steps), h); err != nil || r.Holds {
			r.Limit, r.Multipliers = limit, multipliers
			return r, err
		}
	}
	return nil, ctx.Err()
}
