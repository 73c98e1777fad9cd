package findings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/internal/show/render"
)

// A Campaign is a summary, as it is shown.
type Campaign struct{ *campaign.Summary }

const shownFailures = 10

// Headline says how far the campaign is.
func (s Campaign) Headline() string {
	progress := fmt.Sprintf("%d cases", s.Cases)
	if s.Count > 0 && !s.Complete {
		progress = fmt.Sprintf("%d of %d cases so far", s.Cases, s.Count)
	}
	return fmt.Sprintf("%s, %s", progress, render.Count(int(s.Failures), "failure", "failures"))
}

// Describe returns the settings in a line.
func (s Campaign) Describe() string { return describe(s.Settings) }

func describe(s campaign.Settings) string {
	text := fmt.Sprintf("%s, seed %d, %d to %d cities, γ = %s", s.Algorithm, s.Seed, s.MinCities, s.MaxCities, s.Gamma)
	if s.Solver != nil {
		return describeSolver(s)
	}
	if s.Search == campaign.SearchCone {
		return fmt.Sprintf("%s, seed %d, each case %d exact steps from a vertex on %d to %d cities, or a subdivision", s.Algorithm, s.Seed, s.Steps, s.MinCities, s.MaxCities)
	}
	if s.Search != "" {
		text += fmt.Sprintf(", each case a climb of %d steps toward %s/LP", s.Steps, s.Search)
	}
	return text
}

func describeSolver(s campaign.Settings) string {
	kind := "paths"
	if s.Solver.Circuit {
		kind = "circuits"
	}
	text := fmt.Sprintf("%.200q on %s, seed %d, %d to %d cities", s.Solver.Command, kind, s.Seed, s.MinCities, s.MaxCities)
	if s.Solver.Ratio != "" {
		text += fmt.Sprintf(", claimed %s ≤ %s", s.Solver.Measure(), s.Solver.Ratio)
	}
	if s.Search != "" {
		text += fmt.Sprintf(", each case a climb of %d steps", s.Steps)
	}
	return text
}

// Measure names a ratio.
func (s Campaign) Measure(name string) string {
	if s.Settings.Solver != nil {
		return s.Settings.Solver.Measure()
	}
	return name + "/c(x)"
}

// AboutFailures says where their files are.
func (s Campaign) AboutFailures() string {
	if s.Settings.Solver != nil {
		return "in failures/; replay --shrink makes one small"
	}
	return "shrunk, in failures/"
}

// CoverageRows returns each feature's name, count, share and meaning.
func (s Campaign) CoverageRows() (rows [][]string) {
	if s.Settings.Solver != nil {
		return nil
	}
	for _, f := range campaign.Features {
		share := "never"
		if count := s.Coverage[f.Name]; count > 0 {
			share = fmt.Sprintf("%.2f%%", 100*float64(count)/float64(s.Cases))
		}
		rows = append(rows, []string{f.Name, fmt.Sprint(s.Coverage[f.Name]), share, f.About})
	}
	return rows
}

// WorstRows returns each ratio's name, value, case and the arguments that run it again.
func (s Campaign) WorstRows() (rows [][]string) {
	for _, name := range campaign.Ratios {
		if r, has := s.Worst[name]; has {
			label, files := name+"/LP", "worst/"+name+".tsp"
			if s.Settings.Solver != nil {
				label = s.Measure(name)
			}
			if r.Point != "" {
				label = name + "/c(x)"
				files = files + " --point worst/" + name + ".x"
			}
			if r.Choices != "" && name == campaign.RatioWalk {
				label, files = "walk/LP", "worst/walk.choices.json"
			}
			rows = append(rows, []string{label, render.Brief(r.Value.Big()), fmt.Sprint("case ", r.Case), files})
		}
	}
	return rows
}

// SlackRows returns each claim's least slack and its case.
func (s Campaign) SlackRows() (rows [][]string) {
	for _, id := range slices.Sorted(maps.Keys(s.LeastSlack)) {
		rows = append(rows, []string{id, render.Brief(s.LeastSlack[id].Value.Big()), fmt.Sprint("case ", s.LeastSlack[id].Case)})
	}
	return rows
}

// FailureRows returns the first failures: each one's case, cause and detail.
func (s Campaign) FailureRows() (rows [][]string) {
	for _, f := range s.Failed {
		detail := f.Detail
		if f.Unrepeated {
			detail += "; this did not repeat"
		}
		if f.Stderr != "" {
			detail += fmt.Sprintf("; its stderr ends: %.200s", f.Stderr[strings.LastIndexByte(f.Stderr, '\n')+1:])
		}
		rows = append(rows, []string{fmt.Sprint("case ", f.Case), source.Plain(f.Cause), source.Plain(detail)})
	}
	return rows
}

// Text returns the summary for a terminal.
func (s Campaign) Text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n%s\n", s.Headline(), s.Describe())
	failures := s.FailureRows()
	for _, section := range []struct {
		title string
		rows  [][]string
	}{
		{"First failures (" + s.AboutFailures() + ")", failures[:min(len(failures), shownFailures)]},
		{"Worst ratios", s.WorstRows()},
		{"Coverage", s.CoverageRows()},
		{"Least slack (of a cost, over c(x))", s.SlackRows()},
	} {
		if len(section.rows) > 0 {
			fmt.Fprintf(&out, "\n%s\n%s", section.title, render.Table(section.rows))
		}
	}
	return out.String()
}

// A Replay is one case of a campaign, as it is shown.
type Replay struct {
	*campaign.Replay
	Case   int64
	Solver *campaign.Solver // or nil
	Base   string           // of the files that were written, if any
}

// A ReplayJSON is the JSON object of verify campaign replay.
type ReplayJSON struct {
	*render.Result
	Case    int64  `json:"case"`
	Failure string `json:"failure,omitempty"`
	Detail  string `json:"detail,omitempty"`
	Stderr  string `json:"stderr,omitempty"`
	Holds   bool   `json:"holds"`
}

// JSON returns the replay for a program.
func (r Replay) JSON() ReplayJSON {
	object := ReplayJSON{Case: r.Case, Holds: r.Failed == nil}
	if r.Failed != nil {
		object.Failure = r.Failed.ID
		object.Detail = r.Failed.Detail
		object.Stderr = r.Stderr
	}
	if r.Proof != nil {
		object.Result = render.NewResult(r.Proof.Certificate, r.Proof.Report)
	}
	return object
}

// Text returns the replay for a terminal.
func (r Replay) Text(style render.Style) (text string) {
	if r.Solver != nil {
		return r.solverText()
	}
	if r.Proof != nil {
		text = render.Text(r.Proof.Certificate, r.Proof.Report, style)
	}
	if r.Choices != "" {
		text += "That run breaks ties our own way. With -o NAME, the search's way is in NAME.choices.json, for verify check.\n"
	}
	if r.Failed != nil {
		text += fmt.Sprintf("Case %d fails: %s %s\n", r.Case, r.Failed.ID, r.Failed.Detail)
	}
	return text
}

func (r Replay) solverText() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Case %d, on %s, ", r.Case, render.Count(r.Cities, "city", "cities"))
	switch {
	case r.Failed == nil:
		fmt.Fprintf(&out, "holds: its route costs %s.\n", render.Exact(r.Proof.Report.Tour.Cost))
	case r.Failed.ID == campaign.Refuted:
		fmt.Fprintf(&out, "refutes %s ≤ %s: %s.\n", r.Solver.Measure(), r.Solver.Ratio, r.Failed.Detail)
	default:
		fmt.Fprintf(&out, "fails with %s: %s.\n", r.Failed.ID, r.Failed.Detail)
	}
	if r.Proof != nil && r.Proof.Report.Tour.Ratio != nil {
		fmt.Fprintf(&out, "%s is %s.\n", r.Solver.Measure(), render.Exact(r.Proof.Report.Tour.Ratio))
	}
	if r.Stderr != "" {
		fmt.Fprintf(&out, "Its stderr ends:\n%s\n", r.Stderr)
	}
	if r.Base != "" && r.Route != "" {
		fmt.Fprintf(&out, "Its route is in %[1]s.tour. Anyone can check it with: verify check %[1]s.tsp %[1]s.cert.json\n", r.Base)
	} else if r.Base != "" {
		fmt.Fprintf(&out, "The case is in %s.tsp.\n", r.Base)
	}
	return out.String()
}
