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

func (t *table) points(list pointList) (*tsp.Instance, error) {
	metric := cmp.Or(t.Metric, list.metric())
	switch {
	case metric.Axes() == 0:
		return nil, t.ErrorAt(0, "%s is no metric; use a TSPLIB name such as EUC_2D, CEIL_2D, MAN_2D or GEOM", source.Quote(string(metric)))
	case metric.Axes() != len(list.axes):
		return nil, t.ErrorAt(list.rows[0].line, "the points have %d coordinates, but %s takes %d", len(list.axes), metric, metric.Axes())
	}
	hemispheres := list.hemisphereColumns()
	locations, err := t.locations(list, hemispheres, costs.IsSpherical(metric))
	if err != nil {
		return nil, err
	}
	last := list.rows[len(list.rows)-1]
	if k := slices.IndexFunc(last.cells, isSummary); k >= 0 && (k == list.name || k == list.id || k == 0) {
		return nil, t.ErrorAt(last.line, "the row %s looks like a summary and not a city; remove it, or rename it", source.Quote(last.cells[k]))
	}
	in, err := costs.Located(t.Source, metric, locations, func(v int) int { return list.rows[v].line })
	if err != nil {
		return nil, err
	}
	if list.name < 0 {
		setNames(in, columnOf(list.rows, list.id))
	} else {
		setNames(in, columnOf(list.rows, list.name))
	}
	if list.name >= 0 && list.id >= 0 {
		in.IDs = columnOf(list.rows, list.id)
	}
	used := slices.DeleteFunc(slices.Concat(list.axes, hemispheres), func(k int) bool { return k < 0 })
	usage := list.header.usage(list.rows, used, list.name, list.id)
	if costs.IsSpherical(metric) {
		usage += ", as latitude and longitude"
	}
	t.Summarise("%d points, from %s: %s; --metric and --scale change that", len(locations), usage, costs.Describe(t.Source, metric))
	return in, nil
}

// metric returns the one that the table suggests.
func (list pointList) metric() tsp.Metric {
	switch {
	case len(list.axes) == 3:
		return tsp.Euc3D
	case list.onSphere || slices.Min(list.hemisphereColumns()) >= 0:
		return tsp.Geom
	}
	return tsp.Euc2D
}

func (t *table) locations(list pointList, hemispheres []int, onSphere bool) ([]tsp.Location, error) {
	mark, err := t.findMark(cellsIn(list.rows, list.axes...))
	if err != nil {
		return nil, err
	}
	locations := make([]tsp.Location, len(list.rows))
	for v, r := range list.rows {
		if width := len(t.rows[0].cells); len(r.cells) > width {
			return nil, t.ErrorAt(r.line, "the row has %d cells, but the first has %d; quote a name or a decimal that holds the delimiter", len(r.cells), width)
		}
		var at [3]float64
		for axis, k := range list.axes {
			if at[axis], err = coordinate(r.cell(k), r.cell(hemispheres[axis]), axis, mark); err != nil {
				return nil, t.ErrorAt(r.line, "%v (column %d)", err, k+1)
			}
		}
		if onSphere && math.Abs(at[0]) > 90 {
			return nil, t.ErrorAt(r.line, "the latitude %s is beyond ±90; if the columns are swapped, use --columns %s",
				r.cell(list.axes[0]), numbersOf([]int{list.axes[1], list.axes[0]}))
		}
		locations[v] = tsp.Location{X: at[0], Y: at[1], Z: at[2]}
	}
	return locations, nil
}

func coordinate(cell, hemisphere string, axis int, mark decimalMark) (float64, error) {
	if cell == "" {
		return 0, fmt.Errorf("a coordinate is missing")
	}
	if isAngle(cell) {
		return parseAngle(cell+hemisphere[:min(1, len(hemisphere))], axis)
	}
	text, err := mark.plain(cell)
	if err != nil {
		return 0, err
	}
	value, err := source.ParseCoordinate(text)
	switch {
	case err != nil || hemisphere == "":
		return value, err
	case value < 0:
		return 0, fmt.Errorf("%s has both a sign and a hemisphere", source.Quote(cell))
	case strings.ContainsAny(hemisphere[:1], "SWsw"):
		return -value, nil
	}
	return value, nil
}
