package render

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Style says how a text report looks.
type Style struct {
	Colour  bool
	Verbose bool // every layer, and every claim in each
}

const shownLayers = 6

// Text returns a report that fits one screen.
func Text(cert *certify.Certificate, r *certify.Report, style Style) string {
	var out strings.Builder
	if !isRefused(r) {
		fmt.Fprintf(&out, "%s\n\n", Problem(r.Instance, cert.Statement))
	}
	if summary := Summary(cert, r); len(summary) > 0 {
		rows := make([][]string, len(summary))
		for k, fact := range summary {
			rows[k] = fact[:]
		}
		fmt.Fprintln(&out, Table(rows))
	}
	if len(r.CutSizes) > 0 && len(r.Layers) > 0 {
		fmt.Fprintln(&out, layerTable(r.Layers, style))
	}
	fmt.Fprintln(&out, claimTable(r.Claims, style))
	fmt.Fprintln(&out, style.paint(Verdict(cert, r), r.Outcome == certify.Holds))
	if missing := NotChecked(r); missing != "" {
		fmt.Fprintln(&out, missing)
	}
	return out.String()
}

// Problem names the instance, its ends and its costs.
func Problem(in *tsp.Instance, s certify.Statement) string {
	n := in.N()
	route := fmt.Sprintf("path from %s to %s", City(in, in.From), City(in, in.To))
	if s.Free {
		n, route = n-1, "path with free ends"
	} else if in.IsCircuit() {
		route = "circuit"
	}
	costs := "costs as given"
	if s.Closure {
		costs = "shortest-path costs (closure)"
	}
	return fmt.Sprintf("%s: %s, %s, %s", in.Name, Count(n, "city", "cities"), route, costs)
}

// City returns a city's number, and its name if it has one.
func City(in *tsp.Instance, v tsp.City) string {
	if int(v) < len(in.Names) && in.Names[v] != "" {
		return fmt.Sprintf("%d (%s)", in.Number(v), in.Names[v])
	}
	return fmt.Sprint(in.Number(v))
}

// Summary returns the headline figures, each as a label and a text.
func Summary(cert *certify.Certificate, r *certify.Report) (facts [][2]string) {
	if r.Value == nil {
		return nil
	}
	add := func(label, format string, args ...any) {
		facts = append(facts, [2]string{label, fmt.Sprintf(format, args...)})
	}
	s, base := cert.Statement, "LP"
	fractional := 0
	for _, e := range cert.Point {
		if strings.Contains(string(e.Value), "/") {
			fractional++
		}
	}
	support := fmt.Sprintf("%s, %d fractional", Count(len(cert.Point), "edge", "edges"), fractional)
	switch s.Kind {
	case certify.Bound:
		add("lower bound", "%s  (a bound, not the LP's optimum)", Exact(r.Value))
		base = "bound"
	case certify.TheoremOnPoint:
		add("c(x)", "%s  (the given point: %s)", Exact(r.Value), support)
		base = "c(x)"
	default:
		add("LP optimum", "%s  (%s)", Exact(r.Value), support)
	}
	if len(r.CutSizes) > 0 {
		add("narrow cuts", "%d, in %s", len(r.CutSizes), Count(len(cert.Layers), "layer", "layers"))
	}
	share := func(cost *big.Rat) string {
		if r.Value.Sign() <= 0 {
			return Exact(cost)
		}
		return fmt.Sprintf("%s, which is %s × %s", Exact(cost), new(big.Rat).Quo(cost, r.Value).FloatString(4), base)
	}
	if r.ProofBound != nil {
		add("proof's bound", "%s", share(r.ProofBound))
	}
	if ratio, guaranteed := new(big.Rat).SetString(string(s.Ratio)); r.Path != nil && guaranteed {
		add(routeName(r.Instance), "%s; the guarantee is %s", share(r.Path.Cost), Exact(ratio))
	} else if r.Path != nil {
		add("route", "%s", gap(r.Path, s))
	}
	if r.Tour != nil {
		add("your tour", "valid; %s", gap(r.Tour, s))
	}
	return facts
}

func routeName(in *tsp.Instance) string {
	if in.IsCircuit() {
		return "circuit"
	}
	return "path"
}

func gap(route *certify.RouteCost, s certify.Statement) string {
	switch cost := "costs " + Exact(route.Cost); {
	case route.Optimal:
		return cost + ", and is optimal"
	case s.Kind == certify.TheoremOnPoint:
		return cost + "; a given point bounds no optimum"
	case route.Ratio == nil:
		return cost + "; the bound is not positive, so there is no ratio"
	default:
		return cost + ", at most " + PercentAbove(route.Ratio) + " above the optimum"
	}
}

func layerTable(layers []certify.LayerCosts, style Style) string {
	rows := [][]string{{"layer", "λ", "cuts", "up to size", "bad edges", "tree", "join", "walk"}}
	size := big.NewRat(2, 1)
	for i, l := range layers {
		size.Sub(size, l.Lambda)
		if i == shownLayers && len(layers) > shownLayers+1 && !style.Verbose {
			return Table(rows) + fmt.Sprintf("and %d more, which --verbose shows\n", len(layers)-i)
		}
		rows = append(rows, []string{fmt.Sprint(i + 1), Brief(l.Lambda), fmt.Sprint(l.Cuts), Brief(size), fmt.Sprint(l.BadEdges), Brief(l.Tree), Brief(l.Join), Brief(l.Walk)})
	}
	return Table(rows)
}

// claimTable has a row for each failure, and one for the tightest layer of each claim that holds.
func claimTable(claims []certify.Claim, style Style) string {
	var rows [][]string
	for len(claims) > 0 {
		same := 1
		for !style.Verbose && same < len(claims) && claims[same].ID == claims[0].ID {
			same++
		}
		shown := slices.DeleteFunc(slices.Clone(claims[:same]), func(c certify.Claim) bool { return c.Holds })
		if len(shown) == 0 {
			shown = append(shown, slices.MinFunc(claims[:same], bySlack))
		}
		for _, c := range shown {
			var notes []string
			if c.Layer > 0 && same > 1 && c.Holds {
				notes = append(notes, fmt.Sprintf("layer %d of %d", c.Layer, same))
			} else if c.Layer > 0 && (style.Verbose || !c.Holds) {
				notes = append(notes, fmt.Sprintf("layer %d", c.Layer))
			}
			if c.Detail != "" {
				notes = append(notes, c.Detail)
			}
			sides := Sides(c)
			if len(notes) > 0 {
				sides = strings.TrimSpace(sides + "  [" + strings.Join(notes, "; ") + "]")
			}
			rows = append(rows, []string{c.ID, style.paint(Holds(c.Holds), c.Holds), sides})
		}
		claims = claims[same:]
	}
	return Table(rows)
}

// bySlack puts the tightest claim first, but 0 ≤ 0, which shows nothing, last.
func bySlack(a, b certify.Claim) int {
	if a.LHS == nil || b.LHS == nil {
		return 0
	}
	if order := b.RHS.Sign() - a.RHS.Sign(); order != 0 {
		return order
	}
	return Slack(a).Cmp(Slack(b))
}

// Slack returns how far a claim's right side is above its left, or nil if it has no sides.
func Slack(c certify.Claim) *big.Rat {
	if c.LHS == nil {
		return nil
	}
	return new(big.Rat).Sub(c.RHS, c.LHS)
}

// Holds returns the word for a verdict.
func Holds(holds bool) string {
	if holds {
		return "holds"
	}
	return "FAILS"
}

// Sides returns a claim's two sides, with the relation struck out if it is false of them.
func Sides(c certify.Claim) string {
	if c.LHS == nil {
		return ""
	}
	relation := c.Relation
	if order := c.LHS.Cmp(c.RHS); !c.Holds && (order > 0 || order < 0 && relation == "=" || order == 0 && relation == "<") {
		relation = map[string]string{"=": "≠", "<": "≮", "≤": "≰"}[relation]
	}
	return Brief(c.LHS) + " " + relation + " " + Brief(c.RHS)
}

// Verdict says in a sentence what was proved.
func Verdict(cert *certify.Certificate, r *certify.Report) string {
	s := cert.Statement
	switch r.Outcome {
	case certify.Fails:
		var failed []string
		for _, c := range r.Claims {
			if !c.Holds {
				failed = append(failed, c.ID)
			}
		}
		return "Rejected. Failed: " + strings.Join(slices.Compact(failed), ", ") + "."
	case certify.NotMetric:
		return "Not metric: the walk meets the bound, and its shortcut misses it only by broken triangles.\nThat is no counterexample; --closure makes the costs metric."
	}
	proof := fmt.Sprintf("every step to %s, with γ = %s", s.Ratio, s.Gamma)
	if s.From == s.To {
		proof = "every step of Wolsey's bound of 3/2"
	}
	return "Proved: " + map[certify.Kind]string{
		certify.Bound:          "the lower bound. The search was stopped before the optimum",
		certify.Optimum:        "the LP's optimum, over all pairs of cities",
		certify.Theorem:        "the LP's optimum, and " + proof,
		certify.TheoremOnPoint: "at the given point, " + proof,
	}[s.Kind] + "."
}

// NotChecked lists the claims on which the report says nothing.
func NotChecked(r *certify.Report) string {
	var ids []string
	for _, u := range r.Unchecked {
		ids = append(ids, u.ID)
	}
	if len(ids) == 0 {
		return ""
	}
	var out strings.Builder
	line := "Not checked:"
	for k, id := range ids {
		if len(line)+len(id) > 96 {
			out.WriteString(line + "\n")
			line = " "
		}
		line += " " + id
		if k < len(ids)-1 {
			line += ","
		}
	}
	return out.String() + line + "."
}

// Table lines cells up in columns.
func Table(rows [][]string) string {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(w, strings.TrimRight(strings.Join(row, "\t"), "\t"))
	}
	_ = w.Flush() // a strings.Builder cannot fail
	return out.String()
}

func (s Style) paint(text string, good bool) string {
	switch {
	case !s.Colour:
		return text
	case good:
		return "\x1b[32m" + text + "\x1b[0m"
	}
	return "\x1b[31m" + text + "\x1b[0m"
}

// ExitCode returns the process's exit code for an outcome.
func ExitCode(outcome certify.Outcome) int {
	return map[certify.Outcome]int{certify.Holds: 0, certify.Fails: 1, certify.NotMetric: 3}[outcome]
}
