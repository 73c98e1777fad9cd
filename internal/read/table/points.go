package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// pointColumns say where a table of points keeps what; -1 is nowhere.
type pointColumns struct {
	name, width int
	axes        []int
	metric      tsp.Metric // that the headings suggest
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

func (t *table) points(options *Options) (*tsp.Instance, []string, error) {
	columns, err := t.findPointColumns(options.Metric)
	if err != nil {
		return nil, nil, err
	}
	metric := cmp.Or(options.Metric, columns.metric)
	scale := cmp.Or(options.Scale, 1)
	spherical := metric == tsp.Geo || metric == tsp.Geom
	switch {
	case metric.Axes() == 0:
		return nil, nil, t.ErrorAt(0, "%s is no metric; use a TSPLIB name such as EUC_2D, CEIL_2D, MAN_2D or GEOM", source.Quote(string(metric)))
	case metric.Axes() != len(columns.axes):
		return nil, nil, t.ErrorAt(t.rows[0].line, "the points have %d coordinates, but %s takes %d", len(columns.axes), metric, metric.Axes())
	case !(scale > 0) || spherical && scale != 1:
		return nil, nil, t.ErrorAt(0, "--scale must be positive, and is not for latitudes and longitudes")
	}
	if err := t.respellColumns(options.Decimal, columns.axes...); err != nil {
		return nil, nil, err
	}
	locations := make([]tsp.Location, len(t.rows))
	names := make([]string, len(t.rows))
	for v, r := range t.rows {
		if locations[v], err = r.location(columns, scale); err == nil {
			err = metric.Admits(locations[v])
		}
		if err == nil && spherical && math.Abs(locations[v].X) > 90 {
			err = fmt.Errorf("the latitude %g is beyond ±90; are the columns swapped?", locations[v].X)
		}
		if err != nil {
			return nil, nil, t.ErrorAt(r.line, "%v", err)
		}
		names[v] = r.cell(columns.name)
	}
	if last := strings.ToLower(strings.TrimRight(names[len(names)-1], ":")); slices.Contains([]string{"total", "totals", "grand total", "sum", "average"}, last) {
		return nil, nil, t.ErrorAt(t.rows[len(names)-1].line, "the row %s looks like a summary and not a city; remove it, or rename it", source.Quote(names[len(names)-1]))
	}
	in, err := costs.Located(metric, locations)
	if err != nil {
		return nil, nil, t.Errorf("%v", err)
	}
	setNames(in, names)
	notice := fmt.Sprintf("points: the costs are %s (%s)", roundings[metric], metric)
	if scale != 1 {
		notice += fmt.Sprintf(", after scaling by %g", scale)
	}
	notices := []string{notice + "; --metric and --scale change that"}
	if !spherical && isCoarse(locations) {
		notices = append(notices, "the points are so close that rounding changes their distances much; consider --scale 1000, or --metric GEOM for degrees")
	}
	return in, notices, nil
}

// findPointColumns reads the header, if there is one, and takes it off the rows.
func (t *table) findPointColumns(metric tsp.Metric) (pointColumns, error) {
	top := t.rows[0]
	c := pointColumns{name: top.column(roleName), width: len(top.cells), metric: tsp.Euc2D}
	switch {
	case top.has(roleLatitude, roleLongitude):
		c.axes = []int{top.column(roleLatitude), top.column(roleLongitude)}
		c.metric = tsp.Geom
	case top.has(roleX, roleY) && top.column(roleZ) >= 0:
		c.axes = []int{top.column(roleX), top.column(roleY), top.column(roleZ)}
		c.metric = tsp.Euc3D
	case top.has(roleX, roleY):
		c.axes = []int{top.column(roleX), top.column(roleY)}
	case slices.ContainsFunc(top.cells, isNumeric):
		return t.guessPointColumns(metric)
	}
	t.rows = t.rows[1:]
	if len(t.rows) == 0 {
		return c, t.Errorf("there are no cities below the header")
	}
	if c.axes == nil {
		return c, t.ErrorAt(top.line, "no column is headed x and y, or latitude and longitude, or from and to")
	}
	if c.name < 0 {
		c.name = slices.IndexFunc(t.rows[0].cells, func(cell string) bool { return cell != "" && !isNumeric(cell) })
	}
	if c.name < 0 || slices.Contains(c.axes, c.name) {
		c.name = top.column(roleNumber)
	}
	return c, nil
}

func (t *table) guessPointColumns(metric tsp.Metric) (pointColumns, error) {
	top := t.rows[0]
	c := pointColumns{name: -1, width: len(top.cells), metric: tsp.Euc2D}
	for k, cell := range top.cells {
		if isNumeric(cell) {
			c.axes = append(c.axes, k)
		} else if c.name < 0 {
			c.name = k
		}
	}
	want := max(2, metric.Axes())
	if len(c.axes) == want+1 && t.counts(c.axes[0]) {
		if c.name < 0 {
			c.name = c.axes[0]
		}
		c.axes = c.axes[1:]
	}
	if len(c.axes) != want {
		return c, t.ErrorAt(top.line, "the row has %d numbers, and it is not clear what they are; add a header such as x,y or from,to,cost, or use --format", len(c.axes))
	}
	return c, nil
}

// counts reports whether a column numbers the rows, from 0 or 1.
func (t *table) counts(column int) bool {
	return isCounting(len(t.rows), func(k int) string { return t.rows[k].cell(column) })
}

func isCounting(n int, label func(k int) string) bool {
	first, _ := source.ParseInteger(label(0))
	for k := range n {
		if number, err := source.ParseInteger(label(k)); err != nil || number != first+k {
			return false
		}
	}
	return first == 0 || first == 1
}

// setNames names the cities, unless the labels only number them.
func setNames(in *tsp.Instance, labels []string) {
	if isCounting(len(labels), func(k int) string { return labels[k] }) {
		in.First, _ = source.ParseInteger(labels[0])
	} else if slices.ContainsFunc(labels, func(label string) bool { return label != "" }) {
		in.Names = labels
	}
}

func (r row) location(c pointColumns, scale float64) (tsp.Location, error) {
	if len(r.cells) > c.width {
		return tsp.Location{}, fmt.Errorf("the row has %d cells, but the first has %d; quote a name or a decimal that holds the delimiter", len(r.cells), c.width)
	}
	var at [3]float64
	for axis, k := range c.axes {
		if r.cell(k) == "" {
			return tsp.Location{}, fmt.Errorf("the coordinate in column %d is missing", k+1)
		}
		v, err := source.ParseCoordinate(r.cell(k))
		if err != nil {
			return tsp.Location{}, err
		}
		at[axis] = v * scale
	}
	return tsp.Location{X: at[0], Y: at[1], Z: at[2]}, nil
}

// isCoarse reports whether typical neighbours are only a few units apart.
func isCoarse(locations []tsp.Location) bool {
	const fewUnits = 10
	extent, whole := 0.0, true
	for _, p := range locations {
		extent = max(extent, math.Abs(p.X-locations[0].X), math.Abs(p.Y-locations[0].Y))
		whole = whole && p.X == math.Trunc(p.X) && p.Y == math.Trunc(p.Y)
	}
	return !whole && extent < fewUnits*math.Sqrt(float64(len(locations)))
}
