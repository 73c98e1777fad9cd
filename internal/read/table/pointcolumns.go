package table

import (
	"slices"

	"github.com/narrowcut/narrowcut/internal/read/costs"
	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/tsp"
)

// A pointList says where a table keeps points; -1 is nowhere.
type pointList struct {
	header   row // or empty
	rows     []row
	axes     []int // on a sphere, the latitude first
	name, id int
	onSphere bool // as the table itself shows
	evidence evidence
}

func (t *table) pointReadings() (readings []reading, err error) {
	var lists []pointList
	switch top := t.rows[0]; {
	case t.Columns != "":
		lists, err = t.chosenPoints()
	case top.has(roleFrom, roleTo) && t.Format != Points:
	case top.isAllText() && !slices.ContainsFunc(top.cells, isAngle) || top.isHeader():
		lists, err = t.headedPoints()
	default:
		lists, err = t.barePoints()
	}
	for _, list := range lists {
		r := reading{evidence: list.evidence, says: "points", flag: "--format points", build: func() (*tsp.Instance, error) { return t.points(list) }}
		if len(list.axes) == 3 {
			r.says = "points in space"
		}
		if len(lists) > 1 {
			r.flag += " --columns " + numbersOf(list.axes)
		}
		readings = append(readings, r)
	}
	return readings, err
}

func (t *table) headedPoints() ([]pointList, error) {
	top := t.rows[0]
	roles := []role{roleX, roleY, roleZ}
	switch {
	case top.has(roleLatitude, roleLongitude):
		roles = []role{roleLatitude, roleLongitude}
	case !top.has(roleX, roleY):
		return nil, t.ErrorAt(top.line, "no column is headed x and y, or latitude and longitude, or from and to; choose two or three with --columns")
	}
	var axes []int
	for _, axis := range roles {
		k, err := t.only(top, axis)
		if err != nil {
			return nil, err
		}
		if k >= 0 && (len(axes) < 2 || t.Metric.Axes() != 2 && words(top.cells[k])[0] == roleZ[0] || top.cells[k] == roleZ[1]) {
			axes = append(axes, k)
		}
	}
	return t.below(top, axes)
}

// below returns the points under a header. On a sphere x is the longitude, as maps have it.
func (t *table) below(header row, axes []int) ([]pointList, error) {
	list := pointList{header: header, rows: t.rows[1:], axes: axes, name: -1, id: -1, evidence: marked}
	if len(list.rows) == 0 {
		return nil, t.Errorf("there are no cities below the header")
	}
	chosen := row{cells: []string{header.cell(axes[0]), header.cell(axes[1])}}
	list.onSphere = chosen.has(roleLatitude, roleLongitude) || isAngle(list.rows[0].cell(axes[0]))
	if chosen.column(roleLongitude) == 0 || chosen.column(roleX) == 0 && (list.onSphere || costs.IsSpherical(t.Metric)) {
		list.axes[0], list.axes[1] = axes[1], axes[0]
	}
	if !chosen.isHeader() {
		list.evidence = usual
	}
	others := row{cells: slices.Clone(header.cells)}
	for _, k := range axes {
		others.cells[k] = ""
	}
	if k := others.column(roleNumber); k >= 0 && areDistinct(columnOf(list.rows, k)) {
		list.id = k
		others.cells[k] = ""
	}
	list.name = others.column(roleName)
	if list.name < 0 {
		list.name = list.firstText()
	}
	return []pointList{list}, nil
}

func (list pointList) firstText() int {
	list.name = -1
	used := slices.Concat(list.axes, list.hemisphereColumns())
	for k, cell := range list.rows[0].cells {
		if cell != "" && !isNumeric(cell) && !slices.Contains(used, k) {
			return k
		}
	}
	return -1
}

func (t *table) chosenPoints() ([]pointList, error) {
	axes, byHeading, err := t.chosenColumns()
	if err != nil {
		return nil, err
	}
	if top := t.rows[0]; byHeading || isText(top.cell(axes[0])) && !isAngle(top.cell(axes[0])) {
		return t.below(top, axes)
	}
	list := pointList{rows: t.rows, axes: axes, id: -1, onSphere: isAngle(t.rows[0].cell(axes[0])), evidence: usual}
	list.name = list.firstText()
	if !slices.Contains(axes, 0) && isWhole(t.rows[0].cells[0]) && areDistinct(columnOf(t.rows, 0)) {
		list.id = 0
	}
	return []pointList{list}, nil
}

// barePoints takes the numbers of each row for its coordinates, perhaps after an id.
func (t *table) barePoints() (lists []pointList, err error) {
	top := t.rows[0]
	list := pointList{rows: t.rows, id: -1, onSphere: slices.ContainsFunc(top.cells, isAngle)}
	for k, cell := range top.cells {
		if isNumeric(cell) || isAngle(cell) || source.IsNoNumber(cell) && isNumeric(t.rows[len(t.rows)-1].cell(k)) {
			list.axes = append(list.axes, k)
		}
	}
	list.name = list.firstText()
	add := func(id int, axes []int, evidence evidence) {
		if len(axes) == t.Metric.Axes() || t.Metric.Axes() == 0 && (len(axes) == 2 || len(axes) == 3) {
			if len(axes) == 3 && t.Metric == "" && !t.couldBeEdges() {
				evidence = weak
			}
			list := list
			list.id = id
			list.axes = axes
			list.evidence = evidence
			lists = append(lists, list)
		}
	}
	add(-1, list.axes, usual)
	if len(list.axes) > 2 {
		switch ids := columnOf(t.rows, list.axes[0]); {
		case isCounting(ids):
			add(list.axes[0], list.axes[1:], usual)
		case areDistinct(ids) && all(t.rows, func(r row) bool { return isWhole(r.cell(list.axes[0])) }):
			add(list.axes[0], list.axes[1:], weak)
		}
	}
	if lists == nil {
		return nil, t.ErrorAt(top.line, "the row has %d numbers, and it is not clear what they are; add a header such as x,y or from,to,cost, or use --columns", len(list.axes))
	}
	return lists, nil
}
