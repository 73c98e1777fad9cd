package compare

import (
	"slices"
	"sync"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/lab/weights"
	"github.com/narrowcut/narrowcut/rational"
)

// A weighting is some weights h, with the integral of 1 + h up to each step.
type weighting struct {
	from, density, before []rational.Rat
}

var sharpest = sync.OnceValue(func() (w weighting) {
	for _, s := range weights.Sharpest() {
		from := rational.FromBig(s.From)
		w.before = append(w.before, w.upTo(from))
		w.from = append(w.from, from)
		w.density = append(w.density, rational.FromBig(s.Value).Add(rational.Int(1)))
	}
	return w
})

// upTo returns the integral of 1 + h from 0 to σ.
func (w weighting) upTo(sigma rational.Rat) rational.Rat {
	k, _ := slices.BinarySearchFunc(w.from, sigma, rational.Rat.Cmp)
	if k == 0 {
		return rational.Rat{}
	}
	return w.before[k-1].Add(w.density[k-1].Mul(sigma.Sub(w.from[k-1])))
}

// SharperAverage checks BOMD's walks against the best ratio that the weights give. Lay the layers' λ
// end to end along [0,1], and weight each one's walk by the integral of 1 + h over its stretch. Their
// average is then within 1 + 1/(1 + ∫h) of c(x), whatever γ the report was made with.
func SharperAverage(report *certify.Report) certify.Claim {
	w := sharpest()
	var sigma, reached, average rational.Rat
	for _, layer := range report.Layers {
		sigma = sigma.Add(rational.FromBig(layer.Lambda))
		next := w.upTo(sigma)
		average = average.Add(next.Sub(reached).Mul(rational.FromBig(layer.Walk)))
		reached = next
	}
	one := rational.Int(1)
	total := w.upTo(one)
	var row Row
	row.check("the weighted average meets the sharpest ratio", average.Quo(total), one.Add(one.Quo(total)).Mul(rational.FromBig(report.Value)))
	return row.Checks[0]
}
