package gen_test

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/gen"
	families "github.com/narrowcut/narrowcut/internal/lab/gen"
)

// Stored campaigns name their cases by index, so no generator may ever change.
func TestTheAwkwardFamiliesNeverChangeAndAreMetricIfTheySaySo(t *testing.T) {
	hash := sha256.New()
	for _, f := range families.Awkward {
		broken := 0
		for seed := range uint64(30) {
			c, err := gen.Generate(f.Name, min(f.Max, 1+int(seed%12)), seed)
			require.NoError(t, err)
			fmt.Fprint(hash, c)
			if !families.IsMetric(c.Instance) {
				broken++
			}
		}
		require.Equal(t, f.IsMetric(), broken == 0, f.Name)
	}
	require.Equal(t, "d8a25673095ad5a2", fmt.Sprintf("%x", hash.Sum(nil))[:16])
}

func TestShrinkingKeepsAMetricAndEndsAtTheLeast(t *testing.T) {
	c, err := gen.Generate("euclidean", 12, 1)
	require.NoError(t, err)
	small := gen.Shrink(c, func(c gen.Case) bool {
		require.True(t, families.IsMetric(c.Instance))
		return c.Instance.N() >= 3 && c.Instance.Costs.Units(0, 1) >= 7
	})
	require.Equal(t, 3, small.Instance.N())
	require.EqualValues(t, 7, small.Instance.Costs.Units(0, 1))
}

func TestMisuseIsAnError(t *testing.T) {
	for _, options := range []gen.Options{{Families: []string{"spiral"}}, {MinCities: 9, MaxCities: 4}, {Points: true, Circuit: true}} {
		_, err := gen.Cases(options)
		require.Error(t, err)
	}
	require.Equal(t, gen.Case{}, gen.Shrink(gen.Case{}, nil))
}
