package findings

import (
	"fmt"
	"strings"

	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/gap"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Gap is a worst metric, as it is shown.
type Gap struct {
	*gap.Result
	Vertices int  // of which it is the worst, or 0
	Listed   bool // they were given, and so may not be all
}

// A GapJSON is the JSON object of verify gap. Cities are numbered from 1, as in the metric's file.
type GapJSON struct {
	Instance   render.Instance `json:"instance"`
	Vertices   int             `json:"vertices,omitempty"`
	Ratio      string          `json:"ratio"`
	Conjecture bool            `json:"at_most_three_halves"`
	X          []render.Share  `json:"x"`
	Metric     [][]string      `json:"metric"`
	Tours      []tourJSON      `json:"combination"`
	Holds      bool            `json:"holds"`
}

type tourJSON struct {
	Weight string `json:"weight"`
	Walk   []int  `json:"walk"`
}

// JSON returns a checked result for a program.
func (r Gap) JSON() *GapJSON {
	in := r.Instance
	out := &GapJSON{Instance: render.NewInstance(in, false), Ratio: r.Ratio.String(), Conjecture: r.MeetsConjecture(), Holds: r.Checked.Holds}
	out.Vertices = r.Vertices
	for k, e := range r.Point.Edges {
		out.X = append(out.X, render.Share{U: in.Number(e.U), V: in.Number(e.V), X: r.Point.X[k].String()})
	}
	for u := range tsp.City(in.N()) {
		row := make([]string, in.N())
		for v := range row {
			row[v] = in.Costs.At(u, tsp.City(v)).RatString()
		}
		out.Metric = append(out.Metric, row)
	}
	for _, tour := range r.Tours {
		out.Tours = append(out.Tours, tourJSON{tour.Weight.String(), render.Numbers(in, graph.Trail(in.N(), graph.Pick(r.Point.Edges, tour.Edges), in.From))})
	}
	return out
}

// Text returns a checked result for a terminal.
func (r Gap) Text() string {
	object, in := r.JSON(), r.Instance
	edges := [][]string{{"edge", "x", "length"}}
	tours := [][]string{{"weight", "walk"}}
	for k, e := range r.Point.Edges {
		edges = append(edges, []string{fmt.Sprintf("%d-%d", in.Number(e.U), in.Number(e.V)), r.Point.X[k].String(), object.Metric[e.U][e.V]})
	}
	for _, tour := range object.Tours {
		tours = append(tours, []string{tour.Weight, strings.Trim(fmt.Sprint(tour.Walk), "[]")})
	}
	verdict := "The ratio is at most 3/2: the point is no counterexample to the conjecture."
	if !r.MeetsConjecture() {
		verdict = "The ratio is above 3/2: the point is a COUNTEREXAMPLE to the conjecture."
	}
	return r.heading() + fmt.Sprintf("largest OPT/c(x)  %s\n\nIt is reached by the shortest paths under these lengths:\n%s\n"+
		"No metric exceeds it, because %v · x dominates this combination of tours:\n%s\nBoth witnesses are checked. %s\n",
		render.Exact(r.Ratio.Big()), render.Table(edges), r.Ratio, render.Table(tours), verdict)
}

func (r Gap) heading() string {
	if r.Vertices == 0 {
		return ""
	}
	kind := "Path"
	if r.Instance.IsCircuit() {
		kind = "Circuit"
	}
	what := "the integrality gap, over all"
	if r.Listed {
		what = "the worst ratio, over the given"
	}
	return fmt.Sprintf("%s LP on %d cities: %v is %s %d vertices. At the worst one:\n\n", kind, r.Instance.N(), r.Ratio, what, r.Vertices)
}
