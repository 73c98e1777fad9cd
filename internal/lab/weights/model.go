package weights

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/engine/floatlp"
)

// A model is the LP in floats, with σ and z counted in steps. It has a row for each of some places z.
//
// A step's value is a sum of columns, one from each threshold 1/(1+z) to the next. A higher
// one counts in more terms of max(0, ·), so the optimum fills them from below.
type model struct {
	h      []float64
	places []float64 // falling, so that their thresholds rise
	duals  []float64 // by place
}

// solve adds rows at the places that the functions give for each step, until none is violated.
func (m *model) solve(ctx context.Context, choosers ...func(step int) float64) error {
	const maxRounds, violated = 20, 1e-7
	for range maxRounds {
		before := len(m.places)
		for step := range m.h {
			for _, choose := range choosers {
				if place := choose(step); m.excess(place) > violated*float64(len(m.h)) && !slices.Contains(m.places, place) {
					m.places = append(m.places, place)
				}
			}
		}
		if len(m.places) == before {
			break
		}
		slices.Sort(m.places)
		slices.Reverse(m.places)
		if err := m.optimise(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (m *model) optimise(ctx context.Context) error {
	const tolerance = 1e-9
	lp := floatlp.New(tolerance)
	for _, place := range m.places {
		lp.AddRow(math.Inf(-1), place, nil)
	}
	columns := make([][]floatlp.Column, len(m.h))
	for k := range m.h {
		columns[k] = m.addStep(lp, k)
	}
	if err := lp.Solve(ctx); err != nil {
		return err
	}
	for k := range m.h {
		m.h[k] = 0
		for _, column := range columns[k] {
			m.h[k] += lp.Value(column)
		}
	}
	m.duals = make([]float64, len(m.places))
	for i := range m.duals {
		m.duals[i] = -lp.Multiplier(floatlp.Row(i))
	}
	return nil
}

func (m *model) addStep(lp *floatlp.LP, k int) (columns []floatlp.Column) {
	factors := make([]float64, len(m.places))
	for i, place := range m.places {
		factors[i] = shareBefore(k, place) * (1 - m.z(place))
	}
	reached := 0.0
	addUpTo := func(level float64) {
		var terms []floatlp.Term
		for i, factor := range factors {
			if factor != 0 {
				terms = append(terms, floatlp.Term{Index: int32(i), Value: float32(factor)})
			}
		}
		columns = append(columns, lp.AddColumn(-1, 0, level-reached, terms))
		reached = level
	}
	for i, place := range m.places {
		if after := 1 - shareBefore(k, place); after > 0 {
			addUpTo(1 / (1 + m.z(place)))
			factors[i] += after * (1 + m.z(place))
		}
	}
	addUpTo(1)
	return columns
}

func (m *model) z(place float64) float64 { return place / float64(len(m.h)) }

// shareBefore returns how much of a step is before a place.
func shareBefore(step int, place float64) float64 { return max(0, min(1, place-float64(step))) }

func (m *model) excess(place float64) (sum float64) {
	z := m.z(place)
	for k, h := range m.h {
		before := shareBefore(k, place)
		sum += before*((1-z)*h-1) + (1-before)*max(0, (1+z)*h-1)
	}
	return sum
}

func (m *model) rightEnd(step int) float64 { return float64(step + 1) }

// peak returns about the place within a step where the excess is largest: the best of a few, and then of a few near that.
func (m *model) peak(step int) float64 {
	const tries, rounds = 8, 6
	best, most := float64(step), math.Inf(-1)
	lo, width := float64(step), 1.0
	for range rounds {
		for k := range tries + 1 {
			place := max(float64(step), min(m.rightEnd(step), lo+width*float64(k)/tries))
			if excess := m.excess(place); excess > most {
				best, most = place, excess
			}
		}
		width *= 2.0 / tries
		lo = best - width/2
	}
	return best
}

// multipliers returns those of the steps' ends, while these are the only places.
func (m *model) multipliers() []*big.Rat {
	multipliers := slices.Repeat([]*big.Rat{new(big.Rat)}, len(m.h))
	for i, place := range m.places {
		multipliers[int(place)-1] = rounded(m.duals[i])
	}
	return multipliers
}
