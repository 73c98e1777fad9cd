package certify

import (
	"fmt"
	"math/big"
	"slices"
)

// Weights are a step function h from [0,1] to [0,1], by which the analysis averages its walks.
// If for all z in [0,1] the excess
//
//	∫ from z to 1 of max(0, (1+z)·h(σ) − 1) dσ  +  ∫ from 0 to z of ((1−z)·h(σ) − 1) dσ
//
// is at most 0, the best walk is within 1 + 1/(1 + ∫h) of the LP (Traub and Vygen).
type Weights []Step

// A Step gives h its Value from a point up to the next step, or to 1.
type Step struct{ From, Value *big.Rat }

// A WeightsReport says whether some weights meet the inequality.
type WeightsReport struct {
	Holds     bool
	Ratio     *big.Rat // 1 + 1/(1 + ∫h), which is proved only if they do
	Excess, Z *big.Rat // the largest excess, and the largest z that has it
}

// Validate reports the first step, from 0, that keeps h from being a function from [0,1] to [0,1].
func (h Weights) Validate() (step int, err error) {
	const maxSteps, maxBits = 1000, 256
	if len(h) == 0 || len(h) > maxSteps {
		return min(len(h), maxSteps), fmt.Errorf("there must be from 1 to %d steps", maxSteps)
	}
	common := big.NewInt(1)
	for k, s := range h {
		switch {
		case s.From == nil || s.Value == nil:
			return k, fmt.Errorf("step %d lacks a number", k+1)
		case k == 0 && s.From.Sign() != 0:
			return k, fmt.Errorf("the first step starts at %s, and not at 0", s.From.RatString())
		case k > 0 && (s.From.Cmp(h[k-1].From) <= 0 || s.From.Cmp(whole(1)) >= 0):
			return k, fmt.Errorf("step %d must start after step %d, and before 1", k+1, k)
		case !isInUnitInterval(s.Value):
			return k, fmt.Errorf("the value of step %d is not from 0 to 1", k+1)
		}
		raiseToMultiple(common, s.From.Denom())
		raiseToMultiple(common, s.Value.Denom())
		if common.BitLen() > maxBits {
			return k, fmt.Errorf("%w: the common denominator is over %d bits; round the numbers to decimals", ErrLimit, maxBits)
		}
	}
	return 0, nil
}

func isInUnitInterval(a *big.Rat) bool { return a.Sign() >= 0 && a.Cmp(whole(1)) <= 0 }

// CheckWeights decides the inequality for all z.
//
// Between two neighbouring corners the excess is a quadratic in z. Three values
// determine it, and it is largest at a corner or at its vertex.
func CheckWeights(h Weights) (*WeightsReport, error) {
	if _, err := h.Validate(); err != nil {
		return nil, err
	}
	r := &WeightsReport{Ratio: ratioOf(h.Integral(whole(1))), Z: whole(0), Excess: h.excess(whole(0))}
	try := func(z *big.Rat) *big.Rat {
		excess := h.excess(z)
		if order := excess.Cmp(r.Excess); order > 0 || order == 0 && z.Cmp(r.Z) > 0 {
			r.Excess, r.Z = excess, z
		}
		return excess
	}
	corners := h.corners()
	atLeft := r.Excess
	for k, right := range corners[1:] {
		radius := half(diff(right, corners[k]))
		middle := diff(right, radius)
		atMiddle, atRight := try(middle), try(right)
		bend := diff(sum(atMiddle, atMiddle), sum(atLeft, atRight))
		rise := half(diff(atRight, atLeft))
		if new(big.Rat).Abs(rise).Cmp(bend) < 0 {
			try(sum(middle, mul(radius, quo(rise, bend))))
		}
		atLeft = atRight
	}
	r.Holds = r.Excess.Sign() <= 0
	return r, nil
}

func ratioOf(integral *big.Rat) *big.Rat {
	return sum(whole(1), quo(whole(1), sum(whole(1), integral)))
}

// corners returns 0, 1 and each z between at which a step starts or (1+z)·h reaches 1, rising.
func (h Weights) corners() []*big.Rat {
	corners := []*big.Rat{whole(1)}
	for _, s := range h {
		corners = append(corners, s.From)
		if s.Value.Cmp(half(whole(1))) > 0 {
			corners = append(corners, diff(quo(whole(1), s.Value), whole(1)))
		}
	}
	slices.SortFunc(corners, (*big.Rat).Cmp)
	return slices.CompactFunc(corners, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

func (h Weights) end(k int) *big.Rat {
	if k+1 < len(h) {
		return h[k+1].From
	}
	return whole(1)
}

// Integral returns that of valid weights from 0 to z.
func (h Weights) Integral(z *big.Rat) *big.Rat {
	total := whole(0)
	for k, s := range h {
		if s.From.Cmp(z) < 0 {
			total.Add(total, mul(diff(lesser(z, h.end(k)), s.From), s.Value))
		}
	}
	return total
}

func (h Weights) excess(z *big.Rat) *big.Rat {
	threshold := quo(whole(1), sum(whole(1), z))
	length, integral := whole(0), whole(0) // after z, where h is above the threshold
	for k, s := range h {
		if end := h.end(k); end.Cmp(z) > 0 && s.Value.Cmp(threshold) > 0 {
			width := diff(end, greater(z, s.From))
			length.Add(length, width)
			integral.Add(integral, mul(width, s.Value))
		}
	}
	after := diff(quo(integral, threshold), length)
	before := diff(mul(diff(whole(1), z), h.Integral(z)), z)
	return sum(after, before)
}

func lesser(a, b *big.Rat) *big.Rat  { return slices.MinFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) }
func greater(a, b *big.Rat) *big.Rat { return slices.MaxFunc([]*big.Rat{a, b}, (*big.Rat).Cmp) }
