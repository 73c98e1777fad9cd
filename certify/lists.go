package certify

import "slices"

// These are the lists of a certificate whose numbers the checker puts over one denominator.

func valuesOf(entries []EdgeValue) []Number {
	numbers := make([]Number, len(entries))
	for k, e := range entries {
		numbers[k] = e.Value
	}
	return numbers
}

// numbers returns the values of the cities, then of the sets, then of the pairs.
func (d *Dual) numbers() []Number {
	if d == nil {
		return nil
	}
	ofSets := make([]Number, len(d.Sets))
	for k, set := range d.Sets {
		ofSets[k] = set.Value
	}
	return slices.Concat(d.Cities, ofSets, valuesOf(d.Pairs))
}

func amountsOf(flow []Shipment) []Number {
	numbers := make([]Number, len(flow))
	for k, s := range flow {
		numbers[k] = s.Amount
	}
	return numbers
}

func weightsOf(layers []Layer) (numbers []Number) {
	for _, l := range layers {
		for _, t := range l.Decomposition {
			numbers = append(numbers, t.Weight)
		}
	}
	return numbers
}
