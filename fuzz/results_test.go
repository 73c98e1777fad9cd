package fuzz

import (
	"bytes"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/weights"
	"github.com/narrowcut/narrowcut/internal/show/render"
)

func isAtMost(t *testing.T, ratio certify.Number, num, den int64) {
	r, err := ratio.Rat()
	require.NoError(t, err)
	require.LessOrEqual(t, r.Cmp(big.NewRat(num, den)), 0)
}

// FuzzAlone requires that no accepted ratio is above what is proved: 26/17 for BOMD and the gap, and 8/5 for best-of-many.
func FuzzAlone(f *testing.F) {
	for _, name := range []string{"gap1/path7.jsonl", "choices1/bomd.json", "choices1/bomc.json", "choices1/layers.json"} {
		data, err := os.ReadFile("../certify/testdata/" + name)
		require.NoError(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := certify.CheckAlone(t.Context(), bytes.NewReader(data), "input")
		if err != nil {
			require.Regexp(t, "^input:", err.Error())
			return
		}
		require.NotEmpty(t, render.AloneText(r))
		switch {
		case !r.Holds():
		case r.Gap != nil:
			isAtMost(t, r.Gap.Ratio, 26, 17)
		case r.Choices.Algorithm == "bomd":
			isAtMost(t, r.Choices.Ratio, 26, 17)
		default:
			isAtMost(t, r.Choices.Ratio, 8, 5)
		}
	})
}

// FuzzWeights requires that no accepted weights beat the limit of the method.
func FuzzWeights(f *testing.F) {
	f.Add([]byte("0 8/9\n"))
	f.Add([]byte("# two steps\n0 0.971239\n0.236901 0.873362\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		h, err := weights.Read(bytes.NewReader(data), "input")
		if !isClear(t, err) {
			return
		}
		r, err := certify.CheckWeights(h)
		if err == nil && r.Holds {
			require.Positive(t, r.Ratio.Cmp(big.NewRat(152723, 100000)))
		}
	})
}
