package certify

import (
	"math/big"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A bench is a checker that has accepted a certificate, with the first layer's vectors at hand.
type bench struct {
	*layer
	beyond vector
	bad    []int
	budget *big.Rat
}

func newBench(t *testing.T) bench {
	open := func(name string) *os.File {
		file, err := os.Open("testdata/v1/" + name)
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, file.Close()) })
		return file
	}
	in, _, err := tsplib.Read(open("tight.tsp"), "tight", tsplib.Options{})
	require.NoError(t, err)
	cert, err := Read(open("tight.point.json"), "tight", in.N())
	require.NoError(t, err)
	c := &checker{ctx: t.Context(), in: in, cert: cert, report: &Report{}}
	require.NoError(t, c.readStatement())
	require.True(t, c.checkLP())
	c.checkProof()
	require.Equal(t, Holds, c.conclude().Outcome)
	b := bench{layer: c.layers[0]}
	b.beyond = b.defineParity(nil)
	b.bad, b.budget = b.defineReconnection()
	return b
}

// If the paper is right, no certificate that gets this far can fail these
// claims. So each is shown to fail on objects that are not the paper's.
func TestEachClaimCanFail(t *testing.T) {
	last := func(b bench, id string) Claim {
		return b.report.Claims[slices.IndexFunc(b.report.Claims, func(c Claim) bool { return c.ID == id })]
	}
	for name, breakAndCheck := range map[string]func(b bench) Claim{
		"tree-cost": func(b bench) Claim {
			b.Tree = whole(1000)
			return b.checkTreeCost()
		},
		"savings: a cut's own": func(b bench) Claim {
			b.lonely[1] = b.lonely[0]
			return b.checkSavings(b.defineSavings())
		},
		"savings: the forests": func(b bench) Claim {
			return b.checkSavings(b.defineSavings()) // defined twice, they count twice
		},
		"parity: no completion": func(b bench) Claim {
			b.y = b.combine(term{b.share, b.x}, term{b.gamma, b.incidence(b.witness.Tree)})
			return b.checkParity(b.beyond)
		},
		"parity: below the basic correction": func(b bench) Claim {
			return b.checkParity(b.combine(term{whole(-1), b.x}))
		},
		"bad-edges": func(b bench) Claim {
			b.y = b.combine(term{whole(1), b.y}, term{b.gamma, b.incidence(b.bad[:1])})
			return b.checkBadEdges(b.bad)
		},
		"transportation: Hall's condition": func(b bench) Claim {
			b.x = b.combine(term{big.NewRat(1, 2), b.x})
			b.witness.Hall = []int{2, 3}
			claim := b.checkTransportation()
			require.Contains(t, claim.Detail, "break Hall's condition")
			return claim
		},
		"half-reconnection": func(b bench) Claim { return b.checkHalfReconnection(b.bad, new(big.Rat)) },
		"reconnection": func(b bench) Claim {
			b.y = b.combine(term{whole(100), b.y})
			b.defineReconnection()
			return b.checkReconnection()
		},
		"join: too dear": func(b bench) Claim {
			b.Parity = whole(1)
			b.Reconnection = whole(0)
			return b.checkJoin()
		},
		"join: wrong parity": func(b bench) Claim {
			b.witness.Join = b.witness.Join[1:]
			return b.checkJoin()
		},
		"walk: not connected": func(b bench) Claim {
			b.edges = []tsp.Edge{{U: b.in.From, V: b.in.To}}
			b.forest = nil
			b.witness.Join = []int{0}
			b.witness.Doubled = nil
			return b.checkWalk()
		},
		"theorem: the average is above the proof's bound": func(b bench) Claim {
			b.Walk, b.report.Claims = whole(1000), nil
			b.checkTheorem()
			return last(b, "theorem")
		},
		"theorem: the proof's bound is above the ratio": func(b bench) Claim {
			b.Parity, b.report.Claims = whole(1000), nil
			b.checkTheorem()
			return last(b, "theorem")
		},
		"shortcut": func(b bench) Claim {
			b.ratio = big.NewRat(1, 2)
			return b.checkShortcut()
		},
	} {
		claim := breakAndCheck(newBench(t))
		require.False(t, claim.Holds, name)
		require.Contains(t, name, claim.ID)
	}
}

// No feasible point has crossing narrow cuts, so the check is given an infeasible one.
func TestTheChainCheckDoesNotAssumeAChain(t *testing.T) {
	b := newBench(t)
	costs, err := tsp.FromIntegers(4, func(_, _ tsp.City) int64 { return 1 })
	require.NoError(t, err)
	b.in = tsp.NewInstance("", costs)
	b.cert.Parts = [][]tsp.City{{0}, {1}, {2}, {3}}
	b.cert.Point = []EdgeValue{{0, 1, "1/2"}, {0, 2, "1/2"}, {1, 2, "1/2"}, {1, 3, "1/2"}, {2, 3, "1/2"}}
	require.NoError(t, b.readPoint())
	require.Equal(t, "the cut around {1, 3} is narrow, but is not in the list", b.checkChain().Detail)
}

func TestAMissingClaimFailsTheCertificate(t *testing.T) {
	b := newBench(t)
	b.report = &Report{Claims: slices.DeleteFunc(b.report.Claims, func(c Claim) bool { return c.ID == "parity" })}
	require.Equal(t, Fails, b.conclude().Outcome)
}

func TestNumbersHaveOneSpelling(t *testing.T) {
	for _, good := range []Number{"0", "-7", "845/2", "-1/3", "123456789012345678901234567890/11"} {
		r, err := good.Rat()
		require.NoError(t, err)
		require.Equal(t, string(good), r.RatString())
	}
	for _, bad := range []Number{"", "-", "-0", "+1", "01", "1/1", "0/3", "2/4", "1/-2", "1/0", "1/02", "1/", "/2", "1/2/3", "1.5", "1e9", "0x1", "1_0", " 1"} {
		_, err := bad.Rat()
		require.Error(t, err, bad)
	}
}
