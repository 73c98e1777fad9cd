// Package cutloop is the cutting-plane method in exact arithmetic.
package cutloop

import (
	"cmp"
	"context"

	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// A Model is an LP that holds some of its cuts, and perhaps only some of its columns.
type Model[Cut any] interface {
	// Relax returns the optimum of what the model holds, or nil if the whole LP has none.
	Relax(ctx context.Context) (*simplex.Result, error)

	// Separate returns cuts that x violates: at least one, if there is any.
	Separate(x []rational.Rat) []Cut

	// Price reports whether a column that the model lacks has a negative reduced cost. It may run beside Separate.
	Price(ctx context.Context, dual []rational.Rat) (bool, error)

	// DropSlackCuts may remove cuts that are not tight.
	DropSlackCuts()

	// Extend adds the cuts, and the columns that Price has found since the last Extend.
	Extend(cuts []Cut)
}

// pricingInterval is in rounds, while there are violated cuts.
const pricingInterval = 3

// Run returns the optimum of the whole LP, or nil if it has none.
//
// Columns are never dropped, and cuts only when the value has risen since the
// last drop or a column is added, so no LP comes twice.
func Run[Cut any](ctx context.Context, m Model[Cut]) (*simplex.Result, error) {
	var lastDrop rational.Rat
	for round := 0; ; round++ {
		result, err := m.Relax(ctx)
		if result == nil {
			return nil, err
		}
		violated, lacksColumns, err := examine(ctx, m, result, round%pricingInterval == 0)
		if err != nil {
			return nil, err
		}
		if len(violated) == 0 && !lacksColumns {
			return result, nil
		}
		if round == 0 || lacksColumns || result.Value.Cmp(lastDrop) > 0 {
			m.DropSlackCuts()
			lastDrop = result.Value
		}
		m.Extend(violated)
	}
}

// examine separates, and prices if it must or if no cut is violated.
func examine[Cut any](ctx context.Context, m Model[Cut], result *simplex.Result, mustPrice bool) (violated []Cut, lacksColumns bool, err error) {
	separate := func() { violated = m.Separate(result.X) }
	price := func() { lacksColumns, err = m.Price(ctx, result.Dual) }
	if mustPrice {
		stopped := parallel.Do(ctx, len(result.Dual), separate, price)
		return violated, lacksColumns, cmp.Or(stopped, err)
	}
	separate()
	if len(violated) == 0 {
		price()
	}
	return violated, lacksColumns, err
}
