package certify_test

import (
	"bytes"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut"
	"github.com/narrowcut/narrowcut/certify"
	"github.com/narrowcut/narrowcut/internal/dev/brute"
	"github.com/narrowcut/narrowcut/internal/dev/tspcheck"
	"github.com/narrowcut/narrowcut/internal/lab/gen"
	"github.com/narrowcut/narrowcut/tsp"
)

// knot needs every kind of branch, and of cut but local ones.
const knot = "../v2/knot.solved.json"

func firstCut(s *certify.Search, is func(certify.Cut) bool) *certify.Cut {
	return &s.Cuts[slices.IndexFunc(s.Cuts, is)]
}

func isComb(c certify.Cut) bool    { return len(c.Teeth) > 0 && len(c.Inner) == 0 }
func isStar(c certify.Cut) bool    { return len(c.Inner) > 0 }
func isParity(c certify.Cut) bool  { return len(c.Dominoes) > 1 }
func isSubtour(c certify.Cut) bool { return len(c.Teeth)+len(c.Dominoes) == 0 }

func firstNode(s *certify.Search, is func(certify.Node) bool) *certify.Node {
	return &s.Tree[slices.IndexFunc(s.Tree, is)]
}

func isLeaf(n certify.Node) bool { return n.Leaf != nil }
func onSet(n certify.Node) bool  { return n.Set != nil }
func onEdge(n certify.Node) bool { return n.Edge != nil }

func addSet(s *certify.Search, places ...int) int {
	s.Sets = append(s.Sets, places)
	return len(s.Sets) - 1
}

func TestForgedSearches(t *testing.T) {
	type search = *certify.Search
	for _, row := range []struct {
		want  string // the claim, and some of its words
		forge func(s search)
	}{
		{"cuts: even number", func(s search) { c := firstCut(s, isComb); c.Teeth = c.Teeth[1:] }},
		{"cuts: even number", func(s search) { c := firstCut(s, isParity); c.Dominoes = c.Dominoes[1:] }},
		{"cuts: teeth meet", func(s search) { c := firstCut(s, isComb); c.Teeth[0] = c.Teeth[1] }},
		{"cuts: a tooth lacks", func(s search) { firstCut(s, isComb).Handle = addSet(s, 0, 15) }},
		{"cuts: a tooth lacks", func(s search) { firstCut(s, isComb).Handle = addSet(s) }},
		{"cuts: within the last", func(s search) { c := firstCut(s, isStar); c.Handle, c.Inner[0] = c.Inner[0], c.Handle }},
		{"cuts: three parts", func(s search) { d := &firstCut(s, isParity).Dominoes[0]; d.A = d.B }},
		{"cuts: right side", func(s search) { firstCut(s, isSubtour).AtLeast++ }},
		{"cuts: right side", func(s search) { firstCut(s, isComb).AtLeast++ }},
		{"cuts: right side", func(s search) { firstCut(s, isStar).AtLeast++ }},
		{"cuts: right side", func(s search) { firstCut(s, isParity).AtLeast++ }},
		{"cuts: all of them", func(s search) { firstCut(s, isSubtour).Handle = addSet(s, 0, 15) }},
		{"cuts: rising", func(s search) { addSet(s, 0, 16) }},
		{"branches: have no node", func(s search) { s.Tree = s.Tree[:len(s.Tree)-1] }},
		{"branches: after the tree", func(s search) { s.Tree = append(s.Tree, *firstNode(s, isLeaf)) }},
		{"branches: neither", func(s search) { *firstNode(s, onSet).Set = addSet(s, 0, 15) }}, // crossed neither twice nor more
		{"branches: neither", func(s search) { firstNode(s, onEdge).Edge = []tsp.City{3, 3} }},
		{"leaves: too low", func(s search) { s.Tree = []certify.Node{{Leaf: &s.Root}} }},
		{"leaves: too low", func(s search) { s.Tree = nil }},
		{"leaves: too low", func(s search) { firstNode(s, onEdge).Edge = []tsp.City{0, 1} }},
		{"leaves: is negative", func(s search) { firstNode(s, isLeaf).Leaf.Values[0] = "-1" }},
		{"leaves: ≥ 4 is negative", func(s search) {
			s.Tree = append([]certify.Node{{Set: new(addSet(s, 0, 2))}, {Leaf: &s.Root}}, certify.Node{Leaf: new(s.Root)})
			s.Tree[1].Leaf = &certify.Multipliers{Unit: "1", Cities: slices.Repeat([]certify.Number{"0"}, 15)}
			s.Tree[2].Leaf.Branches = []certify.Number{"-1"}
			s.Tree = append(s.Tree[:1], append(sampleTree(t), s.Tree[2])...)
		}},
		{"leaves: unit", func(s search) { firstNode(s, isLeaf).Leaf.Unit = "-1" }},
		{"elimination: is negative", func(s search) { s.Root.Values[0] = "-1" }},
		{"leaves: too low", func(s search) { s.Grain = "" }},
	} {
		in, cert := sample(t, knot)
		row.forge(cert.Search)
		requireRejected(t, in, cert, row.want)
	}
}

// sampleTree returns the knot's, as it reads below one more branch on a set.
func sampleTree(t *testing.T) []certify.Node {
	_, cert := sample(t, knot)
	for _, node := range cert.Search.Tree {
		if node.Leaf != nil {
			node.Leaf.Branches = slices.Insert(node.Leaf.Branches, 0, "0")
		}
	}
	return cert.Search.Tree
}

func requireRejected(t *testing.T, in *tsp.Instance, cert *certify.Certificate, want string) {
	t.Helper()
	id, words, _ := strings.Cut(want, ": ")
	report := check(t, in, cert)
	require.Equal(t, certify.Fails, report.Outcome, want)
	require.Nil(t, report.Path, want)
	tspcheck.RequireRejected(t, cert, report)
	names := func(c certify.Claim) bool { return c.ID == id && !c.Holds && strings.Contains(c.Detail, words) }
	assert.True(t, slices.ContainsFunc(report.Claims, names), "%s: %v", want, report.Claims)
}

func TestABoundIsRoundedOnlyAsTheCostsAllow(t *testing.T) {
	in, cert := sample(t, knot)
	cert.Search.Tree = nil
	cert.Search.Grain = cert.Statement.Value
	requireRejected(t, in, cert, "grain: no multiple")

	in, cert = sample(t, knot)
	unused := tsp.NewEdge(cert.Path.Cities[0], cert.Path.Cities[2])
	in = moveProof(t, in, cert, unused, brute.Add(in.Costs.At(unused.U, unused.V), big.NewRat(1, 2)))
	requireRejected(t, in, cert, "grain: no multiple")
}

func moveProof(t *testing.T, in *tsp.Instance, cert *certify.Certificate, e tsp.Edge, cost *big.Rat) *tsp.Instance {
	moved := withCost(t, in, e, cost)
	moved.From, moved.To = cert.Statement.From, cert.Statement.To
	cert.Statement.Digest = cert.Statement.DigestFor(moved.Costs)
	return moved
}

func isUsed(route []tsp.City, e tsp.Edge) bool {
	apart := slices.Index(route, e.U) - slices.Index(route, e.V)
	return slices.Contains([]int{1, len(route) - 1}, max(apart, -apart))
}

// Each pair in turn becomes just cheap enough for a better route, whether it was live or eliminated.
func TestATrueProofFailsOnCostsWithACheaperRoute(t *testing.T) {
	t.Parallel()
	in, original := sample(t, knot)
	value := number(original.Statement.Value)
	tried := 0
	for k := range tsp.City(in.N() * in.N()) {
		e := tsp.Edge{U: k / 15, V: k % 15}
		if e.U >= e.V || isUsed(original.Path.Cities, e) {
			continue
		}
		rest, err := narrowcut.Solve(t.Context(), &tsp.Instance{Costs: in.Costs, From: e.U, To: e.V}, narrowcut.SolveOptions{})
		require.NoError(t, err)
		cost := brute.Sub(brute.Sub(value, rest.Report.Path.Cost), big.NewRat(1, 1))
		if cost.Sign() >= 0 {
			cert := *original
			requireRejected(t, moveProof(t, in, &cert, e, cost), &cert, "leaves")
			tried++
		}
	}
	require.Greater(t, tried, 50)
}

// On coordinates whole groups of pairs are eliminated at once.
func TestNoRootsDualProvesAWorseRouteOptimal(t *testing.T) {
	t.Parallel()
	c, err := gen.Generate("euclidean", 120, 1)
	require.NoError(t, err)
	solution, err := narrowcut.Solve(t.Context(), c.Instance, narrowcut.SolveOptions{})
	require.NoError(t, err)
	r := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		cert, err := certify.Read(bytes.NewReader(encode(t, solution.Certificate)), "copy", 120)
		require.NoError(t, err)
		root := &cert.Search.Root
		one := new(big.Rat).Inv(number(root.Unit))
		for _, raised := range []*certify.Number{&root.Cities[r.IntN(120)], &root.Values[r.IntN(len(root.Values))]} {
			*raised = certify.Number(brute.Add(number(*raised), brute.Mul(one, big.NewRat(r.Int64N(50), 1))).RatString())
		}
		claimWorseRoute(c.Instance, cert)
		requireRejected(t, c.Instance, cert, "leaves")
	}
}

// claimWorseRoute swaps two cities of the route, and keeps the sets what they were.
func claimWorseRoute(in *tsp.Instance, cert *certify.Certificate) {
	route := cert.Path.Cities
	route[1], route[5] = route[5], route[1]
	for k, places := range cert.Search.Sets {
		holds := make([]bool, len(route)+1)
		for ; len(places) > 0; places = places[2:] {
			for at := places[0]; at < places[1]; at++ {
				holds[at] = true
			}
		}
		holds[1], holds[5] = holds[5], holds[1]
		for at, isIn := range holds {
			if isIn != (len(places)%2 == 1) {
				places = append(places, at)
			}
		}
		cert.Search.Sets[k] = places
	}
	value := brute.Add(number(cert.Statement.Value), big.NewRat(1, 1))
	cost := in.RouteCost(route)
	cert.Statement.Value = certify.Number(value.RatString())
	cert.Path = &certify.Route{Cities: route, Cost: certify.Number(cost.RatString()), Ratio: certify.Number(new(big.Rat).Quo(cost, value).RatString())}
}

func TestNoSingleChangeMakesABoundOneTooHighPass(t *testing.T) {
	t.Parallel()
	in, cert := sample(t, knot)
	in.To = in.From
	claimWorseRoute(in, cert)
	requireRejected(t, in, cert, "leaves: too low")
	var document map[string]any
	require.NoError(t, json.Unmarshal(encode(t, cert), &document))
	checked := 0
	mutate(rand.New(rand.NewPCG(1, 1)), "", document["search"], func(change string, changed any) {
		data, err := json.Marshal(changed)
		require.NoError(t, err)
		cert.Search = new(certify.Search)
		require.NoError(t, json.Unmarshal(data, cert.Search))
		require.Equal(t, certify.Fails, check(t, in, cert).Outcome, change)
		checked++
	})
	require.Greater(t, checked, 1000)
}

func TestARouteIsCalledOptimalOnlyAtTheBound(t *testing.T) {
	in, cert := sample(t, knot)
	in.To = in.From
	value := cert.Statement.Value
	claimWorseRoute(in, cert)
	cert.Statement.Value = value
	cert.Path.Ratio = certify.Number(new(big.Rat).Quo(number(cert.Path.Cost), number(value)).RatString())
	require.False(t, check(t, in, cert).Path.Optimal)
	cert.Path.Optimal = true
	requireRejected(t, in, cert, "route: optimality")
}

func TestOnlyThreeCitiesNeedNoSearch(t *testing.T) {
	in, cert := sample(t, knot)
	cert.Search = nil
	requireRejected(t, in, cert, "only-route: must be a search")
}
