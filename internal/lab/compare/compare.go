// Package compare runs the algorithms that the paper stands on, and those that
// followed it, and checks each one's route and guarantee exactly.
package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/cutchain"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/dp"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/internal/search/walk"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// An Algorithm is one row of the comparison.
type Algorithm struct {
	ID              string
	MaxCities       int
	Paths, Circuits bool
	run             func(*Comparison, context.Context) (*Row, error)
}

// Limits: a matching on all pairs is quadratic, and the many-tree algorithms need one for each tree.
const maxOneTree, maxManyTrees = 20_000, 2000

// Algorithms lists them all.
var Algorithms = []Algorithm{
	{"christofides", maxOneTree, false, true, (*Comparison).christofides},
	{"hoogeveen", maxOneTree, true, false, (*Comparison).hoogeveen},
	{"bomc", maxManyTrees, true, false, (*Comparison).bomc},
	{"gao", maxOneTree, true, false, (*Comparison).gao},
	{"gottschalk-vygen", maxManyTrees, true, false, (*Comparison).gottschalkVygen},
	{"bomd", tsp.MaxCities, true, false, (*Comparison).bomd},
	{"traub-vygen", maxManyTrees, true, false, (*Comparison).traubVygen},
	{"zenklusen", dp.MaxCities, true, false, (*Comparison).zenklusen},
	{"optimum", optimum.MaxCities, true, true, (*Comparison).optimum},
	{"traub-vygen-dp", dp.MaxCities, true, false, (*Comparison).traubVygenDP},
}

// IDs returns the algorithms' names.
func IDs() []string {
	ids := make([]string, len(Algorithms))
	for k, a := range Algorithms {
		ids[k] = a.ID
	}
	return ids
}

// Find returns the algorithm of a name.
func Find(id string) (Algorithm, error) {
	if k := slices.Index(IDs(), id); k >= 0 {
		return Algorithms[k], nil
	}
	return Algorithm{}, fmt.Errorf("%q is no algorithm; they are %s", id, strings.Join(IDs(), ", "))
}

// Applies reports whether the algorithm is for the instance's kind of route.
func (a Algorithm) Applies(in *tsp.Instance) bool {
	return in.IsCircuit() && a.Circuits || !in.IsCircuit() && a.Paths
}

// Refusal says why the algorithm cannot run on the instance, or is nil.
func (a Algorithm) Refusal(in *tsp.Instance) error {
	switch {
	case !a.Applies(in) && a.Paths:
		return errors.New("it is for paths")
	case !a.Applies(in):
		return errors.New("it is for circuits")
	case in.N() > a.MaxCities:
		return fmt.Errorf("its limit is %d cities", a.MaxCities)
	}
	return nil
}

// A Row is what one algorithm did.
type Row struct {
	ID         string
	Route      []tsp.City
	Cost, Walk rational.Rat    // of the route, and of the walk that it shortcuts
	Guarantee  string          // in words
	Bound      rational.Rat    // on the cost; for an irrational guarantee, a rational just below it
	Checks     []certify.Claim // each named by what it says; the route and the bound come last
	Lower      *rational.Rat   // for optimum: a bound below every route
	Triangle   []tsp.City      // a broken one, if that alone is why the route misses the bound
}

// Outcome returns the verdict on a row.
func (r *Row) Outcome() certify.Outcome {
	switch first := slices.IndexFunc(r.Checks, func(c certify.Claim) bool { return !c.Holds }); {
	case first < 0:
		return certify.Holds
	case first == len(r.Checks)-1 && r.Triangle != nil:
		return certify.NotMetric
	}
	return certify.Fails
}

// A Comparison holds what the algorithms share: a point that the checker has accepted.
type Comparison struct {
	Budget optimum.Budget
	Depth  int // of traub-vygen-dp; 0 for the usual
	Steps  int // for each dynamic program, which then has only the Budget for OPT; 0 for no limit

	proof   *narrowcut.Result
	in      *tsp.Instance
	costs   graph.Costs
	x       subtour.Point
	value   rational.Rat // c(x)
	chain   *cutchain.Chain
	layered []correctedTree
	best    *optimum.Result
}

// New starts a comparison at the point of a proof whose Value was established.
func New(ctx context.Context, proof *narrowcut.Result) (*Comparison, error) {
	in := proof.Report.Instance
	c := &Comparison{proof: proof, in: in, costs: graph.NewCosts(in.Costs), value: rational.FromBig(proof.Report.Value)}
	c.x = subtour.NewPoint(in.N(), proof.Point())
	var err error
	c.chain, err = cutchain.Find(ctx, c.x, in.From, in.To)
	return c, err
}

// Run runs one algorithm, which must not refuse the instance.
func (c *Comparison) Run(ctx context.Context, a Algorithm) (*Row, error) {
	row, err := a.run(c, ctx)
	if err != nil {
		return nil, err
	}
	row.ID = a.ID
	row.Cost = rational.FromBig(c.in.RouteCost(row.Route))
	row.require("the route visits each city once, between the ends", c.isRoute(row.Route))
	row.check("the route meets the bound", row.Cost, row.Bound)
	if row.Cost.Cmp(row.Bound) <= 0 {
		row.Triangle = nil
	}
	return row, nil
}

func (r *Row) check(what string, lhs, rhs rational.Rat) {
	r.Checks = append(r.Checks, certify.Claim{ID: what, Holds: lhs.Cmp(rhs) <= 0, Relation: "≤", LHS: lhs.Big(), RHS: rhs.Big()})
}

// require records a statement with no numbers.
func (r *Row) require(what string, holds bool) {
	r.Checks = append(r.Checks, certify.Claim{ID: what, Holds: holds})
}

// IsUndecided reports whether optimum ran out of time.
func (r *Row) IsUndecided() bool { return r.Lower != nil && r.Lower.Cmp(r.Cost) < 0 }

func (c *Comparison) isRoute(route []tsp.City) bool {
	return slices.Equal(slices.Sorted(slices.Values(route)), graph.Cities(c.in.N())) &&
		(c.in.IsCircuit() || route[0] == c.in.From && route[len(route)-1] == c.in.To)
}

// newRow shortcuts a walk, and checks it against the bound.
func (c *Comparison) newRow(edges []tsp.Edge, guarantee string, bound rational.Rat) *Row {
	trail := graph.Trail(c.in.N(), edges, c.in.From)
	r := &Row{Route: walk.Shortcut(c.in, trail), Walk: c.costs.Sum(edges), Guarantee: guarantee, Bound: bound}
	r.require("the walk is an {s,t}-tour", walk.IsTour(c.in, edges))
	r.check("the walk meets the bound", r.Walk, bound)
	r.Triangle = c.brokenTriangle(trail, r.Route)
	return r
}

// brokenTriangle returns a triangle that the shortcut cuts off at a loss, or nil.
func (c *Comparison) brokenTriangle(trail, route []tsp.City) []tsp.City {
	for at, next := 1, 1; at < len(trail)-1; at++ {
		if a, b, d := route[next-1], trail[at], trail[at+1]; next < len(route) && b == route[next] && b != c.in.To {
			next++
		} else if c.costs.At(a, d).Cmp(c.costs.At(a, b).Add(c.costs.At(b, d))) > 0 {
			return []tsp.City{a, b, d}
		}
	}
	return nil
}

func (c *Comparison) times(num, den int64) rational.Rat { return c.value.Mul(rational.New(num, den)) }

// BestWalk returns the cost of BOMD's cheapest walk, from a report that has layers.
func BestWalk(report *certify.Report) rational.Rat {
	return rational.FromBig(slices.MinFunc(report.Layers, func(a, b certify.LayerCosts) int { return a.Walk.Cmp(b.Walk) }).Walk)
}

func (c *Comparison) bomd(context.Context) (*Row, error) {
	report := c.proof.Report
	if report.Path == nil {
		return nil, errors.New("the proof of bomd stopped before its path; verify run shows why")
	}
	ratio, err := c.proof.Certificate.Statement.Ratio.Rat()
	if err != nil {
		return nil, err
	}
	r := &Row{Route: c.proof.Certificate.Path.Cities, Guarantee: ratio.RatString() + " · LP", Bound: c.value.Mul(rational.FromBig(ratio)), Triangle: report.Triangle}
	r.Walk = BestWalk(report)
	r.require("every step of the proof holds", report.Outcome != certify.Fails)
	r.Checks = append(r.Checks, SharperAverage(report))
	return r, nil
}

func (c *Comparison) optimum(ctx context.Context) (r *Row, err error) {
	if c.best == nil {
		if c.best, err = optimum.Solve(ctx, c.in, c.Budget); err != nil {
			return nil, err
		}
	}
	r = &Row{Route: c.best.Route, Walk: c.best.Cost, Guarantee: "OPT", Bound: c.best.Cost, Lower: &c.best.Lower}
	if !c.best.IsOptimal() {
		r.Guarantee = "none: ran out of time"
	}
	if c.proof.LP != nil {
		r.Lower = new(rational.Max(c.value, c.best.Lower)) // a search that stops early may not have reached the LP
		r.check("the LP is at most the route", c.value, c.best.Cost)
	}
	return r, nil
}
