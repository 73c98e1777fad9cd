package tsplib

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Point is a point file's content. Nothing says that it is feasible.
type Point struct {
	N       int
	X       []tsp.Share
	Rounded bool // some value is a decimal, which a float solver may have rounded
}

// ReadPoint reads Concorde's edge list: "n m", then m lines "u v x" with cities from 0.
func ReadPoint(r io.Reader, name string) (*Point, error) {
	s := newSource(r, name)
	p, err := readPoint(s)
	if err == nil && p == nil {
		return nil, s.ErrorAt(1, "the file is empty")
	}
	if err == nil && nextData(s) {
		return nil, s.Errorf("the first line gives %d edges, but there are more", len(p.X))
	}
	if err != nil || s.Err != nil {
		return nil, cmp.Or(err, s.Err)
	}
	return p, nil
}

// ReadPoints reads any number of points that follow one another in a file.
func ReadPoints(r io.Reader, name string) ([]*Point, error) {
	s := newSource(r, name)
	var points []*Point
	for {
		p, err := readPoint(s)
		if p == nil {
			return points, cmp.Or(err, s.Err)
		}
		points = append(points, p)
	}
}

func nextData(s *source.Source) bool {
	for s.Next() {
		if !source.IsComment(s.Text) {
			return true
		}
	}
	return false
}

// readPoint returns nil at the end of the file.
func readPoint(s *source.Source) (*Point, error) {
	if !nextData(s) {
		return nil, nil
	}
	n, m, _, err := pairAnd(s, 0)
	switch {
	case err != nil:
		return nil, s.Errorf("a point starts with the numbers of cities and edges: %v", err)
	case n < 1 || n > tsp.MaxCities || m < 0 || m > maxListed/3:
		return nil, s.Errorf("%d cities and %d edges are outside the limits of %d and %d", n, m, tsp.MaxCities, maxListed/3)
	}
	p := &Point{N: n, X: []tsp.Share{}}
	lines := map[tsp.Edge]int{}
	for len(p.X) < m {
		if !nextData(s) {
			return nil, s.Errorf("the first line gives %d edges, but the file ends after %d", m, len(p.X))
		}
		u, v, rest, err := pairAnd(s, 1)
		e := tsp.NewEdge(tsp.City(u), tsp.City(v))
		switch {
		case err != nil:
			return nil, s.Errorf("an edge is two cities and a value: %v", err)
		case e.U < 0 || int(e.V) >= n:
			return nil, s.Errorf("the edge %d %d leaves the cities, which a point numbers 0 to %d", u, v, n-1)
		case u == v:
			return nil, s.Errorf("the edge %d %d is a loop", u, v)
		case lines[e] > 0:
			return nil, s.Errorf("the edge %d %d is given twice; the first is on line %d", u, v, lines[e])
		}
		x, err := source.ParseNumber(rest[0])
		if err != nil {
			return nil, s.Errorf("%v", err)
		}
		p.X = append(p.X, tsp.Share{Edge: e, X: x})
		lines[e] = s.Line
		p.Rounded = p.Rounded || strings.ContainsAny(rest[0], ".eE")
	}
	return p, nil
}

// pairAnd reads a line of two integers and some more words.
func pairAnd(s *source.Source, more int) (a, b int, rest []string, err error) {
	if len(s.Text) > 4*source.MaxDigits {
		return 0, 0, nil, fmt.Errorf("the line is over the limit of %d digits", source.MaxDigits)
	}
	words := strings.Fields(s.Text)
	if len(words) != 2+more {
		return 0, 0, nil, fmt.Errorf("the line is %s", source.Quote(strings.TrimSpace(s.Text)))
	}
	if a, err = source.ParseInteger(words[0]); err == nil {
		b, err = source.ParseInteger(words[1])
	}
	return a, b, words[2:], err
}

// WritePoint writes x, exactly, in the form that ReadPoint reads. Concorde
// misreads its fractions in silence, and needs [WriteDecimalPoint].
func WritePoint(w io.Writer, n int, x []tsp.Share) error {
	return writePoint(w, n, x, (*big.Rat).RatString)
}

// WriteDecimalPoint writes x in decimals, which are rounded after 17 places.
func WriteDecimalPoint(w io.Writer, n int, x []tsp.Share) error {
	const places = 17
	return writePoint(w, n, x, func(value *big.Rat) string {
		return strings.TrimSuffix(strings.TrimRight(value.FloatString(places), "0"), ".")
	})
}

func writePoint(w io.Writer, n int, x []tsp.Share, spell func(*big.Rat) string) error {
	if slices.ContainsFunc(x, func(share tsp.Share) bool { return share.X == nil }) {
		return errors.New("the point has an edge without a value")
	}
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, n, len(x))
	for _, share := range x {
		fmt.Fprintln(out, share.U, share.V, spell(share.X))
	}
	return out.Flush()
}
