package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// addRoutes adds the flags that say what a route is, and give the user's own.
func (f *inputFlags) addRoutes(cmd *cobra.Command, aboutTour string) {
	cmd.Flags().BoolVar(&f.free, "free", false, "any ends or, with --from, any last city")
	cmd.Flags().StringVar(&f.tour, "tour", "", aboutTour)
	cmd.Flags().StringVar(&f.tourBy, "tour-by", "", "what the numbers in that file are, if that does not show: row, id or name")
	offer(cmd, "tour-by", "row", "id", "name")
}

// addAnyCosts is for the commands that take directed, negative and missing costs.
func (f *inputFlags) addAnyCosts(cmd *cobra.Command) {
	f.anyCosts = true
	cmd.Flags().BoolVar(&f.fixed, "fixed", false, "keep the file's fixed edges")
}

func (f *inputFlags) keepsStart() bool { return f.free && f.from != "" }

func (f *inputFlags) checkRoutes() error {
	if f.free && (f.to != "" || f.circuit) {
		return errors.New("--free goes with none of --to and --circuit")
	}
	return nil
}

// readTour returns the route of --tour, or else that of a data set's line, or nil.
func (f *inputFlags) readTour(ctx context.Context, in *tsp.Instance) (route []tsp.City, err error) {
	route, name := f.label, in.Name
	if f.tour != "" {
		options, _ := f.reading.Options() // the instance was read with them
		name = f.tour
		route, err = read(ctx, f.tour, func(r io.Reader, name string) ([]tsp.City, error) {
			route, notices, err := tsplib.ReadRouteWith(r, name, in, tsplib.RouteOptions{By: f.tourBy, Encoding: options.Encoding})
			noteAll(notices, err)
			return route, err
		})
	}
	if err != nil {
		return nil, err
	}
	route, notice := f.orient(in, route)
	if notice != "" {
		note("%s %s", name, notice)
	}
	return route, nil
}

func (f *inputFlags) orient(in *tsp.Instance, route []tsp.City) (_ []tsp.City, notice string) {
	if route == nil {
		return nil, ""
	}
	route, notice = tsplib.OrientRoute(in, route, f.free)
	if f.keepsStart() && len(route) > 0 && route[0] != in.From && route[len(route)-1] == in.From && !in.IsDirected() {
		slices.Reverse(route)
	}
	return route, notice
}

// A routeOutput names a file for the route found, and its form.
type routeOutput struct{ path, format string }

var routeFormats = []string{"tsplib", "names", "csv", "geojson"}

func (o *routeOutput) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.path, "tour-out", "", "write the route found to this `file`")
	cmd.Flags().StringVar(&o.format, "tour-format", "", "its `form`: tsplib, names, csv or geojson (default tsplib, unless its name ends in .geojson)")
	offer(cmd, "tour-format", routeFormats...)
}

func (o *routeOutput) isGeoJSON() bool {
	return o.format == "geojson" || o.format == "" && strings.HasSuffix(strings.TrimSuffix(o.path, ".gz"), ".geojson")
}

func (o *routeOutput) check(in *tsp.Instance) error {
	switch {
	case o.format != "" && (o.path == "" || !slices.Contains(routeFormats, o.format)):
		return fmt.Errorf("--tour-format needs --tour-out, and is one of %s", strings.Join(routeFormats, ", "))
	case o.isGeoJSON() && !tsplib.IsOnGlobe(in):
		return fmt.Errorf("%s cannot be written: GeoJSON needs latitudes and longitudes, and %s has none", o.path, in.Name)
	}
	return nil
}

// file writes the route of a certificate for an instance as read.
func (o *routeOutput) file(in *tsp.Instance, cert *certify.Certificate, r *certify.Report) outputFile {
	return outputFile{o.path, r.Path != nil, func(w io.Writer) error {
		switch s := cert.Statement; {
		case o.isGeoJSON():
			return tsplib.WriteGeoJSON(w, in, cert.Path.Cities, s.From == s.To && !s.Free)
		case o.format == "names":
			return tsplib.WriteRouteNames(w, in, cert.Path.Cities)
		case o.format == "csv":
			return tsplib.WriteRouteTable(w, in, cert.Path.Cities)
		}
		return tsplib.WriteRoute(w, in, cert.Path.Cities)
	}}
}
