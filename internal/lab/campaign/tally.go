package campaign

import (
	"math/big"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A Tally is what some cases reached. Of equal records it keeps the first case's.
type Tally struct {
	Cases      int64                    `json:"cases"`
	Failures   int64                    `json:"failures"`
	Coverage   map[string]int64         `json:"coverage"`
	LeastSlack map[string]Record        `json:"least_slack"`
	Worst      map[string]Record        `json:"worst"`
	Histograms map[string]map[int]int64 `json:"histograms"` // cases by ratio, in hundredths rounded up
	Failed     []Failure                `json:"failed,omitempty"`
}

// A Record is an extreme value, and the case that has it.
type Record struct {
	Value Exact  `json:"value"`
	Case  int64  `json:"case"`
	Name  string `json:"name"`
	Files
	source trial
}

// A Failure is a case on which a claim failed, or the program did.
type Failure struct {
	Case       int64  `json:"case"`
	Cause      string `json:"cause"`
	Detail     string `json:"detail,omitempty"`
	Stderr     string `json:"stderr,omitempty"`     // the end of a solver's
	Unrepeated bool   `json:"unrepeated,omitempty"` // a solver did not fail so again, in a fresh process
	Files             // of a search's case, which its index does not give, and of a solver's route
}

// Exact is a rational that JSON holds as a string.
type Exact struct{ rational.Rat }

// MarshalText implements encoding.TextMarshaler.
func (x Exact) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (x *Exact) UnmarshalText(text []byte) error {
	r, err := tsplib.ParseNumber(string(text))
	if err == nil {
		x.Rat = rational.FromBig(r)
	}
	return err
}

func (p *plan) newTally() *Tally {
	t := &Tally{Coverage: map[string]int64{}, LeastSlack: map[string]Record{}, Worst: map[string]Record{}, Histograms: map[string]map[int]int64{}}
	t.Histograms[RatioWalk] = map[int]int64{}
	if p.Solver != nil {
		return t
	}
	for _, f := range Features {
		t.Coverage[f.Name] = 0
	}
	t.Histograms[RatioBound] = map[int]int64{}
	return t
}

// count adds one case, which comes after all so far. A solver's ratio counts even if it refutes the claim.
func (t *Tally) count(p *plan, index int64, c trial) {
	t.Cases++
	if c.failed != nil {
		failure := Failure{Case: index, Cause: c.failed.ID, Detail: c.failed.Detail, Stderr: c.stderr, Unrepeated: c.isUnrepeated}
		if c.Instance != nil && (p.Search != "" || c.route != nil) {
			failure.Files = p.files(c)
		}
		t.Failures++
		t.Failed = append(t.Failed, failure)
	} else if p.Solver == nil {
		t.countProof(index, c)
	}
	for name, ratio := range c.ratios {
		keep(t.Worst, name, Record{Value: Exact{ratio}, Case: index, Name: c.Instance.Name, source: c}, 1)
		if bins := t.Histograms[name]; bins != nil {
			const lastBin = 1000
			bin, _ := rational.Min(ratio.Mul(rational.Int(100)), rational.Int(lastBin)).Ceil()
			bins[int(bin)]++
		}
	}
}

func (t *Tally) countProof(index int64, c trial) {
	report := c.proof.Report
	for _, f := range Features {
		if f.reached(&reach{c.proof.Certificate, report}) {
			t.Coverage[f.Name]++
		}
	}
	for _, claim := range report.Claims {
		if slack, counts := relativeSlack(claim, report.Value); counts {
			keep(t.LeastSlack, claim.ID, Record{Value: Exact{slack}, Case: index, Name: c.Instance.Name}, -1)
		}
	}
}

// relativeSlack returns an inequality's slack, over c(x) if it is a cost. 0 ≤ 0 does not count.
func relativeSlack(claim certify.Claim, value *big.Rat) (slack rational.Rat, counts bool) {
	if claim.LHS == nil || claim.Relation == "=" {
		return slack, false
	}
	if claim.LHS.Sign() == 0 && claim.RHS.Sign() == 0 && claim.ID != "multiplier" {
		return slack, false
	}
	slack = rational.FromBig(claim.RHS).Sub(rational.FromBig(claim.LHS))
	switch claim.ID {
	case "chain", "parity", "transportation", "multiplier":
		return slack, true
	}
	return slack.Quo(rational.FromBig(value)), true
}

// keep replaces a record by one that is further in the direction ±1.
func keep(records map[string]Record, name string, r Record, direction int) {
	if old, has := records[name]; !has || r.Value.Cmp(old.Value.Rat) == direction {
		records[name] = r
	}
}

// seal writes the worst cases into their records.
func (t *Tally) seal(p *plan) {
	for name, r := range t.Worst {
		r.Files = p.files(r.source)
		t.Worst[name] = r
	}
}

// add adds the tally of later cases.
func (t *Tally) add(later *Tally) {
	t.Cases = t.Cases + later.Cases
	t.Failures = t.Failures + later.Failures
	t.Failed = append(t.Failed, later.Failed...)
	for name, count := range later.Coverage {
		t.Coverage[name] += count
	}
	for id, r := range later.LeastSlack {
		keep(t.LeastSlack, id, r, -1)
	}
	for _, name := range Ratios {
		if r, has := later.Worst[name]; has {
			keep(t.Worst, name, r, 1)
		}
	}
	for name, bins := range t.Histograms {
		for bin, count := range later.Histograms[name] {
			bins[bin] += count
		}
	}
}
