package render

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/certify"
)

// Answer says what someone with a route came for, or nothing if the certificate fails.
func Answer(cert *certify.Certificate, r *certify.Report) string {
	if r.Outcome == certify.Fails {
		return ""
	}
	var lines []string
	if r.Tour != nil {
		lines = append(lines, "Your route "+quality(r.Tour, cert.Statement)+".")
	}
	switch isSolved := cert.Statement.Kind == certify.RouteBound; {
	case r.Path == nil:
	case isSolved && r.Tour != nil && r.Tour.Cost.Cmp(r.Path.Cost) == 0: // it is the user's own, or as good
	case isSolved && r.Tour != nil && r.Tour.Cost.Cmp(r.Path.Cost) > 0:
		saving := new(big.Rat).Sub(r.Tour.Cost, r.Path.Cost)
		lines = append(lines, "The route found is cheaper by "+Exact(saving)+": it "+quality(r.Path, cert.Statement)+".")
	default:
		lines = append(lines, "The route found "+quality(r.Path, cert.Statement)+".")
	}
	if cert.Statement.Kind == certify.TheoremOnPoint {
		lines = append(lines, "A given point says nothing about the best route.")
	} else {
		lines = append(lines, "No route costs less than "+RoundedDown(r.Value)+".")
	}
	return strings.Join(lines, "\n")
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
	switch s.Kind {
	case certify.RouteBound:
		if r.Path.Optimal {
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
