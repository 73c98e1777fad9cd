package certify

import (
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/narrowcut/narrowcut/tsp"
	"github.com/narrowcut/narrowcut/tsplib"
)

// A bench holds the objects of the proof on Figure 5, with those of its first layer.
type bench struct {
	tree
	work         allowance
	cert         *Certificate
	witness      *Layer
	statement    statement
	trees        []tree
	y, beyond, r vector
	bad          []int
	walk         walk
}

func newBench(t *testing.T) *bench {
	open := func(name string) *os.File {
		file, err := os.Open("testdata/v1/" + name)
		require.NoError(t, err)
		t.Cleanup(func() { require.NoError(t, file.Close()) })
		return file
	}
	in, _, err := tsplib.Read(open("tight.tsp"), "tight", tsplib.Options{})
	require.NoError(t, err)
	b := &bench{work: newAllowance(t.Context(), in.N())}
	b.cert, err = Read(open("tight.point.json"), "tight", in.N())
	require.NoError(t, err)
	b.witness = &b.cert.Layers[0]
	b.statement, _ = checkStatement(in, b.cert, Expectation{})
	x, _ := checkFeasible(b.work, problem{Instance: in, given: in}, b.cert.Point, b.statement.value)
	cuts, _ := checkChain(b.work, x, b.cert.Parts)
	layers, _ := checkLayers(cuts, b.cert.Layers)
	for i, l := range layers {
		found, _ := checkMatroid("matroid", l, b.cert.Layers[i].Tree, x.byCost())
		b.trees = append(b.trees, found)
	}
	b.tree = b.trees[0]
	none := vector{den: big.NewInt(1)}
	b.y, b.beyond = parityCorrection(b.tree, none, b.statement.gamma)
	b.r, b.bad = reconnectionCosts(b.tree)
	var claims []Claim
	b.walk, claims = checkLayer(b.tree, b.witness, none, b.statement.gamma)
	require.Zero(t, failures(claims))
	return b
}

// If the paper is right, no certificate that gets this far can fail these
// claims. So each is shown to fail on objects that are not the paper's.
func TestEachClaimCanFail(t *testing.T) {
	g := newGamma(big.NewRat(1, 17))
	second := func(_ *big.Rat, claim Claim) Claim { return claim }
	oneLayer := func(walk, parity int64) []LayerCosts {
		return []LayerCosts{{Lambda: whole(1), Walk: whole(walk), Forest: whole(0), Parity: whole(parity), ReconnectionCap: whole(0)}}
	}
	for name, breakAndCheck := range map[string]func(b *bench) Claim{
		"tree-cost":              func(b *bench) Claim { return checkTreeCost(b.trees, whole(11)) },
		"tree-cost of a circuit": func(*bench) Claim { return checkCircuitTreeCost(whole(10), whole(10), 5) },
		"savings: a cut's own": func(b *bench) Claim {
			b.lonely[1] = b.lonely[0]
			return checkSavings(b.chain, b.trees, savings(b.chain, b.trees))
		},
		"savings: the forests": func(b *bench) Claim {
			b.trees[1].forest = b.trees[1].forest[1:]
			return checkSavings(b.chain, b.trees, savings(b.chain, b.trees))
		},
		"parity: the basic correction alone": func(b *bench) Claim {
			return checkParity(b.tree, combine(b.all, term{g.share, b.x}, term{g.value, b.incidence(b.spanning)}), b.beyond)
		},
		"parity: below the basic correction": func(b *bench) Claim {
			return checkParity(b.tree, b.y, combine(b.all, term{whole(-1), b.x}))
		},
		"bad-edges": func(b *bench) Claim {
			return checkBadEdges(b.point, combine(b.all, term{whole(1), b.y}, term{g.value, b.incidence(b.bad[:1])}), b.bad, g)
		},
		"transportation: Hall's condition": func(b *bench) Claim {
			b.x = combine(b.all, term{big.NewRat(1, 2), b.x})
			claim := checkTransportation(b.layer, nil, []int{2, 3})
			require.Contains(t, claim.Detail, "break Hall's condition")
			return claim
		},
		"half-reconnection": func(b *bench) Claim { return checkHalfReconnection(b.point, b.r, b.bad, new(big.Rat)) },
		"reconnection": func(b *bench) Claim {
			return checkReconnection(sum(b.walk.ReconnectionCap, big.NewRat(1, 1e9)), reconnectionBudget(b.tree), g)
		},
		"join: too dear":     func(b *bench) Claim { return second(checkJoin(b.tree, b.witness.Join, b.r, whole(1))) },
		"join: wrong parity": func(b *bench) Claim { return second(checkJoin(b.tree, b.witness.Join[1:], b.r, whole(99))) },
		"walk: not connected": func(b *bench) Claim {
			b.edges = []tsp.Edge{{U: b.From, V: b.To}}
			b.forest = nil
			_, claim := checkWalk(b.tree, []int{0}, nil)
			return claim
		},
		"theorem: the average is above the proof's bound": func(*bench) Claim {
			return second(checkTheorem(oneLayer(5, 4), whole(5), whole(9)))
		},
		"theorem: the proof's bound is above the ratio": func(*bench) Claim {
			return second(checkTheorem(oneLayer(5, 10), whole(5), whole(9)))
		},
		"shortcut": func(b *bench) Claim {
			_, claim := checkShortcut(b.point, b.statement, b.walk, whole(6), b.cert)
			return claim
		},
	} {
		claim := breakAndCheck(newBench(t))
		require.False(t, claim.Holds, name)
		require.Contains(t, name, claim.ID)
	}
}

// No feasible point has crossing narrow cuts, so the check is given an infeasible one.
func TestTheChainCheckDoesNotAssumeAChain(t *testing.T) {
	costs, err := tsp.FromIntegers(4, func(_, _ tsp.City) int64 { return 1 })
	require.NoError(t, err)
	support := []EdgeValue{{0, 1, "1/2"}, {0, 2, "1/2"}, {1, 2, "1/2"}, {1, 3, "1/2"}, {2, 3, "1/2"}}
	x, err := readPoint(problem{Instance: tsp.NewInstance("", costs)}, support)
	require.NoError(t, err)
	_, claim := checkChain(newAllowance(t.Context(), 4), x, [][]tsp.City{{0}, {1}, {2}, {3}})
	require.Equal(t, "the cut around {1, 3} is narrow, but is not in the list", claim.Detail)
}

func TestAMissingClaimFailsTheCertificate(t *testing.T) {
	b := newBench(t)
	whole, err := Check(t.Context(), b.Instance, b.cert)
	require.NoError(t, err)
	require.Equal(t, Holds, whole.Outcome)
	r := &Report{Claims: slices.DeleteFunc(whole.Claims, func(c Claim) bool { return c.ID == "parity" })}
	r.conclude(b.cert)
	require.Equal(t, Fails, r.Outcome)
}

func TestRunsAgreeWithPlainSums(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for n := 1; n < 20; n++ {
		list := zeros(n)
		for _, entry := range list {
			entry.SetInt64(r.Int64N(100))
		}
		for hi := range n + 1 {
			for lo := range hi {
				want := new(big.Int)
				for _, entry := range list[lo:hi] {
					addTo(want, entry)
				}
				total, largest := newRuns(list).sumAndMax(lo, hi)
				require.Zero(t, total.Cmp(want))
				require.Zero(t, largest.Cmp(slices.MaxFunc(list[lo:hi], (*big.Int).Cmp)))
			}
		}
	}
}

func TestMeetAgreesWithClimbing(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	parent := []int{0}
	for node := 1; node < 200; node++ {
		parent = append(parent, max(0, node-1-r.IntN(4)))
	}
	tree := &nesting{parent: parent, top: heavyPaths(parent)}
	for u := range parent {
		for v := range parent {
			a, b := u, v
			for a != b {
				a, b = min(a, b), parent[max(a, b)]
			}
			require.Equal(t, a, tree.meet(u, v))
		}
	}
}

func TestASearchThatRunsOutOfStepsDecidesNothing(t *testing.T) {
	work := newAllowance(t.Context(), 10)
	require.True(t, work.spend(1<<30))
	require.NoError(t, work.err())
	require.False(t, work.spend(1<<31))
	require.ErrorIs(t, work.err(), ErrLimit)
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
