package weights

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
)

func number(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func check(t *testing.T, text string) *Result {
	h, err := Read(strings.NewReader(text), "h")
	require.NoError(t, err)
	r, err := Check("h", h)
	require.NoError(t, err)
	return r
}

func TestThePublishedRatiosHold(t *testing.T) {
	results, err := Published()
	require.NoError(t, err)
	for k, atMost := range []string{"26/17", "1.5284", "1.5273"} {
		assert.True(t, results[k].Holds)
		assert.LessOrEqual(t, results[k].Ratio.Cmp(number(atMost)), 0)
	}
	assert.Equal(t, "1/4", results[0].Z.RatString(), "the paper's proof is tight at cuts of 7/4")
}

func TestAHairMoreFailsBetweenTheCorners(t *testing.T) {
	r := check(t, "0 0.888888888888888888888888888889")
	assert.False(t, r.Holds)
	assert.Equal(t, "0.2500", r.Z.FloatString(4))
}

func TestTheLargestExcessAgreesWithAFineGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		m := &model{h: make([]float64, 1+random.IntN(6))}
		h := make(certify.Weights, len(m.h))
		for k := range h {
			h[k] = certify.Step{From: big.NewRat(int64(k), int64(len(h))), Value: big.NewRat(100-random.Int64N(1+random.Int64N(70)), 100)}
			m.h[k], _ = h[k].Value.Float64()
		}
		const points = 600
		most := 0.0
		for place := range points*len(h) + 1 {
			most = max(most, m.excess(float64(place)/points)/float64(len(h)))
		}
		r, err := certify.CheckWeights(h)
		require.NoError(t, err)
		excess, _ := r.Excess.Float64()
		require.InDelta(t, most, excess, 1e-6)
	}
}

func TestTheBestWeightsAreNearTheLimit(t *testing.T) {
	r, err := Best(t.Context(), 100)
	require.NoError(t, err)
	require.True(t, r.Holds)
	gap := new(big.Rat).Sub(r.Ratio, r.Limit)
	assert.Positive(t, gap.Sign())
	assert.Negative(t, gap.Cmp(number("1e-5")))

	var text bytes.Buffer
	require.NoError(t, Write(&text, r))
	assert.Equal(t, r.Ratio.RatString(), check(t, text.String()).Ratio.RatString())
}

func TestTheStoredWeightsHold(t *testing.T) {
	r, err := certify.CheckWeights(Sharpest())
	require.NoError(t, err)
	assert.True(t, r.Holds)
	assert.Negative(t, r.Ratio.Cmp(number("1.527247")))
}

// A limit above a ratio that is reached would be false.
func TestNoMultipliersGiveAFalseLimit(t *testing.T) {
	best, err := Best(t.Context(), 20)
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		var multipliers []*big.Rat
		for _, mu := range best.Multipliers {
			multipliers = append(multipliers, new(big.Rat).Mul(mu, big.NewRat(990+random.Int64N(20), 1000)))
		}
		limit, err := certify.WeightsLimit(multipliers)
		require.NoError(t, err)
		require.Negative(t, limit.Cmp(number("1.527247")))
	}
	_, err = certify.WeightsLimit([]*big.Rat{big.NewRat(-1, 2)})
	assert.Error(t, err)
}

func TestBadFilesAreRefusedAtTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                    "there must be from 1",
		"0 1 2":               "h:1: a step is two numbers",
		"# h\n0.1 1":          "h:2: the first step starts at 1/10",
		"0 1\n0.5 x":          "h:2:",
		"0 1\n0.5 1\n0.5 1":   "h:3: step 3 must start after step 2",
		"0 1\n1 1":            "h:2: step 2 must start",
		"0 1\n\n0.5 1.000001": "h:3: the value of step 2",
		"0 -0.1":              "h:1: the value of step 1",
		"0 1e-100":            "common denominator",
	} {
		_, err := Read(strings.NewReader(text), "h")
		assert.ErrorContains(t, err, want)
	}
}
