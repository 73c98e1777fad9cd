package tsplib

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// ReadRoute reads a TSPLIB or LKH tour file, Concorde's .sol, the edge list
// that its linkern writes, or a bare list of cities. Whether the cities are a
// route through the instance is for the checker to say.
func ReadRoute(r io.Reader, name string, in *tsp.Instance) ([]tsp.City, error) {
	if in == nil || in.Costs == nil {
		return nil, &Error{name, 0, errNoCosts.Error()}
	}
	s := newSource(r, name)
	if !nextData(s) {
		return nil, s.ErrorAt(1, "the file is empty")
	}
	s.Back()
	if !source.IsData(s.Text) {
		return readTour(s, in)
	}
	d := &document{Source: s, integers: map[string][]integerAt{}}
	for nextData(s) {
		if key, _ := splitKeyword(s.Text); key == "EOF" {
			break
		}
		if err := d.addIntegers("the route", s.Text); err != nil {
			return nil, err
		}
	}
	if s.Err != nil {
		return nil, s.Err
	}
	list := d.integers["the route"]
	count := list[0].value
	alone := len(list) == 1 || list[1].line > list[0].line
	hasZero := slices.ContainsFunc(list[1:], func(k integerAt) bool { return k.value == 0 })
	switch {
	case !alone && list[1].value == count && len(list) == 2+3*count:
		return d.followEdges(list[2:])
	case hasZero && (count == in.N() || alone && len(list) == count+1 && len(list) != in.N()):
		if len(list) != count+1 {
			return nil, s.Errorf("the first line gives %d cities, but %d follow", count, len(list)-1)
		}
		return toCities(list[1:], 0), nil
	case count == in.N() && len(list) == count+1 && list[count].value != count && list[count].value != -1:
		return toCities(list[1:], 1), nil
	case list[len(list)-1].value == -1:
		list = list[:len(list)-1]
	}
	if hasZero || count == 0 {
		return toCities(list, 0), nil
	}
	return toCities(list, 1), nil
}

func readTour(s *source.Source, in *tsp.Instance) ([]tsp.City, error) {
	d, err := readDocument(s)
	if err != nil {
		return nil, err
	}
	if d.header["TOUR_SECTION"].line == 0 {
		return nil, d.Errorf("the file ends without a TOUR_SECTION")
	}
	list := d.integers["TOUR_SECTION"]
	if end := slices.IndexFunc(list, func(k integerAt) bool { return k.value == -1 }); end >= 0 {
		if more := slices.IndexFunc(list[end:], func(k integerAt) bool { return k.value != -1 }); more >= 0 {
			return nil, d.ErrorAt(list[end+more].line, "a second tour starts here; give one")
		}
		list = list[:end]
	}
	if n := d.declared; n > 0 {
		if closed := len(list) == n+1 && list[0].value == list[n].value; len(list) != n && !closed {
			return nil, d.ErrorAt(d.header["DIMENSION"].line, "DIMENSION is %d, but the tour has %d cities", n, len(list))
		}
	}
	if slices.ContainsFunc(list, func(k integerAt) bool { return k.value == 0 }) &&
		!slices.ContainsFunc(list, func(k integerAt) bool { return k.value == in.N() }) {
		return toCities(list, 0), nil
	}
	return toCities(list, 1), nil
}

// followEdges reads triples "u v length" that run on from one another.
func (d *document) followEdges(list []integerAt) ([]tsp.City, error) {
	var route []tsp.City
	for k := 0; k < len(list); k += 3 {
		if next := list[(k+3)%len(list)]; list[k+1].value != next.value {
			return nil, d.ErrorAt(list[k].line, "this edge ends at %d, but the next starts at %d", list[k+1].value, next.value)
		}
		route = append(route, tsp.City(list[k].value))
	}
	return route, nil
}

func toCities(list []integerAt, first int) []tsp.City {
	route := make([]tsp.City, len(list))
	for k, number := range list {
		route[k] = tsp.City(number.value - first)
	}
	return route
}

// WriteRoute writes a TSPLIB tour file, with the cities numbered as the instance's are.
func WriteRoute(w io.Writer, in *tsp.Instance, route []tsp.City) error {
	if in == nil || in.Costs == nil {
		return errNoCosts
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "NAME : %s.tour\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", source.Plain(in.Name), len(route))
	for _, v := range route {
		fmt.Fprintln(out, in.Number(v))
	}
	fmt.Fprintln(out, "-1\nEOF")
	return out.Flush()
}
