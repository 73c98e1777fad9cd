package space

import "github.com/narrowcut/narrowcut/tsp"

// Places returns the instance with one city for each place, and by its cities the sites that they stand for.
// The ends of a path stay apart. It returns nil if too few cities would go.
func (g *Geometry) Places() (in *tsp.Instance, places [][]Site) {
	const worthwhile = 10 // one city in so many
	const fewest = 3      // places, for an LP
	metric, locations := g.Costs.Locations()
	if locations == nil || metric == tsp.Geo || metric == tsp.Geom { // on a sphere even twins are 1 apart
		return nil, nil
	}
	isEnd := func(v Site) bool { return g.IsPath() && (v == g.Closing.U || v == g.Closing.V) }
	byLocation := map[tsp.Location][]Site{}
	for v, city := range g.City {
		if !isEnd(Site(v)) {
			byLocation[locations[city]] = append(byLocation[locations[city]], Site(v))
		}
	}
	in = new(tsp.Instance)
	var kept []tsp.Location
	for v, city := range g.City {
		twins := byLocation[locations[city]]
		if isEnd(Site(v)) {
			in.From, in.To = in.To, tsp.City(len(places))
		}
		if isEnd(Site(v)) {
			twins = []Site{Site(v)}
		}
		if twins[0] == Site(v) {
			places = append(places, twins)
			kept = append(kept, locations[city])
		}
	}
	if len(places) > g.N-g.N/worthwhile || len(places) == g.N || len(places) < fewest {
		return nil, nil
	}
	in.Costs, _ = tsp.FromLocations(metric, kept) // they are some of the instance's own
	return in, places
}
