// Package tsplib reads and writes the files of the field: TSPLIB 95 instances
// and tours, Concorde's edge lists and solutions, and tables of points,
// distances or edges from a spreadsheet.
//
// Every reader takes gzip, UTF-8, UTF-16 and Latin-1, and any line ends. Its
// errors are of type *Error.
package tsplib

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/narrowcut/narrowcut/internal/read/source"
	"github.com/narrowcut/narrowcut/internal/read/table"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Format is a kind of instance file.
type Format string

// The formats. The empty one is told from the file.
const (
	TSPLIB Format = "tsplib"
	Points Format = "points" // a table of coordinates
	Matrix Format = "matrix" // a table of costs
	Edges  Format = "edges"  // a graph, which stands for its shortest-path costs
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	Format  Format
	Metric  tsp.Metric // for Points; by default EUC_2D, EUC_3D or GEOM, as the columns suggest
	Scale   float64    // for Points: multiplies the coordinates before distances are rounded
	Decimal rune       // for tables: '.' or ',', where the numbers could have either
}

// Read reads an instance from its first city to its last. name is used in
// errors. The notices say what was assumed or left out.
func Read(r io.Reader, name string, options Options) (in *tsp.Instance, notices []string, err error) {
	s := newSource(r, name)
	base := strings.TrimSuffix(filepath.Base(name), ".gz")
	extension := filepath.Ext(base)
	if options.Format == "" {
		options.Format = guessFormat(s.Head, strings.ToLower(extension))
	}
	switch options.Format {
	case TSPLIB:
		in, notices, err = readTSPLIB(s)
	case "", Points, Matrix, Edges:
		guessed := table.Options{Format: table.Format(options.Format), Metric: options.Metric, Scale: options.Scale, Decimal: options.Decimal}
		in, notices, err = table.Read(s, &guessed)
		options.Format = Format(guessed.Format)
	default:
		err = s.ErrorAt(0, "%s is no format: use tsplib, points, matrix or edges", source.Quote(string(options.Format)))
	}
	if err == nil && options.Format != Points && (options.Metric != "" || options.Scale != 0) {
		err = s.ErrorAt(0, "the file defines its own costs; --metric and --scale are for tables of points")
	}
	if err != nil {
		return nil, nil, err
	}
	if in.Name == "" {
		in.Name = source.Plain(strings.TrimSuffix(base, extension))
	}
	for k, notice := range notices {
		notices[k] = fmt.Sprintf("%s: %s", name, notice)
	}
	return in, notices, nil
}

// guessFormat returns "" for a table whose kind its content must tell.
func guessFormat(head, extension string) Format {
	for _, line := range strings.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		key, _ := splitKeyword(line)
		if key == "DIMENSION" || strings.HasSuffix(key, "_SECTION") || strings.HasPrefix(key, "EDGE_WEIGHT_") {
			return TSPLIB
		}
	}
	switch extension {
	case ".tsp", ".atsp", ".hcp", ".vrp", ".sop":
		return TSPLIB
	case ".edges", ".edgelist":
		return Edges
	}
	return ""
}
