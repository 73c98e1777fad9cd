// Package campaign checks the proof on many generated cases, and keeps what
// they reached: the coverage of the mathematics, the least slacks, the worst
// ratios and the failures.
//
// Case i depends on the settings and on i alone. Cases are grouped into blocks
// at fixed places, and a block's tally is one file that appears whole or not at
// all. So there is no other state: to resume is to run the blocks that are
// missing, to shard is to deal them out, and to merge is to gather the files.
package campaign

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsplib"
)

// Settings define every case of a campaign.
type Settings struct {
	Seed       uint64   `json:"seed"`
	MinCities  int      `json:"min_cities"`
	MaxCities  int      `json:"max_cities"`
	Families   []string `json:"families"`
	Gamma      string   `json:"gamma"`
	Algorithm  string   `json:"algorithm"`
	Search     string   `json:"search,omitempty"` // the ratio to climb toward, or SearchCone
	Steps      int      `json:"steps,omitempty"`
	MetricStep bool     `json:"metric_step,omitempty"`
	Solver     *Solver  `json:"solver,omitempty"` // in place of the Algorithm
}

// The ratios that a campaign watches, each over c(x).
const (
	RatioWalk  = "walk"  // the subject algorithm's best walk; for a solver, its route over what the claim is against
	RatioBound = "bound" // the proof's bound
	RatioOpt   = "opt"   // the optimal route
)

// Ratios lists them.
var Ratios = []string{RatioWalk, RatioBound, RatioOpt}

// maxOptCities is the most for which a campaign computes OPT.
const maxOptCities = 16

// Default returns the settings of a campaign without flags.
func Default() Settings {
	return Settings{Seed: 1, MinCities: 6, MaxCities: 14, Families: gen.Names(), Gamma: "1/17", Algorithm: "bomd"}
}

// A plan is valid settings, ready to use.
type plan struct {
	Settings
	families  []gen.Family
	gamma     *big.Rat
	algorithm compare.Algorithm
	starts    func() ([]subtour.Point, error) // of SearchCone

	claim   *big.Rat         // a solver's, or nil
	program *subject.Program // as the user gave it
}

func newPlan(s Settings) (p *plan, err error) {
	p = &plan{Settings: s}
	p.starts = sync.OnceValues(p.vertices)
	if err := s.checkCone(); err != nil {
		return nil, err
	}
	if p.algorithm, err = compare.Find(s.Algorithm); err != nil {
		return nil, err
	}
	if p.gamma, err = tsplib.ParseNumber(s.Gamma); err != nil || p.gamma.Sign() < 0 || p.gamma.Cmp(big.NewRat(1, 1)) > 0 {
		return nil, errors.New("γ must be a fraction from 0 to 1")
	}
	if s.Solver != nil {
		if err := p.takeSolver(); err != nil {
			return nil, err
		}
	}
	for _, name := range s.Families {
		f, err := gen.Find(name)
		if err != nil {
			return nil, err
		}
		if !f.IsMetric() && s.Solver == nil {
			return nil, fmt.Errorf("the family %s is not metric, so it is only for --solver", name)
		}
		if max(f.Min, s.MinCities) <= min(f.Max, s.MaxCities) {
			p.families = append(p.families, f)
		}
	}
	switch {
	case s.MinCities < 1 || s.MinCities < 2 && s.Solver == nil || s.MinCities > s.MaxCities:
		return nil, errors.New("--n must be a range such as 6..14, from 2 up")
	case len(p.families) == 0:
		return nil, fmt.Errorf("none of the families has cases of %d to %d cities", s.MinCities, s.MaxCities)
	case s.MaxCities > p.algorithm.MaxCities:
		return nil, fmt.Errorf("the limit of %s is %d cities", s.Algorithm, p.algorithm.MaxCities)
	case s.Search == "" && (s.MetricStep || s.Steps != 0):
		return nil, errors.New("--steps and --metric-step go with --search")
	case s.Search != "" && (!slices.Contains(Searches, s.Search) || s.Steps < 1):
		return nil, errors.New("--search takes walk, bound, opt or cone, and at least one step")
	case s.Search == RatioOpt && s.MaxCities > maxOptCities:
		return nil, fmt.Errorf("the limit of --search opt is %d cities", maxOptCities)
	case s.MetricStep && s.MaxCities > gap.MaxCities:
		return nil, fmt.Errorf("the limit of --metric-step is %d cities", gap.MaxCities)
	case s.Search != "" && s.MaxCities > maxSearchCities:
		return nil, fmt.Errorf("the limit of --search is %d cities", maxSearchCities)
	}
	return p, nil
}

// draw returns the generated case of an index, and the random source that goes on from it.
func (p *plan) draw(index int64) (gen.Case, *rand.Rand) {
	r := rand.New(rand.NewPCG(p.Seed, uint64(index)*0x9e3779b97f4a7c15))
	total := 0
	for _, f := range p.families {
		total += f.Share
	}
	k, pick := 0, r.IntN(total)
	for ; pick >= p.families[k].Share; k++ {
		pick -= p.families[k].Share
	}
	f := p.families[k]
	least := max(f.Min, p.MinCities)
	most := min(f.Max, p.MaxCities)
	const seedBits = 48
	c := f.Generate(least+r.IntN(most-least+1), r.Uint64()>>(64-seedBits))
	if p.isCircuit() {
		c.Instance.To = 0
	}
	if p.isCircuit() || p.Solver != nil {
		c.Point = nil
	}
	return c, r
}

func (p *plan) isCircuit() bool { return !p.algorithm.Paths || p.Solver != nil && p.Solver.Circuit }
