package certify_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
)

// hugeDenominator returns 1/d, for numbers d of so many bits that share few factors.
func hugeDenominator(bits uint, k int) *big.Rat {
	d := new(big.Int).Lsh(big.NewInt(1), bits)
	return new(big.Rat).SetFrac(big.NewInt(1), d.Add(d, big.NewInt(int64(2*k+1))))
}

func TestALimitIsNoFailedClaim(t *testing.T) {
	const n = 100
	costs, err := tsp.FromRationals(n, func(u, v tsp.City) *big.Rat {
		if u == v+1 {
			return hugeDenominator(4000, int(u))
		}
		return big.NewRat(1, 1)
	})
	require.NoError(t, err)
	var path []tsp.Share
	for v := range tsp.City(n - 1) {
		path = append(path, tsp.Share{Edge: tsp.Edge{U: v, V: v + 1}, X: big.NewRat(1, 1)})
	}
	_, err = narrowcut.Prove(t.Context(), tsp.NewInstance("", costs), narrowcut.Options{Point: path})
	require.ErrorIs(t, err, certify.ErrLimit)
}

func TestLayersWhoseDenominatorsMultiplyMeetALimit(t *testing.T) {
	c, err := gen.Generate("ladder", 86, 1)
	require.NoError(t, err)
	result, err := narrowcut.Prove(t.Context(), c.Instance, narrowcut.Options{Point: c.Point})
	require.NoError(t, err)
	cert := result.Certificate
	cert.Layers = slices.Repeat(cert.Layers[:1], 40)
	for k := range cert.Layers { // each cut's size is a little below the last, over one denominator of 9,000 digits
		lambda := hugeDenominator(30_000, 0)
		lambda.Mul(lambda, big.NewRat(int64(k+1), 1))
		cert.Layers[k].Lambda = certify.Number(lambda.Sub(big.NewRat(1, 50), lambda).RatString())
	}
	_, err = certify.Check(t.Context(), c.Instance, cert)
	require.ErrorIs(t, err, certify.ErrLimit)
}

func TestVersion2TakesOnlyTheAlgorithmsPath(t *testing.T) {
	in, cert := sample(t, "../v2/vertex.theorem.json")
	require.True(t, check(t, in, cert).PathIsShortcut)
	cert.Trail = nil
	require.Equal(t, certify.Fails, check(t, in, cert).Outcome)
	cert.Version = 1
	report := check(t, in, cert)
	require.Equal(t, certify.Holds, report.Outcome)
	require.False(t, report.PathIsShortcut)
}
