package source

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomNumber has many zeros and fives, so that much cancels.
func randomNumber(r *rand.Rand) string {
	digits := func(least int) string {
		var text strings.Builder
		for range least + r.IntN(1<<r.IntN(6)) {
			text.WriteByte("00000125556789"[r.IntN(14)])
		}
		return text.String()
	}
	text := []string{"", "", "-", "+"}[r.IntN(4)] + digits(1)
	if r.IntN(2) == 0 {
		text += "." + digits(0)
	}
	if r.IntN(2) == 0 {
		text += fmt.Sprintf("%c%+d", "eE"[r.IntN(2)], r.IntN(141)-70)
	}
	return text
}

func TestNumbersAreThoseOfMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	texts := []string{"1e30", "1e30", "7", "1e30", "1/3", "1/3", ".5", "5.", "0e30", "-0.0", "100e-2", "0.001e3", "9223372036854775807", "9223372036854775808"}
	for range 120_000 { // which fill more than a page
		texts = append(texts, randomNumber(r))
	}
	var list Numbers
	for k, text := range texts {
		require.NoError(t, list.AddAs(text, strings.Replace(text, ".", ",", k%2)))
	}
	require.Greater(t, len(list.long.pages), 1)
	var scratch Scratch
	last := new(big.Rat)
	for k, text := range texts {
		want, _ := new(big.Rat).SetString(text)
		parsed, err := ParseNumber(text)
		require.NoError(t, err)
		require.Equal(t, want.String(), parsed.String(), text)
		require.Equal(t, want.String(), list.Read(&scratch, k).String(), text)
		require.Equal(t, want.Sign(), list.Sign(k), text)
		require.Equal(t, want.IsInt() && want.Num().IsInt64(), list.isSmall(k), text)
		if !list.isSmall(k) {
			require.Equal(t, strings.Replace(text, ".", ",", k%2), list.long.inFile(list.small[k]))
		}
		if k > 0 {
			require.Equal(t, want.Cmp(last), list.Compare(k, k-1), text)
		}
		last = want
	}
}

func TestWhatIsNoNumberIsRefused(t *testing.T) {
	for _, text := range []string{"", "-", ".", "-.", "e5", "1e", "1e+", "1.2.3", "1x5", "1e5.0", "--1", "1_000", "1e1_0", "0x10", "1 ", "1-2"} {
		require.Error(t, new(Numbers).Add(text), text)
	}
}
