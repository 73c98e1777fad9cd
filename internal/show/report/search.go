package report

import (
	"fmt"
	"slices"

	"github.com/narrowcut/narrowcut/certify"
)

// historyFigure draws the route's cost and the bound over the pivots made.
func (p *proof) historyFigure() *Figure {
	const left, right, top, bottom, ticks = 110, pageWidth - 70, 20, 240, 4
	f := &Figure{Name: "bounds", Title: "The route and the bound over the work done, as the search saw them", width: pageWidth, height: bottom + 50}
	first, last := p.history[0], p.history[len(p.history)-1]
	spread := first.Cost - first.Bound
	if !(spread > 0) || last.Pivots == 0 {
		return nil
	}
	place := func(pivots int, value float64) spot {
		return spot{left + (right-left)*float64(pivots)/float64(last.Pivots), top + (bottom-top)*(first.Cost-value)/spread}
	}
	for k := range ticks + 1 {
		value := first.Bound + spread*float64(k)/ticks
		pivots := last.Pivots * k / ticks
		f.in(inkFaint, 1).line(place(0, value), place(last.Pivots, value), 0)
		f.in(inkWhole, 0).label(spot{left - 8, place(0, value).y}, "end", fmt.Sprintf("%.8g", value))
		f.in(inkWhole, 0).label(spot{place(pivots, value).x, bottom + 16}, "middle", fmt.Sprint(pivots))
	}
	f.in(inkWhole, 0).label(spot{(left + right) / 2, bottom + 36}, "middle", "pivots of the simplex method")
	for k, now := range p.history[1:] {
		before := p.history[k]
		f.in(inkRoute, 2).line(place(before.Pivots, before.Cost), place(now.Pivots, now.Cost), 0)
		f.in(inkLonely, 2).line(place(before.Pivots, before.Bound), place(now.Pivots, now.Bound), 0)
	}
	f.in(inkRoute, 0).label(spot{right + 8, place(0, last.Cost).y - 7}, "start", "route")
	f.in(inkLonely, 0).label(spot{right + 8, place(0, last.Bound).y + 7}, "start", "bound")
	return f
}

// treeFigure draws the branches from the top, as deep as the leaves stay apart.
func (p *proof) treeFigure() *Figure {
	const mostColumns, labelledColumns, levelHeight, margin = 200, 16, 34, 20
	tree := p.cert.Search.Tree
	depths := nodeDepths(tree)
	columnsAt := func(limit int) (columns int) {
		for k, depth := range depths {
			if depth == limit || depth < limit && tree[k].Leaf != nil {
				columns++
			}
		}
		return columns
	}
	limit, deepest := 0, slices.Max(depths)
	for limit < deepest && columnsAt(limit+1) <= mostColumns {
		limit++
	}
	f := &Figure{Name: "tree", Title: fmt.Sprintf("The tree, with %d leaves", p.Search.Leaves), width: pageWidth, height: float64(2*margin + limit*levelHeight)}
	if limit < deepest {
		f.Title += fmt.Sprintf(": its first %d levels of %d", limit+1, deepest+1)
	}
	columns, column, next := columnsAt(limit), 0, 0
	var nodes []label
	var draw func() spot
	draw = func() spot {
		node, depth := tree[next], depths[next]
		next++
		at := spot{pageWidth * (float64(column) + 0.5) / float64(columns), float64(margin + depth*levelHeight)}
		if node.Leaf != nil || depth == limit {
			column++
			for next < len(tree) && depths[next] > depth {
				next++
			}
		} else {
			first := draw()
			second := draw()
			at.x = (first.x + second.x) / 2
			f.in(inkWhole, 1).line(at, first, 0)
			f.in(inkWhole, 1).line(at, second, 0)
		}
		nodes = append(nodes, label{spot: at, text: p.branchName(node)})
		return at
	}
	draw()
	for _, node := range nodes {
		switch {
		case node.text == "":
			f.in(inkRoute, 0).box(spot{node.x - 2, node.y - 2}, spot{node.x + 2, node.y + 4})
		case columns <= labelledColumns:
			addTag(f, node.spot, node.text)
		default:
			f.in(inkText, 0).dot(node.spot, 2)
		}
	}
	return f
}

// nodeDepths takes a tree that the checker has accepted.
func nodeDepths(tree []certify.Node) (depths []int) {
	open := []int{0}
	for _, node := range tree {
		depth := open[len(open)-1]
		open = open[:len(open)-1]
		depths = append(depths, depth)
		if node.Leaf == nil {
			open = append(open, depth+1, depth+1)
		}
	}
	return depths
}

func (p *proof) branchName(node certify.Node) string {
	switch {
	case node.Set != nil:
		return fmt.Sprint("set ", *node.Set)
	case node.Edge != nil:
		return p.shortName(node.Edge[0]) + "-" + p.shortName(node.Edge[1])
	}
	return ""
}
