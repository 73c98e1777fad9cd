package weights

import (
	_ "embed" // for the stored weights
	"math/big"
	"strings"
	"sync"

	"github.com/narrowcut/narrowcut/certify"
)

// Published checks the weights behind the three published ratios, the paper's first.
func Published() (results []*Result, err error) {
	zero := new(big.Rat)
	const million = 1_000_000
	for _, known := range []struct {
		name string
		h    certify.Weights
	}{
		{"Sebő and van Zuylen", certify.Weights{{From: zero, Value: big.NewRat(8, 9)}}},
		{"Traub and Vygen, by steps", traubVygen()},
		{"Zhong", certify.Weights{
			{From: zero, Value: big.NewRat(971_239, million)},
			{From: big.NewRat(236_901, million), Value: big.NewRat(873_362, million)},
		}},
	} {
		r, err := Check(known.name, known.h)
		if err != nil {
			return nil, err
		}
		results = append(results, r)
	}
	return results, nil
}

// traubVygen returns steps that are a little below 4/(4 + σ) at their middles.
func traubVygen() (h certify.Weights) {
	const steps, million, margin = 50, 1_000_000, 30
	for k := range int64(steps) {
		millionths := million * 8 * steps / (8*steps + 2*k + 1)
		h = append(h, certify.Step{From: big.NewRat(k, steps), Value: big.NewRat(millionths-margin, million)})
	}
	return h
}

//go:embed sharpest.txt
var sharpestText string

// Sharpest returns the best weights that we have stored. A test holds them to the checker.
var Sharpest = sync.OnceValue(func() certify.Weights {
	h, _ := Read(strings.NewReader(sharpestText), "sharpest.txt")
	return h
})
