package tsplib

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/tsp"
)

type geoFeature[Coordinates, Properties any] struct {
	Type     string `json:"type"`
	Geometry struct {
		Type        string      `json:"type"`
		Coordinates Coordinates `json:"coordinates"`
	} `json:"geometry"`
	Properties Properties `json:"properties"`
}

func feature[C, P any](kind string, coordinates C, properties P) ([]byte, error) {
	f := geoFeature[C, P]{Type: "Feature", Properties: properties}
	f.Geometry.Type = kind
	f.Geometry.Coordinates = coordinates
	return json.Marshal(f)
}

// IsOnGlobe reports whether an instance has latitudes and longitudes.
func IsOnGlobe(in *tsp.Instance) bool {
	return in != nil && in.Costs != nil && costs.IsSpherical(in.Costs.Metric())
}

// WriteGeoJSON writes a route on the globe as a line, which is closed if it is a circuit, and as a point for each city.
func WriteGeoJSON(w io.Writer, in *tsp.Instance, route []tsp.City, isCircuit bool) error {
	if err := canList(in, route); err != nil {
		return err
	}
	if !IsOnGlobe(in) || len(route) == 0 {
		return errors.New("GeoJSON needs a route through latitudes and longitudes")
	}
	type ofLine struct {
		Name    string `json:"name"`
		Numbers []int  `json:"numbers"`
	}
	type ofPoint struct {
		Name   string `json:"name"`
		Order  int    `json:"order"`
		Number int    `json:"number"`
	}
	metric, locations := in.Costs.Locations()
	features := make([][]byte, 1+len(route))
	var line [][2]float64
	var numbers []int
	var err error
	for at := 0; at < len(route) && err == nil; at++ {
		v := route[at]
		line = append(line, [2]float64{degrees(metric, locations[v].Y), degrees(metric, locations[v].X)})
		numbers = append(numbers, in.Number(v))
		features[1+at], err = feature("Point", line[at], ofPoint{nameOf(in, v), at + 1, in.Number(v)})
	}
	if isCircuit || len(line) == 1 {
		line = append(line, line[0])
	}
	if err == nil {
		features[0], err = feature("LineString", line, ofLine{in.Name, numbers})
	}
	if err == nil {
		_, err = fmt.Fprintf(w, "{\"type\":\"FeatureCollection\",\"features\":[\n%s\n]}\n", bytes.Join(features, []byte(",\n")))
	}
	return err
}

// degrees undoes GEO's degrees.minutes.
func degrees(metric tsp.Metric, v float64) float64 {
	const minutesPerDegree, places = 60, 1e7
	if metric != tsp.Geo {
		return v
	}
	whole := math.Trunc(v)
	return math.Round((whole+100*(v-whole)/minutesPerDegree)*places) / places
}
