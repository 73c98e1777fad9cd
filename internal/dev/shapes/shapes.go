// Package shapes lays out cities as real data has them, for tests and benchmarks.
package shapes

import (
	"math"
	"math/rand/v2"

	"github.com/narrowcut/narrowcut/tsp"
)

// Names lists the shapes, the uniform one first.
var Names = []string{"uniform", "clustered", "towns", "line", "strip", "roads", "grid", "repeats", "coarse", "aisles"}

// Harder lists further shapes, with structure on several scales, long ways around their necks, or ties that reach far.
var Harder = []string{
	"addresses", "wander", "rings", "rays", "spiral", "corner", "wave", "dust", "stops", "beads", "doubled", "rows", "blocks", "uneven",
}

// New returns n cities in one of the shapes, turned by an angle in radians, as a path from the first to the last.
func New(name string, n int, angle float64, seed uint64) (*tsp.Instance, error) {
	next := layout(name, n, source{rand.New(rand.NewPCG(seed, 0))})
	sin, cos := math.Sincos(angle)
	cities := make([]tsp.Location, n)
	for k := range cities {
		p := next(k)
		cities[k] = tsp.Location{X: math.Round(p.X*cos - p.Y*sin), Y: math.Round(p.X*sin + p.Y*cos)}
	}
	costs, err := tsp.FromLocations(tsp.Euc2D, cities)
	if err != nil {
		return nil, err
	}
	return tsp.NewInstance(name, costs), nil
}

// A placer gives the location of city k.
type placer func(k int) tsp.Location

type source struct{ *rand.Rand }

func layout(name string, n int, r source) placer {
	side := int(math.Sqrt(float64(n)))
	switch name {
	case "clustered":
		return r.around(take(n/100+1, r.box(1e6, 1e6)), 1e6/float64(side))
	case "towns":
		return r.around(take(12, r.box(1e7, 1e7)), 3000)
	case "line":
		return r.box(1e7, 1)
	case "strip":
		return r.box(1e7, 3000)
	case "roads":
		return r.along(take(15, r.box(1e6, 1e6)), 20)
	case "grid":
		return func(k int) tsp.Location { return tsp.Location{X: float64(k % side * 100), Y: float64(k / side * 100)} }
	case "repeats":
		return r.around(take(n/25+1, r.box(1e5, 1e5)), 0)
	case "coarse":
		return r.box(30, 30)
	case "aisles":
		return func(int) tsp.Location { return tsp.Location{X: float64(r.IntN(20) * 300), Y: float64(r.IntN(1e5))} }
	case "addresses":
		return r.around(take(n/4+1, r.box(1e6, 1e6)), 30)
	case "wander":
		return r.flight()
	case "rings":
		return func(int) tsp.Location { return polar(float64(1+r.IntN(8))*1e5, r.Float64()) }
	case "rays":
		return func(int) tsp.Location { return polar(r.Float64()*1e6, float64(r.IntN(7))/7) }
	case "spiral":
		return func(int) tsp.Location {
			t := r.Float64()
			return polar(t*1e6, t*10)
		}
	case "corner":
		return r.along([]tsp.Location{{X: 1e6}, {}, {Y: 1e6}}, 0)
	case "wave":
		return func(int) tsp.Location {
			x := r.Float64() * 1e7
			return tsp.Location{X: x, Y: 2e5 * math.Sin(x/1e5)}
		}
	case "beads":
		return func(k int) tsp.Location { return tsp.Location{X: float64(k * 100)} }
	case "stops":
		return r.around(take(n/5+1, r.box(1e7, 1)), 0)
	case "doubled":
		grid := layout("grid", n/2+1, r)
		return func(k int) tsp.Location { return grid(k / 2) }
	case "rows":
		return func(k int) tsp.Location { return tsp.Location{X: float64(k % side * 100), Y: float64(k / side * 150)} }
	case "blocks":
		grid := layout("grid", n, r)
		return func(k int) tsp.Location {
			p := grid(k)
			return tsp.Location{X: p.X + 2000*math.Floor(p.X/1000), Y: p.Y + 2000*math.Floor(p.Y/1000)}
		}
	case "uneven":
		return func(k int) tsp.Location { return tsp.Location{X: float64(k%side) * 20.2, Y: float64(k/side) * 20.2} }
	case "dust":
		return func(int) tsp.Location { return tsp.Location{X: r.cantor(), Y: r.cantor()} }
	}
	return r.box(1e6, 1e6)
}

func polar(radius, turns float64) tsp.Location {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return tsp.Location{X: radius * cos, Y: radius * sin}
}

// flight is Lévy's: most steps are short, and a few are very long.
func (r source) flight() placer {
	var at tsp.Location
	return func(int) tsp.Location {
		step := polar(min(1e6, 100*math.Pow(r.Float64(), -0.8)), r.Float64())
		at = tsp.Location{X: at.X + step.X, Y: at.Y + step.Y}
		return at
	}
}

// cantor returns a number without the digit 1 in base 3.
func (r source) cantor() (x float64) {
	for range 14 {
		x = 3*x + float64(2*r.IntN(2))
	}
	return x
}

func take(count int, next placer) (locations []tsp.Location) {
	for k := range count {
		locations = append(locations, next(k))
	}
	return locations
}

func (r source) box(width, height int) placer {
	return func(int) tsp.Location { return tsp.Location{X: float64(r.IntN(width)), Y: float64(r.IntN(height))} }
}

func (r source) near(x, y, spread float64) tsp.Location {
	return tsp.Location{X: x + spread*r.NormFloat64(), Y: y + spread*r.NormFloat64()}
}

func (r source) around(centres []tsp.Location, spread float64) placer {
	return func(int) tsp.Location {
		centre := centres[r.IntN(len(centres))]
		return r.near(centre.X, centre.Y, spread)
	}
}

func (r source) along(bends []tsp.Location, spread float64) placer {
	return func(int) tsp.Location {
		leg, t := r.IntN(len(bends)-1), r.Float64()
		a, b := bends[leg], bends[leg+1]
		return r.near(a.X+t*(b.X-a.X), a.Y+t*(b.Y-a.Y), spread)
	}
}
