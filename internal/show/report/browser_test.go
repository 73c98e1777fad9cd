package report_test

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/internal/dev/shared"
	"github.com/narrowcut/narrowcut/internal/engine/atomicfile"
	"github.com/narrowcut/narrowcut/internal/lab/campaign"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/internal/show/report"
)

type browser struct {
	*testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) browser {
	path, err := exec.LookPath("chromium")
	if err != nil {
		shared.Missing(t, "chromium")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1000, 800),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute))
	ctx, cancelAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		cancel()
		cancelAllocator()
	})
	return browser{t, ctx}
}

func (b browser) open(write func(io.Writer) error) (size int64) {
	path := filepath.Join(b.TempDir(), "page.html")
	require.NoError(b, atomicfile.Write(b.Context(), path, write))
	require.NoError(b, chromedp.Do(b.ctx, chromedp.Navigate("file://"+path)))
	info, err := os.Stat(path)
	require.NoError(b, err)
	assert.Equal(b, "0", b.eval(`performance.getEntriesByType("resource").length`), "the page must fetch nothing")
	assert.Equal(b, "true", b.eval(`document.documentElement.scrollWidth <= innerWidth`), "the page must not scroll sideways")
	return info.Size()
}

func (b browser) openProof(result *narrowcut.Result) int64 {
	return b.open(func(w io.Writer) error {
		return report.Proof(w, report.Subject{Certificate: result.Certificate, Report: result.Report})
	})
}

func (b browser) eval(expression string) string {
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(b, err)
	return value
}

func (b browser) shows(selector string) bool {
	return b.eval(fmt.Sprintf(`document.querySelector(%q)?.getBoundingClientRect().width > 0`, selector)) == "true"
}

func (b browser) emulate(media, scheme string) {
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media, Features: features})
	require.NoError(b, err)
}

func TestPagesInABrowser(t *testing.T) {
	b := startBrowser(t)

	b.openProof(prove(t, hostileExample(t), nil))
	assert.Contains(t, b.eval(`document.querySelector("h1").textContent`), hostile)
	assert.Equal(t, "1", b.eval(`document.scripts.length`))
	assert.Contains(t, b.eval(`document.querySelector("#claims").innerText`), "128/51")
	assert.True(t, b.shows("#layer-1 g.bad") && b.shows("#flow-1") && !b.shows("#layer-2"))
	require.NoError(t, chromedp.Do(b.ctx, chromedp.Click(chromedp.CSS("#show-bad"))))
	assert.True(t, !b.shows("#layer-1 g.bad") && b.shows("#layer-1 g.join"))
	require.NoError(t, chromedp.Do(b.ctx, chromedp.SendKeys(chromedp.CSS("#layer"), "2")))
	assert.True(t, b.shows("#layer-2") && !b.shows("#layer-1"))

	const ink = `getComputedStyle(document.querySelector("#point g.text")).color`
	b.emulate("screen", "dark")
	assert.Equal(t, "rgb(230, 237, 243)", b.eval(ink))
	b.emulate("print", "dark")
	assert.Equal(t, "rgb(31, 35, 40)", b.eval(ink))
	assert.True(t, b.shows("#layer-1 g.bad") && b.shows("#layer-2"), "print shows everything")
	b.emulate("screen", "light")

	b.openProof(prove(t, example(t, "tight"), big.NewRat(1, 18)))
	assert.Equal(t, "What fails", b.eval(`document.querySelector("h2").textContent`))
	assert.True(t, b.shows("#multiplier g.witness"))

	infeasible := example(t, "gao")
	infeasible.Point = infeasible.Point[1:]
	b.openProof(prove(t, infeasible, nil))
	assert.True(t, b.shows("#point g.witness") && !b.shows("#cuts"))

	large, err := gen.Generate("euclidean", 10_000, 1)
	require.NoError(t, err)
	assert.Less(t, b.openProof(prove(t, large, nil)), int64(5<<20))
	assert.Equal(t, "true", b.eval(`document.querySelectorAll("*").length < 5000`), "a large page must have few elements")
	const view = `document.querySelector("#point svg").viewBox.baseVal.width`
	require.NoError(t, chromedp.Do(b.ctx, chromedp.DoubleClick(chromedp.CSS("#point svg"))))
	assert.Equal(t, "450", b.eval(view))

	c, err := campaign.Open("../../lab/campaign/testdata/v1")
	require.NoError(t, err)
	summary, err := c.Summary()
	require.NoError(t, err)
	b.open(func(w io.Writer) error { return report.Campaign(w, summary) })
	assert.True(t, b.shows("#failed") && b.shows("#walk g.fractional") && b.shows("#coverage"))
}
