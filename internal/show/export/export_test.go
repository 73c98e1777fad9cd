package export_test

import (
	"bufio"
	"bytes"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/show/export"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// instances are paths, circuits and free ends, with integer and fractional costs.
func instances(t *testing.T) (all []*tsp.Instance) {
	for seed, n := range []int{2, 3, 12, 60} {
		for _, family := range []string{"euclidean", "vertex"} {
			c, err := gen.Generate(family, n, uint64(seed))
			if err != nil {
				continue // no vertex is that small
			}
			thirds, err := tsp.FromRationals(n, func(u, v tsp.City) *big.Rat { return brute.Mul(big.NewRat(1, 3), c.Instance.Costs.At(u, v)) })
			require.NoError(t, err)
			all = append(all, c.Instance, c.Instance.WithFreeEnds(), &tsp.Instance{Costs: thirds, First: 1})
		}
	}
	return all
}

func solve(t *testing.T, in *tsp.Instance) *subtour.Solution {
	solution, err := subtour.Solve(t.Context(), in, subtour.Options{})
	require.NoError(t, err)
	return solution
}

func TestOtherExactSolversFindTheSameOptimum(t *testing.T) {
	for _, program := range []string{"esolver", "glpsol"} {
		if _, err := exec.LookPath(program); err != nil {
			shared.Missing(t, program)
		}
	}
	for _, in := range append(instances(t), shared.Load(t, "gr229"), shared.Load(t, "brg180")) {
		solution, dir := solve(t, in), t.TempDir()
		var lp bytes.Buffer
		require.NoError(t, export.LP(&lp, in, solution))
		require.NoError(t, os.WriteFile(filepath.Join(dir, "a.lp"), lp.Bytes(), 0o600))
		answer := func(pattern string, command ...string) string {
			cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
			cmd.Dir = dir
			out, err := cmd.CombinedOutput()
			require.NoError(t, err, "%s", out)
			text, err := os.ReadFile(filepath.Join(dir, "a.sol"))
			require.NoError(t, err)
			match := regexp.MustCompile(pattern).FindSubmatch(text)
			require.NotNil(t, match, "%s", text)
			return string(match[1])
		}
		require.Equal(t, solution.Value.String(), answer(`(?s)OPTIMAL.*?Value = (\S+)`, "esolver", "-L", "-O", "a.sol", "a.lp"))
		// glpsol solves in rationals, and prints 15 digits.
		printed, err := strconv.ParseFloat(answer(`s bas \d+ \d+ f f (\S+)`, "glpsol", "--exact", "--lp", "a.lp", "-w", "a.sol"), 64)
		require.NoError(t, err)
		require.InDelta(t, solution.Value.Float64(), printed, 1e-12*printed)
	}
}

// A viprReader checks a file by the format's specification, and that each row is what its name says.
type viprReader struct {
	*testing.T
	words *bufio.Scanner
}

func (r viprReader) word() string {
	require.True(r, r.words.Scan())
	return r.words.Text()
}

func (r viprReader) expect(words ...string) {
	for _, word := range words {
		require.Equal(r, word, r.word())
	}
}

func (r viprReader) number() *big.Rat {
	x, ok := new(big.Rat).SetString(r.word())
	require.True(r, ok)
	return x
}

func (r viprReader) count() int { return int(r.number().Num().Int64()) }

func (r viprReader) vector() map[int]*big.Rat {
	v := map[int]*big.Rat{}
	for range r.count() {
		index := r.count()
		require.Nil(r, v[index])
		v[index] = r.number()
	}
	return v
}

func dot(a, b map[int]*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for k, value := range a {
		if b[k] != nil {
			sum.Add(sum, brute.Mul(value, b[k]))
		}
	}
	return sum
}

func cities(name string) (set map[tsp.City]bool, list []tsp.City) {
	set = map[tsp.City]bool{}
	for word := range strings.SplitSeq(name, "_") {
		if number, err := strconv.Atoi(word); err == nil {
			set[tsp.City(number-1)] = true
			list = append(list, tsp.City(number-1))
		}
	}
	return set, list
}

type constraint struct {
	sense string
	rhs   *big.Rat
	lhs   map[int]*big.Rat
}

func (r viprReader) constraints(in *tsp.Instance, pairs []tsp.Edge) (rows []constraint) {
	total := r.count()
	bounds := r.count()
	names := map[string]bool{}
	for k := range total {
		name := r.word()
		row := constraint{r.word(), r.number(), r.vector()}
		require.False(r, names[name])
		rows = append(rows, row)
		names[name] = true
		if k < bounds {
			require.Equal(r, constraint{"G", big.NewRat(0, 1), map[int]*big.Rat{k: big.NewRat(1, 1)}}.String(), row.String())
			continue
		}
		set, _ := cities(name)
		want := constraint{"G", big.NewRat(2, 1), map[int]*big.Rat{}}
		if len(set) == 1 {
			want.sense = "E"
		}
		if set[in.From] != set[in.To] {
			want.rhs = big.NewRat(1, 1)
		}
		for j, e := range pairs {
			if set[e.U] != set[e.V] {
				want.lhs[j] = big.NewRat(1, 1)
			}
		}
		require.Equal(r, want.String(), row.String(), name)
	}
	return rows
}

func (c constraint) String() string { return fmt.Sprint(c.sense, c.rhs, c.lhs) }

func TestVIPRFilesProveTheOptimum(t *testing.T) {
	for _, in := range instances(t) {
		solution := solve(t, in)
		var file bytes.Buffer
		require.NoError(t, export.VIPR(&file, in, solution))
		r := viprReader{t, bufio.NewScanner(&file)}
		r.words.Split(bufio.ScanWords)
		r.expect("VER", "1.0", "VAR")
		pairs := make([]tsp.Edge, r.count())
		require.Len(t, pairs, in.N()*(in.N()-1)/2)
		for k := range pairs {
			_, ends := cities(r.word())
			pairs[k] = tsp.Edge{U: ends[0], V: ends[1]}
		}
		r.expect("INT", "0", "OBJ", "min")
		objective := r.vector()
		r.expect("CON")
		rows := r.constraints(in, pairs)
		r.expect("RTP", "range", solution.Value.String(), solution.Value.String(), "SOL", "1", "optimum")
		x := r.vector()
		require.Equal(t, solution.Value.String(), dot(x, objective).RatString())
		for _, row := range rows {
			order := dot(row.lhs, x).Cmp(row.rhs)
			require.True(t, order == 0 || order > 0 && row.sense == "G")
		}
		r.expect("DER", "1", "bound", "G", solution.Value.String(), "OBJ", "{", "lin")
		combined := make([]big.Rat, len(pairs))
		bound := new(big.Rat)
		for k, multiplier := range r.vector() {
			require.True(t, multiplier.Sign() > 0 || rows[k].sense == "E")
			bound.Add(bound, brute.Mul(multiplier, rows[k].rhs))
			for j, value := range rows[k].lhs {
				combined[j].Add(&combined[j], brute.Mul(multiplier, value))
			}
		}
		r.expect("}", "-1")
		require.Equal(t, solution.Value.String(), bound.RatString())
		for j, e := range pairs {
			require.Zero(t, combined[j].Cmp(in.Costs.At(e.U, e.V)))
			require.Zero(t, combined[j].Cmp(dot(objective, map[int]*big.Rat{j: big.NewRat(1, 1)})))
		}
	}
}
