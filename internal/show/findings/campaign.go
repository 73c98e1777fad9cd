package findings

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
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
	if s.Search != "" {
		text += fmt.Sprintf(", each case a climb of %d steps toward %s/LP", s.Steps, s.Search)
	}
	return text
}

// CoverageRows returns each feature's name, count, share and meaning.
func (s Campaign) CoverageRows() (rows [][]string) {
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
			if r.Point != "" {
				label = name + "/c(x)"
				files = files + " --point worst/" + name + ".x"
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
		rows = append(rows, []string{fmt.Sprint("case ", f.Case), f.Cause, f.Detail})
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
		{"First failures (shrunk, in failures/)", failures[:min(len(failures), shownFailures)]},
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
	Case int64
}

// A ReplayJSON is the JSON object of verify campaign replay.
type ReplayJSON struct {
	*render.Result
	Case    int64  `json:"case"`
	Failure string `json:"failure,omitempty"`
	Holds   bool   `json:"holds"`
}

// JSON returns the replay for a program.
func (r Replay) JSON() ReplayJSON {
	object := ReplayJSON{Case: r.Case, Holds: r.Failed == nil}
	if r.Failed != nil {
		object.Failure = r.Failed.ID
	}
	if r.Proof != nil {
		object.Result = render.NewResult(r.Proof.Certificate, r.Proof.Report)
	}
	return object
}

// Text returns the replay for a terminal.
func (r Replay) Text(style render.Style) (text string) {
	if r.Proof != nil {
		text = render.Text(r.Proof.Certificate, r.Proof.Report, style)
	}
	if r.Failed != nil {
		text += fmt.Sprintf("Case %d fails: %s %s\n", r.Case, r.Failed.ID, r.Failed.Detail)
	}
	return text
}
