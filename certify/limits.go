package certify

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strings"
)

// ErrLimit is the cause of an error that says that a certificate is too large
// or too costly to check. It may still be true.
var ErrLimit = errors.New("a limit was reached, and nothing is decided")

// Limits on a file, for n cities.
const (
	baseBytes, bytesPerCity           = 16 << 20, 4 << 10
	baseValues, valuesPerCity         = 2_000_000, 1000
	baseContainers, containersPerCity = 200_000, 200
	maxStringBytes                    = 20_000

	// A search grows with its tree, and not with the cities.
	searchBytes, searchValues, searchContainers = 512 << 20, 64_000_000, 8_000_000
)

// Limits on a check.
const (
	maxDenominatorBits = 1 << 18 // of the numbers in one list together
	maxVectorBits      = 1 << 30 // that, times the list's length
	maxLayerWork       = 1 << 32 // products of words in all layers, as layerWork estimates them

	maxLivePairs   = 1 << 23 // that the root of a search may leave in doubt
	maxTrieNodes   = 1 << 23
	maxKeptEntries = 1 << 25 // of the cuts on the live pairs; more are computed again

	baseSteps, stepsPerPair = 1 << 31, 32 // in one search of the pairs, or one series of flows
)

// checkNumberLimits refuses numbers whose denominators would make the arithmetic
// slow. It passes over malformed ones, which a claim will reject.
func checkNumberLimits(p problem, cert *Certificate) error {
	x, errPoint := denominatorBits("the point", valuesOf(cert.Point), len(cert.Point))
	costs, errCosts := denominatorBits("the costs on the point", supportCosts(p, cert.Point), len(cert.Point))
	ofDual := cert.Dual.numbers()
	_, errDual := denominatorBits("the dual", ofDual, len(ofDual))
	weights := weightsOf(cert.Layers)
	_, errWeights := denominatorBits("the decomposition", weights, max(len(weights), len(cert.Point)))
	if err := errors.Join(errPoint, errCosts, errDual, errWeights); err != nil {
		return err
	}
	flows := 0
	for _, l := range cert.Layers {
		size, err := denominatorBits("a flow", amountsOf(l.Flow), max(len(l.Flow), len(cert.Point)))
		if err != nil {
			return err
		}
		flows = max(flows, size)
	}
	completions, err := denominatorBits("the parity completions", completionFactors(cert), len(cert.Point))
	if err != nil {
		return err
	}
	y := x + completions + bitsPerDigit*len(cert.Statement.Gamma)
	if layerWork(len(cert.Layers), len(cert.Point), max(y, flows, costs), x+costs) > maxLayerWork {
		return fmt.Errorf("%w: %d layers are too many for %d edges with denominators of %d bits",
			ErrLimit, len(cert.Layers), len(cert.Point), max(y, flows, costs))
	}
	return nil
}

const bitsPerDigit = 4

// layerWork estimates the products of words in all layers. Each multiplies a
// long by a short number on every edge, and reduces a few long fractions.
func layerWork(layers, edges, longBits, shortBits int) int64 {
	const wordBits, reductions = 64, 16
	long := int64(longBits/wordBits + 1)
	short := int64(min(longBits, shortBits)/wordBits + 1)
	return int64(layers) * long * (int64(edges)*short + reductions*long)
}

// denominatorBits returns the size of the numbers' common denominator, unless
// a vector of the given length over it is past a limit.
func denominatorBits(what string, numbers []Number, length int) (int, error) {
	common := big.NewInt(1)
	seen := map[string]bool{}
	for _, number := range numbers {
		_, bottom, isFraction := strings.Cut(string(number), "/")
		if !isFraction || seen[bottom] {
			continue
		}
		seen[bottom] = true
		if den := readInteger(bottom); den != nil && den.Sign() > 0 {
			raiseToMultiple(common, den)
		}
		if limit := min(maxDenominatorBits, maxVectorBits/max(length, bits.UintSize)); common.BitLen() > limit {
			return 0, fmt.Errorf("%w: the common denominator of %s is over %d bits", ErrLimit, what, limit)
		}
	}
	return common.BitLen(), nil
}

// supportCosts returns the costs on a point's edges, as far as they are fractions.
func supportCosts(p problem, support []EdgeValue) (costs []Number) {
	if p.Costs.UnitsAreExact() {
		return []Number{spell(p.Costs.Unit())}
	}
	for _, e := range support {
		if p.isPair(e.edge()) {
			costs = append(costs, spell(p.Costs.At(e.U, e.V)))
		}
	}
	return costs
}

// completionFactors returns the factors of the x^Q in y, if the λᵢ are right.
// Their denominators differ from layer to layer, and so multiply.
func completionFactors(cert *Certificate) (factors []Number) {
	stated, err := cert.Statement.Gamma.Rat()
	if err != nil || len(cert.Layers) < 2 {
		return nil
	}
	g, size := newGamma(stated), whole(2)
	for _, l := range cert.Layers[:len(cert.Layers)-1] {
		lambda, err := l.Lambda.Rat()
		if err != nil || lambda.Sign() <= 0 || size.Denom().BitLen() > maxDenominatorBits {
			break // the claim "layers" fails here at the latest
		}
		size = diff(size, lambda)
		factors = append(factors, spell(g.completion(size)))
	}
	return factors
}
