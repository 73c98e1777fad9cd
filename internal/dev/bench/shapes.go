//go:build linux

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/narrowcut/narrowcut/internal/dev/shapes"
	"github.com/narrowcut/narrowcut/tsp"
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
			if err := b.writeShape(name, n, 0, 1); err != nil {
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

// turned times each shape at some angles, with its coordinates rounded again, over uniform cities that are turned alike.
func (b *bench) turned() error {
	header("turned, over uniform", "15°", "30°", "45°")
	var uniform [3]float64
	for _, name := range shapes.Names {
		cells := []string{name}
		for k := range uniform {
			if err := b.writeShape(name, 10_000, float64(k+1)*math.Pi/12, 1); err != nil {
				return err
			}
			m, err := b.inTurn([]string{b.verify, "lp", "shape.tsp", "--circuit"}, []string{b.verify, "lp", "shape.tsp"})
			if err != nil {
				return err
			}
			worse := max(m[0].seconds, m[1].seconds)
			uniform[k] = cmp.Or(uniform[k], worse)
			cells = append(cells, fmt.Sprintf("%.2f", worse/uniform[k]))
		}
		row(cells...)
	}
	return nil
}

// near shows how soon solve proves a gap of half a per cent on each shape.
func (b *bench) near() error {
	const seeds = 5
	header("1,000 cities", "runs that reach 0.5%", "median s", "slowest s", "widest gap %")
	for _, name := range shapes.Names {
		var runs []measure
		reached := 0
		widest := 0.0
		for seed := range uint64(seeds) {
			if err := b.writeShape(name, 1000, 0, seed+1); err != nil {
				return err
			}
			for _, ends := range []string{"--circuit=true", "--circuit=false"} {
				m, err := b.once(b.verify, "solve", "shape.tsp", ends, "--json", "--gap", "0.5", "--timeout", "1m")
				if err != nil {
					return err
				}
				s, err := m.solved()
				if err != nil {
					return err
				}
				gap := s.percentAbove(s.Bound)
				if gap <= 0.5 {
					reached++
				}
				widest = max(widest, gap)
				runs = append(runs, m)
			}
		}
		slices.SortFunc(runs, func(a, b measure) int { return cmp.Compare(a.seconds, b.seconds) })
		row(name, fmt.Sprint(reached, " of ", len(runs)), runs[len(runs)/2].time(), runs[len(runs)-1].time(), fmt.Sprintf("%.2f", widest))
	}
	return nil
}

func (b *bench) writeShape(name string, n int, angle float64, seed uint64) error {
	in, err := shapes.New(name, n, angle, seed)
	if err != nil {
		return err
	}
	return b.write("shape.tsp", in)
}

func (b *bench) write(file string, in *tsp.Instance) error {
	var text bytes.Buffer
	if err := tsplib.Write(&text, in, ""); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.dir, file), text.Bytes(), 0o600)
}
