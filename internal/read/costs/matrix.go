// Package costs turns the numbers of a file into an instance's costs, whatever the file's format.
package costs

import (
	"math/big"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// FromMatrix checks and converts a matrix. For u > v, at and mirror give the
// places of the entries (u,v) and (v,u). The diagonal means nothing.
func FromMatrix(s *source.Source, n int, entries *source.Numbers, at, mirror func(u, v int) int, lineOf func(k int) int) (*tsp.Costs, error) {
	for u := range n {
		for v := range u {
			k, twin := at(u, v), mirror(u, v)
			for _, place := range [...]int{twin, k} {
				if entries.IsNegative(place) {
					return nil, s.ErrorAt(lineOf(place), "the cost between cities %d and %d is %s, but costs cannot be negative",
						v+1, u+1, source.Quote(entries.At(place).RatString()))
				}
			}
			if k != twin && !entries.Equal(k, twin) {
				return nil, s.ErrorAt(lineOf(k), "the matrix is asymmetric: from city %d to %d costs %s, but back costs %s",
					u+1, v+1, source.Quote(entries.At(k).RatString()), source.Quote(entries.At(twin).RatString()))
			}
		}
	}
	var costs *tsp.Costs
	var err error
	if words := entries.Words(); words != nil {
		costs, err = tsp.FromIntegers(n, func(u, v tsp.City) int64 { return words[at(int(u), int(v))] })
	} else {
		costs, err = tsp.FromRationals(n, func(u, v tsp.City) *big.Rat { return entries.At(at(int(u), int(v))) })
	}
	if err != nil {
		return nil, s.Errorf("%v", err)
	}
	return costs, nil
}

// Located returns the instance on locations, drawn with north up if they are on a sphere.
func Located(metric tsp.Metric, locations []tsp.Location) (*tsp.Instance, error) {
	costs, err := tsp.FromLocations(metric, locations)
	if err != nil {
		return nil, err
	}
	in := tsp.NewInstance("", costs)
	in.Display = locations
	if metric == tsp.Geo || metric == tsp.Geom {
		for v, p := range locations {
			in.Display[v] = tsp.Location{X: p.Y, Y: p.X}
		}
	}
	return in, nil
}
