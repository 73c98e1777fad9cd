package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/rational"
)

// A Table is a finished comparison.
type Table struct {
	Proof   *narrowcut.Result
	Rows    []*Row
	Skipped []Skipped
}

// Skipped is an algorithm that applies, and did not run.
type Skipped struct {
	ID     string `json:"id"`
	Reason string `json:"reason"`
}

// Outcome returns the worst of the rows' outcomes.
func (t *Table) Outcome() certify.Outcome {
	for _, outcome := range []certify.Outcome{certify.Fails, certify.NotMetric} {
		if slices.ContainsFunc(t.Rows, func(r *Row) bool { return r.Outcome() == outcome }) {
			return outcome
		}
	}
	return certify.Holds
}

// Text returns the table for a terminal.
func (t *Table) Text(verbose bool) string {
	cert, report := t.Proof.Certificate, t.Proof.Report
	value := rational.FromBig(report.Value)
	headline := render.Summary(cert, report)[0]
	rows := [][]string{{"algorithm", "cost", "ratio", "guarantee", "bound", "verdict"}}
	notes := ""
	for _, r := range t.Rows {
		ratio := "-"
		verdict := render.Holds(r.Outcome() == certify.Holds)
		if !value.IsZero() {
			ratio = r.Cost.Quo(value).Big().FloatString(4)
		}
		if r.Outcome() == certify.NotMetric {
			verdict = "not metric"
			notes += fmt.Sprintf("%s: the walk meets the bound, but the triangle %v is broken; try --closure.\n", r.ID, render.Numbers(report.Instance, r.Triangle))
		}
		bound := render.Decimal(r.Bound.Big())
		if r.isUndecided() {
			bound, verdict = "-", "not decided"
			notes += fmt.Sprintf("%s ran out of time: %s ≤ OPT ≤ %s. --timeout gives it longer.\n", r.ID, render.Exact(r.Lower.Big()), render.Exact(r.Cost.Big()))
		}
		rows = append(rows, []string{r.ID, render.Brief(r.Cost.Big()), ratio, r.Guarantee, bound, verdict})
		for _, c := range r.Checks {
			if verbose || !c.Holds() && r.Outcome() == certify.Fails {
				notes += fmt.Sprintf("%s: %s: %s (%s ≤ %s)\n", r.ID, render.Holds(c.Holds()), c.What, render.Brief(c.LHS.Big()), render.Brief(c.RHS.Big()))
			}
		}
	}
	for _, s := range t.Skipped {
		notes += fmt.Sprintf("%s is not run: %s.\n", s.ID, s.Reason)
	}
	text := fmt.Sprintf("%s\n\n%s  %s\n\n%s\n%s", render.Problem(report.Instance, cert.Statement), headline[0], headline[1], render.Table(rows), notes)
	return strings.TrimRight(text, "\n") + "\n"
}

func (r *Row) isUndecided() bool { return r.Lower != nil && r.Lower.Cmp(r.Cost) < 0 }

// A TableJSON is the JSON object of verify compare.
type TableJSON struct {
	Instance   render.Instance `json:"instance"`
	LP         *render.LP      `json:"lp"`
	Algorithms []rowJSON       `json:"algorithms"`
	Skipped    []Skipped       `json:"skipped"`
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
func (t *Table) JSON() *TableJSON {
	cert, report := t.Proof.Certificate, t.Proof.Report
	out := &TableJSON{
		Instance: render.NewInstance(report.Instance, cert.Statement.Closure), LP: render.NewLP(cert, report),
		Skipped: append([]Skipped{}, t.Skipped...), Holds: t.Outcome() == certify.Holds,
	}
	for _, r := range t.Rows {
		row := rowJSON{
			ID: r.ID, Cost: r.Cost.String(), WalkCost: r.Walk.String(), Guarantee: r.Guarantee, Bound: r.Bound.String(),
			Cities: render.Numbers(report.Instance, r.Route), Triangle: render.Numbers(report.Instance, r.Triangle), Holds: r.Outcome() == certify.Holds,
		}
		if r.Lower != nil {
			row.Lower = r.Lower.String()
			row.Optimal = new(!r.isUndecided())
		}
		for _, c := range r.Checks {
			row.Checks = append(row.Checks, checkJSON{c.What, c.LHS.String(), c.RHS.String(), c.Holds()})
		}
		out.Algorithms = append(out.Algorithms, row)
	}
	return out
}
