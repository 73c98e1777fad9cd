package render

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
)

// Answer says what someone with a route came for, or nothing if the certificate fails.
func Answer(cert *certify.Certificate, r *certify.Report) string {
	if r.Outcome == certify.Fails {
		return ""
	}
	if r.NoRoute {
		return "There is no route."
	}
	var lines []string
	if r.Tour != nil {
		lines = append(lines, "Your route "+quality(r.Tour, cert.Statement)+".")
		lines = append(lines, remarks(r.Given, cert.Statement, cert.Tour.Cities)...)
	}
	switch isSolved := cert.Statement.Kind == certify.RouteBound; {
	case r.Path == nil && isSolved:
		lines = append(lines, "No route has been found.")
	case r.Path == nil:
	case isSolved && r.Tour != nil && r.Tour.Cost.Cmp(r.Path.Cost) == 0: // it is the user's own, or as good
	case isSolved && r.Tour != nil && r.Tour.Cost.Cmp(r.Path.Cost) > 0:
		saving := new(big.Rat).Sub(r.Tour.Cost, r.Path.Cost)
		lines = append(lines, "The route found is cheaper by "+Exact(saving)+": it "+quality(r.Path, cert.Statement)+".")
	default:
		lines = append(lines, "The route found "+quality(r.Path, cert.Statement)+".")
	}
	if r.Path != nil && r.Tour == nil {
		lines = append(lines, remarks(r.Given, cert.Statement, cert.Path.Cities)...)
	}
	if cert.Statement.Kind == certify.TheoremOnPoint {
		lines = append(lines, "A given point says nothing about the best route.")
	} else {
		lines = append(lines, "No route costs less than "+RoundedDown(r.Value)+".")
	}
	return strings.Join(lines, "\n")
}

// remarks say what a route's cost includes that its reader may not expect.
func remarks(in *tsp.Instance, s certify.Statement, route []tsp.City) (lines []string) {
	if count := nonEdges(in, s, route); count > 0 {
		lines = append(lines, fmt.Sprintf("%s of the graph; there it takes a shortest path.", Count(count, "of its steps is not an edge", "of its steps are not edges")))
	}
	if fixed := fixedCost(in); fixed != nil {
		cost, _ := in.CostOf(route, s.Free, !s.Start) // the checker has taken it
		lines = append(lines, "Without its fixed edges' cost that is "+Exact(cost.Sub(cost, fixed))+".")
	}
	return lines
}

// nonEdges counts the steps of a route that are no edges of the instance's graph, if it has one.
func nonEdges(in *tsp.Instance, s certify.Statement, route []tsp.City) (count int) {
	if in.Graph == nil {
		return 0
	}
	isEdge := map[tsp.Edge]bool{}
	for _, e := range in.Graph {
		isEdge[e] = true
	}
	if in.IsCircuit() && !s.Free && len(route) > 1 {
		route = append(slices.Clip(route), route[0])
	}
	for k := 1; k < len(route); k++ {
		u, v := route[k-1], route[k]
		if !isEdge[tsp.Edge{U: u, V: v}] && (in.IsDirected() || !isEdge[tsp.Edge{U: v, V: u}]) {
			count++
		}
	}
	return count
}

// fixedCost returns that of the fixed edges, or nil if there are none or one is missing.
func fixedCost(in *tsp.Instance) (sum *big.Rat) {
	for _, e := range in.Fixed {
		cost := in.Cost(e.U, e.V)
		if cost == nil {
			return nil
		}
		sum = cost.Add(cost, cmp.Or(sum, new(big.Rat)))
	}
	return sum
}

func quality(route *certify.RouteCost, s certify.Statement) string {
	switch cost := "costs " + Exact(route.Cost); {
	case route.Optimal:
		return cost + ", and is optimal"
	case s.Kind == certify.TheoremOnPoint || route.Ratio == nil:
		return cost
	default:
		return cost + ", at most " + PercentAbove(route.Ratio) + " more than the best route"
	}
}

// Verdict says in a sentence what was proved.
func Verdict(cert *certify.Certificate, r *certify.Report) string {
	s := cert.Statement
	switch r.Outcome {
	case certify.Fails:
		return "Rejected. Failed: " + strings.Join(failedClaims(r), ", ") + "."
	case certify.NotMetric:
		return "Not metric: the walk meets the bound, and its shortcut misses it only by broken triangles.\n" +
			"That is no counterexample; --closure makes the costs metric."
	}
	if r.NoRoute {
		return "Proved: no route exists."
	}
	switch s.Kind {
	case certify.RouteBound:
		if r.Path != nil && r.Path.Optimal {
			return "Proved: the route is optimal."
		}
		return "Proved: the lower bound, on every route."
	case certify.Bound:
		return "Proved: the lower bound."
	case certify.Optimum:
		return "Proved: the LP's optimum, over all pairs of cities."
	case certify.Theorem:
		return "Proved: the LP's optimum, and " + steps(s, r) + "."
	}
	return "Proved: at the given point, " + steps(s, r) + "."
}

func steps(s certify.Statement, r *certify.Report) string {
	text := fmt.Sprintf("every step to %s, with γ = %s", s.Ratio, s.Gamma)
	if s.From == s.To {
		text = "every step of Wolsey's bound of 3/2"
	}
	if !r.PathIsShortcut {
		text += ".\nIt holds a " + routeName(r.Instance) + " within that bound, and does not show that this is the algorithm's"
	}
	return text
}

func failedClaims(r *certify.Report) (ids []string) {
	for _, c := range r.Claims {
		if !c.Holds {
			ids = append(ids, c.ID)
		}
	}
	return slices.Compact(ids)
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
	return wrap("Not checked: " + strings.Join(ids, ", ") + ".")
}

// wrap breaks a text into lines that fit a terminal, and indents all but the first.
func wrap(text string) string {
	const width = 98
	words := strings.Fields(text)
	lines := []string{words[0]}
	for _, word := range words[1:] {
		if len(lines[len(lines)-1])+len(word) >= width {
			lines = append(lines, " ")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n")
}
