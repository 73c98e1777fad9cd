package certify

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/certify/internal/optimal"
	"github.com/narrowcut/narrowcut/certify/internal/theorem"
	"github.com/narrowcut/narrowcut/certify/internal/verdict"
	"github.com/narrowcut/narrowcut/tsp"
)

// A statement is a Statement whose numbers have been read.
type statement struct {
	kind  Kind
	value *big.Rat
	gamma *big.Rat // of a theorem
	terms optimal.Terms
}

func (k Kind) isTheorem() bool { return k == Theorem || k == TheoremOnPoint }

// checkStatement checks that the certificate is about this instance and the
// expected problem, and holds nothing that its kind would leave unchecked.
func checkStatement(in *tsp.Instance, cert *Certificate, expected Expectation) (statement, verdict.Claim) {
	const id = "statement"
	if err := matchInstance(in, cert); err != nil {
		return statement{}, verdict.Reject(id, "%v", err)
	}
	if err := expected.match(in, cert); err != nil {
		return statement{}, verdict.Reject(id, "%v", err)
	}
	if hasUnusedWitness(cert) {
		return statement{}, verdict.Reject(id, "it has witnesses that a statement of kind %q does not use", cert.Statement.Kind)
	}
	s, err := readStatement(cert.Statement)
	if err == nil {
		err = readRounding(in, cert, &s.terms)
	}
	if err != nil {
		return statement{}, verdict.Reject(id, "%v", err)
	}
	if cert.Conflict != nil {
		s.terms.Enforced.Required, s.terms.Enforced.Forbidden = cert.Conflict.steps()
	}
	return s, verdict.Accept(id, "")
}

func matchInstance(in *tsp.Instance, cert *Certificate) error {
	s := cert.Statement
	switch {
	case cert.Format != Format || cert.Version < Version || cert.Version > Version3:
		return fmt.Errorf("this is no %s of a version from %d to %d", Format, Version, Version3)
	case cert.Reading != nil && cert.Version < Version3:
		return errors.New("this version does not say how a file was read")
	case cert.Version < Version3 && slices.ContainsFunc(cert.Layers, func(l Layer) bool { return l.Forest != nil }):
		return errors.New("in this version a forest lacks just the lonely edges")
	case cert.Version < Version3 && cert.Search.hasLocalCut():
		return errors.New("this version has no local cuts")
	case !slices.Contains([]Kind{Bound, Optimum, Theorem, TheoremOnPoint, RouteBound}, s.Kind) || s.Kind == RouteBound && cert.Version == Version:
		return fmt.Errorf("%.40q is no kind of statement in this version", s.Kind)
	case s.Cities != in.N():
		return fmt.Errorf("the certificate is for %d cities, but the instance has %d%s", s.Cities, in.N(), cert.Reading.hint())
	case !in.Has(s.From) || !in.Has(s.To):
		return errors.New("an end is no city")
	case s.Digest != s.DigestOf(in):
		return fmt.Errorf("the digest differs: the certificate is for other costs or other ends%s", cert.Reading.hint())
	case s.Free && s.Kind.isTheorem():
		return errors.New("the theorem does not cover free ends")
	}
	return cmp.Or(matchRules(in, cert), matchReduction(in, cert))
}

// hint quotes the reading, which anybody may have written.
func (r *Reading) hint() string {
	switch {
	case r == nil:
		return ""
	case r.Flags == "":
		return fmt.Sprintf("; it says that its file was read with no flags, as %.300q", r.Summary)
	}
	return fmt.Sprintf("; it says that its file was read with %.200q, as %.300q", r.Flags, r.Summary)
}

func matchReduction(in *tsp.Instance, cert *Certificate) error {
	s := cert.Statement
	switch {
	case (s.Start || s.Penalty != "") && cert.Version == Version:
		return errors.New("this version has neither a kept start nor reductions")
	case s.Start && !s.Free || s.Fixed && len(in.Fixed) == 0 || s.Closure && in.Table != nil:
		return errors.New("it poses a problem that the instance does not have")
	case (s.Penalty != "") != (s.Fixed || in.Table != nil || s.hasRules()):
		return errors.New("it must have a penalty just if it has rules or fixed edges, or the costs are directed, negative or missing")
	case s.Penalty != "" && s.Kind.isTheorem():
		return errors.New("the theorem covers neither rules, nor fixed edges, nor costs that are directed, negative or missing")
	}
	return nil
}

func hasUnusedWitness(cert *Certificate) bool {
	s := cert.Statement
	hasAnalysis := len(cert.Layers) > 0 || len(cert.Trail) > 0 || s.Gamma != "" || s.Ratio != ""
	switch {
	case cert.Search != nil && s.Kind != RouteBound, cert.Second != nil && (s.Kind != RouteBound || cert.Path == nil):
		return true
	case len(cert.Point) > 0 && (s.Kind == Bound || s.Kind == RouteBound):
		return true
	case cert.Dual != nil && (s.Kind == TheoremOnPoint || s.Kind == RouteBound):
		return true
	case len(cert.Parts) > 0 && (!s.Kind.isTheorem() || s.From == s.To):
		return true
	}
	return hasAnalysis && !s.Kind.isTheorem()
}

func readStatement(s Statement) (read statement, err error) {
	read.kind = s.Kind
	read.terms = optimal.Terms{From: s.From, To: s.To, Closure: s.Closure, Fixed: s.Fixed, Rules: s.Routes(), Enforced: s.Routes()}
	if s.Penalty != "" {
		if read.terms.Penalty, err = s.Penalty.Rat(); err != nil || read.terms.Penalty.Sign() < 0 {
			return read, errors.New("its penalty must be a number from 0 up")
		}
	}
	if read.value, err = s.Value.Rat(); err != nil || !s.Kind.isTheorem() {
		return read, err
	}
	if read.gamma, err = s.Gamma.Rat(); err != nil {
		return read, err
	}
	if read.gamma.Sign() < 0 || read.gamma.Cmp(exact.Whole(1)) > 0 || s.From == s.To && read.gamma.Sign() != 0 {
		return read, errors.New("γ must be from 0 to 1, and 0 for a circuit")
	}
	if ratio := spell(theorem.Ratio(read.gamma)); ratio != s.Ratio {
		return read, fmt.Errorf("γ = %.40s proves the ratio %.40s, and not %.40q", s.Gamma, ratio, s.Ratio)
	}
	return read, nil
}
