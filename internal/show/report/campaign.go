package report

import (
	"io"

	"github.com/narrowcut/narrowcut/internal/lab/campaign"
)

type campaignPage struct {
	*campaign.Summary
	Title  string
	Charts []*Figure
}

// Campaign writes the page of a campaign.
func Campaign(w io.Writer, s *campaign.Summary) error {
	page := campaignPage{Summary: s, Title: "Campaign: " + s.Settings.Describe()}
	for _, name := range campaign.Ratios {
		if bins := s.Histograms[name]; len(bins) > 0 {
			page.Charts = append(page.Charts, histogram(name, "Cases by "+name+"/c(x), on a logarithmic scale; the red line is 3/2", bins))
		}
	}
	return writePage(w, "campaign.html", page)
}
