// Every switch and every tuning value. No answer depends on them, only the time that it takes.
#pragma once

#include <string_view>

#include "base/budget.hpp"
#include "base/graph.hpp"

namespace bnr {

// The techniques, and the kinds of domination that each serves. An ENGINE takes turns, in this
// order, and its file defines `start_NAME` (schedule/engine.hpp). A SWITCH is read where it acts.
// clang-format off
#define BNR_TECHNIQUES(SWITCH, ENGINE) \
    SWITCH(bitsets,     kEveryKind)    \
    SWITCH(elimination, kEveryKind)    \
    SWITCH(probing,     kPerfectEdges) \
    SWITCH(components,  kEveryKind)    \
    SWITCH(parity,      kPerfectEdges) \
    SWITCH(bound,       kEveryKind)    \
    SWITCH(squares,     kPerfectEdges) \
    SWITCH(covers,      kPerfectEdges) \
    SWITCH(dominance,   kMonotone)     \
    SWITCH(relaxation,  kCoveredEdges) \
    SWITCH(cuts,        kCoveredEdges) \
    ENGINE(swaps,       kMonotone)     \
    ENGINE(independence, kMonotone)    \
    ENGINE(separators,  kMonotone)     \
    ENGINE(enumeration, kPerfectEdges) \
    ENGINE(lockstep,    kEveryKind)    \
    ENGINE(sparsity,    kMonotone)     \
    ENGINE(diving,      kMonotone)     \
    ENGINE(deepening,   kEveryKind)    \
    ENGINE(improvement, kEveryKind)
// clang-format on

struct Techniques {
#define BNR_FIELD(name, kinds) bool name = true;
    BNR_TECHNIQUES(BNR_FIELD, BNR_FIELD)
#undef BNR_FIELD

    // Without it the search is starved and no engine waits, so that tests can hold the engines to
    // enumeration on graphs that the search would finish in its first turn.
    bool patience = true;

    // Without those that do not serve this kind.
    Techniques fitting(const Kind& kind) const;
};

// Contradictions, which many techniques look for, are rare unless the edges are perfect.
enum Kinds { kEveryKind, kPerfectEdges, kCoveredEdges, kMonotone };

struct Switch {
    std::string_view name;
    bool Techniques::* on;
    Kinds kinds;
};

inline constexpr Switch kSwitches[] = {
#define BNR_ROW(name, kinds) {#name, &Techniques::name, kinds},
    BNR_TECHNIQUES(BNR_ROW, BNR_ROW)
#undef BNR_ROW
};

inline Techniques Techniques::fitting(const Kind& kind) const {
    const bool serves[] = {true, kind.edge == kPerfectEdge, kind.edge == kCoveredEdge,
                           kind.monotone};
    Techniques left = *this;
    for (const Switch& row : kSwitches) left.*row.on &= serves[row.kinds];
    left.relaxation &= bound;
    return left;
}

// Work is given in *sizes*, multiples of a part's vertices plus ports, unless it says otherwise.
// clang-format off
namespace tuning {

// Before the turns.
constexpr Work kBitsetSteps = 2;              // an edge; more would cost what the kernel does
constexpr Work kSmallKernel = 5000;           // in size: enumerated before it is probed or split
constexpr Work kRootProbing = 5;              // for probes that remove nothing
constexpr Work kMostRootProbing = 1'000'000;  // in all, or a huge graph waits long for equations
constexpr Work kPlainEnumeration = 50;        // settles most graphs that have few solutions
constexpr Work kProbedEnumeration = 100;      // likewise, with dearer nodes
constexpr Work kBriefCase = 30;               // before the equations, which may settle the part
constexpr Work kThoroughCase = 3000;          // after them, when only the search is left
constexpr Work kCheapEquations = 500;         // dearer systems wait for one more enumeration
constexpr Work kCheapTables = 200;            // dense tables below one turn need no search first
constexpr int kSmallShare = 100;              // a part below 1/this of the kernel gets no cases

// The turns.
constexpr Work kTurn = 200;                   // of the search: long enough to hide the switching
constexpr Work kFirstLook = 10'000;           // at each part, so that a hard one starves no other
constexpr Work kPriceOfCopies = 10;           // a vertex of the graph, before any engine starts
constexpr double kSparseDegree = 4;           // above this mean, messages stall deep in a search
constexpr int kRoundsBeforeTables = 2;        // the search settles most parts sooner
constexpr int kRoundsBeforeRelaxing = 3;      // its root costs about as much
constexpr int kRoundsBeforeImproving = 8;     // until then the search improves fast by itself
constexpr int kRoundsBeforeLockstep = 10;     // to measure what a node of the search costs
constexpr int kRoundsBeforeDeepening = 12;    // it only serves runs that meet a limit
constexpr Work kLockstepTurns = 20;           // where it keeps up it is several times as fast
constexpr int kLockstepReach = 400;           // vertices: beyond, the relaxation ends a part first
constexpr double kNearlyCubic = 3.3;          // mean degree, up to which it outruns the relaxation
constexpr Work kHeavyNode = 2;                // lockstep sweeps the whole part at every node
constexpr int kSignOfManySolutions = 3;       // improvements, after which enumeration has no chance
constexpr int kProbingLeads = 3;              // if it closes 1/this of the nodes; lockstep cannot
constexpr Work kDeepeningPart = 5;            // 1/this of a turn: its price on runs that finish
constexpr Work kLeastDeepening = 30;          // 1/this of a round, however long that is
constexpr Work kFirstSwaps = 40;              // for a cutoff before the first node
constexpr Work kSwapsBeforeRelaxing = 2;      // turns: with a good cutoff its root may be the end
constexpr Work kSwapsHeadStart = 10;          // turns that count as fruitful
constexpr Work kLeastSwaps = 30;              // 1/this of a round, however long they have failed

// Enumeration and probing.
constexpr int kManySolutions = 6;             // in quick succession, and enumeration gives up
constexpr int kCloseness = 6;                 // quick means within 1/this of a size
constexpr int kMostProbingAtNode = 5000;      // in all: far from a decision, probes find nothing
constexpr Work kLongestProbe = 1000;          // in all: contradictions come early or never
constexpr Work kCreditForRemoval = 200;       // in all: one failure makes the next likely
constexpr Work kLaneProbing = 600;            // in all, at a node of lockstep, to feed equations

// Perfect edges.
constexpr int kMostDimensions = 1024;         // beyond, updating the basis costs more than it prunes
constexpr double kMostDenseBytes = 1.5e9;     // for the equations that peeling leaves
constexpr Work kPathsForEachPort = 10;        // a dense graph is tied long before its last path
constexpr int kLargeClass = 8;                // with 1/this of the ports, a case decides much
constexpr double kFirstRestart = 20;          // conflicts of the exact cover: early ones mislead
constexpr double kRestartGrowth = 1.2;        // so that a proof of no cover still ends

// The search and lockstep.
constexpr int kSweepsAhead = 12;              // go on if so many like the last reach the cutoff
constexpr int kSweepsAheadAtRoot = 100;       // the root's messages serve every node
constexpr int kRelaxedSweepsAhead = 24;       // lockstep on those kinds: a branch propagates little
constexpr int kMostSweeps = 30;               // by then a branch gains more
constexpr int kLeastLaneSweeps = 4;           // momentum needs a few to show the rise
constexpr int kSmallComponent = 100;          // vertices: the bound prunes more than the cache saves
constexpr std::int64_t kCacheBytes = 512 << 20;  // leaves room for a second process on a small machine
constexpr std::int64_t kBytesByBound = 4 << 20;  // of open nodes, to stay in the processor's cache
constexpr int kNodesBeforeRestart = 2000;     // the first branches were chosen without experience
constexpr float kCertaintyWeight = 10;        // against a vertex that the bound has decided
constexpr float kNarrowedLink = 1.3f;         // a neighbour that has lost labels propagates further
constexpr float kKnownWhiteness = 0.01f;      // branching on a mate gains little
constexpr float kOptimism = 1.3f;             // so that every vertex is tried once
constexpr float kVertexMemory = 0.85f;        // a vertex's gains change with the depth
constexpr float kOverallMemory = 0.99f;       // their mean hardly does

// Deepening: each pass should cost a few times the one before, so that the last dominates.
constexpr Work kSlowGrowth = 2;               // below it the step grows
constexpr Work kFastGrowth = 4;               // above it the step shrinks
constexpr Work kHopelessGrowth = 6;           // the pass is given up for a shorter step
constexpr Cost kFirstStepOfGap = 64;          // the first step is 1/this of the gap,
constexpr Cost kFirstStepOfBound = 400;       // or of the bound, since the gap may be infinite

// Improvement.
constexpr int kWorthImproving = 100;          // vertices: a ball would be most of a smaller part
constexpr double kFirstBall = 30;             // vertices: nearly always easy
constexpr double kBallGrowth = 1.05;          // with the next, keeps three balls in four easy
constexpr double kBallShrinkage = 0.85;
constexpr Work kBallWork = 600;               // a free vertex: a few dives
constexpr Work kRelaxedBallWork = 18'000;     // the same, at the price of the relaxation's nodes

// Swaps and dominance.
constexpr int kMostLooks = 24;                // for a partner, so that a hub costs no more
constexpr int kMostDisplaced = 3;             // white neighbours; more are never worth one
constexpr int kFirstCooling = 3;              // moves a vertex: small graphs need no more
constexpr double kHottest = 0.2;              // of a typical own mate: no worse than greedy
constexpr double kColdest = 0.05;             // nearly frozen
constexpr int kDominanceRounds = 8;           // later ones find next to nothing
constexpr int kLeftToElimination = 100'000;   // after so many removals it does the rest faster

// Independence.
constexpr double kIndependenceReach = 40;     // turns, times the excess degree over the open vertices
constexpr double kEarlyIndependence = 2;      // turns, until the relaxation's root has had its try
constexpr double kMostIndependence = 8;       // turns, after that
constexpr int kFewOpen = 32;                  // so few have few independent sets, however sparse

// Diving.
constexpr int kWorthDiving = 600;             // vertices: on fewer, the search itself gets far enough
constexpr int kRoundsBeforeDiving = 6;        // the relaxation's root settles many parts
constexpr Work kDivingTurns = 2;              // until dives fail: it is of no use before its end
constexpr double kSureWhite = 0.9;            // all these become white at once
constexpr double kFaintWhite = 0.1;           // a dive ends when none is whiter
constexpr int kDivingPace = 20;               // 1/this of those in between become white in a step
constexpr double kDivingNoise = 0.05;         // so that dives differ

// Separators.
constexpr int kRoundsBeforeSeparators = 20;   // on a sparse part, which the tables mostly settle
constexpr Work kSeparatorTurns = 12;          // over the largest separator, each vertex of which costs
constexpr Work kDoubtfulSeparators = 4;       // 1/this of a turn, where other engines do better
constexpr Work kPieceAllowance = 10'000'000;  // in all, for a piece; four times that after a failure
constexpr int kSmallestPiece = 24;            // vertices: smaller ones hardly burden the search
constexpr int kLargestSeparator = 10;         // vertices: each about doubles the work
constexpr int kPieceToSeparator = 6;          // or a piece is little more than its border
constexpr int kBalance = 6;                   // several vertices must cut off 1/this
constexpr int kTriesAtCut = 8;                // pairs of balls
constexpr Work kMostDissection = 800;         // enough for fifty pieces in a row
constexpr int kDeepestCut = 200;              // keeps the recursion within any stack

// The relaxation.
constexpr double kStep = 1.4;                 // for a typical own mate: converges fastest
constexpr int kPassesInBlock = 5;             // between two looks at the estimates, which cost one
constexpr int kBlocks = 10;                   // at a node, which starts from its parent's prices
constexpr int kBlocksAtRoot = 30;             // which starts from none
constexpr int kNodesBetweenCuts = 4;          // separation costs several nodes
constexpr double kWorthMoreRounds = 0.04;     // of the gap, from the last three rounds of cuts
constexpr double kWorthCutting = 0.2;         // of the gap, or cuts only slow the nodes down
constexpr int kMostIdle = 20;                 // sweeps without a price, and a cut is forgotten
constexpr double kRatherWhite = 0.4;          // white decides more, so it goes first even below half
constexpr double kRatherWhiteInMatching = 0.9;  // there a white can leave its neighbours no mate
constexpr double kViolated = 0.04;            // less may be the error of an unfinished programme
constexpr int kStepsFromVertex = 400;         // in search of a cycle, so that hubs cost no more
constexpr int kCyclesAtVertex = 3;            // further ones overlap these

// Sparse tables.
constexpr int kBusiestCorner = 12;            // neighbours: a face at a hub says little
constexpr int kFirstRoom = 500;               // entries: a first pass costs a few turns
constexpr double kNarrow = 1000;              // entries a vertex: an early pass is exact
constexpr double kWide = 30'000;              // beyond, passes only find solutions
constexpr double kTiled = 0.5;                // of the links in faces, or these are not worth it
constexpr Work kLeadingTables = 4;            // turns, while tables of faces have the best bound
constexpr Work kNarrowTables = 2;             // turns, on a narrow part
constexpr Work kUsefulTables = 3;             // 1/this of a turn, while they may still end the part
constexpr Work kWideTables = 10;              // 1/this of a turn, after that
constexpr Work kTablesToOrdering = 3;         // a narrower order saves more than it costs
constexpr Work kFruitlessOrdering = 3000;     // without any order by then, none will come
constexpr std::int64_t kTableBytes = 1 << 30; // a larger pass would take minutes
constexpr int kFirstSweeps = 20;              // of the prices, between two looks at the rise
constexpr int kFirstRepricings = 10;          // at most: prices between faces settle slowly
constexpr int kMostSweepsBetween = 8;         // two joins
constexpr Work kJoinsToSweeps = 5;            // sweeps pay by the entries that they drop
constexpr int kSmallProduct = 400;            // of entries: such tables are joined among themselves
constexpr int kMostRivals = 48;               // the cheapest entries dominate most of what can be

}  // namespace tuning
// clang-format on

}  // namespace bnr
