package certify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync"

	"github.com/narrowcut/narrowcut/tsp"
)

// A checker holds the instance and what has been established so far.
type checker struct {
	ctx    context.Context
	in     *tsp.Instance
	cert   *Certificate
	report *Report

	value, gamma, ratio *big.Rat // of the statement
	keep, share         *big.Rat // 1−γ, and half of that: the share of x in y

	edges   []tsp.Edge // E, the support
	x, cost vector
	all     []int      // 0, 1, …: the indices of E
	ones    []*big.Int // as many ones

	part   []int      // by city; narrow cut q lies between parts q and q+1
	sizes  []*big.Int // x(Q), over the denominator of x
	depth  []int      // by cut: how many layers hold it
	layers []*layer
}

// Check checks a certificate for the costs of an instance as read; the ends are
// the certificate's. A certificate that is wrong gives a Report that Fails. An
// error means that nothing was decided.
func Check(ctx context.Context, in *tsp.Instance, cert *Certificate) (*Report, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if cert == nil {
		return nil, errors.New("there is no certificate")
	}
	c := &checker{ctx: ctx, in: in, cert: cert, report: &Report{Instance: in}}
	if err := c.readStatement(); err != nil {
		c.record(reject("statement", "%v", err))
		return c.conclude(), nil
	}
	if err := c.deriveInstance(); err != nil {
		return nil, err
	}
	if c.checkLP() {
		if c.provesTheorem() {
			c.checkProof()
		}
		c.checkRoutes()
	}
	if err := ctx.Err(); err != nil { // a check that was cut short may have missed a failure
		return nil, err
	}
	return c.conclude(), nil
}

func (c *checker) provesTheorem() bool {
	return c.cert.Statement.Kind == Theorem || c.cert.Statement.Kind == TheoremOnPoint
}

// readStatement makes sure that the statement is about this instance, and that
// the certificate holds nothing that its kind would leave unchecked.
func (c *checker) readStatement() (err error) {
	cert, s := c.cert, c.cert.Statement
	switch {
	case cert.Format != Format || cert.Version != Version:
		return fmt.Errorf("this is no %s of version %d", Format, Version)
	case !slices.Contains([]Kind{Bound, Optimum, Theorem, TheoremOnPoint}, s.Kind):
		return fmt.Errorf("%.40q is no kind of statement", s.Kind)
	case s.Cities != c.in.N():
		return fmt.Errorf("the certificate is for %d cities, but the instance has %d", s.Cities, c.in.N())
	case !c.in.Has(s.From) || !c.in.Has(s.To):
		return errors.New("an end is no city")
	case s.Digest != s.DigestFor(c.in.Costs):
		return errors.New("the digest differs: the certificate is for other costs or other ends")
	case s.Free && c.provesTheorem():
		return errors.New("the theorem does not cover free ends")
	case s.Kind == Bound && len(cert.Point) > 0, s.Kind == TheoremOnPoint && cert.Dual != nil,
		(!c.provesTheorem() || s.From == s.To) && len(cert.Parts) > 0,
		!c.provesTheorem() && len(cert.Layers)+len(cert.Trail)+len(s.Gamma)+len(s.Ratio) > 0:
		return fmt.Errorf("it has witnesses that a statement of kind %q does not use", s.Kind)
	}
	if c.value, err = s.Value.Rat(); err != nil || !c.provesTheorem() {
		return err
	}
	if c.gamma, err = s.Gamma.Rat(); err != nil {
		return err
	}
	if c.gamma.Sign() < 0 || c.gamma.Cmp(whole(1)) > 0 || s.From == s.To && c.gamma.Sign() != 0 {
		return errors.New("γ must be from 0 to 1, and 0 for a circuit")
	}
	c.keep = diff(whole(1), c.gamma)
	c.share = half(c.keep)
	if c.ratio = half(sum(whole(3), c.gamma)); Number(c.ratio.RatString()) != s.Ratio {
		return fmt.Errorf("γ = %.40s proves the ratio %.40s, and not %.40q", s.Gamma, c.ratio.RatString(), s.Ratio)
	}
	return nil
}

func (c *checker) deriveInstance() (err error) {
	s, in := c.cert.Statement, *c.in
	if in.From, in.To = s.From, s.To; s.Closure {
		if in.Costs, err = in.Costs.Closure(c.ctx); err != nil {
			return err
		}
	}
	if c.in = &in; s.Free {
		c.in = in.WithFreeEnds()
	}
	c.report.Instance = c.in
	return nil
}

// checkLP checks the point and the dual, and reports whether both are right.
func (c *checker) checkLP() bool {
	var claims []Claim
	switch c.cert.Statement.Kind {
	case Bound:
		claims = []Claim{c.checkDual("lp-bound")}
	case TheoremOnPoint:
		claims = []Claim{c.checkFeasible()}
	default:
		claims = make([]Claim, 2)
		c.together(2, func(k int) {
			claims[k] = []func() Claim{c.checkFeasible, func() Claim { return c.checkDual("lp-optimal") }}[k]()
		})
		if !claims[0].Holds && claims[1].Holds { // a dual alone shows no optimum
			claims = claims[:1]
		}
	}
	if !c.record(claims...) {
		return false
	}
	c.report.Value = c.value
	return true
}

// record adds claims to the report, and says whether all of them hold.
func (c *checker) record(claims ...Claim) bool {
	c.report.Claims = append(c.report.Claims, claims...)
	return !slices.ContainsFunc(claims, func(claim Claim) bool { return !claim.Holds })
}

// together runs independent jobs, on all cores if the instance is worth it.
func (c *checker) together(jobs int, job func(k int)) {
	workers := min(jobs, runtime.GOMAXPROCS(0), 1+c.in.N()/200)
	work := func(first int) {
		for k := first; k < jobs && c.ctx.Err() == nil; k += workers {
			job(k)
		}
	}
	var group sync.WaitGroup
	for first := 1; first < workers; first++ {
		group.Go(func() { work(first) })
	}
	work(0)
	group.Wait()
}

var (
	circuitClaims = []string{"tree-cost", "parity", "join", "walk", "theorem", "shortcut"}
	pathClaims    = []string{
		"chain", "layers", "matroid", "decomposition", "tree-cost", "savings", "parity", "bad-edges", "transportation",
		"half-reconnection", "reconnection", "join", "doubling", "walk", "multiplier", "theorem", "shortcut",
	}
)

// conclude sorts the claims and lists those that were not checked. One that
// was due and is missing fails the certificate, whatever the reason.
func (c *checker) conclude() *Report {
	r, s := c.report, c.cert.Statement
	known := slices.Concat([]string{"lp-feasible", "lp-optimal"}, pathClaims)
	if s.From == s.To {
		known = slices.Concat(known[:2], circuitClaims)
	}
	due := map[Kind][]string{Bound: {"lp-bound"}, Optimum: known[:2], Theorem: known, TheoremOnPoint: slices.Concat(known[:1], known[2:])}[s.Kind]
	failed := 0
	for _, claim := range r.Claims {
		if !claim.Holds {
			failed++
		}
	}
	sorted, checked := make([]Claim, 0, len(r.Claims)), map[string]bool{}
	for _, id := range slices.Concat([]string{"statement", "lp-bound"}, known, []string{"route", "tour"}) {
		for k := range r.Claims {
			if r.Claims[k].ID == id {
				sorted, checked[id] = append(sorted, r.Claims[k]), true
			}
		}
	}
	r.Claims = sorted
	complete := true
	for _, id := range known {
		switch {
		case checked[id]:
		case !slices.Contains(due, id) || id == "decomposition" && !c.cert.isDecomposed():
			r.Unchecked = append(r.Unchecked, Unchecked{id, "the certificate does not carry it"})
		default:
			r.Unchecked, complete = append(r.Unchecked, Unchecked{id, "an earlier claim fails"}), false
		}
	}
	if complete && failed == 0 {
		r.Outcome = Holds
	} else if complete && failed == 1 && r.Triangle != nil {
		r.Outcome = NotMetric
	}
	return r
}

func (cert *Certificate) isDecomposed() bool {
	return slices.ContainsFunc(cert.Layers, func(l Layer) bool { return len(l.Decomposition) > 0 })
}
