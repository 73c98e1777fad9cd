package tsplib

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// ReadRoute reads a TSPLIB or LKH tour file, Concorde's .sol, the edge list that
// its linkern writes, or a list of cities by number, name or id in the forms that
// people paste. Whether the cities are a route through the instance is for the checker to say.
func ReadRoute(r io.Reader, name string, in *tsp.Instance) ([]tsp.City, error) {
	route, _, err := ReadRouteWith(r, name, in, RouteOptions{})
	return route, err
}

// RouteOptions settle what a route's file leaves open.
type RouteOptions struct {
	By       string // "row", "name" or "id": what its numbers are, where they could be several of those
	Encoding string // as in Options
}

// ReadRouteWith is ReadRoute with options. The notices say what was assumed or left out.
func ReadRouteWith(r io.Reader, name string, in *tsp.Instance, options RouteOptions) (route []tsp.City, notices []string, err error) {
	if !hasCosts(in) {
		return nil, nil, &Error{name, 0, errNoCosts.Error()}
	}
	s := Options{Encoding: options.Encoding}.newSource(r, name)
	if !slices.Contains([]string{"", byRow, byName, byID}, options.By) {
		return nil, nil, s.ErrorAt(0, "--tour-by is %s, but must be row, name or id", source.Quote(options.By))
	}
	if !nextData(s) {
		return nil, nil, s.ErrorAt(1, "the file is empty")
	}
	s.Back()
	l := newListing(s, in)
	if err = l.read(); err == nil {
		route, err = l.choose(cmp.Or(l.by, options.By))
	}
	return route, noticesOf(s, name), err
}

// What a route's words may stand for.
const byRow, byName, byID = "row", "name", "id"

// choose lists the readings of the words. It takes the only one that is a route, and refuses if two such differ.
func (l *listing) choose(by string) ([]tsp.City, error) {
	var kinds []string
	var routes, others [][]tsp.City
	var failures []error
	for _, kind := range []string{byName, byID, byRow} {
		if by != "" && by != kind && (by == byRow || kind == byRow) || kind != byRow && l.labels[kind] == nil {
			continue
		}
		switch route, err := l.as(kind); {
		case err != nil:
			failures = append(failures, err)
		case l.isRoute(route):
			kinds = append(kinds, kind)
			routes = append(routes, route)
		default:
			others = append(others, route)
		}
	}
	if k := slices.Index(kinds, by); k >= 0 {
		return routes[k], nil
	}
	for k, route := range routes {
		if !slices.Equal(route, routes[0]) {
			return nil, l.ErrorAt(l.words[0].line, "these are a route if they give each city's %s, and another if they give its %s; say which with --tour-by %s or --tour-by %s",
				l.title(kinds[0]), kinds[k], l.title(kinds[0]), kinds[k])
		}
	}
	if all := slices.Concat(routes, others); len(all) > 0 {
		return all[0], nil
	}
	return nil, cmp.Or(append(failures, l.ErrorAt(0, "the cities have no %s", by))...)
}

// title calls names that are numbers ids, as their table does.
func (l *listing) title(kind string) string {
	if kind == byName && l.in.IDs == nil {
		return byID
	}
	return kind
}

// isRoute allows for a return to the start.
func (l *listing) isRoute(route []tsp.City) bool {
	if n := l.in.N(); len(route) == n+1 && route[0] == route[n] {
		route = route[:n]
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(route)))
	return len(route) == l.in.N() && len(sorted) == len(route) && l.in.Has(sorted[0]) && l.in.Has(sorted[len(sorted)-1])
}

func (l *listing) as(kind string) (route []tsp.City, err error) {
	if kind == byRow {
		return l.asRows()
	}
	words := l.words
	if len(words) == l.in.N()+1 && words[0].text == strconv.Itoa(l.in.N()) && words[0].text != words[l.in.N()].text {
		words = words[1:]
	}
	for _, w := range words {
		switch v, isKnown := l.labels[kind].find(w.text); {
		case !isKnown:
			return nil, l.ErrorAt(w.line, "%s is the %s of no city", source.Quote(w.text), l.title(kind))
		case v < 0:
			return nil, l.ErrorAt(w.line, "%s names several cities; give their numbers", source.Quote(w.text))
		default:
			route = append(route, v)
		}
	}
	return route, nil
}

func (l *listing) asRows() ([]tsp.City, error) {
	list := make([]integerAt, len(l.words))
	for k, w := range l.words {
		value, err := source.ParseInteger(w.text)
		if err != nil {
			return nil, l.ErrorAt(w.line, "%v", err)
		}
		list[k] = integerAt{value, w.line}
	}
	n := l.in.N()
	switch {
	case l.first >= 0:
		return toCities(list, l.first), nil
	case l.isTourFile && slices.ContainsFunc(list, func(k integerAt) bool { return k.value == n }):
		return toCities(list, 1), nil
	case l.isTourFile:
		return toCities(list, firstOf(list)), nil
	case l.omitsDepot && len(list) == n-1:
		return l.withDepot(list), nil
	}
	return l.bareNumbers(list)
}

// withDepot starts at the first city, which VRPLIB's solutions leave out and number 0.
func (l *listing) withDepot(list []integerAt) []tsp.City {
	first := 0
	if slices.ContainsFunc(list, func(k integerAt) bool { return k.value == l.in.N() }) {
		first = 1
	}
	l.Note("the route leaves its depot out, which is taken to be the first city")
	return append([]tsp.City{0}, toCities(list, first)...)
}

// bareNumbers reads cities from 0 or 1, perhaps after their count, or linkern's edges.
func (l *listing) bareNumbers(list []integerAt) ([]tsp.City, error) {
	n, count := l.in.N(), list[0].value
	alone := len(list) == 1 || list[1].line > list[0].line
	hasZero := firstOf(list[1:]) == 0
	switch {
	case !alone && list[1].value == count && len(list) == 2+3*count:
		return l.followEdges(list[2:])
	case hasZero && (count == n || alone && len(list) == count+1 && len(list) != n):
		if len(list) != count+1 && (len(list) != count+2 || list[1].value != list[count+1].value) {
			return nil, l.Errorf("the first line gives %d cities, but %d follow", count, len(list)-1)
		}
		return toCities(list[1:], 0), nil
	case count == n && len(list) == count+1 && list[count].value != -1: // if it is a closed tour from n, this is the same circuit
		return toCities(list[1:], 1), nil
	case list[len(list)-1].value == -1:
		list = list[:len(list)-1]
	}
	return toCities(list, firstOf(list)), nil
}

// followEdges reads triples "u v length" that run on from one another.
func (l *listing) followEdges(list []integerAt) ([]tsp.City, error) {
	var route []tsp.City
	for k := 0; k < len(list); k += 3 {
		if next := list[(k+3)%len(list)]; list[k+1].value != next.value {
			return nil, l.ErrorAt(list[k].line, "this edge ends at %d, but the next starts at %d", list[k+1].value, next.value)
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
