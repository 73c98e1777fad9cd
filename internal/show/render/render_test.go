package render

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string][2]string{
		"7542":     {"7542", "754100%"},
		"26/17":    {"26/17 ≈ 1.5294", "52.9412%"},
		"4/3":      {"4/3 ≈ 1.3333", "33.3334%"}, // "at most" rounds up
		"1":        {"1", "0%"},
		"2001/2":   {"2001/2 ≈ 1000.5", "99950%"},
		"1e-9":     {"1/1000000000 ≈ 1.000000e-09", "-99.9999%"},
		"1.000001": {"1000001/1000000 ≈ 1", "0.0001%"},
	} {
		r, _ := new(big.Rat).SetString(text)
		assert.Equal(t, want, [2]string{Exact(r), PercentAbove(r)})
	}
}
