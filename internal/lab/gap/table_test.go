package gap

import (
	"bytes"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/stretchr/testify/require"
)

func run(t testing.TB, n int, circuit bool, dir string, shard cluster.Shard) *Plan {
	plan, err := Enumerated(n, circuit, dir)
	require.NoError(t, err)
	require.NoError(t, plan.Run(t.Context(), shard, func(int, int) {}))
	return plan
}

func tableOf(t testing.TB, n int, circuit bool, dir string) *Table {
	table, err := run(t, n, circuit, dir, cluster.Shard{}).Table(t.Context())
	require.NoError(t, err)
	return table
}

func textOf(t *testing.T, table *Table) string {
	var text strings.Builder
	require.NoError(t, table.WriteCertificate(&text))
	return text.String()
}

func TestShardsAndDamagedBlocksGiveTheSameCertificate(t *testing.T) {
	dir := t.TempDir()
	want := textOf(t, tableOf(t, 8, false, ""))
	plan := run(t, 8, false, dir, cluster.Shard{Index: 0, Of: 2})
	_, err := plan.Table(t.Context())
	require.ErrorIs(t, err, fs.ErrNotExist)
	run(t, 8, false, dir, cluster.Shard{Index: 1, Of: 2})
	table, err := plan.Table(t.Context())
	require.NoError(t, err)
	require.Equal(t, want, textOf(t, table))

	require.NoError(t, os.Rename(plan.path(0), plan.path(1)))
	require.NoError(t, os.Truncate(plan.path(2), 30))
	_, err = plan.load(1)
	require.ErrorIs(t, err, errDamaged)
	require.Equal(t, want, textOf(t, tableOf(t, 8, false, dir)))
}

func TestABlockThatHidesItsRatioIsRejected(t *testing.T) {
	plan := run(t, 7, false, "", cluster.Shard{})
	plan.kept[1] = bytes.Replace(plan.kept[1], []byte(`"ratio":"6/5"`), []byte(`"ratio":"1/2"`), 1)
	table, err := plan.Table(t.Context())
	require.NoError(t, err)
	report, err := table.Check(t.Context())
	require.NoError(t, err)
	require.False(t, report.Holds)
}

// Stored blocks are right only as long as the parts keep their numbers.
func TestFrozenBlocksAreThoseOfToday(t *testing.T) {
	frozen, err := Enumerated(8, false, "testdata/blocks1")
	require.NoError(t, err)
	table, err := frozen.Table(t.Context())
	require.NoError(t, err)
	var stored, fresh []subtour.Point
	require.NoError(t, table.EachPoint(func(x subtour.Point) error {
		stored = append(stored, x)
		return nil
	}))
	for _, block := range frozen.blocks {
		points, err := block(t.Context())
		require.NoError(t, err)
		fresh = append(fresh, points...)
	}
	require.Equal(t, fresh, stored)
}

func BenchmarkTenCities(b *testing.B) {
	for b.Loop() {
		require.Equal(b, 1877, tableOf(b, 10, false, "").Points)
	}
}
