// Package dataset judges the routes with which the instances of a data set are labelled.
package dataset

import (
	"context"
	"errors"
	"iter"
	"math"
	"runtime"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/engine/parallel"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A Verdict is what became of a line's label.
type Verdict string

// The verdicts.
const (
	Optimal    Verdict = "optimal"
	Beaten     Verdict = "not-optimal" // a cheaper route was found
	Undecided  Verdict = "undecided"   // it is above the bound, and no cheaper route was found
	NoRoute    Verdict = "invalid"
	Unlabelled Verdict = "none"
	BadLine    Verdict = "error"
)

// A Row is one line. Unless it has an error, it has the checker's report.
type Row struct {
	Line    int
	Verdict Verdict
	Report  *certify.Report
	Route   []tsp.City // the best that was found, or nil
	Err     error
}

// A Prover bounds or solves one line, with its label if it has one. It may be called from several goroutines.
type Prover func(ctx context.Context, entry tsplib.Entry) (*narrowcut.Solution, error)

// Judge yields a row for each entry, in order, until the context ends.
func Judge(ctx context.Context, entries iter.Seq[tsplib.Entry], prove Prover) iter.Seq[Row] {
	const linesPerCore = 32
	return func(yield func(Row) bool) {
		var batch []tsplib.Entry
		flush := func() bool {
			rows := make([]Row, len(batch))
			_ = parallel.For(ctx, len(batch), math.MaxInt, func(k int) { rows[k] = judge(ctx, batch[k], prove) }) // rows that are left are empty
			batch = batch[:0]
			for _, row := range rows {
				if row.Verdict == "" || !yield(row) {
					return false
				}
			}
			return true
		}
		for entry := range entries {
			batch = append(batch, entry)
			if len(batch) == linesPerCore*runtime.GOMAXPROCS(0) && !flush() {
				return
			}
		}
		flush()
	}
}

func judge(ctx context.Context, entry tsplib.Entry, prove Prover) Row {
	row := Row{Line: entry.Line, Verdict: BadLine, Err: entry.Err}
	if row.Err != nil {
		return row
	}
	solution, err := prove(ctx, entry)
	switch {
	case ctx.Err() != nil:
		return Row{}
	case solution == nil:
		row.Err = err
		return row
	}
	r := solution.Report
	row.Report = r
	if r.Path != nil {
		row.Route = solution.Certificate.Path.Cities
	}
	switch {
	case r.Outcome != certify.Holds:
		row.Verdict, row.Err = rejection(r)
	case r.Tour == nil:
		row.Verdict = Unlabelled
	case r.Tour.Optimal:
		row.Verdict = Optimal
	case r.Path != nil && r.Path.Cost.Cmp(r.Tour.Cost) < 0:
		row.Verdict = Beaten
	default:
		row.Verdict = Undecided
	}
	return row
}

func rejection(r *certify.Report) (Verdict, error) {
	for _, claim := range r.Claims {
		if !claim.Holds && claim.ID == "tour" {
			return NoRoute, errors.New("its label is no route: " + claim.Detail)
		}
	}
	return BadLine, errors.New("the checker rejects its proof")
}
