package campaign

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/compare"
	"github.com/narrowcut/narrowcut/rational"
)

func create(t *testing.T, dir string, settings Settings, count int64) *Campaign {
	c, err := Create(t.Context(), dir, settings, count)
	require.NoError(t, err)
	return c
}

func finish(t *testing.T, c *Campaign, options RunOptions) *Summary {
	options.CaseTimeout = DefaultCaseTimeout
	require.NoError(t, c.Run(t.Context(), options))
	return publish(t, c)
}

func publish(t *testing.T, c *Campaign) *Summary {
	summary, err := c.Summary()
	require.NoError(t, err)
	require.NoError(t, c.Publish(t.Context(), summary))
	return summary
}

func contents(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, path))
			files[path] = string(data)
		}
		return err
	}))
	return files
}

func TestADefaultCampaignReachesAllOfTheMathematics(t *testing.T) {
	s := finish(t, create(t, t.TempDir(), Default(), 2000), RunOptions{})
	require.Empty(t, s.Failed)
	for _, f := range Features {
		assert.Positive(t, s.Coverage[f.Name], f.Name)
	}
	assert.GreaterOrEqual(t, 2*s.Coverage["multi_layer"], s.Cases)
	assert.GreaterOrEqual(t, 100*s.Coverage["reconnected"], s.Cases)
	assert.Len(t, s.Worst, 3)
}

func TestPlainRoutesReachLittle(t *testing.T) {
	settings := Default()
	settings.MinCities = 3
	settings.MaxCities = 5
	settings.Families = []string{"euclidean"}
	s := finish(t, create(t, t.TempDir(), settings, 20), RunOptions{})
	for _, name := range []string{"fractional", "multi_layer", "bad_edges", "reconnected", "seven_quarters", "tight_multiplier", "tight_reconnection"} {
		assert.Zero(t, s.Coverage[name], name)
	}
}

// With γ too small there are failures, so their files are compared too.
func TestEveryWayOfRunningGivesTheSameBytes(t *testing.T) {
	const count = 330
	settings := Default()
	settings.Gamma = "1/18"
	whole := create(t, t.TempDir(), settings, count)
	require.Greater(t, finish(t, whole, RunOptions{}).Failures, int64(keptFailures))
	want := contents(t, whole.Dir)
	for name, run := range map[string]func(dir string){
		"shards, merged": func(dir string) {
			merged := create(t, dir, settings, count)
			for _, shard := range []int{2, 0, 1, 0} {
				part := create(t, t.TempDir(), settings, count)
				require.False(t, finish(t, part, RunOptions{Shard: cluster.Shard{Index: shard, Of: 3}}).Complete)
				require.NoError(t, merged.Merge(t.Context(), part))
				publish(t, merged)
			}
		},
		"extended": func(dir string) {
			finish(t, create(t, dir, settings, 131), RunOptions{})
			finish(t, create(t, dir, settings, count), RunOptions{})
		},
		"interrupted": func(dir string) {
			c := create(t, dir, settings, count)
			ctx, cancel := context.WithCancel(t.Context())
			require.ErrorIs(t, c.Run(ctx, RunOptions{CaseTimeout: time.Hour, Progress: func(int64, int64) { cancel() }}), context.Canceled)
			finish(t, c, RunOptions{})
		},
		"a block damaged": func(dir string) {
			c := create(t, dir, settings, count)
			finish(t, c, RunOptions{})
			require.NoError(t, os.Truncate(c.blockPath(64), 100))
			_, err := c.Summary()
			require.ErrorContains(t, err, "damaged")
			finish(t, c, RunOptions{})
		},
	} {
		dir := t.TempDir()
		run(dir)
		require.Equal(t, want, contents(t, dir), name)
	}
}

func TestAFailureIsShrunkAndStillFails(t *testing.T) {
	settings := Default()
	settings.Gamma = "1/18"
	settings.Families = []string{"tight"}
	settings.MinCities = 12
	c := create(t, t.TempDir(), settings, 1)
	require.Equal(t, "multiplier", finish(t, c, RunOptions{}).Failed[0].Cause)
	files := contents(t, c.Dir)
	small, err := Files{Instance: files["failures/case-0.tsp"], Point: files["failures/case-0.x"]}.parse(false)
	require.NoError(t, err)
	require.Equal(t, 7, small.Instance.N())
	again, err := c.plan.try(t.Context(), small, rational.Rat{})
	require.NoError(t, err)
	require.Equal(t, "multiplier", again.failed.ID)
}

func TestAPanicAnErrorAndAHangAreRecorded(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	for cause, work := range map[string]func(context.Context) (trial, error){
		"panic": func(context.Context) (trial, error) { panic("lost") },
		"error": func(context.Context) (trial, error) { return trial{}, errors.New("lost") },
		"timeout": func(context.Context) (trial, error) {
			<-release
			return trial{}, nil
		},
	} {
		limit := map[bool]time.Duration{true: time.Millisecond, false: time.Hour}[cause == "timeout"]
		got, err := guard(t.Context(), limit, work)
		require.NoError(t, err)
		require.Equal(t, cause, got.failed.ID)
	}
	c := create(t, t.TempDir(), Default(), 5)
	require.NoError(t, c.Run(t.Context(), RunOptions{CaseTimeout: -1}))
	s := publish(t, c)
	require.Equal(t, [2]int64{5, 5}, [2]int64{s.Cases, s.Failures})
}

func TestEveryAlgorithmCanBeTheSubject(t *testing.T) {
	for _, id := range compare.IDs() {
		settings := Default()
		settings.Algorithm, settings.MaxCities = id, 8
		s := finish(t, create(t, t.TempDir(), settings, 16), RunOptions{})
		assert.Empty(t, s.Failed, id)
		assert.GreaterOrEqual(t, s.Worst[RatioWalk].Value.Cmp(s.Worst[RatioOpt].Value.Rat), 0, id)
	}
}

func TestASearchClimbsAboveWhatSamplingFinds(t *testing.T) {
	settings := Default()
	settings.Families = []string{"vertex"}
	settings.MinCities = 10
	settings.MaxCities = 10
	sampled := finish(t, create(t, t.TempDir(), settings, 400), RunOptions{})
	for _, metricStep := range []bool{false, true} {
		settings.Search = RatioWalk
		settings.Steps = 400
		settings.MetricStep = metricStep
		climbed := finish(t, create(t, t.TempDir(), settings, 2), RunOptions{})
		require.Empty(t, climbed.Failed)
		require.Empty(t, climbed.Worst[RatioWalk].Point)
		require.Positive(t, climbed.Worst[RatioWalk].Value.Cmp(sampled.Worst[RatioWalk].Value.Rat))
	}
}

// testdata/v1 was written by format version 1, with γ = 1/18, and must never be regenerated.
func TestAFrozenDirectoryOpensAndGoesOn(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/v1")))
	c, err := Open(dir)
	require.NoError(t, err)
	old, err := c.Summary()
	require.NoError(t, err)
	require.True(t, old.Complete)
	require.EqualValues(t, 4, old.Cases)
	require.NotEmpty(t, old.Failed)
	for _, failure := range old.Failed {
		replay, err := c.Replay(t.Context(), failure.Case, false)
		require.NoError(t, err)
		require.Equal(t, failure.Cause, replay.Failed.ID)
	}
	require.EqualValues(t, 40, finish(t, create(t, dir, c.Settings, 40), RunOptions{}).Cases)
	_, err = Create(t.Context(), dir, Default(), 40)
	require.ErrorContains(t, err, "other settings")
}

// Stored campaigns name their cases by index, so no generator may ever change.
func TestTheCasesOfAnIndexNeverChange(t *testing.T) {
	p, err := newPlan(Default())
	require.NoError(t, err)
	var all strings.Builder
	for index := range int64(400) {
		c, _ := p.draw(index)
		fmt.Fprint(&all, c.Instance.Name, c.Instance.Costs.Digest(), newFiles(c).Point)
	}
	require.Equal(t, "dfa4fcc63b9b26d3", fmt.Sprintf("%x", sha256.Sum256([]byte(all.String())))[:16])
}
