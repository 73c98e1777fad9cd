package fuzz

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// isClear requires that a failure names the file, on one line.
func isClear(t *testing.T, err error) bool {
	if err != nil {
		cause, ok := errors.AsType[*tsplib.Error](err)
		require.True(t, ok && cause.File == "input", "%v", err)
		require.NotContains(t, err.Error(), "\n")
	}
	return err == nil
}

// readsAndWritesBack holds a reader to a clear error, or to costs that survive being written.
func readsAndWritesBack(f *testing.F, format tsplib.Format) {
	f.Fuzz(func(t *testing.T, data []byte) {
		in, _, err := tsplib.Read(bytes.NewReader(data), "input", tsplib.Options{Format: format, AnyCosts: len(data)%2 == 0})
		if !isClear(t, err) || in.N() > 30 {
			return
		}
		require.NoError(t, in.ValidateAny())
		var file bytes.Buffer
		require.NoError(t, tsplib.Write(&file, in, ""))
		again, _, err := tsplib.Read(&file, "written", tsplib.Options{AnyCosts: true})
		if err != nil {
			require.ErrorContains(t, err, "limit") // 1e2000 has more digits than its spelling
			return
		}
		require.Equal(t, certify.Statement{}.DigestOf(in), certify.Statement{}.DigestOf(again))
	})
}

func FuzzTSPLIB(f *testing.F) {
	for _, data := range samples(f, "*.tsp") {
		f.Add(data)
	}
	f.Add([]byte("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1\n"))
	f.Add([]byte("TYPE SOP\nDIMENSION 2\nEDGE_WEIGHT_FORMAT FULL_MATRIX\nEDGE_WEIGHT_SECTION\n2\n0 1/2 .5 0\nFIXED_EDGES_SECTION\n1 2\n-1"))
	readsAndWritesBack(f, tsplib.TSPLIB)
}

func FuzzTable(f *testing.F) {
	for _, text := range []string{
		"Stops\nname;lat;lon\nA;1,5;2\n\"B;C\";3;4\n", "1 2.5\n30 4\n", ",a,b,c\na,0,1,2\nb,,0,\"1,000.5\"\nc,,,0\n",
		"from\tto\tcost\na\tb\t1/3\nb\tc\t2\n", "3 2\n0 1 5\n1 2 1e30\n", "0\n1 0\n2 3 0\n", "3\nx 1 -2\n2 x inf\n5 3 x\n",
		"lat,ns,lon,ew\n1°2′,S,3,W\n4,N,5 6,E\n", "a b {'weight': 1}\nb a {'weight': 2}\n",
	} {
		f.Add([]byte(text))
	}
	readsAndWritesBack(f, "")
}

func FuzzJSON(f *testing.F) {
	for _, text := range []string{
		`{"code": "Ok", "durations": [[0, 1, null], [2, 0, 3], [4, 5, 0]]}`, "m = array([[0. 1.]\n [1. 0.]])", "{'a': (0, 0), 'b': (3, 4)}",
		`{"type": "FeatureCollection", "features": [{"properties": {"name": "a"}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]}`,
		`{"rows": [{"elements": [{"d": {"value": 0}}, {"d": {"value": 1}}]}, {"elements": [{"d": {"value": 1}}, {}]}]}`,
		`[{"x": 1, "y": 2}, {"x": 3, "y": 4}]`, `{"a": {"b": 1}, "b": {"a": 2}}`,
	} {
		f.Add([]byte(text))
	}
	readsAndWritesBack(f, "")
}

// FuzzWorkbook changes the sheet within the archive, since changes to the archive itself seldom get past its checksums.
func FuzzWorkbook(f *testing.F) {
	book := excelize.NewFile()
	for k, cells := range [][]string{{"x", "y"}, {"0", "0"}, {"3", "4.5"}} {
		require.NoError(f, book.SetSheetRow("Sheet1", fmt.Sprint("A", k+1), &cells))
	}
	packed, err := book.WriteToBuffer()
	require.NoError(f, err)
	parts, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	require.NoError(f, err)
	for k, part := range parts.File {
		data, err := fs.ReadFile(parts, part.Name)
		require.NoError(f, err)
		f.Add(byte(k), data)
	}
	f.Fuzz(func(t *testing.T, which byte, data []byte) {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		for k, part := range parts.File {
			if k != int(which) {
				require.NoError(t, archive.Copy(part))
				continue
			}
			w, err := archive.CreateHeader(&zip.FileHeader{Name: part.Name})
			require.NoError(t, err)
			_, err = w.Write(data)
			require.NoError(t, err)
		}
		require.NoError(t, archive.Close())
		if in, _, err := tsplib.Read(&file, "input", tsplib.Options{}); isClear(t, err) {
			require.NoError(t, in.Validate())
		}
	})
}

func FuzzDataSet(f *testing.F) {
	f.Add([]byte("0 0 .5 .5 1 0 output 1 2 3 1\n0 1 2 1 0 3 2 4 0 output 0 2 1\n1 2\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for entry := range tsplib.ReadAll(bytes.NewReader(data), "input", tsplib.Options{Format: tsplib.Lines, AnyCosts: true}) {
			if isClear(t, entry.Err) {
				require.NoError(t, entry.Instance.ValidateAny())
			}
		}
	})
}

func FuzzPoint(f *testing.F) {
	f.Add([]byte("4 5\n0 1 1/2\n0 2 0.5\n1 2 1\n1 3 .49999999\n2 3 5e-1\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		point, err := tsplib.ReadPoint(bytes.NewReader(data), "input")
		if !isClear(t, err) || point.N > 8 {
			return
		}
		in := gen.UnitCosts(point.N)
		x, _ := narrowcut.Snap(in, point.X)
		result, err := narrowcut.Prove(t.Context(), in, narrowcut.Options{Point: x})
		require.NoError(t, err)
		require.Equal(t, brute.IsFeasible(in, x), result.Report.Outcome == certify.Holds)
		show(t, result.Certificate, result.Report)
	})
}

func FuzzRoute(f *testing.F) {
	for _, text := range []string{"4\n0 2 1 3\n", "DIMENSION: 4\nTOUR_SECTION\n1 3 2 4 -1\nEOF\n", "4 4\n0 1 9\n1 2 9\n2 3 9\n3 0 9\n", "1 2 3 4",
		"Route #1: a -> 'b c', 4\nCost 3", "order,name\n2,a\n1,d\n", `{"route": [0, 1]}`,
	} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in := gen.UnitCosts(4)
		in.Names = []string{"a", "b c", "4", "d"}
		route, err := tsplib.ReadRoute(bytes.NewReader(data), "input", in)
		if !isClear(t, err) {
			return
		}
		result, err := narrowcut.Prove(t.Context(), in, narrowcut.Options{LPOnly: true, Tour: route})
		require.NoError(t, err)
		valid := slices.Equal(route, []tsp.City{0, 1, 2, 3}) || slices.Equal(route, []tsp.City{0, 2, 1, 3})
		require.Equal(t, valid, result.Report.Tour != nil)
	})
}
