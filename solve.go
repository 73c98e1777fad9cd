package narrowcut

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/search/branchcut"
	"github.com/narrowcut/narrowcut/tsp"
)

// SolveOptions say which problem Solve poses, and when it stops. The zero value
// asks for an optimal route between the instance's ends.
type SolveOptions struct {
	Circuit   bool       // return to the instance's start, whatever its other end is: the ordinary TSP
	Closure   bool       // replace the costs by shortest-path costs first
	Free      bool       // any ends
	KeepStart bool       // with Free: from the instance's start to anywhere
	KeepEnd   bool       // with Free: from anywhere to the instance's end
	Fixed     bool       // every route uses the instance's fixed edges
	Tour      []tsp.City // if not nil, the route to prove optimal or to beat

	// Steps that every route takes, and that none does. Each goes from U to V if the instance is directed, and else
	// either way. If they leave no route, the certificate's Conflict has those of them that are to blame.
	Require, Forbid []tsp.Edge

	Maximise   bool // the dearest route is the best, and the bound is an upper one
	SecondBest bool // also find the best other route, and so whether the optimum is unique

	Gap      *big.Rat // if not nil, stop once the route is proved to cost at most 1 + Gap times the optimum
	MaxNodes int      // if not 0, stop after about so many nodes; unlike a time, this is the same on every machine

	// Progress, if not nil, is told how the search goes.
	Progress func(Progress)

	// Dir, if not empty, is a directory in which the search is saved as it goes, and from which a later call on the same
	// problem goes on, whatever its Gap and Tour. One of another problem is an error, and a damaged one costs only time.
	Dir string
	// Notify, if not nil, is told in words where the search goes on from, and what could not be read or saved there.
	Notify func(message string)
}

// Progress is the state of a search. Nothing in it has been checked.
type Progress struct {
	Pivots, Nodes, Open int // of the simplex method; the nodes solved, and those that wait
	Bound, Cost         float64
}

// Solve finds the cheapest route by branch and cut, and has its proof checked.
// The costs need not be metric, and may be a Table.
//
// If the context ends once the costs are ready, it returns the best route and a checked bound so far, beside
// the context's error. A Tour that is no route is no error: the Report's Outcome says so. The best route is
// still sought if the Tour only takes a wrong step, and not if it misses a city or has other ends.
func Solve(ctx context.Context, in *tsp.Instance, options SolveOptions) (*Solution, error) {
	if err := in.ValidateAny(); err != nil {
		return nil, err
	}
	if options.Gap != nil && options.Gap.Sign() < 0 || options.MaxNodes < 0 {
		return nil, errors.New("neither the gap nor the most nodes can be negative")
	}
	p := &prover{Options: options.problem(), posed: posed{given: in}}
	if err := p.pose(ctx); err != nil {
		return nil, err
	}
	if err := p.openDirectory(options); err != nil {
		return nil, err
	}
	solution, err := p.solve(ctx, options)
	if err != nil {
		return nil, err
	}
	stopped := ctx.Err()
	if solution.Report, err = p.check(context.WithoutCancel(ctx)); err != nil {
		return nil, err
	}
	return solution, stopped
}

func (o SolveOptions) problem() Options {
	return Options{
		Circuit: o.Circuit, Closure: o.Closure, Free: o.Free, KeepStart: o.KeepStart, KeepEnd: o.KeepEnd, Fixed: o.Fixed,
		Require: o.Require, Forbid: o.Forbid, Maximise: o.Maximise, Tour: o.Tour,
	}
}

// solve returns a Solution that is yet to be checked. After a stop, a proof that needs all the rules does in place of a conflict.
func (p *prover) solve(ctx context.Context, options SolveOptions) (*Solution, error) {
	var solution *Solution
	if !p.rulesConflict(ctx) {
		search := p.searchWithEnoughPenalty
		if p.rounding != nil {
			search = p.searchLengths
		}
		found, err := search(ctx, options)
		if err != nil {
			return nil, err
		}
		solution = p.solutionOf(found)
		if !p.hasSteps() || !p.rulesOutAllRoutes(found.best.Bound) {
			return solution, nil
		}
	}
	found, isSmallest, err := p.proveConflict(ctx)
	switch {
	case err != nil && ctx.Err() != nil && solution != nil:
		return solution, nil
	case err != nil:
		return nil, err
	case !isSmallest && options.Notify != nil:
		options.Notify("each of the rules named is needed for their conflict, but the search for a smaller set was given up")
	}
	solution = p.solutionOf(found)
	p.Certificate.Conflict = rulesWitness(p.enforced)
	return solution, nil
}

// searched is what the provers found: a route, and perhaps the best other one.
type searched struct{ best, other *branchcut.Result }

func (p *prover) solutionOf(found searched) *Solution {
	p.begin(certify.RouteBound, found.best.Bound)
	cert := p.Certificate
	cert.Path = p.route(p.original(found.best.Route))
	cert.Tour = p.storedTour()
	cert.Search = found.best.Search
	if cert.Search != nil && cert.Search.Order == nil && p.reduction != nil {
		cert.Search.Order = p.complete(found.best.Route)
	}
	if cert.Search != nil && slices.ContainsFunc(cert.Search.Cuts, func(c certify.Cut) bool { return len(c.Atoms) > 0 }) {
		cert.Version = certify.Version3
	}
	if other := found.other; other != nil {
		value := p.liftBound(other.Bound)
		cert.Version = certify.Version3
		cert.Second = &certify.Second{Value: certify.Number(value.RatString()), Search: other.Search}
		if p.hasOther(found) {
			cert.Second.Route = p.routeAgainst(value, p.original(other.Route))
		}
	}
	solution := &Solution{Certificate: cert}
	for _, step := range found.best.Steps {
		solution.History = append(solution.History, p.progressOf(step))
	}
	return solution
}

func (p *prover) progressOf(step branchcut.Step) Progress {
	if p.Maximise {
		step.Bound, step.Cost = -step.Bound, -step.Cost
	}
	return Progress(step)
}

// searchWithEnoughPenalty searches again while a search ends on something that is no route's image.
func (p *prover) searchWithEnoughPenalty(ctx context.Context, options SolveOptions) (found searched, err error) {
	for {
		found.other = nil
		found.best, err = p.search(ctx, options)
		if err == nil && p.rounding != nil {
			p.keepShorter(found.best)
		}
		paysPenalty := p.endedOnRoute(ctx, found.best) && !p.isImage(found.best.Route)
		if err == nil && options.SecondBest && !paysPenalty {
			err = p.searchOthers(ctx, &found)
			paysPenalty = p.endedOnRoute(ctx, found.other) && !p.hasOther(found)
		}
		if err != nil || !paysPenalty {
			return found, err
		}
		if err := p.raisePenalty(); err != nil {
			return found, err
		}
	}
}

// endedOnRoute reports whether the search of a reduction is over, and has not shown that there is no route. It takes nil for no search.
func (p *prover) endedOnRoute(ctx context.Context, found *branchcut.Result) bool {
	if p.reduction == nil || found == nil || found.Route == nil {
		return false
	}
	return found.IsDone && ctx.Err() == nil && !p.rulesOutAllRoutes(found.Bound)
}

// isImage reports whether one of the provers' routes stands for one of the user's, and costs no less than its image.
func (p *prover) isImage(route []tsp.City) bool {
	cost, err := p.routeCost(p.original(route))
	return err == nil && p.routes.Loss(cost).Cmp(p.routes.Loss(p.lift(p.in.RouteCost(p.complete(route))))) <= 0
}

// hasOther reports whether a second route of the user's was found. One that pays a penalty may be the first in disguise.
func (p *prover) hasOther(found searched) bool {
	return p.isImage(found.other.Route) && !slices.Equal(p.imageEdges(p.original(found.other.Route)), p.imageEdges(p.original(found.best.Route)))
}

// imageEdges takes one of the user's routes, and is the same for all ways to list it.
func (p *prover) imageEdges(route []tsp.City) (edges []tsp.Edge) {
	route = p.image(route)
	for k := 1; k < len(route); k++ {
		edges = append(edges, tsp.Edge{U: route[k-1], V: route[k]})
	}
	if p.in.IsCircuit() {
		edges = append(edges, tsp.Edge{U: route[len(route)-1], V: route[0]})
	}
	return distinct(edges, false)
}

// searchOthers does nothing if no route has been found.
func (p *prover) searchOthers(ctx context.Context, found *searched) (err error) {
	best := found.best
	switch {
	case !p.isImage(best.Route):
		return nil
	case best.Search == nil:
		found.other = &branchcut.Result{Bound: best.Bound}
		return nil
	}
	other, err := best.Others(ctx, p.image(p.original(best.Route)))
	if err == nil && p.in.RouteCost(p.complete(other.Route)).Cmp(p.in.RouteCost(p.complete(best.Route))) < 0 && p.isImage(other.Route) && p.rounding == nil {
		best.Search.Order = p.complete(best.Route) // after a stop
		best.Route, other.Route = other.Route, best.Route
	}
	found.other = other
	return err
}

func (p *prover) search(ctx context.Context, options SolveOptions) (*branchcut.Result, error) {
	const fewestCities = 4
	if p.in.N() < fewestCities {
		route := p.onlyRoute()
		return &branchcut.Result{Route: route, Bound: p.in.RouteCost(p.complete(route)), IsDone: true}, nil
	}
	how := branchcut.Options{Free: p.Free, KeepStart: p.KeepStart || p.KeepEnd, Gap: options.Gap, MaxNodes: options.MaxNodes, Store: p.store()}
	if p.reduction != nil {
		how.Offset = p.reduction.Offset
		how.Ceiling = p.reduction.Ceiling
		how.HasSurcharge = p.surcharge().Sign() > 0
		how.TrivialDual = p.trivialDual()
	}
	if options.Progress != nil {
		how.Progress = func(step branchcut.Step) { options.Progress(p.progressOf(step)) }
	}
	start := p.withoutRepeats(options.Tour)
	if _, err := p.routeCost(start); err == nil {
		how.Start = p.image(start)
	} else if options.Tour != nil && !p.takesWrongStep(start) { // the checker will say what is wrong with it, and needs no good route for that
		ended, end := context.WithCancel(ctx)
		end()
		ctx = ended
	}
	return branchcut.Solve(ctx, p.plain, how)
}

// findSomeRoute stands in for BOMD, whose shortcuts would pay a reduction's penalty.
func (p *prover) findSomeRoute(ctx context.Context) error {
	found, err := p.search(ctx, SolveOptions{Gap: big.NewRat(1, 10), MaxNodes: 1})
	if err == nil {
		p.Certificate.Path = p.route(p.original(found.Route))
	}
	return err
}

func (p *prover) onlyRoute() []tsp.City {
	route := graph.Cities(p.plain.N())
	if p.in.IsCircuit() || p.Free {
		at := int(p.plain.From)
		return slices.Concat(route[at:], route[:at])
	}
	inner := slices.DeleteFunc(route, func(v tsp.City) bool { return v == p.in.From || v == p.in.To })
	return slices.Concat([]tsp.City{p.in.From}, inner, []tsp.City{p.in.To})
}
