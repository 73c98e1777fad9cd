package rational_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/rational"
)

func TestEveryOperationAtTheEdgesOfAWord(t *testing.T) {
	edges := []int64{0, 1, -1, 2, 6, -35, 1 << 31, 1<<32 + 1, 3037000500, math.MaxInt64 - 1, math.MaxInt64, math.MinInt64 + 1, math.MinInt64}
	var values []*big.Rat
	for _, num := range edges {
		for _, den := range edges[1:] {
			values = append(values, big.NewRat(num, den))
			require.Equal(t, big.NewRat(num, den).RatString(), rational.New(num, den).String())
		}
	}
	for _, a := range values {
		for _, b := range values {
			x := rational.FromBig(a)
			y := rational.FromBig(b)
			require.Equal(t, a.Cmp(b), x.Cmp(y), "%v, %v", a, b)
			require.Equal(t, new(big.Rat).Add(a, b).RatString(), x.Add(y).String())
			require.Equal(t, new(big.Rat).Sub(a, b).RatString(), x.Sub(y).String())
			require.Equal(t, new(big.Rat).Mul(a, b).RatString(), x.Mul(y).String())
			if b.Sign() != 0 {
				require.Equal(t, x.String(), x.Quo(y).Mul(y).String())
			}
		}
	}
}

func TestCeil(t *testing.T) {
	for text, want := range map[string]int64{"7/2": 4, "-7/2": -3, "-4": -4, "100000000000000000001/100000000000000000000": 2} {
		r, _ := new(big.Rat).SetString(text)
		got, ok := rational.FromBig(r).Ceil()
		assert.True(t, ok)
		assert.Equal(t, want, got, text)
	}
	_, ok := rational.Int(math.MaxInt64).Add(rational.Int(1)).Ceil()
	assert.False(t, ok)
}

func TestNoValueIsSharedWithTheCaller(t *testing.T) {
	wide := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 70))
	x := rational.FromBig(wide)
	wide.SetInt64(0)
	x.Big().SetInt64(0)
	assert.Equal(t, "1180591620717411303424", x.String())
	assert.Panics(t, func() { x.Quo(rational.Rat{}) })
}

func BenchmarkMulAdd(b *testing.B) {
	b.Run("rational", func(b *testing.B) {
		x := rational.New(5, 12)
		y := rational.New(7, 8)
		for b.Loop() {
			x.Mul(y).Add(x)
		}
	})
	b.Run("big", func(b *testing.B) {
		x := big.NewRat(5, 12)
		y := big.NewRat(7, 8)
		z := new(big.Rat)
		for b.Loop() {
			z.Mul(x, y).Add(z, x)
		}
	})
}

func Example() {
	gamma := rational.New(1, 17)
	fmt.Println(gamma.Add(rational.Int(3)).Quo(rational.Int(2)))
	// Output: 26/17
}
