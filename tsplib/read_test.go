package tsplib_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

func read(text string, options tsplib.Options) (*tsp.Instance, string, error) {
	in, notices, err := tsplib.Read(strings.NewReader(text), "f", options)
	return in, strings.Join(notices, "\n"), err
}

// triangle returns the lower triangle, row by row.
func triangle(in *tsp.Instance) string {
	var costs []string
	for u := range tsp.City(in.N()) {
		for v := range u {
			costs = append(costs, in.Costs.At(u, v).RatString())
		}
	}
	return strings.Join(costs, " ")
}

func zipped(text string) string {
	var out bytes.Buffer
	zip := gzip.NewWriter(&out)
	_, _ = zip.Write([]byte(text))
	_ = zip.Close()
	return out.String()
}

func utf16(order unicode.Endianness, bom unicode.BOMPolicy, text string) string {
	wide, _ := unicode.UTF16(order, bom).NewEncoder().String(text)
	return wide
}

const (
	head   = "NAME: t\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
	body   = "1 0 0\n2 30 40\n3 0 1200\n"
	clean  = head + body + "EOF\n"
	matrix = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
)

func TestTheSameInstanceAsPeopleSaveIt(t *testing.T) {
	for name, text := range map[string]string{
		"clean":                   clean,
		"spaced colons":           strings.ReplaceAll(clean, ": ", " : "),
		"no colons":               strings.ReplaceAll(clean, ":", ""),
		"lower case":              strings.ToLower(clean),
		"tabs":                    strings.ReplaceAll(clean, " ", "\t"),
		"CRLF":                    strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                      strings.ReplaceAll(clean, "\n", "\r"),
		"no EOF or last newline":  head + strings.TrimSpace(body),
		"a BOM":                   "\ufeff" + clean,
		"UTF-16":                  utf16(unicode.LittleEndian, unicode.UseBOM, clean),
		"UTF-16 without a BOM":    utf16(unicode.BigEndian, unicode.IgnoreBOM, clean),
		"gzip":                    zipped(clean),
		"Latin-1 and comments":    "COMMENT: Gr\xf6tschel\nCOMMENT: DIMENSION: 9\n" + clean,
		"text after a value":      strings.Replace(clean, "3\n", "3 (cities)\n", 1),
		"the header last":         "NODE_COORD_SECTION\n" + body + "EDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 3\n",
		"exponents":               head + "1 0.0e+00 -0\n2 3e1 4.0E+01\n3 +0. .12e4\n",
		"out of order":            head + "3 0 1200\n1 0 0\n2 30 40\n",
		"from 0":                  head + "0 0 0\n1 30 40\n2 0 1200\n",
		"a wrapped matrix":        matrix + "0 50\n1200 50 0 1160 1200\n\n1160\n0\n",
		"a symmetric ATSP":        "TYPE: ATSP\n" + matrix + "9999 50 1200 50 9999 1160 1200 1160 9999\n",
		"points":                  "0,0\n30,40\n0,1200\n",
		"points with blanks":      "0 0\n30   40\n0 1200\n",
		"numbered points":         "1 0.0 0\n2 30 40\n3 0 1200\n",
		"named points":            "a\t0\t0\nb\t30\t40\nc\t0\t1200\n",
		"a title and empty rows":  "My stops;;\n;;\nName;X;Y\n;;\na;0;0\nb;30,0;40\n\nc;0;1.200,0\n",
		"columns in any order":    "y,note,x (m),city\n0,,0,a\n40,\"one, two\",30,b\n1200,,0,c\n",
		"Excel's separator line":  "sep=;\nx;y\n0;0\n30;40\n0;1200\n",
		"numpy's header":          "# y x\n0 0\n40 30\n1.2e3 0\n",
		"a name with #":           "# stops\nname,x,y\n#1,0,0\n#2,30,40\n#3,0,1200\n",
		"a bare matrix":           "0,50,1200\n50,0,1160\n1200,1160,0\n",
		"a labelled matrix":       ",a,b,c\na,0,50,1200\nb,50,0,1160\nc,1200,1160,0\n",
		"a matrix with a corner":  "from/to;a;b;c\na;-;50;1200\nb;50;-;1160\nc;1200;1160;-\n",
		"labels above only":       "a,b,c\n0,50,1200\n50,0,1160\n1200,1160,0\n",
		"labels to the left only": "a,0,50,1200\nb,50,0,1160\nc,1200,1160,0\n",
		"numbers for labels":      ",1,2,3\n1,0,50,1200\n2,50,0,1160\n3,1200,1160,0\n",
		"an upper triangle":       ",a,b,c\na,,50,1200\nb,,,1160\nc,,,\n",
		"a lower triangle":        "0\n50 0\n1200 1160 0\n",
		"edges with a header":     "from,to,cost\na,b,50\nb,c,1160\nc,a,1200\na,b,70\n",
		"edges by name":           "a b 50\nb c 1160\nc a 1200\n",
		"Concorde's edges":        "3 3\n1 2 1160\n0 1 50\n0 2 1200\n",
	} {
		in, _, err := read(text, tsplib.Options{})
		if assert.NoError(t, err, name) {
			assert.Equal(t, "50 1200 1160", triangle(in), name)
		}
	}
}

func TestEveryLayoutOfAMatrix(t *testing.T) {
	for layouts, entries := range map[string]string{
		"FULL_MATRIX":                   "0 1 2 4 1 0 3 5 2 3 0 6 4 5 6 0",
		"LOWER_ROW UPPER_COL":           "1 2 3 4 5 6",
		"UPPER_ROW LOWER_COL":           "1 2 4 3 5 6",
		"LOWER_DIAG_ROW UPPER_DIAG_COL": "0 1 0 2 3 0 4 5 6 0",
		"UPPER_DIAG_ROW LOWER_DIAG_COL": "0 1 2 4 0 3 5 0 6 0",
	} {
		for layout := range strings.FieldsSeq(layouts) {
			in, _, err := read(strings.NewReplacer("FULL_MATRIX", layout, "3", "4").Replace(matrix)+entries, tsplib.Options{})
			require.NoError(t, err)
			assert.Equal(t, "1 2 3 4 5 6", triangle(in), layout)
		}
	}
}

func TestWhatFilesMean(t *testing.T) {
	upper := strings.Replace(matrix, "FULL_MATRIX", "UPPER_ROW", 1)
	for name, row := range map[string]struct {
		text          string
		options       tsplib.Options
		costs, notice string
	}{
		"exact numbers":       {text: upper + "0.1 010/3 1000000000000000000000000000001", costs: "1/10 10/3 1000000000000000000000000000001"},
		"fixed edges":         {text: head + body + "FIXED_EDGES_SECTION\n1 2\n-1\n", costs: "50 1200 1160", notice: "fixed edges are ignored"},
		"an HCP edge list":    {text: "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 3\n3 2\n-1\n", costs: "2 1 1", notice: "shortest"},
		"an HCP by adjacency": {text: "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1\n", costs: "1 1 2", notice: "shortest"},
		"unweighted edges":    {text: "1 2\n2 3\n", options: tsplib.Options{Format: tsplib.Edges}, costs: "1 2 1", notice: "shortest"},
		"exact edges":         {text: "a;b;0,5\nb;c;1/3\n", costs: "1/2 5/6 1/3", notice: "shortest"},
		"huge edges":          {text: "a b 1e30\nb c 1\n", costs: "1000000000000000000000000000000 1000000000000000000000000000001 1", notice: "shortest"},
		"degrees":             {text: "lon,lat\n0,0\n1,0\n", costs: "111324", notice: "great-circle metres"},
		"another metric":      {text: "x,y\n0,0\n0.3,0.4\n", options: tsplib.Options{Metric: tsp.Man2D, Scale: 100}, costs: "70", notice: "Manhattan"},
		"coarse rounding":     {text: "x,y\n0,0\n0.3,0.2\n", costs: "0", notice: "consider --scale"},
		"a decimal comma":     {text: "x;y\n0;0\n1,500;2\n", options: tsplib.Options{Decimal: ','}, costs: "3", notice: "nearest integer"},
		"a thousands comma":   {text: "x;y\n0;0\n1,500;2\n", options: tsplib.Options{Decimal: '.'}, costs: "1500", notice: "nearest integer"},
		"three coordinates":   {text: "x,y,z\n0,0,0\n2,3,6\n", costs: "7", notice: "EUC_3D"},
	} {
		in, notices, err := read(row.text, row.options)
		if assert.NoError(t, err, name) {
			assert.Equal(t, row.costs, triangle(in), name)
			assert.Contains(t, notices, row.notice, name)
		}
	}
}

func TestNamesAreTextOnly(t *testing.T) {
	in, _, err := read("name,x,y\nK\xf6ln,0,0\n\"a\x1b[2J\nb\",1,1\n", tsplib.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"Köln", "a [2J b"}, in.Names)
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for want, text := range map[string]string{
		"f:1: the file is empty": "",
		"f:7: DIMENSION is 3, but the coordinates end after 2 cities":      head + "1 0 0\n2 1 1\n",
		"f:9: DIMENSION is 3, but there are coordinates for 4 cities":      head + body + "4 1 1\n",
		"f:8: a city needs its number and 2 or 3 coordinates":              head + "1 0 0\n2 1 1\n3 5",
		"f:8: city 2 is given twice; the first is on line 7":               head + "1 0 0\n2 1 1\n2 1 1\n",
		"f:8: city 7 is outside 1 to 3":                                    head + "1 0 0\n2 1 1\n7 1 1\n",
		"f:6: city 1 has 3 coordinates, but EUC_2D takes 2":                head + "1 0 0 0\n2 1 1 1\n3 1 1 1\n",
		`f:7: "NaN" is not a number`:                                       head + "1 0 0\n2 NaN 1\n",
		`f:7: "1,5" is not a number`:                                       head + "1 0 0\n2 1,5 1\n",
		"f:6: the coordinate 1e+200 is beyond":                             head + "1 1e200 0\n2 1 1\n3 1 1\n",
		"f:10: there are numbers after EOF":                                clean + "4 1 1\n",
		`f:4: DIMENSION is "3" here, but "4" on line 1`:                    "DIMENSION: 4\n" + clean,
		`f:4: EDGE_WEIGHT_TYPE "XRAY1" is not supported`:                   strings.Replace(clean, "EUC_2D", "XRAY1", 1),
		"f:2: TYPE is CVRP":                                                strings.Replace(clean, "TSP", "CVRP", 1),
		"f:1: TYPE is SOP":                                                 "TYPE: SOP\n" + matrix + "3\n0 1 2 -1 0 3 -1 -1 0",
		"f:6: the costs are asymmetric: from city 2 to city 1 costs 9":     matrix + "0 1 2\n9 0 3\n2 3 0",
		"f:6: a cost is negative: from city 2 to city 3 costs -.5":         matrix + "0 1 2\n1 0 -.5\n2 -.5 0",
		"f:6: DIMENSION is 3, so a FULL_MATRIX has 9 entries, but the mat": matrix + "0 1 2\n1 0",
		`f:5: "1/0" divides by zero`:                                       matrix + "0 1/0",
		"it cannot be read: unexpected EOF":                                zipped(clean)[:60],
		"f:2: this is not a text file":                                     "x,y,z\n\x00",
		"could be a graph's edges (--format edges) or points":              "1 2\n2 3\n",
		`f:3: "1,500" could have a decimal mark or a thousands mark`:       "x;y\n0;0\n1,500;2\n",
		`f:3: "2.5" is not a number with the decimal mark ','`:             "x;y\n0,5;0\n1;2.5\n",
		`f:2: "#DIV/0!" is not a number`:                                   "x,y\n#DIV/0!,0\n1,1\n",
		"f:3: the row has 4 cells, but the first has 2":                    "x,y\n0,0\n1,5,2,5\n",
		`f:4: the row "Total" looks like a summary`:                        "name,x,y\na,1,1\nb,2,2\nTotal,3,3\n",
		"f:2: the latitude 120 is beyond":                                  "lat,lon\n120,5\n",
		`f:2: row 1 is "b", but column 1 is "a"`:                           ",a,b\nb,0,1\na,1,0\n",
		`the graph is not connected: no path leads from "a" to "c"`:        "from,to\na,b\nc,d\n",
		"f:2: a quotation mark is never closed":                            "name,x,y\n\"a,1,1\n",
	} {
		_, _, err := read(text, tsplib.Options{})
		assert.ErrorContains(t, err, want)
	}
}

// An endless reader repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (n int, err error) {
	for n < len(p) {
		n += copy(p[n:], e)
	}
	return n, nil
}

func TestLimitsAreMetWithinAMemoryCap(t *testing.T) {
	for want, r := range map[string]io.Reader{
		"from 1 to the limit of 2000000":   strings.NewReader("DIMENSION: 9999999999\n"),
		"the limit for a matrix is 10000":  strings.NewReader(strings.Replace(matrix, "3", "1000000", 1) + "0"),
		"the matrix ends after 1":          strings.NewReader(strings.Replace(matrix, "3", "10000", 1) + "0"),
		"the exponent of":                  strings.NewReader(matrix + "1e999999999"),
		`"1e999999999" is over the limit`:  strings.NewReader(head + "1 1e999999999 0"),
		"over the limit of 2000 digits":    strings.NewReader(matrix + strings.Repeat("9", 1_000_000)),
		"the line is over the limit":       endless("1"),
		"blank lines in a row":             endless("\n"),
		"more entries than a DIMENSION":    io.MultiReader(strings.NewReader(matrix), endless("1\n")),
		"more cities than DIMENSION gives": io.MultiReader(strings.NewReader(head), endless("1 1 1 \n\n")),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, err := tsplib.Read(r, "f", tsplib.Options{})
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, want)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(128<<20), want)
	}
}

func TestEveryPublicFileAndTheSpecificationsOwnTest(t *testing.T) {
	canonical := map[string]string{"pcb442": "221440", "gr666": "423710", "att532": "309636"}
	for _, row := range shared.UpTo(t, tsp.MaxCities) {
		in := shared.Load(t, row.Name)
		require.Equal(t, row.Cities, in.N(), row.Name)
		if want, has := canonical[row.Name]; has {
			in.To = in.From
			assert.Equal(t, want, in.RouteCost(graph.Cities(in.N())).RatString())
			delete(canonical, row.Name)
		}
	}
	assert.Empty(t, canonical)
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		var text strings.Builder
		text.WriteString(strings.Replace(head, "3", fmt.Sprint(n), 1))
		for v := range n {
			fmt.Fprintln(&text, v+1, v*7919%100_003, float64(v)/8)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				_, _, err := read(text.String(), tsplib.Options{})
				require.NoError(b, err)
			}
		})
	}
}

func ExampleRead() {
	in, notices, _ := tsplib.Read(strings.NewReader("name;x;y\nMill;0;0\nWeir;30,5;40\n"), "stops.csv", tsplib.Options{})
	fmt.Println(in.Names, in.Costs.At(0, 1).RatString())
	fmt.Println(notices[0])
	// Output:
	// [Mill Weir] 50
	// stops.csv: 2 points, from columns "x", "y": the costs are Euclidean distances, rounded to the nearest integer (EUC_2D); --metric and --scale change that
}
