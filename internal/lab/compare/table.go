package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/dp"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Table is a finished comparison.
type Table struct {
	Proof   *narrowcut.Result
	Rows    []*Row
	Skipped []Skipped
}

// Skipped is an algorithm that applies, and did not run.
type Skipped struct{ ID, Reason string }

// The fixed amounts of work, which are the same on every machine.
const (
	optimumNodes = 300
	programSteps = 100_000_000
)

// Choose returns the algorithms that apply, or those of them that only names.
// It refuses at once one that was asked for and cannot run.
func Choose(in *tsp.Instance, only []string) ([]Algorithm, error) {
	for _, id := range only {
		a, err := Find(id)
		if err != nil {
			return nil, err
		}
		if err := a.Refusal(in); err != nil {
			return nil, fmt.Errorf("%s cannot run on this instance of %d cities: %w", id, in.N(), err)
		}
	}
	algorithms := slices.DeleteFunc(slices.Clone(Algorithms), func(a Algorithm) bool {
		return !a.Applies(in) || only != nil && !slices.Contains(only, a.ID)
	})
	if !slices.ContainsFunc(algorithms, func(a Algorithm) bool { return a.Refusal(in) == nil }) {
		return nil, fmt.Errorf("no algorithm can run on this instance; as for %s, %w", algorithms[0].ID, algorithms[0].Refusal(in))
	}
	return algorithms, nil
}

// Options are those of RunAll.
type Options struct {
	Timeout time.Duration // if not 0, it replaces optimum's fixed amount of work
	Depth   int           // as a Comparison's
	Named   bool          // the algorithms were asked for by name, so the dynamic programs may take any time
}

// RunAll runs the algorithms at a proof's point.
func RunAll(
	ctx context.Context, proof *narrowcut.Result, algorithms []Algorithm, options Options, progress func(id string),
) (*Table, error) {
	comparison, err := New(ctx, proof)
	if err != nil {
		return nil, err
	}
	table := &Table{Proof: proof}
	comparison.Budget = optimum.Budget{Nodes: optimumNodes, Time: options.Timeout}
	comparison.Depth = options.Depth
	if options.Timeout != 0 {
		comparison.Budget.Nodes = 0
	}
	if !options.Named {
		comparison.Steps = programSteps
	}
	for _, a := range algorithms {
		if err := a.Refusal(proof.Report.Instance); err != nil {
			table.Skipped = append(table.Skipped, Skipped{ID: a.ID, Reason: err.Error()})
			continue
		}
		progress(a.ID)
		row, err := comparison.Run(ctx, a)
		if errors.Is(err, dp.ErrSpent) {
			table.Skipped = append(table.Skipped, Skipped{ID: a.ID, Reason: err.Error() + ", which --only lifts"})
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", a.ID, err)
		}
		table.Rows = append(table.Rows, row)
	}
	return table, nil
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
