package render

import (
	"fmt"

	"github.com/narrowcut/narrowcut/certify"
)

// Choices is the JSON object for a checked certificate of an algorithm's choices.
type Choices struct {
	Algorithm string `json:"algorithm"`
	Cities    int    `json:"cities"`
	Ratio     string `json:"ratio"`
	Holds     bool   `json:"holds"`
	Failure   string `json:"failure,omitempty"`
}

// NewChoices returns the verdict for a program.
func NewChoices(r *certify.ChoicesReport) Choices {
	return Choices{r.Algorithm, r.Cities, string(r.Ratio), r.Holds, r.Failure}
}

// AloneText returns, for a terminal, the verdict on a certificate that needs no instance.
func AloneText(report certify.AloneReport) string {
	r := report.Choices
	switch {
	case r == nil:
		return GapText(report.Gap)
	case !r.Holds:
		return "Rejected: " + r.Failure + "\n"
	}
	return fmt.Sprintf("Proved: on a metric with %d cities, %s may break its ties so that its best walk costs %s · LP.\n"+
		"The point is optimal, and each choice is one that the algorithm allows.\n", r.Cities, r.Algorithm, r.Ratio)
}
