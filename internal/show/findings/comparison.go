// Package findings writes what the laboratory found, for people and for programs.
package findings

import (
	"fmt"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/rational"
)

// A Comparison is a table of algorithms, as it is shown.
type Comparison struct{ *compare.Table }

// Text returns the table for a terminal.
func (t Comparison) Text(verbose bool) string {
	cert, report := t.Proof.Certificate, t.Proof.Report
	value := rational.FromBig(report.Value)
	headline := render.Summary(cert, report)[0]
	rows := [][]string{{"algorithm", "cost", "ratio", "guarantee", "bound", "verdict"}}
	notes := ""
	for _, r := range t.Rows {
		ratio := "-"
		verdict := render.Holds(r.Outcome() == certify.Holds)
		if !value.IsZero() {
			ratio = render.Ratio(r.Cost.Quo(value).Big())
		}
		if r.Outcome() == certify.NotMetric {
			verdict = "not metric"
			notes += fmt.Sprintf("%s: the walk meets the bound, but the triangle %v is broken; try --closure.\n", r.ID, render.Numbers(report.Instance, r.Triangle))
		}
		bound := render.Decimal(r.Bound.Big())
		if r.IsUndecided() {
			bound, verdict = "-", "not decided"
			notes += fmt.Sprintf("%s ran out of time: %s ≤ OPT ≤ %s. --timeout gives it longer.\n", r.ID, render.Exact(r.Lower.Big()), render.Exact(r.Cost.Big()))
		}
		rows = append(rows, []string{r.ID, render.Brief(r.Cost.Big()), ratio, r.Guarantee, bound, verdict})
		for _, c := range r.Checks {
			if verbose || !c.Holds && r.Outcome() == certify.Fails {
				notes += checkLine(r.ID, c)
			}
		}
	}
	for _, s := range t.Skipped {
		notes += fmt.Sprintf("%s is not run: %s.\n", s.ID, s.Reason)
	}
	text := fmt.Sprintf("%s\n\n%s  %s\n\n%s\n%s", render.Problem(report.Given, cert.Statement), headline.Label, headline.Text, render.Table(rows), notes)
	return strings.TrimRight(text, "\n") + "\n"
}

// A ComparisonJSON is the JSON object of verify compare.
type ComparisonJSON struct {
	Instance   render.Instance `json:"instance"`
	LP         *render.LP      `json:"lp"`
	Algorithms []rowJSON       `json:"algorithms"`
	Skipped    []skippedJSON   `json:"skipped"`
	Holds      bool            `json:"holds"`
}

type rowJSON struct {
	ID        string      `json:"id"`
	Cost      string      `json:"cost"`
	WalkCost  string      `json:"walk_cost"`
	Guarantee string      `json:"guarantee"`
	Bound     string      `json:"bound"`
	Lower     string      `json:"lower_bound,omitempty"`
	Optimal   *bool       `json:"optimal,omitempty"`
	Cities    []int       `json:"cities"`
	Checks    []checkJSON `json:"checks"`
	Triangle  []int       `json:"triangle,omitempty"`
	Holds     bool        `json:"holds"`
}

type checkJSON struct {
	What  string `json:"what"`
	LHS   string `json:"lhs"`
	RHS   string `json:"rhs"`
	Holds bool   `json:"holds"`
}

// JSON returns the table for a program.
func (t Comparison) JSON() *ComparisonJSON {
	cert, report := t.Proof.Certificate, t.Proof.Report
	out := &ComparisonJSON{
		Instance: render.NewInstance(report.Instance, cert.Statement.Closure), LP: render.NewLP(cert, report),
		Skipped: []skippedJSON{}, Holds: t.Outcome() == certify.Holds,
	}
	for _, s := range t.Skipped {
		out.Skipped = append(out.Skipped, skippedJSON(s))
	}
	for _, r := range t.Rows {
		row := rowJSON{
			ID: r.ID, Cost: r.Cost.String(), WalkCost: r.Walk.String(), Guarantee: r.Guarantee, Bound: r.Bound.String(),
			Cities: render.Numbers(report.Instance, r.Route), Triangle: render.Numbers(report.Instance, r.Triangle), Holds: r.Outcome() == certify.Holds,
		}
		if r.Lower != nil {
			row.Lower = r.Lower.String()
			row.Optimal = new(!r.IsUndecided())
		}
		for _, c := range r.Checks {
			row.Checks = append(row.Checks, newCheckJSON(c))
		}
		out.Algorithms = append(out.Algorithms, row)
	}
	return out
}

type skippedJSON struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
}

// newCheckJSON writes a statement with no numbers as faults ≤ 0.
func newCheckJSON(c certify.Claim) checkJSON {
	switch {
	case c.LHS != nil:
		return checkJSON{c.ID, c.LHS.RatString(), c.RHS.RatString(), c.Holds}
	case c.Holds:
		return checkJSON{c.ID, "0", "0", true}
	}
	return checkJSON{c.ID, "1", "0", false}
}

func checkLine(algorithm string, c certify.Claim) string {
	line := fmt.Sprintf("%s: %s: %s", algorithm, render.Holds(c.Holds), c.ID)
	if c.LHS != nil {
		line += " (" + render.Sides(c) + ")"
	}
	return line + "\n"
}
