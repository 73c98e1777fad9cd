package certify_test

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/tsp"
)

func frozenChoices(t *testing.T, name string) (c certify.Choices, text string) {
	data, err := os.ReadFile("testdata/choices1/" + name + ".json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &c))
	return c, string(data)
}

func checkChoices(t *testing.T, c certify.Choices) *certify.ChoicesReport {
	text, err := json.MarshalIndent(c, "", " ")
	require.NoError(t, err)
	report, err := certify.CheckAlone(t.Context(), bytes.NewReader(text), "c")
	require.NoError(t, err)
	return report.Choices
}

func TestFrozenChoicesHold(t *testing.T) {
	for _, name := range []string{"bomd", "bomc", "layers"} {
		c, _ := frozenChoices(t, name)
		assert.True(t, checkChoices(t, c).Holds, name)
	}
}

func TestForgedChoicesAreRejected(t *testing.T) {
	type choices = certify.Choices
	weigh := func(c *choices, weight certify.Number, side ...tsp.City) {
		c.Cuts = append(c.Cuts, certify.TightCut{Side: side, Weight: weight})
	}
	for _, row := range []struct {
		name, want string
		forge      func(c *choices)
	}{
		{"bomd", "the ratio is 3/2", func(c *choices) { c.Ratio = "8/5" }},
		{"bomd", "wrong degree", func(c *choices) { c.Point[0].Value = "1" }},
		{"bomd", "no tight cut", func(c *choices) { weigh(c, "1", 2, 6) }},
		{"bomd", "no tight cut", func(c *choices) { weigh(c, "1", 2, 2) }},
		{"bomd", "no positive integer", func(c *choices) { weigh(c, "-1", 2) }},
		{"bomd", "no costs", func(c *choices) { c.Cuts = c.Cuts[:0] }},
		{"bomd", "for each of the 1 layers", func(c *choices) { c.Walks = append(c.Walks, c.Walks...) }},
		{"bomd", "the tree is no spanning tree", func(c *choices) { c.Walks[0].Tree[0] = 10 }},
		{"bomd", "the tree is not cheapest", func(c *choices) { weigh(c, "1", 4) }},
		{"bomd", "the join is no T-join", func(c *choices) { c.Walks[0].Join = nil }},
		{"bomd", "none of the point's", func(c *choices) { c.Walks[0].Join = []int{11} }},
		{"bomd", "the doubled edges are no cheapest", func(c *choices) { c.Walks[0].Doubled = []int{2} }},
		{"bomc", "the join is not cheapest", func(c *choices) { c.Walks[0].Join = []int{0, 1, 2, 3, 5} }},
		{"bomc", "do not sum to x", func(c *choices) { c.Walks[0].Weight = "1/3" }},
		{"bomc", "do not sum to x", func(c *choices) { c.Walks = c.Walks[:0] }},
		{"bomc", "with no weight", func(c *choices) { c.Algorithm = "bomd" }},
		{"layers", "the doubled edges are no cheapest", func(c *choices) { c.Walks[0].Doubled = nil }},
		{"layers", "one edge in each", func(c *choices) { c.Walks[0].Tree = c.Walks[1].Tree }},
	} {
		c, _ := frozenChoices(t, row.name)
		row.forge(&c)
		r := checkChoices(t, c)
		assert.False(t, r.Holds, row.want)
		assert.Contains(t, r.Failure, row.want)
	}
}

func TestChoicesAtAPointWithASmallCutAreRejected(t *testing.T) {
	c, _ := frozenChoices(t, "bomc")
	c.Cities = 5
	c.Point = []certify.EdgeValue{
		{U: 0, V: 1, Value: "1/2"}, {U: 0, V: 4, Value: "1/2"},
		{U: 1, V: 2, Value: "1"}, {U: 1, V: 3, Value: "1/2"}, {U: 2, V: 3, Value: "1"}, {U: 3, V: 4, Value: "1/2"},
	}
	assert.Contains(t, checkChoices(t, c).Failure, "violates a cut")
}

func TestMalformedChoicesAreErrors(t *testing.T) {
	_, text := frozenChoices(t, "bomd")
	for want, change := range map[string][2]string{
		"c:1: it has version 2":    {`"version":1`, `"version":2`},
		"c:1: the algorithm must":  {"bomd", "gao"},
		"c:1: a limit was reached": {`"cities":8`, `"cities":80`},
		"c:2: unknown field":       {`"tree"`, "\n\"Tree\""},
		"over 32 bits":             {`"weight":"1"`, `"weight":"10000000000"`},
		"over 262144 bytes":        {`"tree"`, strings.Repeat(" ", 1<<18) + `"tree"`},
	} {
		_, err := certify.CheckAlone(t.Context(), strings.NewReader(strings.Replace(text, change[0], change[1], 1)), "c")
		assert.ErrorContains(t, err, want)
	}
}
