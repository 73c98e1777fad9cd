package campaign

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/engine/awake"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A trial is one case, fully checked.
type trial struct {
	gen.Case
	proof  *narrowcut.Result
	ratios map[string]rational.Rat
	failed *certify.Claim // its ID is a claim's, the algorithm's, "panic", "timeout" or "error"; or a solver's cause

	choices string // the certificate of a climb in cones

	// Of a solver.
	route        []tsp.City
	stderr       string
	isUnrepeated bool
}

func failedTrial(id, detail string) trial {
	return trial{failed: &certify.Claim{ID: id, Detail: detail}}
}

// try checks a case. It leaves out OPT/c(x) where the path shows that it is at most optFloor.
func (p *plan) try(ctx context.Context, c gen.Case, optFloor rational.Rat) (t trial, err error) {
	t = trial{Case: c, ratios: map[string]rational.Rat{}}
	if t.proof, err = narrowcut.Prove(ctx, c.Instance, narrowcut.Options{Point: c.Point, Gamma: p.gamma, Decompose: true}); err != nil {
		return t, err
	}
	report := t.proof.Report
	if report.Outcome != certify.Holds {
		claim := report.Claims[max(0, slices.IndexFunc(report.Claims, func(claim certify.Claim) bool { return !claim.Holds }))]
		t.failed = &claim
		return t, nil
	}
	if average := compare.SharperAverage(report); !average.Holds {
		t.failed = &certify.Claim{ID: "weighted-average", Detail: "it is false that " + average.ID}
		return t, nil
	}
	walk := compare.BestWalk(report)
	if p.Algorithm != "bomd" {
		row, err := p.runSubject(ctx, t.proof)
		if err != nil {
			return t, err
		}
		if k := slices.IndexFunc(row.Checks, func(c certify.Claim) bool { return !c.Holds }); k >= 0 {
			t.failed = &certify.Claim{ID: p.Algorithm, Detail: "it is false that " + row.Checks[k].ID}
			return t, nil
		}
		walk = row.Walk
	}
	value := rational.FromBig(report.Value)
	if value.IsZero() {
		return t, nil
	}
	t.ratios[RatioWalk] = walk.Quo(value)
	t.ratios[RatioBound] = rational.FromBig(report.ProofBound).Quo(value)
	if c.Instance.N() <= maxOptCities && rational.FromBig(report.Path.Ratio).Cmp(optFloor) > 0 {
		best, err := optimum.Solve(ctx, c.Instance, optimum.Budget{})
		if err != nil {
			return t, err
		}
		t.ratios[RatioOpt] = best.Cost.Quo(value)
	}
	return t, nil
}

func (p *plan) runSubject(ctx context.Context, proof *narrowcut.Result) (*compare.Row, error) {
	comparison, err := compare.New(ctx, proof)
	if err != nil {
		return nil, err
	}
	return comparison.Run(ctx, p.algorithm)
}

// guard runs one case's work, and turns a panic, an error or a timeout into a
// failed trial. Work that ignores its context is left behind. The error is the
// campaign's own context's.
func guard(ctx context.Context, limit time.Duration, work func(context.Context) (trial, error)) (trial, error) {
	limited, cancel := awake.WithTimeout(ctx, limit)
	defer cancel()
	done := make(chan trial, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- failedTrial("panic", fmt.Sprint(cause))
			}
		}()
		t, err := work(limited)
		if err != nil && limited.Err() != nil {
			t = failedTrial("timeout", "")
		} else if err != nil {
			t = failedTrial("error", err.Error())
		}
		done <- t
	}()
	select {
	case t := <-done:
		return t, ctx.Err()
	case <-limited.Done():
		return failedTrial("timeout", ""), ctx.Err()
	}
}

// run checks the case of an index: the generated one, or the end of the climb from it.
func (p *plan) run(ctx context.Context, index int64, limit time.Duration, optFloor rational.Rat) (trial, error) {
	if p.Solver != nil {
		return p.runSolver(ctx, index)
	}
	return guard(ctx, limit, func(ctx context.Context) (trial, error) {
		c, r := p.draw(index)
		switch p.Search {
		case "":
			return p.try(ctx, c, optFloor)
		case SearchCone:
			return p.climbCones(ctx, index, r)
		}
		return p.climb(ctx, c, r)
	})
}

// shrink returns a smaller case that fails for the same cause.
func (p *plan) shrink(ctx context.Context, c gen.Case, cause string, limit time.Duration) gen.Case {
	if cause == "timeout" {
		return c
	}
	return gen.Shrink(c, func(smaller gen.Case) bool {
		t, err := guard(ctx, limit, func(ctx context.Context) (trial, error) { return p.try(ctx, smaller, rational.Int(2)) })
		return err == nil && t.failed != nil && t.failed.ID == cause
	})
}
