package branchcut

// The thresholds that were tuned, on the benchmarks solve, minute and shapes. Those of a single step stand in its function.

// The core edges and their costs.
const (
	firstMargin   = 0.5 // of a typical cost: pairs of a lower reduced cost make the first core
	laterMargin   = 0.3 // and are added later
	likelyPerSite = 2.5 // edges on which rows are made sparse

	totalPerturbation    = 0.01 // units, in a whole route
	relativePerturbation = 1e-9 // of a typical cost
)

// Rounds of cuts.
const (
	leastRound   = 30   // cuts that a round may add
	cutsPerSite  = 0.12 // beyond those
	rowsPerCut   = 3    // candidates that are made into rows, for each cut that may be added
	mostCosine   = 0.8  // between two cuts of one round
	maxIdle      = 2    // rounds for which a slack cut is kept
	starSlack    = 0.1  // of a cut in the LP that may be grown into a star
	starTurns    = 4    // rounds, in one of which an old cut is
	chunkSize    = 30   // nodes that a local cut is sought on
	nearSlack    = 0.3  // of a cut in the pool that may be made into a violated one
	window       = 150  // nodes that domino parity looks at together
	wideWindow   = 1000 // once the rounds gain little
	townNodes    = 150  // at most, once the short edges are contracted
	rootDrawings = 2    // planar ones, of a graph that fits one window

	strongViolation          = 0.2    // of a cut that counts against seeking local ones
	deepRootGap, deepNodeGap = 22, 13 // times what is branchable: from such a gap, local cuts are sought

	poolRowsPerSite, mostPoolTerms = 20, 8 << 20

	maxExactRounds = 10 // of an exact node, in which floats may suggest cuts beyond subtours
)

// The root.
const (
	epochRounds = 5
	epochWork   = 100_000_000 // entries that pivots handle, after which an epoch ends early
	slowEpoch   = 5_000_000   // such work, beside which pricing all pairs again is cheap
	wideGap     = 0.005       // of the route's cost: below, no cuts between towns are sought
	longEdge    = 0.01        // of the route's cost: as one between towns
)

// Stars are sought, the window is widened, and cutting ends, once so many rounds close less than such a share of the gap.
var (
	starsAfter    = stall{rounds: 2, share: 0.3}
	widerAfter    = stall{rounds: 4, share: 0.25}
	rootEndsAfter = stall{rounds: 5, share: 0.02} // of a typical cost, which is the scale of what a branch gains
	nodeEndsAfter = stall{rounds: 2, share: 0.15}
)

// The local search.
const (
	candidatesPerSite = 6
	kicksPerSite      = 0.3 // at least, at the start and in each epoch
	mostKicksPerSite  = 2
	workPerKick       = 8000 // of the last epoch's pivots
	firstNodes        = 64   // of the tree, at which it runs
	laterEvery        = 16   // nodes, after those
	sitesPerKick      = 10   // at a node
)

// Edge assembly crossover.
const (
	evolutionShare                = 6         // of its own work for each unit of the pivots', which takes about six times as long
	fewestToEvolve, fullEvolution = 400, 4000 // sites, between which that share grows from nothing: on few, kicks are quicker
	guidePerSite                  = 4         // pairs from which the first members are built
	nearPerSite                   = 10        // edges that may join two subtours
	firstPopulation               = 30
	growth, mostGrowths           = 3, 2    // of each population over the last
	mostMemberSites               = 1 << 22 // in one
	mostFailures                  = 2       // each of which quarters its share
)

// Strong branching tries so many edges and sets, and fewer below fullSize sites.
const (
	newEdges    = 10
	knownEdges  = 6
	setCount    = 10
	fullSize    = 90
	finalists   = 4
	firstPivots = 25
	finalPivots = 150
)
