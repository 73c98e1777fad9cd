package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/narrowcut/narrowcut/tsp"
)

// pointFigure draws x, each edge as wide as its value.
func (p *proof) pointFigure() *Figure {
	f := p.newMap("point", "The point x")
	pen := p.layout.pen()
	f.in(inkWhole, pen)
	for k, e := range p.edges {
		if p.x[k] >= 1 {
			p.layout.edge(f.in(inkWhole, pen), e, 0)
			continue
		}
		g := f.in(inkFractional, pen*penFor(p.x[k])/2.5)
		p.layout.edge(g, e, 0)
		if len(p.edges) <= 20 && len(g.lines) > 0 && int(e.V) < p.cities {
			l := g.lines[len(g.lines)-1]
			c := l.control()
			sin, cos := math.Sincos(math.Atan2(l.to.y-l.from.y, l.to.x-l.from.x))
			g.label(spot{(l.from.x+l.to.x)/4 + c.x/2 + 16*sin, (l.from.y+l.to.y)/4 + c.y/2 - 11*cos}, "middle", clip(string(p.cert.Point[k].Value)))
		}
	}
	p.addCities(f)
	return f
}

// routeFigure draws a route that the checker accepted.
func (p *proof) routeFigure(name, title string, cities []tsp.City) *Figure {
	f := p.newMap(name, title)
	for k, v := range cities {
		if k+1 < len(cities) || p.in.IsCircuit() && !p.cert.Statement.Free {
			p.layout.edge(f.in(inkRoute, p.layout.pen()), tsp.Edge{U: v, V: cities[(k+1)%len(cities)]}, 0)
		}
	}
	p.addCities(f)
	return f
}

// layerFigure draws a layer's tree and walk. The join bows aside, since it often runs along the forest.
func (p *proof) layerFigure(i int) *Figure {
	f := p.newMap(fmt.Sprint("layer-", i+1), fmt.Sprint("Layer ", i+1))
	pen := p.layout.pen()
	witness := &p.cert.Layers[i]
	crossed := p.crossings(i)
	for _, k := range witness.Tree {
		if crossed(k) == 0 {
			p.layout.edge(f.in(inkForest, pen), p.edges[k], 0)
		} else {
			p.layout.edge(f.in(inkLonely, pen), p.edges[k], 0)
		}
	}
	for k, e := range p.edges {
		if crossed(k) > 1 {
			p.layout.edge(f.in(inkBad, pen), e, 0)
		}
	}
	for _, k := range witness.Join {
		p.layout.edge(f.in(inkJoin, 0.8*pen), p.edges[k], 0.16)
	}
	for _, k := range witness.Doubled {
		p.layout.edge(f.in(inkDoubled, pen), p.edges[k], -0.14)
		p.layout.edge(f.in(inkDoubled, pen), p.edges[k], -0.3)
	}
	p.addCities(f)
	return f
}

// crossings returns how many of layer i's cuts hold an edge.
func (p *proof) crossings(i int) func(edge int) int {
	before := make([]int, len(p.CutSizes)+1)
	for q := range p.CutSizes {
		before[q+1] = before[q]
		if p.isInLayer(q, i) {
			before[q+1]++
		}
	}
	return func(k int) int {
		apart := before[p.part[p.edges[k].U]] - before[p.part[p.edges[k].V]]
		return max(apart, -apart)
	}
}

func (p *proof) newMap(name, title string) *Figure {
	return &Figure{Name: name, Title: title + " on " + p.in.Name, width: pageWidth, height: p.layout.height, zoomable: p.cities > maxLabelled}
}

// addCities marks the ends, the witness of a failed claim and, if they are few, all cities.
func (p *proof) addCities(f *Figure) {
	at, labelled := p.layout.at, p.cities <= maxLabelled
	for _, v := range p.witness {
		f.in(inkWitness, 0).dot(at[v], max(2, min(16, 90/math.Sqrt(float64(len(p.witness)+p.cities/20)))))
	}
	for v := range tsp.City(p.cities) {
		isEnd := (!p.in.IsCircuit() || p.cert.Statement.Start) && (v == p.in.From || v == p.in.To)
		switch {
		case labelled || isEnd:
			addNode(f, at[v], p.shortName(v))
			if labelled && int(v) < len(p.in.Names) {
				f.in(inkText, 1).label(spot{at[v].x, at[v].y + 21}, "middle", clip(p.in.Names[v]))
			}
		case p.cities <= 500 && !slices.Contains(p.witness, v):
			f.in(inkText, 0).dot(at[v], 2)
		}
	}
}

// addNode draws a ring with a short text in it.
func addNode(f *Figure, at spot, text string) {
	radius := max(10, 3.6*float64(len(text))+3)
	f.in(inkText, 0).dot(at, radius+1.2)
	f.in(inkPaper, 0).dot(at, radius)
	f.in(inkText, 1).label(at, "middle", text)
}

func (p *proof) shortName(v tsp.City) string {
	switch {
	case p.in.IsCircuit() && !p.cert.Statement.Start:
	case v == p.in.From:
		return "s"
	case v == p.in.To:
		return "t"
	}
	return fmt.Sprint(p.in.Number(v))
}

func clip(text string) string {
	if runes := []rune(text); len(runes) > 18 {
		return string(runes[:17]) + "…"
	}
	return text
}

// addTag draws a short text on a patch of paper, which hides the lines below it.
func addTag(f *Figure, at spot, text string) {
	reach := 3.6*float64(len(text)) + 2
	f.in(inkPaper, 0).box(spot{at.x - reach, at.y - 8}, spot{at.x + reach, at.y + 8})
	f.in(inkText, 1).label(at, "middle", text)
}
