package branchcut

import (
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/internal/search/space"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A problem is an instance as a circuit on sites, with its costs in units.
//
// Where all costs are large and close together, their least is taken off each,
// so that floats can tell them apart. That lowers all routes by one constant.
type problem struct {
	*space.Geometry
	in       *tsp.Instance // with the lowered costs, and free ends
	free     bool
	unit     rational.Rat
	offset   rational.Rat // taken off each cost
	constant rational.Rat // taken off each route
	hidden   rational.Rat // that, and a reduction's offset
	grain    rational.Rat // divides every cost; 0 if only a very long fraction does
	site     []site       // by city
}

func newProblem(given *tsp.Instance, options Options) (*problem, error) {
	in := new(*given)
	edges := in.N()
	if options.Free || !in.IsCircuit() {
		edges--
	}
	if options.Free {
		in = given.WithFreeEnds()
	}
	if options.KeepStart {
		in.From = given.From
	}
	grain := grainOf(in.Costs)
	offset := new(big.Rat)
	if !options.HasSurcharge || !given.Costs.UnitsAreExact() { // the fixed edges are far below the rest
		offset = offsetOf(given.Costs)
	}
	if offset.Sign() > 0 {
		var err error
		if in.Costs, err = lowered(in.Costs, given.N(), offset); err != nil {
			return nil, err
		}
	}
	p := &problem{in: in, free: options.Free, unit: rational.FromBig(in.Costs.Unit())}
	p.offset = rational.FromBig(offset).Quo(p.unit)
	p.constant = p.offset.Mul(rational.Int(int64(edges)))
	p.hidden = p.constant
	if options.Offset != nil {
		p.hidden = p.constant.Add(rational.FromBig(options.Offset).Quo(p.unit))
	}
	p.grain = rational.FromBig(grain).Quo(p.unit)
	p.Geometry = space.NewGeometry(p.in)
	p.site = make([]site, p.N)
	for v, city := range p.City {
		p.site[city] = site(v)
	}
	return p, nil
}

// lowered takes an offset off the pairs among so many cities, and so not off those at the city of free ends.
func lowered(costs *tsp.Costs, cities int, offset *big.Rat) (*tsp.Costs, error) {
	return tsp.FromRationals(costs.N(), func(u, v tsp.City) *big.Rat {
		cost := costs.At(u, v)
		if int(u) < cities {
			cost.Sub(cost, offset)
		}
		return cost
	})
}

// offsetOf returns the least cost of a matrix, if it is worth taking off, and else 0.
func offsetOf(costs *tsp.Costs) *big.Rat {
	const large = 1 << 20 // units
	if costs.Metric() != "" {
		return new(big.Rat)
	}
	var least *big.Rat
	for u := range tsp.City(costs.N()) {
		for v := range u {
			if costs.Units(u, v) < large {
				return new(big.Rat)
			}
			if cost := costs.At(u, v); least == nil || cost.Cmp(least) < 0 {
				least = cost
			}
		}
	}
	return least
}

// grainOf returns the greatest common divisor of the costs, as far as that is quick to find.
func grainOf(costs *tsp.Costs) *big.Rat {
	const mostLocations, mostBits = 2000, 4096
	if costs.Metric() != "" && costs.N() > mostLocations && costs.AreIntegers() {
		return costs.Unit()
	}
	unit := costs.Unit()
	num, den := new(big.Int), big.NewInt(1)
	grain := new(big.Rat)
	for u := range tsp.City(costs.N()) {
		for v := range u {
			cost := costs.At(u, v)
			num.GCD(nil, nil, num, cost.Num())
			if !cost.IsInt() {
				shared := new(big.Int).GCD(nil, nil, den, cost.Denom())
				den.Mul(den, shared.Quo(cost.Denom(), shared))
			}
			if den.BitLen() > mostBits {
				return new(big.Rat)
			}
		}
		grain.SetFrac(num, den)
		if costs.UnitsAreExact() && grain.Cmp(unit) == 0 {
			break
		}
	}
	if grain.Sign() == 0 {
		return unit
	}
	return grain
}

// units returns a pair's cost, rounded down.
func (p *problem) units(e pair) int64 {
	if e == p.Closing {
		return 0
	}
	return p.Units(e.U, e.V)
}

// exactly returns a pair's cost.
func (p *problem) exactly(e pair) rational.Rat {
	if p.Costs.UnitsAreExact() || e == p.Closing {
		return rational.Int(p.units(e))
	}
	return rational.FromBig(p.Costs.At(p.City[e.U], p.City[e.V])).Quo(p.unit)
}

func (p *problem) length(tour []site) (sum rational.Rat) {
	for _, e := range pairsOf(tour) {
		sum = sum.Add(p.exactly(e))
	}
	return sum
}

func pairsOf(tour []site) []pair {
	pairs := make([]pair, len(tour))
	for at, v := range tour {
		pairs[at] = space.NewPair(v, tour[(at+1)%len(tour)])
	}
	return pairs
}

// inCosts turns a route's length in units into its cost as given.
func (p *problem) inCosts(length rational.Rat) rational.Rat {
	return length.Add(p.constant).Mul(p.unit)
}

// shown returns it as the user sees it.
func (p *problem) shown(length rational.Rat) float64 {
	return length.Add(p.hidden).Mul(p.unit).Float64()
}

// size returns about what a route of a length costs above the part that all routes share.
func (p *problem) size(length rational.Rat) float64 {
	const leastShare = 1e-3
	return min(length.Float64(), max(leastShare*length.Float64(), math.Abs(length.Add(p.hidden).Float64())))
}

// typicalCost returns that of a step of such a route.
func (p *problem) typicalCost(length rational.Rat) float64 { return p.size(length) / float64(p.N) }

func (p *problem) sites(route []tsp.City) []site {
	tour := make([]site, len(route))
	for at, city := range route {
		tour[at] = p.site[city]
	}
	return tour
}

// route returns a circuit's cities from the start, or with the added city of free ends last.
func (p *problem) route(tour []site) []tsp.City {
	route := p.Cities(tour)
	at := slices.Index(route, p.in.From)
	route = slices.Concat(route[at:], route[:at])
	if p.IsPath() && route[1] == p.in.To {
		slices.Reverse(route[1:])
	}
	if p.free && !p.IsPath() {
		return append(route[1:], route[0])
	}
	return route
}

// listed is route, without the city of free ends.
func (p *problem) listed(tour []site) []tsp.City {
	route := p.route(tour)
	if p.free {
		return route[:len(route)-1]
	}
	return route
}

// A goal is a value that no route is to be below.
type goal struct {
	value rational.Rat
	limit rational.Rat // the most that a route below it can cost
}

// goalAtLeast rounds up to the grain.
func (p *problem) goalAtLeast(value rational.Rat) goal {
	if !p.grain.IsZero() {
		grains := value.Quo(p.grain).Neg().Big()
		grains.SetInt(new(big.Int).Div(grains.Num(), grains.Denom()))
		value = rational.FromBig(grains).Neg().Mul(p.grain)
	}
	return goal{value, value.Sub(p.grain)}
}

func (g goal) isMetBy(bound rational.Rat) bool {
	return bound.Cmp(g.limit) > 0 || bound.Cmp(g.value) >= 0
}

func lesser(a, b goal) goal {
	if b.value.Cmp(a.value) < 0 {
		return b
	}
	return a
}
