package report_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/show/report"
)

const hostile = `</text></title><script>alert(1)</script> \input{x} 5% & _#`

func prove(t *testing.T, c gen.Case, gamma *big.Rat) *narrowcut.Result {
	result, err := narrowcut.Prove(t.Context(), c.Instance, narrowcut.Options{Point: c.Point, Gamma: gamma})
	require.NoError(t, err)
	return result
}

func example(t *testing.T, name string) gen.Case {
	c, err := gen.Example(name)
	require.NoError(t, err)
	return c
}

func hostileExample(t *testing.T) gen.Case {
	c := example(t, "gao")
	c.Instance.Name = hostile
	c.Instance.Names = []string{hostile, `\input{x}`, "<script>", "a&b", `"`, "}", "$", "%"}
	return c
}

func TestFiguresAreWellFormedAndNamesStayText(t *testing.T) {
	result := prove(t, hostileExample(t), nil)
	var names []string
	for _, figure := range report.Figures(report.Subject{Certificate: result.Certificate, Report: result.Report}) {
		names = append(names, figure.Name)
		var svg, tikz bytes.Buffer
		require.NoError(t, figure.SVG(&svg))
		require.NoError(t, figure.TikZ(&tikz))
		for decoder := xml.NewDecoder(&svg); ; {
			token, err := decoder.Token()
			if err != nil {
				require.ErrorIs(t, err, io.EOF)
				break
			}
			if element, ok := token.(xml.StartElement); ok {
				assert.Contains(t, []string{"svg", "title", "g", "path", "circle", "text"}, element.Name.Local)
			}
		}
		_, body, _ := strings.Cut(tikz.String(), "\n")
		body = strings.NewReplacer(`\{`, "", `\}`, "", `\%`, "", `\&`, "").Replace(body)
		assert.NotContains(t, body, `\input`)
		assert.False(t, strings.ContainsAny(body, "%&"), figure.Name)
		assert.Equal(t, strings.Count(body, "{"), strings.Count(body, "}"))
	}
	assert.Equal(t, []string{"point", "cuts", "bound", "multiplier", "route", "layer-1", "layer-2", "flow-1", "flow-2"}, names)
}

func TestLabelsAreDrawnOverTheFlow(t *testing.T) {
	result := prove(t, example(t, "tight"), nil)
	figures := report.Figures(report.Subject{Certificate: result.Certificate, Report: result.Report})
	var svg strings.Builder
	require.NoError(t, figures[len(figures)-2].SVG(&svg))
	require.Contains(t, svg.String(), ">Q1<")
	assert.Less(t, strings.LastIndex(svg.String(), `stroke="currentColor"`), strings.Index(svg.String(), "<text"))
}

func TestFiguresCompileWithAnyNames(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		shared.Missing(t, "pdflatex")
	}
	c := hostileExample(t)
	c.Instance.Names = []string{hostile, "北京", "Dąbrowa", "Łódź", "Αθήνα", "Việt 🚚", "$~^|", "Þórshöfn"}
	result := prove(t, c, nil)
	var document strings.Builder
	document.WriteString(`\documentclass{article}\usepackage{tikz}\begin{document}`)
	for _, figure := range report.Figures(report.Subject{Certificate: result.Certificate, Report: result.Report}) {
		require.NoError(t, figure.TikZ(&document))
	}
	assert.Contains(t, document.String(), `\L{}\'{o}d\'{z}`)
	tex := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "figures.tex")
	tex.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(tex.Dir, "figures.tex"), []byte(document.String()+`\end{document}`), 0o600))
	out, err := tex.CombinedOutput()
	require.NoError(t, err, string(out))
}
