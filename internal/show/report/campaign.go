package report

import (
	"io"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/show/findings"
)

type campaignPage struct {
	findings.Campaign
	Title  string
	Charts []*Figure
}

// Campaign writes the page of a campaign.
func Campaign(w io.Writer, s *campaign.Summary) error {
	shown := findings.Campaign{Summary: s}
	page := campaignPage{Campaign: shown, Title: "Campaign: " + shown.Describe()}
	for _, name := range campaign.Ratios {
		if bins := s.Histograms[name]; len(bins) > 0 {
			page.Charts = append(page.Charts, histogram(name, "Cases by "+shown.Measure(name)+", on a logarithmic scale; the upright line is 3/2", bins))
		}
	}
	return writePage(w, "campaign.html", page)
}
