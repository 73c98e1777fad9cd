package campaign

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A Solver is a user's program, and what is claimed for it.
type Solver struct {
	Command string `json:"command"` // only to be shown and compared: a directory may come from anyone
	Stream  bool   `json:"stream,omitempty"`
	Ratio   string `json:"ratio,omitempty"` // if there is a claim
	Against string `json:"against"`
	Circuit bool   `json:"circuit,omitempty"`
}

// What a claim may be against.
const (
	AgainstLP  = "lp"
	AgainstOpt = "opt"
)

// Refuted is the cause of a failure whose route is valid, and costs more than is claimed.
const Refuted = "ratio"

// maxSolverCities keeps a full matrix small, and an optimum within reach.
const maxSolverCities = 1000

// ClaimsToBeExact reports whether the claim is for an optimal route.
func (s *Solver) ClaimsToBeExact() bool { return s.Ratio == "1" && s.Against == AgainstOpt }

// Measure names the subject's ratio.
func (s *Solver) Measure() string {
	if s.Against == AgainstLP {
		return "route/LP"
	}
	return "route/OPT"
}

func (p *plan) takeSolver() (err error) {
	s := p.Solver
	if s.Ratio != "" {
		p.claim, err = tsplib.ParseNumber(s.Ratio)
	}
	switch {
	case err != nil || p.claim != nil && p.claim.Cmp(big.NewRat(1, 1)) < 0:
		return errors.New("--ratio must be a number from 1 up, such as 3/2")
	case s.Against != AgainstLP && s.Against != AgainstOpt:
		return errors.New("--against takes lp or opt")
	case p.Algorithm != Default().Algorithm || p.Gamma != Default().Gamma || p.Search != "" && p.Search != RatioWalk:
		return errors.New("--solver goes with none of --algorithm, --gamma, --search bound and --search opt")
	case p.MaxCities > maxSolverCities:
		return fmt.Errorf("the limit of --solver is %d cities", maxSolverCities)
	}
	return nil
}

// Use gives a campaign on a solver the program to run, which the caller has from the user and must close.
func (c *Campaign) Use(program *subject.Program) { c.plan.program = program }

// ErrNoProgram is for work that needs a solver, when only the directory names one.
var ErrNoProgram = errors.New("give the solver again with --solver, since a command that is only stored in a directory is never run")

// trySolver runs the user's program on a case, and judges its route.
func (p *plan) trySolver(ctx context.Context, c gen.Case, solve func(context.Context, *tsp.Instance) ([]tsp.City, error)) (trial, error) {
	route, err := solve(ctx, c.Instance)
	if failure, isFailure := errors.AsType[*subject.Failure](err); isFailure {
		return trial{Case: c, failed: &certify.Claim{ID: failure.Cause, Detail: failure.Detail}, stderr: failure.Stderr}, nil
	} else if err != nil {
		return trial{}, err
	}
	return p.judge(ctx, c, route)
}

// judge has a route costed, and its bound proved, by the checker.
func (p *plan) judge(ctx context.Context, c gen.Case, route []tsp.City) (trial, error) {
	t := trial{Case: c, route: route, ratios: map[string]rational.Rat{}}
	var err error
	if t.proof, err = p.bound(ctx, c.Instance, route); err != nil {
		return t, err
	}
	r := t.proof.Report
	if r.Outcome != certify.Holds || p.Solver.Against == AgainstOpt && !r.Path.Optimal {
		return t, errors.New("the checker rejects the case's own bound, or its route")
	}
	if r.Tour.Ratio != nil {
		t.ratios[RatioWalk] = rational.FromBig(r.Tour.Ratio)
	}
	if p.claim != nil && r.Tour.Cost.Cmp(new(big.Rat).Mul(p.claim, r.Value)) > 0 {
		what := map[string]string{AgainstLP: "the LP's optimum", AgainstOpt: "the optimum"}[p.Solver.Against]
		t.failed = &certify.Claim{ID: Refuted, Detail: fmt.Sprintf("its route costs %s, and %s is %s", r.Tour.Cost.RatString(), what, r.Value.RatString())}
	}
	return t, nil
}

func (p *plan) bound(ctx context.Context, in *tsp.Instance, route []tsp.City) (*narrowcut.Result, error) {
	if p.Solver.Against == AgainstLP {
		return narrowcut.Prove(ctx, in, narrowcut.Options{LPOnly: true, Tour: route})
	}
	solution, err := narrowcut.Solve(ctx, in, narrowcut.SolveOptions{Tour: route})
	if err != nil {
		return nil, err
	}
	return &narrowcut.Result{Certificate: solution.Certificate, Report: solution.Report}, nil
}

// runSolver is run for a user's program. A failure is tried once more, in a fresh process.
func (p *plan) runSolver(ctx context.Context, index int64) (t trial, err error) {
	if p.program == nil {
		return t, ErrNoProgram
	}
	c, r := p.draw(index)
	if p.Search != "" {
		t, err = p.climbSolver(ctx, c, r)
	} else {
		t, err = p.trySolver(ctx, c, p.program.Solve)
	}
	if err != nil || t.failed == nil {
		return t, err
	}
	again, err := p.trySolver(ctx, t.Case, p.program.SolveAfresh)
	t.isUnrepeated = again.failed == nil || again.failed.ID != t.failed.ID
	return t, err
}

// shrinkSolver returns the trial of a simpler case that fails for the same cause. Each try of a hang would take the whole time, so that stays.
func (p *plan) shrinkSolver(ctx context.Context, t trial) (trial, error) {
	if t.failed.ID == subject.Hang {
		return t, nil
	}
	var failures []error
	gen.Simplest(t.Case, func(smaller gen.Case) bool {
		if failures != nil {
			return false
		}
		next, err := p.trySolver(ctx, smaller, p.program.Solve)
		if err != nil {
			failures = append(failures, err)
		}
		if err != nil || next.failed == nil || next.failed.ID != t.failed.ID {
			return false
		}
		t = next
		return true
	})
	return t, errors.Join(failures...)
}
