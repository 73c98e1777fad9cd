package report

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"
)

// SVG writes the figure as a file of its own.
func (f *Figure) SVG(w io.Writer) error {
	_, err := w.Write(f.svg(`xmlns="http://www.w3.org/2000/svg" style="background:#fff"`))
	return err
}

// svg makes one path of all the lines in a group, which keeps large figures quick.
func (f *Figure) svg(attributes string) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg %s viewBox="0 0 %s %s" width="%[2]s" height="%[3]s" role="img" font-family="system-ui,sans-serif" font-size="12" stroke-linecap="round"><title>%s</title>`,
		attributes, short(f.width), short(f.height), html.EscapeString(f.Title))
	for _, g := range f.groups {
		fmt.Fprintf(&out, "\n"+`<g class="%s" color="#%s" fill="currentColor">`, g.ink.name, g.ink.colour)
		if len(g.lines) > 0 {
			fmt.Fprintf(&out, `<path fill="none" stroke="currentColor" stroke-width="%s" vector-effect="non-scaling-stroke"`, short(g.width))
			if g.ink.dashes != nil {
				var lengths []string
				for _, length := range g.ink.dashes {
					lengths = append(lengths, short(length*g.width))
				}
				fmt.Fprintf(&out, ` stroke-dasharray="%s"`, strings.Join(lengths, " "))
			}
			out.WriteString(` d="`)
			for _, l := range g.lines {
				out.WriteString("M" + l.from.svg())
				if l.bow != 0 {
					out.WriteString("Q" + l.control().svg())
				}
				out.WriteString(" " + l.to.svg())
			}
			out.WriteString(`"/>`)
		}
		for _, b := range g.boxes {
			fmt.Fprintf(&out, `<path d="M%sH%sV%sH%sZ"/>`, b.from.svg(), short(b.to.x), short(b.to.y), short(b.from.x))
		}
		for _, d := range g.dots {
			fmt.Fprintf(&out, `<circle cx="%s" cy="%s" r="%s"/>`, short(d.x), short(d.y), short(d.radius))
		}
		for _, l := range g.labels {
			fmt.Fprintf(&out, `<text x="%s" y="%s" text-anchor="%s">%s</text>`, short(l.x), short(l.y+4), l.anchor, html.EscapeString(l.text))
		}
		out.WriteString("</g>")
	}
	out.WriteString("\n</svg>\n")
	return out.Bytes()
}

func (s spot) svg() string { return short(s.x) + " " + short(s.y) }

func short(v float64) string { return strconv.FormatFloat(math.Round(100*v)/100+0, 'f', -1, 64) }
