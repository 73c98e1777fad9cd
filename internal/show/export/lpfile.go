// Package export writes the LP and its optimality in other groups' formats, for
// their solvers and checkers.
package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

var errOneCity = errors.New("with one city the LP has no variables")

// LP writes the last restricted LP in CPLEX LP format.
//
// That format has no fractions, and solvers differ on how they read decimals.
// So where a cost is no integer, the objective is one more variable, which an
// equation in integers defines.
func LP(w io.Writer, in *tsp.Instance, solution *subtour.Solution) error {
	if in.N() < 2 {
		return errOneCity
	}
	out := &lpWriter{Writer: bufio.NewWriter(w), in: in}
	columns := solution.Columns
	common := big.NewRat(1, 1)
	for _, e := range columns {
		common.Mul(common, new(big.Rat).SetInt(new(big.Rat).Mul(common, in.Costs.At(e.U, e.V)).Denom()))
	}
	fmt.Fprintf(out, "\\ The subtour LP, on the edges and cuts that its optimum needs. x_u_v is the edge from u to v.\n\\ Optimum: %v\nMinimize\n", solution.Value)
	scaled := common.Num().BitLen() > 1
	out.start("cost")
	if scaled {
		fmt.Fprint(out, " total\nSubject To\n")
		out.start("sum")
		fmt.Fprintf(out, " - %s total", common.RatString())
	}
	for _, e := range columns {
		out.term(new(big.Rat).Mul(common, in.Costs.At(e.U, e.V)).RatString()+" ", e)
	}
	if scaled {
		fmt.Fprint(out, " = 0\n")
	} else {
		fmt.Fprint(out, "\nSubject To\n")
	}
	arcs := graph.Adjacency(in.N(), columns)
	inside := make([]bool, in.N())
	row := func(name, sense string, set []tsp.City) {
		out.start(name)
		mark(inside, set, true)
		for _, v := range set {
			for _, a := range arcs[v] {
				if !inside[a.To] {
					out.term("", columns[a.Edge])
				}
			}
		}
		fmt.Fprintf(out, " %s %d\n", sense, demand(in, inside))
		mark(inside, set, false)
	}
	for v := range tsp.City(in.N()) {
		row(fmt.Sprint("degree_", in.Number(v)), "=", []tsp.City{v})
	}
	for k, set := range solution.Cuts {
		row(fmt.Sprint("cut_", k+1), ">=", set)
	}
	fmt.Fprintln(out, "Bounds")
	for _, e := range columns {
		if in.N() > 2 {
			fmt.Fprintf(out, " 0 <= %s <= 1\n", variable(in, e))
		}
	}
	fmt.Fprintln(out, "End")
	return out.Flush()
}

type lpWriter struct {
	*bufio.Writer
	in    *tsp.Instance
	terms int
}

func (w *lpWriter) start(name string) {
	fmt.Fprintf(w, " %s:", name)
	w.terms = 0
}

func (w *lpWriter) term(coefficient string, e tsp.Edge) {
	w.terms++
	if w.terms%6 == 0 { // readers limit a line's length
		fmt.Fprint(w, "\n  ")
	}
	fmt.Fprintf(w, " + %s%s", coefficient, variable(w.in, e))
}

func variable(in *tsp.Instance, e tsp.Edge) string {
	return fmt.Sprintf("x_%d_%d", in.Number(e.U), in.Number(e.V))
}

func mark(inside []bool, set []tsp.City, value bool) {
	for _, v := range set {
		inside[v] = value
	}
}

func demand(in *tsp.Instance, inside []bool) int {
	if inside[in.From] != inside[in.To] {
		return 1
	}
	return 2
}
