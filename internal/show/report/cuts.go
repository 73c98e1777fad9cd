package report

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// Limits on what one figure shows; its title says when they cut it short.
const maxColumns, maxFlowCuts = 150, 40

// chainFigure draws the narrow cuts as the paper does: grey bars from s to t,
// with the cities between them. A large part, or a long stretch of cuts of
// size 1, is drawn as one node.
func (p *proof) chainFigure() *Figure {
	const maxSpread, middle, height = 3, 130.0, 260
	f := &Figure{Name: "cuts", Title: "The narrow cuts of " + p.in.Name, height: height}
	parts, one := p.cert.Parts, big.NewRat(1, 1)
	step := max(52, min(120, pageWidth/float64(len(parts))))
	node := slices.Repeat([]int{-1}, p.cities)
	spots := []spot{}
	texts := []string{}
	columns, j := 0, 0
	for ; j < len(parts) && columns < maxColumns; columns++ {
		end, x := j+1, step*(float64(columns)+0.5)
		for j > 0 && end < len(parts)-1 && p.CutSizes[end-1].Cmp(one) == 0 && p.CutSizes[j-1].Cmp(one) == 0 && p.CutSizes[end].Cmp(one) == 0 {
			end++
		}
		if len(parts) <= 16 || end-j < 3 {
			end = j + 1
		}
		cities := slices.Concat(parts[j:end]...)
		for k, v := range cities {
			if len(cities) <= maxSpread && end == j+1 {
				spots = append(spots, spot{x, middle + 56*(float64(k)-float64(len(cities)-1)/2)})
				texts = append(texts, p.shortName(v))
			} else if k == 0 {
				spots = append(spots, spot{x, middle})
				texts = append(texts, fmt.Sprint("×", len(cities)))
			}
			node[v] = len(spots) - 1
		}
		j = end
		if j < len(parts) {
			f.in(inkFaint, 4).line(spot{x + step/2, 34}, spot{x + step/2, height - 34}, 0)
			f.in(inkText, 2).label(spot{x + step/2, 18}, "middle", fmt.Sprint("Q", j))
			f.in(inkText, 2).label(spot{x + step/2, height - 18}, "middle", shortFraction(p.CutSizes[j-1]))
		}
	}
	f.width = step*float64(columns) + 8
	if j < len(parts) {
		f.Title += fmt.Sprintf(": the first %d of %d", j, len(p.CutSizes))
	}
	values := map[tsp.Edge]float64{}
	for k, e := range p.edges {
		if a, b := node[e.U], node[e.V]; a != b && min(a, b) >= 0 {
			values[tsp.NewEdge(tsp.City(a), tsp.City(b))] += p.x[k]
		}
	}
	for _, e := range slices.SortedFunc(maps.Keys(values), func(a, b tsp.Edge) int { return int(a.U-b.U)*len(spots) + int(a.V-b.V) }) {
		a := spots[e.U]
		b := spots[e.V]
		g := f.in(inkWhole, 3)
		if values[e] < 0.999 {
			g = f.in(inkFractional, penFor(values[e]))
		}
		bow := 0.0
		if apart := math.Abs(b.x - a.x); apart > 1.5*step || apart == 0 && math.Abs(a.y-b.y) > 60 {
			bow = min(0.4, 150/max(apart, 1)) * float64(1-2*(e.U%2))
		}
		g.line(a, b, bow)
	}
	for k, at := range spots {
		addNode(f, at, texts[k])
	}
	return f
}

// penFor returns the width of an edge, in a few steps so that edges share a path.
func penFor(value float64) float64 { return 0.5 + math.Round(7*max(0.1, min(1, value)))/2 }

func shortFraction(r *big.Rat) string {
	if text := r.RatString(); len(text) <= 7 {
		return text
	}
	return "≈" + r.FloatString(3)
}

// flowFigure draws layer i's transportation problem as Figure 4 does: cuts
// above, edges below. Cuts of size 1 are left out where there are many, since
// they just take all of their edges.
func (p *proof) flowFigure(i int) *Figure {
	f := &Figure{Name: fmt.Sprint("flow-", i+1), Title: fmt.Sprintf("The transportation flow of layer %d", i+1), height: 210}
	var cuts, edges []int
	for q := range p.CutSizes {
		if p.isInLayer(q, i) {
			cuts = append(cuts, q)
		}
	}
	total := len(cuts)
	if wide := slices.DeleteFunc(slices.Clone(cuts), func(q int) bool { return p.CutSizes[q].IsInt() }); total > 16 && len(wide) > 0 {
		cuts = wide
	}
	cuts = cuts[:min(len(cuts), maxFlowCuts)]
	if len(cuts) < total {
		f.Title += fmt.Sprintf(": %d of its %d cuts", len(cuts), total)
	}
	for _, s := range p.cert.Layers[i].Flow {
		if slices.Contains(cuts, s.Cut) && s.Edge >= 0 && s.Edge < len(p.edges) && !slices.Contains(edges, s.Edge) {
			edges = append(edges, s.Edge)
		}
	}
	f.width = max(pageWidth, 68*float64(max(len(edges), len(cuts))))
	place := func(k int, y float64) spot { return spot{f.width * (float64(k) + 0.5) / float64(len(edges)), y} }
	previous := 0.0
	var nodes, shipped []label // drawn last, over all lines
	for _, q := range cuts {
		var sources []spot
		var amounts []*big.Rat
		top := spot{y: 34}
		for _, s := range p.cert.Layers[i].Flow {
			if amount, err := s.Amount.Rat(); s.Cut == q && slices.Contains(edges, s.Edge) && err == nil {
				sources = append(sources, place(slices.Index(edges, s.Edge), 158))
				amounts = append(amounts, amount)
				top.x += (sources[len(sources)-1].x - top.x) / float64(len(sources)) // above their mean
			}
		}
		top.x = max(top.x, previous+34)
		for k, from := range sources {
			f.in(inkFractional, penFor(float(amounts[k]))).line(from, top, 0)
			along := 0.22 + 0.2*float64(q%2) // so that the labels of two cuts on one edge do not meet
			shipped = append(shipped, label{spot: spot{from.x + along*(top.x-from.x), from.y + along*(top.y-from.y)}, text: shortFraction(amounts[k])})
		}
		nodes = append(nodes, label{spot: top, text: fmt.Sprint("Q", q+1)})
		previous = top.x
	}
	for _, node := range nodes {
		addNode(f, node.spot, node.text)
	}
	for _, l := range shipped {
		addTag(f, l.spot, l.text)
	}
	for at, k := range edges {
		e := p.edges[k]
		supply, _ := p.cert.Point[k].Value.Rat() // the checker has read it
		f.in(inkText, 1).label(place(at, 172), "middle", p.shortName(e.U)+"-"+p.shortName(e.V))
		f.in(inkWhole, 0).label(place(at, 192), "middle", "has "+shortFraction(supply))
	}
	return f
}
