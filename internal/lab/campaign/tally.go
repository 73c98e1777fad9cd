package campaign

import (
	"errors"
	"math/big"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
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
	source gen.Case
}

// Files hold a case as verify run takes it. Without a point, the LP is solved.
type Files struct {
	Instance string `json:"instance,omitempty"`
	Point    string `json:"point,omitempty"`
}

// A Failure is a case on which a claim failed, or the program did.
type Failure struct {
	Case   int64  `json:"case"`
	Cause  string `json:"cause"`
	Detail string `json:"detail,omitempty"`
	Files         // of a search's case, which its index does not give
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

func newTally() *Tally {
	t := &Tally{Coverage: map[string]int64{}, LeastSlack: map[string]Record{}, Worst: map[string]Record{}, Histograms: map[string]map[int]int64{}}
	for _, f := range Features {
		t.Coverage[f.Name] = 0
	}
	t.Histograms[RatioWalk] = map[int]int64{}
	t.Histograms[RatioBound] = map[int]int64{}
	return t
}

// count adds one case, which comes after all so far.
func (t *Tally) count(index int64, c trial, keepFailed bool) {
	t.Cases++
	if c.failed != nil {
		failure := Failure{Case: index, Cause: c.failed.ID, Detail: c.failed.Detail}
		if keepFailed && c.Instance != nil {
			failure.Files = newFiles(c.Case)
		}
		t.Failures = t.Failures + 1
		t.Failed = append(t.Failed, failure)
		return
	}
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
	for name, ratio := range c.ratios {
		keep(t.Worst, name, Record{Value: Exact{ratio}, Case: index, Name: c.Instance.Name, source: c.Case}, 1)
		if bins := t.Histograms[name]; bins != nil {
			bin, _ := ratio.Mul(rational.Int(100)).Ceil()
			bins[int(bin)]++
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
func (t *Tally) seal() {
	for name, r := range t.Worst {
		r.Files = newFiles(r.source)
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

func newFiles(c gen.Case) Files {
	var instance, point strings.Builder
	_ = tsplib.Write(&instance, c.Instance, "") // a strings.Builder cannot fail
	if c.Point != nil {
		_ = tsplib.WritePoint(&point, c.Instance.N(), c.Point)
	}
	return Files{instance.String(), point.String()}
}

// parse returns the case in the files.
func (f Files) parse(circuit bool) (c gen.Case, err error) {
	if c.Instance, _, err = tsplib.Read(strings.NewReader(f.Instance), "a stored case", tsplib.Options{}); err != nil {
		return c, err
	}
	if circuit {
		c.Instance.To = 0
	}
	if f.Point != "" {
		point, err := tsplib.ReadPoint(strings.NewReader(f.Point), "a stored point")
		if err != nil || point.N != c.Instance.N() {
			return c, errors.Join(errors.New("a stored point does not fit its case"), err)
		}
		c.Point = point.X
	}
	return c, nil
}
