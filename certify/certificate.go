// Package certify checks a certificate against an instance, claim by claim: that a route is
// optimal, a bound of the subtour LP, or the proof of Sebő and van Zuylen, "The Salesman's Improved Paths".
//
// It solves nothing and believes nothing that the certificate says. This package reads a
// statement and hands it to one of those below it:
//
//	internal/optimal   no route costs less than a value
//	internal/theorem   the subtour LP, and the paper's claims
//	internal/alone     integrality gaps, and an algorithm's choices
//	internal/weights   the weights of the analysis
//	internal/prune     which pairs need no pricing
//
// They import the standard library and package tsp alone, and have no floating-point number. But
// prune calls tsp's bounds on distances, which are in floats and which the prover uses too.
// [Expectation.Plain] goes without it.
package certify

import (
	"crypto/sha256"
	"fmt"
	"math/big"

	"github.com/narrowcut/narrowcut/certify/internal/exact"
	"github.com/narrowcut/narrowcut/tsp"
)

// The format, and its versions. This package reads and writes all of them.
const (
	Format  = "narrowcut-certificate"
	Version = 1

	// LatestVersion is version 2, whatever its name says. It has RouteBound and
	// reductions, and in it a theorem must show that its path is the algorithm's.
	LatestVersion = 2

	// Version3 adds a Reading, rules, a Second route, real lengths and local cuts.
	Version3 = 3
)

// A Number is a rational in lowest terms, as "7542" or "-845/2".
type Number string

// Rat reads a number, and refuses any spelling but the one in lowest terms.
func (n Number) Rat() (*big.Rat, error) { return exact.Number(n).Rat() }

func spell(r *big.Rat) Number { return Number(exact.Spell(r)) }

// A Certificate is a statement and its witnesses. It is plain data. Cities are
// indices from 0, and a layer names an edge by its index in Point.
type Certificate struct {
	Format    string       `json:"format"`
	Version   int          `json:"version"`
	Statement Statement    `json:"statement"`
	Reading   *Reading     `json:"reading,omitempty"`
	Point     []EdgeValue  `json:"point,omitempty"` // the support of x
	Dual      *Dual        `json:"dual,omitempty"`
	Parts     [][]tsp.City `json:"parts,omitempty"` // between the narrow cuts, from {s} to {t}
	Layers    []Layer      `json:"layers,omitempty"`
	Path      *Route       `json:"path,omitempty"`
	Trail     []tsp.City   `json:"trail,omitempty"` // the cities along the walk that Path shortcuts
	Tour      *Route       `json:"tour,omitempty"`  // the route that its maker asked about
	Search    *Search      `json:"search,omitempty"`
	Conflict  *Rules       `json:"conflict,omitempty"` // some of the statement's rules, which alone leave no route
	Rounding  *Rounding    `json:"rounding,omitempty"`
	Second    *Second      `json:"second,omitempty"`
}

// A Reading says how the instance's file was read. It is a hint for a person whose
// check fails on the digest. No verdict rests on it.
type Reading struct {
	Flags   string `json:"flags"`   // as on a command line
	Summary string `json:"summary"` // of what was understood
}

// A Kind is what a certificate sets out to prove. It decides which claims are due.
type Kind string

// The kinds.
const (
	Bound          Kind = "bound"            // the LP's optimum is at least Value
	Optimum        Kind = "optimum"          // it is Value, at Point
	Theorem        Kind = "theorem"          // that, and every step of the proof there
	TheoremOnPoint Kind = "theorem-on-point" // every step of the proof at a feasible Point of cost Value
	RouteBound     Kind = "route-bound"      // no route costs less than Value; so a Path of that cost is optimal
)

// A Statement says what is proved, and about what.
type Statement struct {
	Kind    Kind     `json:"kind"`
	Digest  string   `json:"digest"`
	Cities  int      `json:"cities"`
	From    tsp.City `json:"from"`
	To      tsp.City `json:"to"`
	Free    bool     `json:"free,omitempty"`    // any ends: the circuit of tsp.Instance.WithFreeEnds
	Closure bool     `json:"closure,omitempty"` // on shortest-path costs
	Start   bool     `json:"start,omitempty"`   // with Free: the route starts at From
	End     bool     `json:"end,omitempty"`     // with Free: the route ends at To
	Fixed   bool     `json:"fixed,omitempty"`   // it uses the instance's fixed edges

	Rules    *Rules `json:"rules,omitempty"`
	Maximise bool   `json:"maximise,omitempty"` // the dearest route is the best, and Value is an upper bound

	Penalty Number `json:"penalty,omitempty"` // of the tsp.Reduction that the witnesses speak of, if there is one
	Value   Number `json:"value"`
	Gamma   Number `json:"gamma,omitempty"`
	Ratio   Number `json:"ratio,omitempty"` // (3+γ)/2
}

// DigestFor is DigestOf for an instance with those costs.
//
// Deprecated: It knows neither a Table nor fixed edges. Use [Statement.DigestOf].
func (s Statement) DigestFor(costs *tsp.Costs) string { return s.DigestOf(&tsp.Instance{Costs: costs}) }

// DigestOf returns the digest that binds the statement's problem to an instance's costs and fixed edges.
func (s Statement) DigestOf(in *tsp.Instance) string {
	digest := in.Costs.Digest
	if in.Table != nil {
		digest = in.Table.Digest
	}
	text := fmt.Appendf(nil, "%s from=%d to=%d free=%t closure=%t", digest(), s.From, s.To, s.Free, s.Closure)
	if s.Start {
		text = append(text, " start"...)
	}
	for k := 0; s.Fixed && k < len(in.Fixed); k++ {
		text = fmt.Appendf(text, " %d-%d", in.Fixed[k].U, in.Fixed[k].V)
	}
	if s.Fixed && in.IsDirected() && (in.Table == nil || !in.Table.IsDirected()) { // the costs do not show it
		text = append(text, " arcs"...)
	}
	if s.End {
		text = append(text, " end"...)
	}
	if s.Maximise {
		text = append(text, " maximise"...)
	}
	required, forbidden := s.Rules.steps()
	for _, e := range required {
		text = fmt.Appendf(text, " require %d-%d", e.U, e.V)
	}
	for _, e := range forbidden {
		text = fmt.Appendf(text, " forbid %d-%d", e.U, e.V)
	}
	return fmt.Sprintf("sha256:%x", sha256.Sum256(text))
}

// An EdgeValue is a positive number on the edge between U < V.
type EdgeValue struct {
	U     tsp.City `json:"u"`
	V     tsp.City `json:"v"`
	Value Number   `json:"value"`
}

// A Dual has multipliers for the degrees, for some cuts and for some upper bounds.
type Dual struct {
	Cities []Number    `json:"cities"`
	Sets   []Set       `json:"sets,omitempty"`
	Pairs  []EdgeValue `json:"pairs,omitempty"`
}

// A Set holds its own cities and those of all sets below it.
type Set struct {
	Parent int        `json:"parent"` // an earlier set, or -1
	Cities []tsp.City `json:"cities,omitempty"`
	Value  Number     `json:"value"`
}

// A Layer holds the witnesses for one layer. A circuit has one, with no cuts.
type Layer struct {
	Lambda        Number         `json:"lambda"`
	Tree          []int          `json:"tree,omitempty"`    // S
	Join          []int          `json:"join,omitempty"`    // J
	Doubled       []int          `json:"doubled,omitempty"` // D
	Flow          []Shipment     `json:"flow,omitempty"`
	Hall          []int          `json:"hall,omitempty"` // cuts that no flow can serve: a counterexample to Claim 2
	Decomposition []WeightedTree `json:"decomposition,omitempty"`
	Forest        *Forest        `json:"forest,omitempty"` // from a variant of the algorithm that deletes other edges
}

// A Forest says how a layer's forest differs from its tree without the lonely edges.
type Forest struct {
	Kept    []int `json:"kept,omitempty"`    // lonely edges that it has
	Dropped []int `json:"dropped,omitempty"` // other edges of the tree that it lacks
}

// A Shipment goes from an edge to a narrow cut; the cuts count from 0 at s.
type Shipment struct {
	Edge   int    `json:"edge"`
	Cut    int    `json:"cut"`
	Amount Number `json:"amount"`
}

// A WeightedTree is one term of Lemma 3's sum.
type WeightedTree struct {
	Weight Number `json:"weight"`
	Edges  []int  `json:"edges"`
}

// A Route lists each city once; a circuit does not repeat its first.
type Route struct {
	Cities  []tsp.City `json:"cities"`
	Cost    Number     `json:"cost"`
	Ratio   Number     `json:"ratio,omitempty"` // Cost over the statement's Value, if that is positive
	Optimal bool       `json:"optimal,omitempty"`
}
