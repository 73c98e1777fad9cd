package tsplib

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// maxDigits limits the digits of a number, and the size of its exponent.
const maxDigits = 2000

var numberSyntax = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[+-]?(?:(\d+)/(\d+)|(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?)$`)
})

// ParseNumber reads an integer, a fraction or a decimal, with or without an exponent, exactly.
func ParseNumber(text string) (*big.Rat, error) {
	if len(text) > maxDigits {
		return nil, fmt.Errorf("%s is over the limit of %d digits", quote(text), maxDigits)
	}
	text = strings.Replace(text, "−", "-", 1)
	parts := numberSyntax().FindStringSubmatch(text)
	if parts == nil {
		return nil, fmt.Errorf("%s is not a number", quote(text))
	}
	if exponent, err := strconv.Atoi(parts[3]); parts[3] != "" && (err != nil || exponent > maxDigits || exponent < -maxDigits) {
		return nil, fmt.Errorf("the exponent of %s is over the limit of %d", quote(text), maxDigits)
	}
	if parts[1] == "" {
		r, _ := new(big.Rat).SetString(text)
		return r, nil
	}
	// Rat.SetString would take a fraction's leading 0 for octal.
	top, bottom, _ := strings.Cut(text, "/")
	num, _ := new(big.Int).SetString(top, 10)
	den, _ := new(big.Int).SetString(bottom, 10)
	if den.Sign() == 0 {
		return nil, fmt.Errorf("%s divides by zero", quote(text))
	}
	return new(big.Rat).SetFrac(num, den), nil
}

// parseCoordinate returns the nearest float64, as TSPLIB's formulas expect.
func parseCoordinate(text string) (float64, error) {
	if len(text) < 40 && strings.Trim(text, "0123456789.+-eE") == "" && !strings.ContainsAny(text, "xX_") {
		if v, err := strconv.ParseFloat(text, 64); err == nil {
			return v, nil
		}
	}
	r, err := ParseNumber(text)
	if err != nil {
		return 0, err
	}
	v, _ := r.Float64()
	if math.IsInf(v, 0) {
		return 0, fmt.Errorf("the coordinate %s is too large", quote(text))
	}
	return v, nil
}

// parseInteger also takes the 7.0 and 7e0 that spreadsheets and numpy write.
func parseInteger(text string) (int, error) {
	if n, err := strconv.ParseInt(text, 10, 40); err == nil {
		return int(n), nil
	}
	r, err := ParseNumber(text)
	switch {
	case err != nil || !r.IsInt():
		return 0, fmt.Errorf("%s is not a whole number", quote(text))
	case r.Num().BitLen() > 39:
		return 0, fmt.Errorf("%s is too large", quote(text))
	}
	return int(r.Num().Int64()), nil
}

// numbers is a list of exact numbers that is compact while they are small integers.
type numbers struct {
	small []int64
	exact []*big.Rat // once one is not: nil where small holds it
}

func (l *numbers) add(text string) error {
	k, err := strconv.ParseInt(text, 10, 64)
	var r *big.Rat
	if err != nil {
		if r, err = ParseNumber(text); err != nil {
			return err
		}
		k = int64(r.Sign())
		if r.IsInt() && r.Num().IsInt64() {
			k, r = r.Num().Int64(), nil
		} else if l.exact == nil {
			l.exact = make([]*big.Rat, len(l.small))
		}
	}
	l.small = append(l.small, k)
	if l.exact != nil {
		l.exact = append(l.exact, r)
	}
	return nil
}

func (l *numbers) len() int { return len(l.small) }

func (l *numbers) isNegative(k int) bool { return l.small[k] < 0 }

func (l *numbers) at(k int) *big.Rat {
	if l.exact != nil && l.exact[k] != nil {
		return l.exact[k]
	}
	return new(big.Rat).SetInt64(l.small[k])
}

func (l *numbers) equal(j, k int) bool {
	return l.small[j] == l.small[k] && (l.exact == nil || l.at(j).Cmp(l.at(k)) == 0)
}
