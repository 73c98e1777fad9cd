package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/show/render"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// inputFlags say how to read an instance, and which problem to pose on it.
type inputFlags struct {
	format, metric, decimal string
	scale                   float64
	from, to                string
	circuit, closure        bool
	example, point          string
}

func (f *inputFlags) addReading(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.format, "format", "", "what FILE is, if it does not show: tsplib, points, matrix or edges")
	flags.StringVar(&f.metric, "metric", "", "for a table of points: EUC_2D, CEIL_2D, MAN_2D, GEOM or another TSPLIB metric")
	flags.Float64Var(&f.scale, "scale", 1, "for a table of points: multiply the coordinates by this before distances are rounded")
	flags.StringVar(&f.decimal, "decimal", "", "for a table: its decimal mark, point or comma, if it does not show")
	offer(cmd, "format", "tsplib", "points", "matrix", "edges")
	offer(cmd, "metric", "EUC_2D", "CEIL_2D", "MAN_2D", "MAX_2D", "EUC_3D", "MAN_3D", "MAX_3D", "ATT", "GEO", "GEOM")
	offer(cmd, "decimal", "point", "comma")
}

func (f *inputFlags) addEnds(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.from, "from", "", "the `city` where the path starts, by number or name (default the first)")
	cmd.Flags().StringVar(&f.to, "to", "", "the `city` where it ends (default the last)")
	cmd.Flags().BoolVar(&f.circuit, "circuit", false, "return to the start: the ordinary TSP")
}

// addProblem adds the flags of a command that solves something.
func (f *inputFlags) addProblem(cmd *cobra.Command) {
	f.addReading(cmd)
	f.addEnds(cmd)
	cmd.Flags().BoolVar(&f.closure, "closure", false, "replace the costs by shortest-path costs first")
	cmd.Flags().StringVar(&f.example, "example", "", "in place of FILE, a figure of the paper with unit costs: gao or tight")
	offer(cmd, "example", "gao", "tight")
}

func (f *inputFlags) addPoint(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.point, "point", "", "use the feasible x in this `file`, and solve no LP")
}

// load returns the instance with its ends, and the point if one is given.
func (f *inputFlags) load(ctx context.Context, args []string) (c gen.Case, err error) {
	switch {
	case (f.example == "") == (len(args) == 0):
		return c, errors.New("give either a FILE or --example")
	case f.example != "":
		c, err = gen.Example(f.example)
	default:
		c.Instance, err = f.readInstance(ctx, args[0])
	}
	if err == nil {
		err = f.setEnds(c.Instance)
	}
	if err != nil {
		return c, err
	}
	if c.Instance.From != 0 || int(c.Instance.To) != c.Instance.N()-1 {
		c.Point = nil // an example's point has the example's ends
	}
	if f.point != "" {
		var point *tsplib.Point
		if point, err = read(ctx, f.point, tsplib.ReadPoint); err != nil {
			return c, err
		} else if point.N != c.Instance.N() {
			return c, fmt.Errorf("%s:1: the point has %d cities, but the instance has %d", f.point, point.N, c.Instance.N())
		}
		c.Point = snap(c.Instance, point, f.point)
	}
	return c, nil
}

func (f *inputFlags) readInstance(ctx context.Context, path string) (*tsp.Instance, error) {
	mark, known := map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}[f.decimal]
	if !known {
		return nil, fmt.Errorf("--decimal is %q, but must be point or comma", f.decimal)
	}
	if !(f.scale > 0) {
		return nil, errors.New("--scale must be positive")
	}
	options := tsplib.Options{Format: tsplib.Format(strings.ToLower(f.format)), Metric: tsp.Metric(strings.ToUpper(f.metric)), Decimal: mark}
	if f.scale != 1 {
		options.Scale = f.scale
	}
	return read(ctx, path, func(r io.Reader, name string) (*tsp.Instance, error) {
		in, notices, err := tsplib.Read(r, name, options)
		for _, notice := range notices {
			note("%s", notice)
		}
		return in, err
	})
}

// read parses a file, or stdin for "-". It does not wait for a reader that the context has outlived.
func read[T any](ctx context.Context, path string, parse func(r io.Reader, name string) (T, error)) (none T, err error) {
	file, name := os.Stdin, "stdin"
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			if cause, ok := errors.AsType[*fs.PathError](err); ok {
				err = cause.Err
			}
			return none, fmt.Errorf("%s: %w", path, err)
		}
		defer file.Close()
		name = path
	}
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := parse(file, name)
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

func (f *inputFlags) setEnds(in *tsp.Instance) (err error) {
	if f.from != "" {
		if in.From, err = findCity(in, "--from", f.from); err != nil {
			return err
		}
	}
	if f.to != "" {
		if in.To, err = findCity(in, "--to", f.to); err != nil {
			return err
		}
	}
	switch both := f.from != "" && f.to != ""; {
	case f.circuit && both && in.From != in.To:
		return errors.New("--circuit has one end, but --from and --to differ")
	case f.circuit && f.to != "":
		in.From = in.To
	case f.circuit:
		in.To = in.From
	case in.IsCircuit() && !both && in.N() > 1:
		note("both ends are city %s, so this is a circuit", render.City(in, in.From))
	}
	return nil
}

func findCity(in *tsp.Instance, flag, text string) (tsp.City, error) {
	v, err := tsplib.FindCity(in, text)
	if err != nil {
		return 0, fmt.Errorf("%s %w", flag, err)
	}
	return v, nil
}

func snap(in *tsp.Instance, point *tsplib.Point, path string) []tsp.Share {
	if !point.Rounded {
		return point.X
	}
	x, snapped := narrowcut.Snap(in, point.X)
	if snapped {
		note("%s: its decimals were snapped to small fractions, which make the point exactly feasible", path)
	}
	return x
}

func readTour(ctx context.Context, path string, in *tsp.Instance, free bool) ([]tsp.City, error) {
	route, err := read(ctx, path, func(r io.Reader, name string) ([]tsp.City, error) { return tsplib.ReadRoute(r, name, in) })
	if err != nil {
		return nil, err
	}
	route, notice := tsplib.OrientRoute(in, route, free)
	if notice != "" {
		note("%s %s", path, notice)
	}
	return route, nil
}
