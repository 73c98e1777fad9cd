// Package approx offers the approximation algorithms of verify compare behind
// one signature, and an exact judge for the ratio of any route.
package approx

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/tsp"
)

// An Algorithm returns a route through all cities, between the instance's ends. A circuit does not repeat its first city.
type Algorithm func(ctx context.Context, in *tsp.Instance) ([]tsp.City, error)

// Names returns those that Find takes, as verify compare has them.
func Names() []string { return compare.IDs() }

// Find returns one of our algorithms. It refuses an instance that is too large for it, or that has the wrong kind of route.
func Find(name string) (Algorithm, error) {
	a, err := compare.Find(name)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, in *tsp.Instance) ([]tsp.City, error) {
		if err := in.Validate(); err != nil {
			return nil, err
		}
		if err := a.Refusal(in); err != nil {
			return nil, fmt.Errorf("%s cannot run on this instance: %w", name, err)
		}
		proof, err := narrowcut.Prove(ctx, in, narrowcut.Options{})
		if err != nil {
			return nil, err
		}
		comparison, err := compare.New(ctx, proof)
		if err != nil {
			return nil, err
		}
		row, err := comparison.Run(ctx, a)
		if err != nil {
			return nil, err
		}
		return row.Route, nil
	}, nil
}

// A Claim says that a route costs at most Ratio times the optimum or, with AgainstLP, times the subtour LP's.
type Claim struct {
	Ratio     *big.Rat
	AgainstLP bool
}

// ErrRefuted is the error of a route that is none, or that costs more than is claimed.
var ErrRefuted = errors.New("the claim is refuted")

// Check runs an algorithm, and judges its route against a bound that the checker has accepted. It returns nil if the claim holds there.
func (c Claim) Check(ctx context.Context, a Algorithm, in *tsp.Instance) error {
	if c.Ratio == nil || a == nil {
		return errors.New("there is no ratio, or no algorithm")
	}
	if err := in.ValidateAny(); err != nil {
		return err
	}
	route, err := a(ctx, in)
	if err != nil {
		return err
	}
	unfixed := *in
	unfixed.Fixed = nil
	if _, err := unfixed.CostOf(route, false, false); err != nil {
		return fmt.Errorf("%w: the route is none: %w", ErrRefuted, err)
	}
	r, err := c.bound(ctx, in, route)
	switch {
	case err != nil:
		return err
	case r.Outcome != certify.Holds:
		return errors.New("the checker rejects the bound")
	case r.Tour.Cost.Cmp(new(big.Rat).Mul(c.Ratio, r.Value)) > 0:
		return fmt.Errorf("%w: the route costs %s, which is over %s times %s", ErrRefuted, r.Tour.Cost.RatString(), c.Ratio.RatString(), r.Value.RatString())
	}
	return nil
}

func (c Claim) bound(ctx context.Context, in *tsp.Instance, route []tsp.City) (*certify.Report, error) {
	if c.AgainstLP {
		result, err := narrowcut.Prove(ctx, in, narrowcut.Options{LPOnly: true, Tour: route})
		if err != nil {
			return nil, err
		}
		return result.Report, nil
	}
	solution, err := narrowcut.Solve(ctx, in, narrowcut.SolveOptions{Tour: route})
	if err != nil {
		return nil, err
	}
	return solution.Report, nil
}
