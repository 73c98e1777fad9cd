package findings

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/lab/weights"
	"github.com/narrowcut/narrowcut/internal/show/render"
)

// Weights are checked weights, as they are shown.
type Weights []*weights.Result

// A WeightsJSON is the JSON object of verify weights. Of several weights it is the first's, and holds only if all do.
type WeightsJSON struct {
	Name        string         `json:"name"`
	Ratio       string         `json:"ratio"`
	Holds       bool           `json:"holds"`
	Excess      string         `json:"excess"`
	Z           string         `json:"z"`
	Steps       [][2]string    `json:"steps"`
	Limit       string         `json:"limit,omitempty"`
	Multipliers []string       `json:"multipliers,omitempty"`
	All         []*WeightsJSON `json:"all,omitempty"`
}

// Hold reports whether all meet the inequality.
func (w Weights) Hold() bool {
	return !slices.ContainsFunc(w, func(r *weights.Result) bool { return !r.Holds })
}

// JSON returns them for a program.
func (w Weights) JSON() *WeightsJSON {
	r := w[0]
	out := &WeightsJSON{Name: r.Name, Ratio: r.Ratio.RatString(), Holds: w.Hold(), Excess: r.Excess.RatString(), Z: r.Z.RatString()}
	for _, s := range r.Weights {
		out.Steps = append(out.Steps, [2]string{s.From.RatString(), s.Value.RatString()})
	}
	if r.Limit != nil {
		out.Limit = r.Limit.RatString()
	}
	for _, mu := range r.Multipliers {
		out.Multipliers = append(out.Multipliers, mu.RatString())
	}
	for k := 0; k < len(w) && len(w) > 1; k++ {
		out.All = append(out.All, w[k:k+1].JSON())
	}
	return out
}

// Text returns them for a terminal.
func (w Weights) Text() string {
	rows := [][]string{{"weights", "steps", "ratio", "inequality"}}
	remarks := ""
	for _, r := range w {
		ratio := "< " + sevenDecimals(r.Ratio, 1)
		if r.Ratio.Denom().BitLen() < 16 {
			ratio = r.Ratio.RatString()
		}
		if !r.Holds {
			ratio = "none"
			remarks += fmt.Sprintf("\nAt z = %s the left side is %s, which is above 0.\n", render.Exact(r.Z), render.Exact(r.Excess))
		}
		if r.Limit != nil {
			remarks += fmt.Sprintf("\nNo weights, be they steps or not, give a ratio below %s.\n", sevenDecimals(r.Limit, -1))
		}
		rows = append(rows, []string{r.Name, fmt.Sprint(len(r.Weights)), ratio, render.Holds(r.Holds)})
	}
	if w.Hold() {
		remarks += "\nThe inequality is checked for all z, in exact arithmetic. Where it holds, BOMD's best walk\ncosts at most the ratio times the LP.\n"
	}
	return render.Table(rows) + remarks
}

// sevenDecimals rounds strictly up for the direction 1, and strictly down for -1.
func sevenDecimals(r *big.Rat, direction int64) string {
	const justOverHalf, perUnit = 51, 1e9
	return new(big.Rat).Add(r, big.NewRat(direction*justOverHalf, perUnit)).FloatString(7)
}
