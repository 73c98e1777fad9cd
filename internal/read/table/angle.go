package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/narrowcut/narrowcut/internal/read/source"
)

// angleSyntax matches a hemisphere, a sign, degrees, minutes, seconds, and a hemisphere again.
var angleSyntax = sync.OnceValue(func() *regexp.Regexp {
	const number = `(\d{1,3}(?:[.,]\d{1,30})?)`
	return regexp.MustCompile(`^([NSEW]?) ?([+−-]?)` + number + `(?:(?: ?[°º˚:] ?| )(?:` + number + `(?:(?: ?['′’:] ?| )(?:` + number + ` ?(?:["″”]|''|′′)?)?)?)?)? ?([NSEW]?)$`)
})

// isAngle reports whether a cell has degrees with their sign or with a hemisphere. A label such as N1 is none.
func isAngle(cell string) bool {
	hasSign := strings.ContainsAny(cell, "°º˚")
	hasHemisphere := strings.ContainsAny(cell, "NSEW") && strings.ContainsAny(cell, "., :")
	return (hasSign || hasHemisphere) && (!isNumeric(cell) || strings.HasSuffix(cell, "E")) && angleSyntax().MatchString(cell)
}

// parseAngle returns a latitude, on axis 0, or a longitude in decimal degrees.
func parseAngle(cell string, axis int) (float64, error) {
	const minutesPerDegree = 60
	parts := angleSyntax().FindStringSubmatch(strings.ToUpper(cell))
	if parts == nil {
		return 0, fmt.Errorf("%s is no angle", source.Quote(cell))
	}
	hemisphere, isNegative := parts[1]+parts[6], parts[2] != "" && parts[2] != "+"
	switch {
	case len(hemisphere) > 1 || hemisphere != "" && isNegative:
		return 0, fmt.Errorf("%s has two signs or hemispheres", source.Quote(cell))
	case hemisphere != "" && strings.Contains("NS", hemisphere) != (axis == 0):
		return 0, fmt.Errorf("%s stands where the other of latitude and longitude is due; --columns gives their order", source.Quote(cell))
	}
	degrees, unit := 0.0, 1.0
	for k, part := range parts[3:6] {
		value, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // one that is left out is 0
		if k > 0 && value > minutesPerDegree {
			return 0, fmt.Errorf("%s has over 60 minutes or seconds", source.Quote(cell))
		}
		degrees += value / unit
		unit *= minutesPerDegree
	}
	if isNegative || hemisphere == "S" || hemisphere == "W" {
		return -degrees, nil
	}
	return degrees, nil
}

// hemisphereColumns returns for each axis the column of its N and S, or E and W; or -1.
func (list pointList) hemisphereColumns() []int {
	columns := slices.Repeat([]int{-1}, max(2, len(list.axes)))
	for axis, letters := range []string{"NS", "EW"} {
		for k := range list.rows[0].cells {
			if k != list.name && k != list.id && columns[axis] < 0 && list.holdsHemispheres(k, letters) {
				columns[axis] = k
			}
		}
	}
	if !list.onSphere && min(columns[0], columns[1]) < 0 { // one such column alone may be a region or a size
		return slices.Repeat([]int{-1}, len(list.axes))
	}
	return columns
}

func (list pointList) holdsHemispheres(column int, letters string) bool {
	return all(list.rows, func(r row) bool {
		cell := strings.ToUpper(r.cell(column))
		return slices.Contains([]string{"N", "S", "E", "W", "NORTH", "SOUTH", "EAST", "WEST"}, cell) && strings.Contains(letters, cell[:1])
	})
}
