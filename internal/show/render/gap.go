package render

import (
	"fmt"

	"github.com/narrowcut/narrowcut/certify"
)

// A Gap is the JSON object for a checked certificate of an integrality gap.
type Gap struct {
	Cities   int    `json:"cities"`
	Circuit  bool   `json:"circuit"`
	Vertices int    `json:"vertices"`
	Ratio    string `json:"ratio"`
	Holds    bool   `json:"holds"`
	Failure  string `json:"failure,omitempty"`
}

// NewGap returns the verdict for a program.
func NewGap(r *certify.GapReport) Gap {
	return Gap{r.Cities, r.Circuit, r.Points, string(r.Ratio), r.Holds, r.Failure}
}

// GapText returns the verdict for a terminal.
func GapText(r *certify.GapReport) string {
	if !r.Holds {
		return "Rejected: " + r.Failure + "\n"
	}
	kind := "path"
	if r.Circuit {
		kind = "circuit"
	}
	return fmt.Sprintf("Proved: the integrality gap of the %s LP on %d cities is at least %s,\nand no metric exceeds that at the %s.\n"+
		"Not checked: that the list has every vertex. If it has, the gap is exactly %[3]s.\n", kind, r.Cities, r.Ratio, Count(r.Points, "listed point", "listed points"))
}
