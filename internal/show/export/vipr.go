package export

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/subtour"
	"github.com/narrowcut/narrowcut/tsp"
)

// Limits on a VIPR file, which lists all pairs and every pair in every cut.
const (
	maxVIPRCities  = 2500
	maxVIPREntries = 200_000_000
)

// CanWriteVIPR reports an instance that is too large or too small for VIPR.
func CanWriteVIPR(cities int) error {
	if cities > maxVIPRCities {
		return fmt.Errorf("a VIPR file lists all pairs, so its limit is %d cities, and there are %d", maxVIPRCities, cities)
	} else if cities < 2 {
		return errOneCity
	}
	return nil
}

// A row is a degree or a cut constraint, and its multiplier.
type row struct {
	cities []tsp.City
	value  rational.Rat
}

// VIPR writes a solution as a certificate in the format of Cheung, Gleixner and
// Steffy. Its only constraints are x ≥ 0, the degrees, and subtour cuts.
func VIPR(w io.Writer, in *tsp.Instance, solution *subtour.Solution) error {
	if err := CanWriteVIPR(in.N()); err != nil {
		return err
	}
	n, rows := in.N(), viprRows(solution.Dual)
	entries := 0
	for _, r := range rows {
		entries += len(r.cities) * (n - len(r.cities))
	}
	if entries > maxVIPREntries {
		return fmt.Errorf("the cuts have %d entries, and the limit for a VIPR file is %d", entries, maxVIPREntries)
	}
	v := &viprWriter{Writer: bufio.NewWriter(w), in: in}
	for b := range tsp.City(n) {
		for a := range b {
			v.pairs = append(v.pairs, tsp.Edge{U: a, V: b})
			v.reduced = append(v.reduced, rational.FromBig(in.Costs.At(a, b)))
		}
	}
	fmt.Fprintf(v, "VER 1.0\nVAR %d\n", len(v.pairs))
	for _, e := range v.pairs {
		fmt.Fprintln(v, variable(in, e))
	}
	fmt.Fprint(v, "INT 0\nOBJ min\n")
	v.vector(v.reduced)
	fmt.Fprintf(v, "\nCON %d %d\n", len(v.pairs)+len(rows), len(v.pairs))
	for k, e := range v.pairs {
		fmt.Fprintf(v, "lower_%s G 0 1 %d 1\n", variable(in, e), k)
	}
	for k, r := range rows {
		if err := v.constraint(r, k < n); err != nil {
			return err
		}
	}
	if solution.Optimal {
		fmt.Fprintf(v, "RTP range %v %[1]v\nSOL 1\noptimum %d", solution.Value, len(solution.Point.X))
		for k, e := range solution.Point.Edges {
			fmt.Fprintf(v, " %d %v", pairIndex(e.U, e.V), solution.Point.X[k])
		}
	} else {
		fmt.Fprintf(v, "RTP range %v inf\nSOL 0", solution.Value)
	}
	fmt.Fprintf(v, "\nDER 1\nbound G %v OBJ { lin ", solution.Value)
	for _, r := range rows {
		v.reduced = append(v.reduced, r.value)
	}
	v.vector(v.reduced)
	fmt.Fprintln(v, " } -1")
	return v.Flush()
}

// viprRows returns the degrees, then the cuts. The multiplier of an upper bound
// moves to the cut around the edge's ends, which is their degrees less 2x(e).
func viprRows(dual subtour.Dual) []row {
	var rows []row
	for v, y := range dual.Cities {
		rows = append(rows, row{[]tsp.City{tsp.City(v)}, y})
	}
	sets := make([]row, len(dual.Sets))
	for k, set := range slices.Backward(dual.Sets) {
		sets[k] = row{append(sets[k].cities, set.Cities...), set.Value}
		slices.Sort(sets[k].cities)
		if set.Parent >= 0 {
			sets[set.Parent].cities = append(sets[set.Parent].cities, sets[k].cities...)
		}
	}
	twin := map[tsp.Edge]int{}
	for k, set := range sets {
		if len(set.cities) == 2 {
			twin[tsp.Edge{U: set.cities[0], V: set.cities[1]}] = k
		}
	}
	for _, pair := range dual.Pairs {
		half := pair.Value.Quo(rational.Int(2))
		rows[pair.U].value = rows[pair.U].value.Sub(half)
		rows[pair.V].value = rows[pair.V].value.Sub(half)
		if k, has := twin[pair.Edge]; has { // names must differ
			sets[k].value = sets[k].value.Add(half)
		} else {
			sets = append(sets, row{[]tsp.City{pair.U, pair.V}, half})
		}
	}
	return append(rows, sets...)
}

type viprWriter struct {
	*bufio.Writer
	in      *tsp.Instance
	pairs   []tsp.Edge
	reduced []rational.Rat // the costs, less the rows written so far
}

func pairIndex(u, v tsp.City) int { return int(max(u, v)*(max(u, v)-1)/2 + min(u, v)) }

func (v *viprWriter) constraint(r row, isDegree bool) error {
	name := "cut"
	sense := "G"
	inside := make([]bool, v.in.N())
	if isDegree {
		name, sense = "degree", "E"
	}
	line := []byte(name)
	for _, city := range r.cities {
		line = strconv.AppendInt(append(line, '_'), int64(v.in.Number(city)), 10)
		inside[city] = true
	}
	line = fmt.Appendf(line, " %s %d %d", sense, demand(v.in, inside), len(r.cities)*(len(inside)-len(r.cities)))
	for _, a := range r.cities {
		for b := range tsp.City(len(inside)) {
			if !inside[b] {
				k := pairIndex(a, b)
				line = append(strconv.AppendInt(append(line, ' '), int64(k), 10), " 1"...)
				v.reduced[k] = v.reduced[k].Sub(r.value)
			}
		}
	}
	_, err := v.Write(append(line, '\n'))
	return err
}

func (v *viprWriter) vector(dense []rational.Rat) {
	count := 0
	for _, value := range dense {
		if !value.IsZero() {
			count++
		}
	}
	fmt.Fprint(v, count)
	for k, value := range dense {
		if !value.IsZero() {
			fmt.Fprintf(v, " %d %v", k, value)
		}
	}
}
