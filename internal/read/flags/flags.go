// Package flags holds those that say how to read an instance, which verify and certcheck share.
package flags

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A Set is the standard library's or cobra's.
type Set interface {
	StringVar(p *string, name, value, usage string)
	BoolVar(p *bool, name string, value bool, usage string)
	IntVar(p *int, name string, value int, usage string)
}

// Reading is their values.
type Reading struct {
	options                        tsplib.Options
	format, metric, decimal, scale string
}

// Add defines them.
func (f *Reading) Add(set Set) {
	o := &f.options
	set.StringVar(&f.format, "format", "", "the `kind` of FILE, if it does not show: tsplib, points, matrix, edges or lines")
	set.StringVar(&f.metric, "metric", "", "for a table of points: EUC_2D, CEIL_2D, MAN_2D, GEOM or another TSPLIB `metric`")
	set.StringVar(&f.scale, "scale", "", "multiply coordinates by `K` before distances are rounded")
	set.StringVar(&f.decimal, "decimal", "", "for a table: its decimal `mark`, point or comma, if it does not show")
	set.StringVar(&o.Columns, "columns", "", "for a table: the columns `A,B[,C]` to use, by heading or by number")
	set.StringVar(&o.Labels, "labels", "", "for a matrix: `where` its labels are, if that does not show: none, above, left or both")
	set.StringVar(&o.Sheet, "sheet", "", "for a workbook: the `sheet` to read, by name or by number")
	set.StringVar(&o.Key, "key", "", "for JSON: the `key` that holds the table")
	set.IntVar(&o.Line, "line", 0, "for a data set with an instance on each line: read just line `K`")
	set.StringVar(&o.Encoding, "encoding", "", "the `name` of the encoding of text that is not Unicode (default windows-1252)")
	set.BoolVar(&o.AsListed, "as-listed", false, "for a graph: its own edges and costs, in place of shortest paths; other pairs are forbidden")
	set.BoolVar(&o.Directed, "directed", false, "each listed edge, and each triangle of a matrix, goes one way only")
	set.BoolVar(&o.Undirected, "undirected", false, "each listed edge goes both ways, and the shorter of two counts")
	set.StringVar(&o.NoEdge, "no-edge", "", "the `number`, such as 0 or -1, that stands for a pair that no route may use")
}

// Options returns what they say.
func (f *Reading) Options() (tsplib.Options, error) {
	o := f.options
	o.Format = tsplib.Format(strings.ToLower(f.format))
	o.Metric = tsp.Metric(strings.ToUpper(f.metric))
	var known bool
	if o.Decimal, known = map[string]rune{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}[f.decimal]; !known {
		return o, fmt.Errorf("--decimal is %q, but must be point or comma", f.decimal)
	}
	if f.scale == "" {
		return o, nil
	}
	var err error
	if o.Scale, err = strconv.ParseFloat(f.scale, 64); err != nil || !(o.Scale > 0) {
		return o, errors.New("--scale must be a positive number")
	}
	return o, nil
}
