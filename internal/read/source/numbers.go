package source

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Numbers is a list of exact numbers that is compact while they are small integers.
type Numbers struct {
	small   []int64
	exact   []*spelled // up to the last that is no such integer: nil where small holds it
	missing []bool     // up to the last that is
}

type spelled struct {
	value  *big.Rat
	text   string // from which it was parsed
	inFile string
}

// IsNoNumber reports whether a text is a usual mark for a cost that does not exist.
func IsNoNumber(text string) bool {
	const longest = len("+infinity")
	if len(text) > longest {
		return false
	}
	switch strings.ToLower(strings.TrimPrefix(text, "+")) {
	case "inf", "infinity", "∞", "na", "n/a", "#n/a", "nan", "null", "none", "x", "×":
		return true
	}
	return false
}

// Add appends the number that a text spells, or a missing one.
func (l *Numbers) Add(text string) error { return l.AddAs(text, text) }

// AddAs is Add for a number that the file spells in another way.
func (l *Numbers) AddAs(text, inFile string) error {
	if last := len(l.exact) - 1; last >= 0 && l.exact[last].text == text && l.exact[last].inFile == inFile {
		l.addExact(l.exact[last]) // one huge cost may stand for most pairs
		return nil
	}
	k, err := strconv.ParseInt(text, 10, 64)
	if err == nil {
		l.small = append(l.small, k)
		return nil
	}
	if IsNoNumber(text) {
		l.missing = append(padded(l.missing, len(l.small)), true)
		l.small = append(l.small, 0)
		return nil
	}
	r, err := ParseNumber(text)
	switch {
	case err != nil:
		return err
	case r.IsInt() && r.Num().IsInt64():
		l.small = append(l.small, r.Num().Int64())
	default:
		l.addExact(&spelled{r, text, inFile})
	}
	return nil
}

func (l *Numbers) addExact(number *spelled) {
	l.exact = append(padded(l.exact, len(l.small)), number)
	l.small = append(l.small, int64(number.value.Sign()))
}

func padded[T any](list []T, length int) []T { return append(list, make([]T, length-len(list))...) }

// Len returns how many they are.
func (l *Numbers) Len() int { return len(l.small) }

// Sign returns that of number k, and 0 if it is missing.
func (l *Numbers) Sign(k int) int { return int(max(-1, min(1, l.small[k]))) }

// IsMissing reports whether number k is.
func (l *Numbers) IsMissing(k int) bool { return k < len(l.missing) && l.missing[k] }

func (l *Numbers) isSmall(k int) bool { return k >= len(l.exact) || l.exact[k] == nil }

// At returns number k, which the caller must not change.
func (l *Numbers) At(k int) *big.Rat {
	if l.isSmall(k) {
		return new(big.Rat).SetInt64(l.small[k])
	}
	return l.exact[k].value
}

// Quote returns number k for a message, as the file has it.
func (l *Numbers) Quote(k int) string {
	if l.isSmall(k) {
		return strconv.FormatInt(l.small[k], 10)
	}
	return strings.Trim(Quote(l.exact[k].inFile), `"`)
}

// Compare orders numbers j and k.
func (l *Numbers) Compare(j, k int) int {
	switch {
	case !l.isSmall(j) || !l.isSmall(k):
		return l.At(j).Cmp(l.At(k))
	case l.small[j] < l.small[k]:
		return -1
	case l.small[j] > l.small[k]:
		return 1
	}
	return 0
}

// MarkMissing makes every number of a value a missing one.
func (l *Numbers) MarkMissing(value *big.Rat) {
	l.missing = padded(l.missing, len(l.small))
	for k := range l.small {
		if l.At(k).Cmp(value) == 0 {
			l.missing[k] = true
			l.small[k] = 0
		}
	}
}

// Ones returns a list of n ones.
func Ones(n int) *Numbers { return &Numbers{small: slices.Repeat([]int64{1}, n)} }

// Words returns the numbers if all are small integers, and else nil.
func (l *Numbers) Words() []int64 {
	if l.exact != nil {
		return nil
	}
	return l.small
}
