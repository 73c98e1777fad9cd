// Faults plants one bug at a time, by a build overlay, and shows what catches
// it. No fault is ever in the source tree. Run it from the checkout:
//
//	go run ./internal/dev/faults
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// The tests that are expected to catch faults, as a package and a pattern.
const (
	proof      = "./proptests EveryClaim|Exhaustion"
	arithmetic = "./proptests Rational|TheSimplex"
	separation = "./subtour Separation"
	checker    = "./certify/... ."
	searches   = "./certify/... Forged|Reason|Rounded|TrueProof|Worse|TooHigh|CalledOptimal"
	callers    = "./certify Callers|Walk|FixedArc"
	stored     = "./certify EachExample|ToASearch"
	bounds     = "./tsp NeverOverstates"
	linear     = "./internal/lab/program Forged"
	solver     = ". SolveAgrees|SolveBranches"
)

// A fault replaces one piece of a file.
type fault struct{ name, file, old, new, tests string }

var faults = []fault{
	{"r is ignored in the join", "internal/search/deletion/deletion.go", "s.WithReconnection(cuts, lonely), t)", "s.cost, t)", proof},
	{"D is not doubled", "certify/internal/theorem/walk.go", "join, doubled, doubled)", "join, doubled)", proof},
	{"the forest is not reconnected", "bomd/bomd.go", "l.Doubled = walk.Doubled", "l.Doubled = nil", proof},
	{"a narrow cut is missed", "cutchain/chain.go", "c.Layers = c.layers(x)", "if len(c.Parts) > 5 { c.Parts, c.Sizes = slices.Replace(c.Parts, 2, 4, slices.Concat(c.Parts[2:4]...)), slices.Delete(c.Sizes, 2, 3) }; c.Layers = c.layers(x)", proof},
	{"the tree is not cheapest", "internal/search/deletion/deletion.go", "m.Edges, slices.Values(order))", "m.Edges, slices.Values(slices.Sorted(slices.Values(order))))", proof},
	{"the matching is greedy", "internal/engine/matching/blossom.go", "if weight.IsZero() && m.blossoms[u]", "if m.blossoms[u]", proof},
	{"pricing is skipped", "internal/search/pricing/screen.go", "if reduced >= q.limit {", "if reduced >= q.limit || q.Units(e.U, e.V) >= 3 {", proof},
	{"separation stops at shrinking", "internal/search/mincut/mincut.go", "len(s.alive) > 1 && (", "len(s.alive) < 0 && (", separation},
	{"γ is too small", "witness.go", "big.NewRat(1, 17)", "big.NewRat(1, 18)", proof},
	{"the flow does not use up its supplies", "bomd/transport.go", "= left[k].Sub(amount)", "= left[k]", proof},
	{"a split tree keeps its whole weight", "internal/engine/matroid/partition.go", "f.weight, f = rest, f.clone(amount)", "f = f.clone(amount)", proof},
	{"the shortcut drops a city", "internal/search/walk/walk.go", "if v != in.From && v != in.To {", "if v != in.From && v != in.To && v != 3 {", proof},
	{"a product overflows", "rational/rat.go", "hi == 0 && lo <= math.MaxInt64", "hi == 0 && lo <= math.MaxUint64", arithmetic},
	{"the Farkas ray has the wrong sign", "simplex/dual.go", "int64(excess.Sign())", "int64(-excess.Sign())", arithmetic},
	{"the checker leaves out the parity completion", "certify/internal/theorem/parity.go", "term{g.share, gaps}", "term{new(big.Rat), gaps}", proof},
	{"the checker keeps r's largest term", "certify/internal/theorem/reconnection.go", "total.Sub(total, largest)", "total.Sub(total, exact.Times(0, largest))", proof},
	{"the checker skips pairs across groups", "certify/internal/prune/pairs.go", "s.within(b) && s.between(a, b)", "s.within(b)", checker},
	{"the checker takes too much of an offset off", "certify/internal/prune/pairs.go", "half.Rsh(half, 1)", "half.Rsh(half.Add(half, t.den), 1)", checker},
	{"the checker's ruler is too long", "certify/internal/prune/pairs.go", "big.NewInt(low)", "big.NewInt(low+1)", checker},
	{"the checker trusts the chain within parts", "certify/internal/theorem/chain.go", "two := exact.Times(2, c.x.den)", "two := exact.Times(1, c.x.den)", checker},
	{"the checker ignores supplies", "certify/internal/theorem/transportation.go", "shipped.Cmp(&supply) > 0", "shipped.Cmp(&supply) > 1", checker},
	{"the checker takes an even number of teeth", "certify/internal/optimal/cuts.go", "teeth > 0 && teeth%2 == 0", "teeth < 0", searches},
	{"the checker lets teeth meet", "certify/internal/optimal/reasons.go", "bits.OnesCount64(l.of[v].teeth) > 1", "bits.OnesCount64(l.of[v].teeth) > 3", searches},
	{"the checker gives each tooth the weight 1", "certify/internal/optimal/reasons.go", "longest = max(longest, step)", "longest = 1", searches},
	{"the checker takes lengths that are no metric", "certify/internal/optimal/local.go", "d[a][c] > d[a][b]+d[b][c]", "d[a][c] > d[a][b]+d[b][c]+maxLength", stored},
	{"the checker lets atoms meet", "certify/internal/optimal/local.go", "l.extent(cut) != len(l.touched)", "false", stored},
	{"the checker takes the longest tour of the atoms", "certify/internal/optimal/local.go", "best = min(best, ", "best = max(best%far, ", stored},
	{"the checker takes a right side one too high", "certify/internal/optimal/cuts.go", "cut.AtLeast > least ||", "cut.AtLeast > least+1 ||", searches},
	{"the checker misses a missing leaf", "certify/internal/optimal/tree.go", "if open > 0 {", "if open > 1 {", searches},
	{"the checker branches on all cities", "certify/internal/optimal/tree.go", "n.Set != nil && pool.isProper(*n.Set)", "n.Set != nil", searches},
	{"the checker takes a wrong sign", "certify/internal/optimal/dual.go", "if exact.IsNegative(value) {", "if false {", searches},
	{"the checker eliminates without cause", "certify/internal/optimal/root.go", "exact.Sum(bound, reduced.value(k))", "exact.Sum(bound, exact.Whole(3), reduced.value(k))", searches},
	{"the checker rounds to any grain", "certify/internal/optimal/grain.go", "err = p.divides(work, grain)", "err = nil", searches},
	{"the checker forgets negative reduced costs", "certify/internal/optimal/pricing.go", "isTaken := exact.IsNegative(r)", "isTaken := false", searches},
	{"the checker passes over the last leaves", "certify/internal/optimal/leaves.go", "for _, l := range jobs[job] {", "for _, l := range jobs[job][:1] {", stored},
	{"the checker forgets a leaf that fails", "certify/internal/optimal/leaves.go", "if a.Holds && (!b.Holds ||", "if !a.Holds || b.Holds && (", stored},
	{"the checker takes a root that does not close", "certify/internal/optimal/leaves.go", "g.claim(id, root.bound)", "g.claim(id, g.value)", stored},
	{"the checker mixes up the sides of a pair", "certify/internal/optimal/leaves.go", "= d.isUsed", "= !d.isUsed", stored},
	{"the checker drops both sides of a dead pair", "certify/internal/optimal/tree.go", "next.isEmpty || s.isSecond", "true", stored},
	{"the plain mode skips a pair in each row", "certify/internal/optimal/plain.go", "if isBelow(", "if at > 0 && isBelow(", stored},
	{"the plain mode leaves the cuts out", "certify/internal/optimal/plain.go", "exact.AddTo(&load, &ofCuts)", "", stored},
	{"the plain mode leaves an LP's sets out", "certify/internal/theorem/dual.go", "exact.AddTo(toNode[0], f.OfSets[node-1])", "", checker},
	{"the checker's nesting meets too low", "certify/internal/prune/nesting.go", "return min(a, b)", "return max(a, b)", checker},
	{"the checker's nesting forgets the sets above", "certify/internal/prune/nesting.go", "t.above[parent[node]], ofNodes", "t.above[0], ofNodes", checker},
	{"the checker's nesting forgets a city's sets", "certify/internal/prune/nesting.go", "t.above[owner[v]], value", "t.above[0], value", checker},
	{"the checker takes any digest", "certify/statement.go", "s.Digest != s.DigestOf(in)", `s.Digest == ""`, stored},
	{"the checker takes a penalty with no reduction", "certify/statement.go", `(s.Penalty != "") != (s.Fixed || in.Table != nil || s.hasRules())`, "false", stored},
	{"the checker takes any ratio", "certify/statement.go", "ratio != s.Ratio", `ratio == ""`, checker},
	{"the checker leaves a witness unchecked", "certify/statement.go", "if hasUnusedWitness(cert) {", "if false {", "./certify WouldGoUnchecked"},
	{"a box loses a corner", "tsp/box.go", "min(a.lo.Y, b.lo.Y)", "a.lo.Y", bounds},
	{"boxes are too far apart", "tsp/box.go", "gap(a.lo.X-b.hi.X,", "gap(a.lo.X-b.lo.X,", bounds},
	{"the city of free ends has a place", "tsp/box.go", "const far = 2 * maxCoordinate", "const far = 0", bounds},
	{"a ruler has too much leeway", "tsp/ruler.go", "= 0.125,", "= 0.625,", bounds},
	{"a ruler is Euclidean under the maximum metric", "tsp/ruler.go", "case c.shape == maximum:", "case false:", bounds},
	{"a ruler forgets ATT's factor", "tsp/ruler.go", "length *= math.Sqrt(10)", "length *= 3", bounds},
	{"the checker judges the stored route for the caller's", "certify/given.go", "given == nil || slices.Equal(given, stored.Cities)", "!slices.Contains(given, -1)", callers},
	{"the checker takes a walk that misses a city", "certify/internal/optimal/route.go", "Values(walk)))) < in.N()", "Values(walk)))) < 0", callers},
	{"the checker takes a walk on any costs", "certify/internal/optimal/route.go", "p.takesWalks && len", "len", callers},
	{"the checker requires the wrong route to be optimal", "certify/given.go", "if r.Judged != nil {", "if false {", callers},
	{"the checker takes fixed edges unasked", "certify/expectation.go", "e.AllRoutes && s.Fixed", "false", callers},
	{"a reduction rules out routes too soon", "tsp/reduction.go", "times(steps, r.table.most)", "times(steps-1, r.table.most)", ". DirectedNegative"},
	{"the checker takes a point that pays the penalty", "certify/internal/theorem/reduction.go", "if !reduction.Admits(x) {", "if false {", "./certify PaysThePenalty"},
	{"the checker takes a tour that is not connected", "certify/internal/alone/gap.go", "parts.Count == 1 && odd == 0", "odd == 0", "./internal/lab/gap Forged"},
	{"the checker takes a tree that is not cheapest", "certify/internal/alone/choices.go", "p.cost[in] < p.cost[out]", "p.cost[in] < 0", "./certify Choices"},
	{"the checker leaves r out of a chosen join", "certify/internal/alone/choices.go", "2 * (total - dearest)", "0 * (total - dearest)", "./certify Choices"},
	{"the checker lets any search spare a route", "certify/internal/optimal/dual.go", "p.spared == nil || value == nil", "value == nil", stored},
	{"the checker spares a route too much", "certify/internal/optimal/dual.go", "2-len(p.order)", "3-len(p.order)", stored},
	{"the checker takes the first route for another", "certify/second.go", "if claim.Holds && p.IsSameRoute(", "if !claim.Holds && p.IsSameRoute(", stored},
	{"the checker calls a tie unique", "certify/internal/optimal/route.go", "p.rules.Loss(b)) < 0", "p.rules.Loss(b)) <= 0", "./certify Unique"},
	{"the checker takes any rule in a conflict", "certify/rules.go", "!areAmong(forbidden, routes.Forbidden, true)", "!areAmong(forbidden, forbidden, true)", stored},
	{"the checker lets a route lack a required step", "tsp/rules.go", "if !takes(e) {", "if false {", stored},
	{"the end of a path pays a toll", "tsp/reduction.go", "!isKeptEnd && !isPathsEnd", "!isKeptEnd || isPathsEnd", stored},
	{"the checker forgets what was rounded up", "certify/internal/optimal/real.go", "exact.Diff(length, cost)", "exact.Diff(cost, cost); _ = length", stored},
	{"the checker calls any route the shortest", "certify/internal/optimal/real.go", "p.IsSameRoute(p.raised, route) && ", "", stored},
	{"a real length is guessed", "tsp/floors.go", "const leeway = 2", "const leeway = -2", "./tsp RoundedLengths"},
	{"the checker passes over a row's upper bound", "certify/internal/linear/linear.go", "product(v.Upper, scale).Cmp(value) >= 0", "product(v.Upper, scale).Cmp(value) >= -1", linear},
	{"the checker takes a dual of a lower value", "certify/linear.go", "bound.Cmp(cost) != 0", "bound.Cmp(cost) > 0", linear},
	{"the checker takes a Farkas ray of value 0", "certify/linear.go", "bound.Sign() <= 0", "bound.Sign() < 0", linear},
	{"the checker takes a ray that gains nothing", "certify/linear.go", "slope.Sign() >= 0", "slope.Sign() > 0", linear},
	{"the solver closes a node one unit early", "internal/search/branchcut/problem.go", "goal{value, value.Sub(p.grain)}", "goal{value, value.Sub(p.grain).Sub(p.grain)}", solver},
}

func main() {
	log.SetFlags(0)
	missed := 0
	for _, f := range faults {
		catchers, err := f.plant()
		if err != nil {
			log.Fatalf("%s: %v", f.name, err)
		}
		if catchers == "" {
			missed, catchers = missed+1, "NOT CAUGHT"
		}
		fmt.Printf("%-54s %s\n", f.name, catchers)
	}
	fmt.Printf("faults: %d passed, %d failed\n", len(faults)-missed, missed)
	os.Exit(min(missed, 1))
}

// plant returns the first test that fails under the fault, and the claim that it names, if any.
func (f fault) plant() (string, error) {
	source, err := os.ReadFile(f.file)
	if err != nil {
		return "", err
	}
	if strings.Count(string(source), f.old) != 1 {
		return "", fmt.Errorf("%s must hold %q exactly once", f.file, f.old)
	}
	dir, err := os.MkdirTemp("", "fault")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	planted := filepath.Join(dir, "planted.go")
	overlay := filepath.Join(dir, "overlay.json")
	text, err := json.Marshal(map[string]map[string]string{"Replace": {f.file: planted}})
	err = errors.Join(err, os.WriteFile(overlay, text, 0o600), os.WriteFile(planted, []byte(strings.Replace(string(source), f.old, f.new, 1)), 0o600))
	if err != nil {
		return "", err
	}
	pkg, pattern, _ := strings.Cut(f.tests, " ")
	out, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-failfast", "-timeout=100s", "-run", pattern, pkg).CombinedOutput()
	tests := matches(`--- FAIL: (\w+)`, out)
	if err != nil && len(tests) == 0 {
		return "", fmt.Errorf("no test ran to a failure:\n%s", out)
	}
	if claims := matches(`the claim (\S+) fails`, out); len(claims) > 0 {
		return fmt.Sprintf("the claim %s, in %s", claims[0], tests[0]), nil
	}
	return strings.Join(tests, ", "), nil
}

func matches(pattern string, text []byte) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(text, -1) {
		found = append(found, string(match[1]))
	}
	slices.Sort(found)
	return slices.Compact(found)
}
