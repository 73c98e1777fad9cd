package compare

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/dp"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/lab/optimum"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

func start(t *testing.T, c gen.Case) *Comparison {
	proof, err := narrowcut.Prove(t.Context(), c.Instance, narrowcut.Options{Point: c.Point})
	require.NoError(t, err)
	comparison, err := New(t.Context(), proof)
	require.NoError(t, err)
	comparison.Budget = optimum.Budget{Nodes: 1}
	return comparison
}

// runAll requires that every algorithm that can run meets its guarantee.
func runAll(t *testing.T, c gen.Case) map[string]*Row {
	comparison := start(t, c)
	rows := map[string]*Row{}
	for _, a := range Algorithms {
		if a.Refusal(c.Instance) == nil {
			row, err := comparison.Run(t.Context(), a)
			require.NoError(t, err)
			require.Equal(t, certify.Holds, row.Outcome(), "%s on %s: %v", a.ID, c.Instance.Name, row.Checks)
			rows[a.ID] = row
		}
	}
	return rows
}

func TestAgainstTheOptimumByExhaustion(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		f := gen.Families[seed%uint64(len(gen.Families))]
		c := f.Generate(max(f.Min, 1+int(seed/10%8)), seed)
		if c.Point == nil && seed%3 == 0 {
			c.Instance.To = 0
		}
		rows := runAll(t, c)
		opt := rational.FromBig(brute.Optimum(c.Instance))
		require.Zero(t, rows["optimum"].Cost.Cmp(opt))
		for id, row := range rows {
			require.True(t, opt.Cmp(row.Cost) <= 0 && row.Cost.Cmp(row.Walk) <= 0, "%s on %s", id, c.Instance.Name)
		}
		if layered, has := rows["gottschalk-vygen"]; has {
			require.LessOrEqual(t, rows["traub-vygen"].Walk.Cmp(layered.Walk), 0)
		}
	}
}

func TestTreesAndJoinsAreMinimum(t *testing.T) {
	for seed := range uint64(20) {
		c, err := gen.Generate("closure", 6, seed)
		require.NoError(t, err)
		comparison := start(t, c)
		var pairs []tsp.Edge
		var costs []*big.Rat
		for v := range tsp.City(6) {
			for u := range v {
				pairs = append(pairs, tsp.Edge{U: u, V: v})
				costs = append(costs, c.Instance.Costs.At(u, v))
			}
		}
		tree := comparison.costs.MinimumTree(graph.Cities(6))
		for _, other := range brute.Trees(6, pairs, nil) {
			edges := slices.DeleteFunc(slices.Clone(pairs), func(e tsp.Edge) bool { return other>>slices.Index(pairs, e)&1 == 0 })
			require.LessOrEqual(t, comparison.costs.Sum(tree).Cmp(comparison.costs.Sum(edges)), 0)
		}
		join, err := comparison.join(t.Context(), tree)
		require.NoError(t, err)
		require.Equal(t, brute.MinimumJoin(6, pairs, costs, brute.Odd(tree)^brute.SetOf(0, 5)).RatString(), comparison.costs.Sum(join).String())
	}
}

func TestHardInstances(t *testing.T) {
	for _, row := range shared.UpTo(t, 40) {
		if row.BestCircuit == "-" {
			t.Run(row.Name, func(t *testing.T) {
				t.Parallel()
				in := shared.Load(t, row.Name)
				require.GreaterOrEqual(t, len(runAll(t, gen.Case{Instance: in})), 7)
				in.To = in.From
				require.Len(t, runAll(t, gen.Case{Instance: in}), 2)
			})
		}
	}
}

// On a long cycle no route is much below 3/2 · LP, so every guarantee from 3/2 to 8/5 is nearly met.
func TestTheCycleFamilyIsNearlyTight(t *testing.T) {
	shared.Slow(t) // local cuts go on gaining at the optimum's root for a minute
	c, err := gen.Generate("cycle", 210, 1)
	require.NoError(t, err)
	rows := runAll(t, c)
	for _, id := range []string{"gao", "bomd", "traub-vygen", "gottschalk-vygen", "bomc"} {
		assert.Positive(t, rows[id].Cost.Quo(rows[id].Bound).Cmp(rational.New(92, 100)), id)
	}
	assert.Contains(t, rows["gao"].Guarantee, "graph metric")
}

// weighted returns the shortest paths under some lengths, each given as u, v, length.
func weighted(n int, edges [][3]int) *tsp.Instance {
	return gen.Metric(n, func(u, v tsp.City) int64 {
		if k := slices.IndexFunc(edges, func(e [3]int) bool { return tsp.NewEdge(tsp.City(e[0]), tsp.City(e[1])) == tsp.NewEdge(u, v) }); k >= 0 {
			return int64(edges[k][2])
		}
		return 1 << 40
	})
}

// A strip of triangles has a zigzag for its minimum tree, whose ends are half the strip apart.
func TestChristofidesIsNearlyTightOnAStrip(t *testing.T) {
	var edges [][3]int
	for v := range 60 {
		edges = append(edges, [3]int{v, v + 1, 100}, [3]int{v, v + 2, 101})
	}
	in := weighted(61, edges)
	in.To = 0
	row := runAll(t, gen.Case{Instance: in})["christofides"]
	assert.Positive(t, row.Walk.Quo(row.Bound).Cmp(rational.New(96, 100)))
}

// In a chain of squares the minimum tree is a spine with a tail in each square.
// A path takes three sides of each; the tree does too, and its join two more.
func TestHoogeveenIsNearlyTightOnAChainOfSquares(t *testing.T) {
	var edges [][3]int
	for v := 0; v < 30; v += 3 {
		edges = append(edges, [3]int{v, v + 1, 100}, [3]int{v + 1, v + 2, 100}, [3]int{v + 2, v + 3, 101}, [3]int{v, v + 3, 100})
	}
	row := runAll(t, gen.Case{Instance: weighted(31, edges)})["hoogeveen"]
	assert.Positive(t, row.Walk.Quo(row.Bound).Cmp(rational.New(99, 100)))
}

// Annealing found these costs. The ends are close, so few cuts are below 3, and y's tree needs a dear join.
func TestZenklusenIsNearlyTight(t *testing.T) {
	lower := [][]int64{
		{},
		{247},
		{231, 263},
		{48, 266, 266},
		{282, 80, 343, 317},
		{232, 340, 333, 274, 266},
		{79, 315, 297, 121, 252, 260},
		{308, 340, 77, 343, 289, 268, 374},
		{14, 261, 219, 49, 270, 240, 80, 296},
	}
	row := runAll(t, gen.Case{Instance: gen.Metric(9, func(u, v tsp.City) int64 { return lower[u][v] })})["zenklusen"]
	assert.Positive(t, row.Walk.Quo(row.Bound).Cmp(rational.New(94, 100)))
}

func TestIrrationalBoundsAreDecidedExactly(t *testing.T) {
	c := &Comparison{value: rational.Int(1)}
	for digits, ratio := range map[string]irrational{
		"1.61803398874989484820458683436563811772030917980576": goldenRatio,
		"1.52838086729830029266238036223764458630387941834318": traubVygenRatio,
	} {
		r, _ := new(big.Rat).SetString(digits)
		step, _ := new(big.Rat).SetString("1e-50")
		below := rational.FromBig(r)
		above := rational.FromBig(brute.Add(r, step))
		assert.LessOrEqual(t, below.Cmp(c.decide(below, ratio)), 0)
		assert.Positive(t, above.Cmp(c.decide(above, ratio)))
	}
}

func TestEachKindOfCheckCanFail(t *testing.T) {
	gao, err := gen.Example("gao")
	require.NoError(t, err)
	c := start(t, gao)
	c.value = rational.Int(3) // no guarantee can be met
	for _, a := range Algorithms[1:7] {
		row, err := c.Run(t.Context(), a)
		require.NoError(t, err)
		assert.Equal(t, certify.Fails, row.Outcome(), a.ID)
	}
	c.proof.Report.Value = big.NewRat(3, 1)
	assert.False(t, SharperAverage(c.proof.Report).Holds)
	c = start(t, gao)
	trees, err := c.layeredTrees(t.Context())
	require.NoError(t, err)
	row, _ := c.bestOfMany(trees[1:], "", rational.Int(99))
	assert.Equal(t, certify.Fails, row.Outcome(), "trees that do not sum to x")
	assert.Equal(t, certify.Fails, c.newRow(c.x.Edges[:3], "", rational.Int(99)).Outcome(), "no tour")
	assert.False(t, c.isRoute([]tsp.City{0, 1, 2, 3, 4, 5, 7, 6}))
	assert.False(t, dp.Set(0b11).IsGood(c.x))
	w, err := dp.TraubVygen(t.Context(), gao.Instance, 2, nil)
	require.NoError(t, err)
	row, err = c.correctWitness(t.Context(), w, rational.Int(1))
	require.NoError(t, err)
	assert.Equal(t, certify.Fails, row.Outcome(), "a ratio that is too small")
	star := dp.Witness{Y: subtour.Point{N: 8}}
	for v := range tsp.City(7) {
		star.Tree = append(star.Tree, tsp.Edge{U: v, V: 7})
	}
	row, err = c.correctWitness(t.Context(), star, rational.Int(9))
	require.NoError(t, err)
	assert.Contains(t, row.Checks, certify.Claim{ID: "y is in the T-join polyhedron"})
}

func TestDynamicProgramsStopAtTheirAllowance(t *testing.T) {
	c, err := gen.Generate("cycle", 12, 1)
	require.NoError(t, err)
	for _, id := range []string{"zenklusen", "traub-vygen-dp"} {
		a, err := Find(id)
		require.NoError(t, err)
		comparison := start(t, c)
		comparison.Budget = optimum.Budget{}
		comparison.Steps = 100
		_, err = comparison.Run(t.Context(), a)
		require.ErrorIs(t, err, dp.ErrSpent)
		comparison.Steps = programSteps
		_, err = comparison.Run(t.Context(), a)
		require.NoError(t, err)
	}
}
