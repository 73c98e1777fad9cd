package tsplib_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

func TestRoutesFromOtherPrograms(t *testing.T) {
	in := gen.UnitCosts(4)
	want := []tsp.City{0, 2, 1, 3}
	var own strings.Builder
	require.NoError(t, tsplib.WriteRoute(&own, in, want))
	for name, text := range map[string]string{
		"our own":         own.String(),
		"LKH":             "NAME : t.4.tour\nCOMMENT : Length = 4\nCOMMENT : Found by LKH\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n",
		"TSPLIB, wrapped": "TYPE: TOUR\r\nTOUR_SECTION\r\n1 3\r\n2 4 -1 -1\r\n",
		"Concorde":        "4\n0 2 1 3 \n",
		"linkern":         "4 4\n0 2 1\n2 1 1\n1 3 1\n3 0 1\n",
		"a list from 1":   "1\n3\n2\n4\n",
		"a list from 0":   "0 2 1 3",
		"gzip":            zipped("4\n0 2 1 3\n"),
	} {
		route, err := tsplib.ReadRoute(strings.NewReader(text), "f", in)
		require.NoError(t, err, name)
		assert.Equal(t, want, route, name)
	}
	for want, text := range map[string]string{
		"f:1: DIMENSION is 4, but the tour has 3 cities":   "DIMENSION: 4\nTOUR_SECTION\n1 2 3\n",
		"f:3: a second tour":                               "TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1\n",
		"f:2: the first line gives 4 cities, but 2 follow": "4\n0 2\n",
		"f:2: this edge ends at 2, but the next starts":    "4 4\n0 2 1\n1 2 1\n1 3 1\n3 0 1\n",
		"without a TOUR_SECTION":                           clean,
		`f:1: "2.5" is not a whole number`:                 "1 2.5",
	} {
		_, err := tsplib.ReadRoute(strings.NewReader(text), "f", in)
		assert.ErrorContains(t, err, want)
	}
}

// frozenPoint is a point file as version 1 wrote it.
const frozenPoint = "4 5\n0 1 1/2\n0 2 1/2\n1 2 1\n1 3 1/2\n2 3 1/2\n"

func TestPoints(t *testing.T) {
	for text, rounded := range map[string]bool{frozenPoint: false, "# x\r\n4\t5\r\n1 0 .5\r\n0 2 5e-1\r\n1 2 1.0\r\n1 3 2/4\r\n2 3 0.50": true} {
		point, err := tsplib.ReadPoint(strings.NewReader(text), "f")
		require.NoError(t, err)
		var again strings.Builder
		require.NoError(t, tsplib.WritePoint(&again, point.N, point.X))
		assert.Equal(t, frozenPoint, again.String())
		assert.Equal(t, rounded, point.Rounded)
	}
	list, err := tsplib.ReadPoints(strings.NewReader(frozenPoint+"\n"+frozenPoint), "f")
	require.NoError(t, err)
	assert.Len(t, list, 2)
	for want, text := range map[string]string{
		"f:2: the first line gives 2 edges, but the file ends after 1": "3 2\n0 1 1\n",
		"f:3: the first line gives 1 edges, but there are more":        "3 1\n0 1 1\n1 2 1\n",
		"f:2: the edge 1 3 leaves the cities":                          "3 1\n1 3 1\n",
		"f:2: the edge 1 1 is a loop":                                  "3 1\n1 1 1\n",
		"f:3: the edge 1 0 is given twice":                             "3 2\n0 1 1\n1 0 1\n",
		"f:1: 3 cities and 9999999999 edges are outside the limits":    "3 9999999999\n",
	} {
		_, err := tsplib.ReadPoint(strings.NewReader(text), "f")
		assert.ErrorContains(t, err, want)
	}
}
