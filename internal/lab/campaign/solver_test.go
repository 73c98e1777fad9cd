package campaign

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/lab/cluster"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/subject"
	"github.com/narrowcut/narrowcut/rational"
)

func pythonWithNetworkx(t *testing.T) string {
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import networkx").Run() == nil {
			return python
		}
	}
	shared.Missing(t, "networkx")
	return ""
}

func onExample(t *testing.T, script string, settings Settings, solver Solver, count int64) (*Campaign, *Summary) {
	solver.Command = pythonWithNetworkx(t) + " ../../../examples/solvers/" + script
	solver.Stream = true
	settings.Solver = &solver
	c := create(t, t.TempDir(), settings, count)
	program := &subject.Program{Command: solver.Command, Stream: true, Timeout: time.Minute}
	t.Cleanup(program.Close)
	c.Use(program)
	return c, finish(t, c, RunOptions{})
}

func TestChristofidesInNetworkxPassesThreeHalves(t *testing.T) {
	_, s := onExample(t, "networkx_tsp.py christofides", Default(), Solver{Ratio: "3/2", Against: AgainstLP, Circuit: true}, 1000)
	require.Empty(t, s.Failed)
	require.Positive(t, s.Worst[RatioWalk].Value.Cmp(rational.New(5, 4)))
}

func TestSearchRefutesThreeHalvesForGreedyInNetworkx(t *testing.T) {
	settings := Default()
	settings.Search = RatioWalk
	settings.Steps = 1500
	c, s := onExample(t, "networkx_tsp.py greedy_tsp", settings, Solver{Ratio: "3/2", Against: AgainstOpt, Circuit: true}, 4)
	require.NotEmpty(t, s.Failed)
	replay, err := c.Replay(t.Context(), s.MostTellingCase(), true)
	require.NoError(t, err)
	require.Equal(t, Refuted, replay.Failed.ID)
	require.Positive(t, rational.FromBig(replay.Proof.Report.Tour.Ratio).Cmp(rational.New(3, 2)))
	require.True(t, gen.IsMetric(replay.Proof.Report.Given))
}

func TestTwoOptIsNotExactOnTheAwkwardFamilies(t *testing.T) {
	settings := Default()
	settings.Families = gen.AllNames()[len(gen.Families):]
	settings.MinCities = 1
	_, s := onExample(t, "two_opt.py", settings, Solver{Ratio: "1", Against: AgainstOpt}, 300)
	require.NotEmpty(t, s.Failed)
	for _, f := range s.Failed {
		require.Equal(t, Refuted, f.Cause, f.Detail)
	}
}

// testdata/v2 was written by format version 2, and must never be regenerated.
func TestAFrozenSolverCampaignOpensAndGoesOn(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/v2")))
	c, err := Open(dir)
	require.NoError(t, err)
	old := publish(t, c)
	require.Equal(t, Refuted, old.Failed[0].Cause)
	c = create(t, dir, c.Settings, 6)
	require.ErrorIs(t, c.Run(t.Context(), RunOptions{}), ErrNoProgram)
	c.Use(&subject.Program{Command: "echo 1 2 3 4 5", Timeout: time.Minute})
	require.Equal(t, old.Failed, finish(t, c, RunOptions{}).Failed[:len(old.Failed)])
}

func TestAShardReadsOnlyItsOwnBlocks(t *testing.T) {
	c := create(t, t.TempDir(), Default(), 100)
	finish(t, c, RunOptions{})
	require.NoError(t, os.Truncate(c.blockPath(0), 1))
	s, err := c.SummaryOf(cluster.Shard{Index: 1, Of: 2})
	require.NoError(t, err)
	require.EqualValues(t, 48, s.Cases)
	for k, block := range c.plan.blocks(100_000) {
		require.Equal(t, k, c.plan.blockAt(block.From))
	}
}

func TestABillionCasesNeedNoLargeFolder(t *testing.T) {
	c := create(t, t.TempDir(), Default(), 1e9)
	files := map[string]int{}
	for _, block := range c.plan.blocks(c.Count) {
		files[filepath.Dir(c.blockPath(block.From))]++
	}
	require.Less(t, len(files), 1100)
	for _, count := range files {
		require.Less(t, count, 1100)
	}
	finish(t, c, RunOptions{Shard: cluster.Shard{Index: 500_000, Of: 1_000_000}})
	s, err := c.Summary()
	require.NoError(t, err)
	require.EqualValues(t, 1024, s.Cases)
}

func BenchmarkStreamedCase(b *testing.B) {
	settings := Default()
	settings.MinCities = 12
	settings.MaxCities = 12
	settings.Solver = &Solver{Command: "sed -u 's/.*/[0,1,2,3,4,5,6,7,8,9,10,11]/'", Stream: true, Against: AgainstLP}
	p, err := newPlan(settings)
	require.NoError(b, err)
	p.program = &subject.Program{Command: settings.Solver.Command, Stream: true, Timeout: time.Minute}
	defer p.program.Close()
	tally := p.newTally()
	for index := int64(0); b.Loop(); index++ {
		t, err := p.runSolver(b.Context(), index)
		require.NoError(b, err)
		tally.count(p, index, t)
	}
	require.Zero(b, tally.Failures)
}
