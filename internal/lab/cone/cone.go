// Package cone searches for the costs on which BOMD, or plain best-of-many, does worst at a given point.
//
// A point x is optimal under every sum of its tight cuts, with weights z ≥ 0, and such a sum is a metric. Once the
// algorithm's choices are fixed, the z under which they stay cheapest form a cone, and its least walk is concave
// there. So an LP finds the worst costs in the cone. They lie on ties, which the next choices break another way.
package cone

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
	"github.com/narrowcut/narrowcut/subtour"
)

// A branch is what an algorithm chose for one of its walks.
type branch interface {
	// complete returns the walk under some costs, with what the LP leaves open chosen anew.
	complete(c costs) (form, certify.ChosenWalk)
	// conditions are at least 0 just where the choices are cheapest.
	conditions() []form
}

// An algorithm makes valid choices under some costs, and among ties prefers those with long walks.
type algorithm interface {
	choose(ctx context.Context, c costs, r *rand.Rand) ([]branch, error)
}

// Algorithms are those that Climb takes.
var Algorithms = []string{"bomd", "bomc"}

// Climb takes some exact steps at a point of the path polytope with up to 64 edges, and returns the worst that it met.
// It starts from random costs, and anew whenever a few steps gain nothing.
func Climb(ctx context.Context, id string, x subtour.Point, steps int, r *rand.Rand) (best *Case, err error) {
	const patience = 3
	s := newSupport(x)
	var subject algorithm
	if id == "bomd" {
		subject, err = newDeletion(ctx, s)
	} else {
		subject = newManyTrees(s)
	}
	var c costs
	var now rational.Rat
	for step, idle := 0, patience; step < steps && err == nil; step++ {
		if idle >= patience {
			c, now = s.randomCosts(r), rational.Rat{}
		}
		var found *Case
		found, err = s.step(ctx, subject, c, r)
		if errors.Is(err, errLongCosts) {
			idle, err = patience, nil
		}
		if found == nil {
			continue
		}
		idle++
		if found.Ratio.Cmp(now) > 0 {
			idle = 0
		}
		c, now = s.costsOf(found.weights), found.Ratio
		if best == nil || now.Cmp(best.Ratio) > 0 {
			best = found
			best.algorithm = id
		}
	}
	if best == nil {
		return nil, cmp.Or(err, errLongCosts)
	}
	return best, err
}

// randomCosts weighs each city's cut, and a random share of the others.
func (s *support) randomCosts(r *rand.Rand) costs {
	const maxWeight, rarest = 64, 16
	weights := make([]int64, len(s.tight))
	oneIn := 1 + r.IntN(rarest)
	for k, cut := range s.tight {
		if cut.cities() == 1 || r.IntN(oneIn) == 0 {
			weights[k] = r.Int64N(maxWeight)
		}
	}
	return s.costsOf(weights)
}

// step maximises the least walk at c(x) = 1, over the cone of the choices under some costs. Rows are added as they are violated.
func (s *support) step(ctx context.Context, subject algorithm, c costs, r *rand.Rand) (*Case, error) {
	branches, err := subject.choose(ctx, c, r)
	if err != nil {
		return nil, err
	}
	lp := s.newProgram()
	conditions := make([][]form, len(branches))
	for k, b := range branches {
		walk, _ := b.complete(c)
		lp.require(walk, 1)
		conditions[k] = b.conditions()
	}
	for {
		found, err := lp.solve(ctx)
		if err != nil {
			return nil, err
		}
		c := s.costsOf(found.weights)
		least := found.Ratio.Mul(found.value())
		isDone := true
		for k, b := range branches {
			walk, choice := b.complete(c)
			found.walks = append(found.walks, choice)
			if rational.Int(c.of(walk)).Cmp(least) < 0 {
				lp.require(walk, 1)
				isDone = false
			}
			for _, f := range mostViolated(conditions[k], c) {
				lp.require(f, 0)
				isDone = false
			}
		}
		if isDone {
			return found, nil
		}
	}
}

func mostViolated(conditions []form, c costs) (violated []form) {
	const perRound = 3
	for _, f := range conditions {
		if c.of(f) < 0 {
			violated = append(violated, f)
		}
	}
	slices.SortStableFunc(violated, func(f, g form) int { return cmp.Compare(c.of(f), c.of(g)) })
	return violated[:min(len(violated), perRound)]
}

// A program has a column for each tight cut's weight, and last one for the least walk.
type program struct {
	*support
	simplex.Problem
}

func (s *support) newProgram() *program {
	p := &program{support: s}
	value := p.AddRow(simplex.Exactly(rational.Int(1)), nil)
	for _, cut := range s.tight {
		p.AddColumn(rational.Rat{}, simplex.AtLeast(rational.Rat{}), rational.Vector{{Index: value, Value: cut.size}})
	}
	p.AddColumn(rational.Int(-1), simplex.AtLeast(rational.Rat{}), nil)
	return p
}

// require adds that a form is at least some multiple of the least walk.
func (p *program) require(f form, walks int64) {
	row := rational.Vector{{Index: len(p.tight), Value: rational.Int(-walks)}}
	for k, cut := range p.tight {
		if factor := costs(f).sum(cut.edges); factor != 0 {
			row = append(row, rational.Entry{Index: k, Value: rational.Int(factor)})
		}
	}
	p.AddRow(simplex.AtLeast(rational.Rat{}), row)
}

var errLongCosts = errors.New("the worst costs have too many digits")

// solve returns the worst weights, scaled to integers.
func (p *program) solve(ctx context.Context) (*Case, error) {
	result, err := p.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if result.Status != simplex.Optimal {
		return nil, errors.New("the cone of valid choices is empty")
	}
	exact := result.X[:len(p.tight)]
	scale := rational.Int(1)
	for _, weight := range exact {
		scale = scale.Mul(rational.FromBig(new(big.Rat).SetInt(weight.Mul(scale).Big().Denom())))
	}
	const maxScale = 1 << 30
	if scale.Cmp(rational.Int(maxScale)) > 0 {
		return nil, errLongCosts
	}
	found := &Case{Ratio: result.Value.Neg(), support: p.support}
	for _, weight := range exact {
		whole, _ := weight.Mul(scale).Ceil()
		found.weights = append(found.weights, whole)
	}
	return found, nil
}

// byCost returns the edges, cheapest first and equals at random.
func (c costs) byCost(r *rand.Rand) []int {
	order := r.Perm(len(c))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(c[a], c[b]) })
	return order
}
