package proptests

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/leanovate/gopter"
	draw "github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/simplex"
)

// nearOverflow draws fractions whose parts are near powers of two up to 2⁶⁶, often with common factors.
func nearOverflow(p *gopter.GenParameters) *gopter.GenResult {
	part := func() *big.Int {
		k := new(big.Int).Lsh(big.NewInt(1+p.Rng.Int63n(3)), []uint{0, 3, 31, 32, 61, 62, 63, 64}[p.Rng.Intn(8)])
		return k.Add(k, big.NewInt(p.Rng.Int63n(3)-1))
	}
	r := new(big.Rat).SetInt(part())
	if den := part(); den.Sign() != 0 && p.NextBool() {
		r.SetFrac(r.Num(), den)
	}
	if p.NextBool() {
		r.Neg(r)
	}
	return gopter.NewGenResult(r, gopter.NoShrinker)
}

func TestRationalEqualsMathBigAroundOverflow(t *testing.T) {
	holds(t, 20_000, prop.ForAll(func(a, b, c *big.Rat) bool {
		x := rational.FromBig(a)
		y := rational.FromBig(b)
		z := rational.FromBig(c)
		return x.Mul(y).Add(z).String() == brute.Add(brute.Mul(a, b), c).RatString() &&
			x.Sub(y).Cmp(z) == brute.Sub(a, b).Cmp(c) &&
			(z.IsZero() || x.Add(y).Quo(z).String() == new(big.Rat).Quo(brute.Add(a, b), c).RatString())
	}, nearOverflow, nearOverflow, nearOverflow))
}

// A program is an LP in dense form, beside the solver's copy of it.
type program struct {
	simplex.Problem
	costs         []rational.Rat
	columns, rows []simplex.Bounds
	matrix        [][]rational.Rat
}

// grow adds some columns and rows, with small numbers and many zeros, which make it degenerate.
func (p *program) grow(r *rand.Rand) {
	small := func() rational.Rat { return rational.New(r.Int64N(7)-3, 1+r.Int64N(2)).Mul(rational.Int(r.Int64N(2))) }
	bounds := func() simplex.Bounds {
		lower := small().Abs().Neg().Add(rational.Int(r.Int64N(12) / 10))
		return simplex.Bounds{Lower: lower, Upper: lower.Add(small().Abs()), HasLower: r.IntN(5) > 0, HasUpper: r.IntN(3) == 0}
	}
	for range 1 + r.IntN(4) {
		var entries rational.Vector
		for i := range p.matrix {
			p.matrix[i] = append(p.matrix[i], small())
			entries = append(entries, rational.Entry{Index: i, Value: p.matrix[i][len(p.costs)]})
		}
		p.costs = append(p.costs, small())
		p.columns = append(p.columns, bounds())
		p.AddColumn(p.costs[len(p.costs)-1], p.columns[len(p.costs)-1], entries)
	}
	for range r.IntN(5) {
		var entries rational.Vector
		row := make([]rational.Rat, len(p.costs))
		for j := range row {
			row[j] = small()
			entries = append(entries, rational.Entry{Index: j, Value: row[j]})
		}
		p.matrix = append(p.matrix, row)
		p.rows = append(p.rows, bounds())
		p.AddRow(p.rows[len(p.rows)-1], entries)
	}
}

func dot(a, b []rational.Rat) (sum rational.Rat) {
	for k := range a {
		sum = sum.Add(a[k].Mul(b[k]))
	}
	return sum
}

// admits reports whether x is feasible or, as a ray, a direction that stays so.
func (p *program) admits(x []rational.Rat, asRay bool) bool {
	within := func(v rational.Rat, b simplex.Bounds) bool {
		if asRay {
			b.Lower = rational.Rat{}
			b.Upper = rational.Rat{}
		}
		return (!b.HasLower || v.Cmp(b.Lower) >= 0) && (!b.HasUpper || v.Cmp(b.Upper) <= 0)
	}
	ok := true
	for j, b := range p.columns {
		ok = ok && within(x[j], b)
	}
	for i, b := range p.rows {
		ok = ok && within(dot(p.matrix[i], x), b)
	}
	return ok
}

// lowerBound returns the least of y·r + (c − yA)·x within the bounds, which is at most c·x wherever r = Ax.
func (p *program) lowerBound(costs, y []rational.Rat) (least rational.Rat, finite bool) {
	finite = true
	add := func(slope rational.Rat, b simplex.Bounds) {
		if slope.Sign() > 0 {
			least = least.Add(slope.Mul(b.Lower))
			finite = finite && b.HasLower
		} else if slope.Sign() < 0 {
			least = least.Add(slope.Mul(b.Upper))
			finite = finite && b.HasUpper
		}
	}
	for i, b := range p.rows {
		add(y[i], b)
	}
	for j, reduced := range costs {
		for i, row := range p.matrix {
			reduced = reduced.Sub(y[i].Mul(row[j]))
		}
		add(reduced, p.columns[j])
	}
	return least, finite
}

func (p *program) isProvedBy(r *simplex.Result) bool {
	switch r.Status {
	case simplex.Optimal:
		bound, finite := p.lowerBound(p.costs, r.Dual)
		return p.admits(r.X, false) && finite && bound.Cmp(r.Value) == 0 && dot(p.costs, r.X).Cmp(r.Value) == 0
	case simplex.Infeasible:
		bound, finite := p.lowerBound(make([]rational.Rat, len(p.costs)), r.Dual)
		return finite && bound.Sign() > 0
	}
	return p.admits(r.X, false) && p.admits(r.Ray, true) && dot(p.costs, r.Ray).Sign() < 0
}

func TestTheSimplexProvesEachAnswerAsTheProblemGrows(t *testing.T) {
	seen := map[simplex.Status]int{}
	holds(t, 2500, prop.ForAll(func(seed uint64) bool {
		p := new(program)
		r := rand.New(rand.NewPCG(seed, 0))
		for range 4 {
			p.grow(r)
			result, err := p.Solve(context.Background())
			if err != nil || !p.isProvedBy(result) {
				return false
			}
			seen[result.Status]++
		}
		return true
	}, draw.UInt64()))
	for _, status := range []simplex.Status{simplex.Optimal, simplex.Infeasible, simplex.Unbounded} {
		require.Greater(t, seen[status], 1000)
	}
}
