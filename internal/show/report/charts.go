package report

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
)

func float(r *big.Rat) float64 {
	v, _ := r.Float64()
	return v
}

// boundFigure shows how the proof's bound adds up, in each layer and on average, in multiples of c(x).
func (p *proof) boundFigure(ratio *big.Rat) *Figure {
	const left, top, rowHeight, maxRows = 150, 54, 30, 12
	share := func(cost *big.Rat) float64 { return float(new(big.Rat).Quo(cost, p.Value)) }
	type row struct {
		name  string
		parts [4]float64 // forest, parity, reconnection, and the walk itself
	}
	rows := []row{}
	average := row{name: "average"}
	most := float(ratio)
	for i, l := range p.Layers {
		r := row{fmt.Sprintf("layer %d, λ = %s", i+1, shortFraction(l.Lambda)), [4]float64{share(l.Forest), share(l.Parity), share(l.ReconnectionCap), share(l.Walk)}}
		for k, part := range r.parts {
			average.parts[k] += float(l.Lambda) * part
		}
		if i < maxRows {
			rows = append(rows, r)
			most = max(most, r.parts[0]+r.parts[1]+r.parts[2], r.parts[3])
		}
	}
	rows = append(rows, average)
	bottom := top + rowHeight*float64(len(rows))
	f := &Figure{Name: "bound", Title: "How the bound adds up", width: pageWidth, height: bottom + 32}
	x := func(v float64) float64 { return left + (pageWidth-left-70)*v/most }
	for k, i := range []ink{inkForest, inkJoin, inkDoubled} {
		f.in(i, 0).box(spot{left + 170*float64(k), 10}, spot{left + 170*float64(k) + 12, 22})
		f.in(inkText, 0).label(spot{left + 170*float64(k) + 18, 16}, "start", []string{"forest c(F)", "parity c(y)", "reconnection bound"}[k])
		for at, r := range rows {
			y := top + rowHeight*float64(at)
			start := []float64{0, r.parts[0], r.parts[0] + r.parts[1]}[k]
			f.in(i, 0).box(spot{x(start), y + 4}, spot{x(start + r.parts[k]), y + 22})
		}
	}
	marks := f.in(inkText, 3)
	marks.line(spot{left + 540, 9}, spot{left + 540, 23}, 0)
	marks.label(spot{left + 550, 16}, "start", "the walk that was found")
	for at, r := range rows {
		y := top + rowHeight*float64(at)
		total := r.parts[0] + r.parts[1] + r.parts[2]
		marks.label(spot{left - 10, y + 13}, "end", r.name)
		marks.line(spot{x(r.parts[3]), y + 1}, spot{x(r.parts[3]), y + 25}, 0)
		marks.label(spot{pageWidth - 8, y + 13}, "end", fmt.Sprintf("%.4f", total))
	}
	for _, limit := range []*big.Rat{big.NewRat(1, 1), ratio} {
		f.in(inkWhole, 1).line(spot{x(float(limit)), top - 6}, spot{x(float(limit)), bottom + 4}, 0)
		marks.label(spot{x(float(limit)), bottom + 18}, "middle", shortFraction(limit)+" · c(x)")
	}
	return f
}

// multiplierFigure plots the coefficient of c(x^Q) against x(Q), with the instance's cuts on it.
func (p *proof) multiplierFigure(gamma float64) *Figure {
	multiplier := func(q float64) float64 {
		if (1-gamma)/2*(2-q) > gamma {
			return q - 1.5 - gamma*(q-1.5+1/(2-q))
		}
		return (1-gamma)*q/2 - 1
	}
	const left, right, top, bottom, samples = 60, pageWidth - 20, 24, 250, 200
	f := &Figure{Name: "multiplier", Title: "The multiplier for γ = " + clip(string(p.cert.Statement.Gamma)), width: pageWidth, height: 296}
	lowest, highest := multiplier(1), 0.05
	for k := range samples {
		highest = max(highest, multiplier(1+float64(k)/samples))
	}
	at := func(q, m float64) spot {
		return spot{left + (right-left)*(q-1), bottom - (bottom-top)*(m-lowest)/(highest-lowest)}
	}
	for k, name := range []string{"1", "5/4", "3/2", "7/4", "2"} {
		q := 1 + float64(k)/4
		f.in(inkFaint, 1).line(at(q, lowest), at(q, highest), 0)
		f.in(inkText, 0).label(spot{at(q, 0).x, bottom + 16}, "middle", name)
	}
	f.in(inkText, 0).label(spot{(left + right) / 2, bottom + 36}, "middle", "x(Q)")
	for m := math.Ceil(4*lowest) / 4; m <= highest; m += 0.25 {
		f.in(inkFaint, 1).line(at(1, m), at(2, m), 0)
		f.in(inkText, 0).label(spot{left - 8, at(1, m).y}, "end", short(m))
	}
	f.in(inkWhole, 1.5).line(at(1, 0), at(2, 0), 0)
	for k := range samples {
		a := 1 + float64(k)/samples
		b := 1 + float64(k+1)/samples
		f.in(inkFractional, 2).line(at(a, multiplier(a)), at(b, multiplier(b)), 0)
	}
	for _, size := range p.layerSizes {
		q, i := float(size), inkText
		if p.failed["multiplier"] && multiplier(q) > 0 {
			i = inkWitness
		}
		f.in(i, 1).dot(at(q, multiplier(q)), 5)
		if len(p.layerSizes) <= 8 && q > 1 {
			f.in(i, 1).label(spot{at(q, 0).x + 8, at(q, multiplier(q)).y + 15}, "start", shortFraction(size))
		}
	}
	return f
}

// histogram draws counts by hundredths, on a logarithmic scale so that the rare worst cases show.
func histogram(name, title string, bins map[int]int64) *Figure {
	const left, right, top, bottom = 70, pageWidth - 24, 14, 190
	f := &Figure{Name: name, Title: title, width: pageWidth, height: 222}
	keys := slices.Sorted(maps.Keys(bins))
	lo := min(100, max(0, keys[0])) - 1
	hi := max(160, min(1000, keys[len(keys)-1]))
	decades := math.Ceil(math.Log10(float64(max(10, slices.Max(slices.Collect(maps.Values(bins))))))) + 0.3
	x := func(bin int) float64 { return left + (right-left)*float64(bin-lo)/float64(hi-lo) }
	y := func(count float64) float64 { return bottom - (bottom-top)*(math.Log10(count)+0.3)/decades }
	for power := 0; float64(power) < decades; power++ {
		f.in(inkFaint, 1).line(spot{left, y(math.Pow10(power))}, spot{right, y(math.Pow10(power))}, 0)
		f.in(inkText, 0).label(spot{left - 8, y(math.Pow10(power))}, "end", short(math.Pow10(power)))
	}
	for _, bin := range keys {
		f.in(inkFractional, 0).box(spot{x(bin-1) + 0.5, y(float64(max(1, bins[bin])))}, spot{x(bin) - 0.5, bottom})
	}
	for bin := (lo + 10) / 10 * 10; bin <= hi; bin += 10 {
		f.in(inkText, 0).label(spot{x(bin), bottom + 16}, "middle", short(float64(bin)/100))
	}
	f.in(inkJoin, 1.5).line(spot{x(150), top}, spot{x(150), bottom}, 0)
	return f
}
