package cone

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"

	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/engine/graph"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/rational"
	"github.com/narrowcut/narrowcut/tsp"
)

// A Case is an instance, with an optimal point and a run of an algorithm from it.
type Case struct {
	Ratio rational.Rat // of the least walk to c(x)

	*support
	algorithm string
	weights   []int64 // by tight cut
	walks     []certify.ChosenWalk
}

func (s *support) costsOf(weights []int64) costs {
	c := s.zero
	for k, weight := range weights {
		if weight != 0 {
			c = c.plus(weight, s.tight[k].edges)
		}
	}
	return costs(c)
}

// value returns c(x).
func (c *Case) value() (value rational.Rat) {
	for k, cut := range c.tight {
		value = value.Add(cut.size.Mul(rational.Int(c.weights[k])))
	}
	return value
}

// Instance returns the shortest paths within the support, and the point.
func (c *Case) Instance() gen.Case {
	lengths := c.costsOf(c.weights)
	in := gen.Metric(c.N, func(u, v tsp.City) int64 {
		if k := slices.Index(c.Edges, tsp.NewEdge(u, v)); k >= 0 {
			return lengths[k]
		}
		const absent = 1 << 40
		return absent
	})
	return gen.Case{Instance: in, Point: c.Shares()}
}

func (c *Case) choices() certify.Choices {
	choices := certify.Choices{
		Format: certify.ChoicesFormat, Version: 1, Algorithm: c.algorithm, Cities: c.N, Ratio: certify.Number(c.Ratio.String()), Walks: c.walks,
	}
	for k, e := range c.Edges {
		choices.Point = append(choices.Point, certify.EdgeValue{U: e.U, V: e.V, Value: certify.Number(c.X[k].String())})
	}
	for k, weight := range c.weights {
		if weight != 0 {
			side := slices.DeleteFunc(graph.Cities(c.N), func(v tsp.City) bool { return c.tight[k].side>>v&1 == 0 })
			choices.Cuts = append(choices.Cuts, certify.TightCut{Side: side, Weight: certify.Number(strconv.FormatInt(weight, 10))})
		}
	}
	return choices
}

// Certificate returns one that the checker has accepted.
func (c *Case) Certificate(ctx context.Context) (string, error) {
	text, err := json.Marshal(c.choices())
	if err != nil {
		return "", err
	}
	report, err := certify.CheckAlone(ctx, bytes.NewReader(text), "the choices")
	if err == nil && !report.Holds() {
		err = errors.New(report.Choices.Failure)
	}
	return string(text) + "\n", err
}
