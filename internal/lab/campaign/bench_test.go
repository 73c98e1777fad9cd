package campaign

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkCase generates, proves, checks and tallies 12-city cases of the default mix.
func BenchmarkCase(b *testing.B) {
	settings := Default()
	settings.MinCities, settings.MaxCities = 12, 12
	p, err := newPlan(settings)
	require.NoError(b, err)
	tally := p.newTally()
	b.ReportAllocs()
	for index := int64(0); b.Loop(); index++ {
		if index%1024 == 0 {
			tally = p.newTally()
		}
		t, err := p.run(b.Context(), index, DefaultCaseTimeout, tally.Worst[RatioOpt].Value.Rat)
		require.NoError(b, err)
		tally.count(p, index, t)
	}
	require.Zero(b, tally.Failures)
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "cases/s")
}
