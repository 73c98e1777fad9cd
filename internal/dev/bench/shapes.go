//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/tsplib"
)

// shapes times each shape of data beside uniform cities, and two cores beside one.
func (b *bench) shapes() error {
	header("shape", "circuit s", "path s", "worse / uniform", "run / lp", "one core / two", "MiB")
	for _, n := range []int{10_000, 100_000} {
		if n > b.to {
			break
		}
		uniform := 0.0
		names := shapes.Names
		if n == 10_000 {
			names = slices.Concat(names, shapes.Harder)
		}
		for _, name := range names {
			if err := b.writeShape(name, n); err != nil {
				return err
			}
			path := []string{b.verify, "lp", "shape.tsp"}
			circuit := []string{b.verify, "lp", "shape.tsp", "--circuit"}
			m, err := b.inTurn(circuit, path, []string{b.verify, "run", "shape.tsp"}, append([]string{"GOMAXPROCS=1"}, path...))
			if err != nil {
				return err
			}
			worse := max(m[0].seconds, m[1].seconds)
			uniform = cmp.Or(uniform, worse)
			over := func(a, b float64) string { return fmt.Sprintf("%.2f", a/b) }
			cells := []string{over(worse, uniform), over(m[2].seconds, m[1].seconds), over(m[3].seconds, m[1].seconds)}
			if m[0].timedOut || m[1].timedOut {
				cells = []string{"> " + cells[0], "-", "-"}
			}
			row(fmt.Sprint(name, " ", n), m[0].time(), m[1].time(), cells[0], cells[1], cells[2], m[1].memory())
		}
	}
	return nil
}

func (b *bench) writeShape(name string, n int) error {
	in, err := shapes.New(name, n, 0, 1)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := tsplib.Write(&text, in, ""); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.dir, "shape.tsp"), text.Bytes(), 0o600)
}
