package simplex

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/rational"
)

func TestFactorsWithLongColumnsInvertTheBasis(t *testing.T) {
	const size, long = 200, 5
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 1))
		columns := make([]rational.Vector, size)
		want := make([]int64, size)
		x := make([]rational.Rat, size)
		for j := range columns {
			for i := range size {
				if i == j && j < long {
					columns[j] = append(columns[j], rational.Entry{Index: i, Value: whole(1000)})
				} else if i == j || (j+1)%size == i || j < long && r.IntN(2) == 0 { // these cancel often
					columns[j] = append(columns[j], rational.Entry{Index: i, Value: whole(1)})
				}
			}
			want[j] = r.Int64N(100)
			columns[j].AddTo(x, whole(want[j]))
		}
		f, pivotColumns := factor(size, columns)
		require.NotContains(t, pivotColumns, -1, "seed %d", seed)
		f.solve(x)
		for i, j := range pivotColumns {
			require.Zero(t, x[i].Cmp(whole(want[j])), "seed %d, column %d", seed, j)
		}
	}
}
