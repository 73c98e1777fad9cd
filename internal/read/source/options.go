package source

import "github.com/narrowcut/narrowcut/tsp"

// Options are those of package tsplib, which says what each means.
type Options struct {
	Format, Columns, Labels, Sheet, Key, Encoding, NoEdge string
	Metric                                                tsp.Metric
	Scale                                                 float64
	Decimal                                               rune
	AnyCosts, AsListed, Directed, Undirected, Fixed       bool
}

var roundings = map[tsp.Metric]string{
	tsp.Euc2D: "Euclidean distances, rounded to the nearest integer", tsp.Euc3D: "Euclidean distances, rounded to the nearest integer",
	tsp.Man2D: "Manhattan distances, rounded to the nearest integer", tsp.Man3D: "Manhattan distances, rounded to the nearest integer",
	tsp.Max2D: "maximum distances, rounded to the nearest integer", tsp.Max3D: "maximum distances, rounded to the nearest integer",
	tsp.Ceil2D: "Euclidean distances, rounded up",
	tsp.Att:    "pseudo-Euclidean distances, rounded up",
	tsp.Geo:    "great-circle kilometres from degrees.minutes, rounded up",
	tsp.Geom:   "great-circle metres from decimal degrees, rounded up",
}

// Rounding says what costs a metric gives.
func Rounding(metric tsp.Metric) string { return roundings[metric] + " (" + string(metric) + ")" }
