package source

import (
	"math/big"
	"strconv"
	"strings"
	"sync"
)

// A decimal is a number as most files have it: short, with a point and an exponent at most.
// Reading it takes no memory and no common divisor, where big.Rat's SetString takes much of both.
type decimal struct {
	isNegative      bool
	whole, fraction string // digits, without the zeros at their outer ends
	exponent        int
}

const decimalLimit = 60 // characters, and the size of an exponent

var powersOfFive = sync.OnceValue(func() (powers []*big.Int) {
	for k := range int64(2*decimalLimit + 1) {
		powers = append(powers, new(big.Int).Exp(big.NewInt(5), big.NewInt(k), nil))
	}
	return powers
})

func scanDecimal(text string) (d decimal, ok bool) {
	if len(text) > decimalLimit {
		return d, false
	}
	text, d.isNegative = strings.CutPrefix(text, "-")
	d.whole, text = cutDigits(text)
	if rest, hasPoint := strings.CutPrefix(text, "."); hasPoint {
		d.fraction, text = cutDigits(rest)
	}
	if d.whole == "" && d.fraction == "" {
		return d, false
	}
	d.whole = strings.TrimLeft(d.whole, "0")
	d.fraction = strings.TrimRight(d.fraction, "0")
	if text == "" {
		return d, true
	}
	exponent, err := strconv.Atoi(text[1:])
	d.exponent = exponent
	return d, err == nil && (text[0] == 'e' || text[0] == 'E') && -decimalLimit <= exponent && exponent <= decimalLimit
}

func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && text[end]-'0' <= 9 {
		end++
	}
	return text[:end], text[end:]
}

// mayBeWord is false only if the number is no integer, or has more digits than an int64.
func (d decimal) mayBeWord() bool {
	const wordDigits = 19
	if d.whole == "" {
		return len(d.fraction) <= max(0, d.exponent)
	}
	return len(d.fraction) <= max(0, d.exponent) && len(d.whole)+d.exponent <= wordDigits
}

// word returns the number if it is a plain, short integer.
func (d decimal) word() (k int64, ok bool) {
	const safeDigits = 18
	if d.fraction != "" || d.exponent != 0 || len(d.whole) > safeDigits {
		return 0, false
	}
	for _, digit := range []byte(d.whole) {
		k = 10*k + int64(digit-'0')
	}
	if d.isNegative {
		return -k, true
	}
	return k, true
}

// A Scratch holds one number at a time.
type Scratch struct {
	value       big.Rat
	part, other big.Int
}

// set returns the decimal in lowest terms. Only twos and fives can cancel.
func (s *Scratch) set(d decimal) *big.Rat {
	s.value.SetInt64(0)
	num, den := s.value.Num(), s.value.Denom()
	s.appendDigits(num, d.whole)
	s.appendDigits(num, d.fraction)
	switch places := len(d.fraction) - d.exponent; {
	case num.Sign() == 0 || places == 0:
	case places < 0:
		num.Lsh(s.part.Mul(num, powersOfFive()[-places]), uint(-places))
	default:
		twos := min(uint(places), num.TrailingZeroBits())
		num.Rsh(num, twos)
		fives := s.cancelFives(num, places)
		den.Lsh(powersOfFive()[places-fives], uint(places)-twos)
	}
	if d.isNegative {
		num.Neg(num)
	}
	return &s.value
}

func (s *Scratch) appendDigits(z *big.Int, digits string) {
	const atOnce = 19
	for digits != "" {
		count := min(atOnce, len(digits))
		value, scale := uint64(0), uint64(1)
		for _, digit := range []byte(digits[:count]) {
			value = 10*value + uint64(digit-'0')
			scale *= 10
		}
		if z.Sign() == 0 {
			z.SetUint64(value)
		} else {
			s.part.Mul(z, s.other.SetUint64(scale))
			z.Add(&s.part, s.other.SetUint64(value))
		}
		digits = digits[count:]
	}
}

// cancelFives divides z by up to so many, and returns how many.
func (s *Scratch) cancelFives(z *big.Int, most int) (fives int) {
	for ; fives < most; fives++ {
		s.part.QuoRem(z, powersOfFive()[1], &s.other)
		if s.other.Sign() != 0 {
			break
		}
		z.Set(&s.part)
	}
	return fives
}
