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
    SWITCH(tables,      kEveryKind)    \
    SWITCH(probing,     kPerfectEdges) \
    SWITCH(components,  kEveryKind)    \
    SWITCH(parity,      kPerfectEdges) \
    SWITCH(bound,       kEveryKind)    \
    SWITCH(squares,     kPerfectEdges) \
    SWITCH(covers,      kPerfectEdges) \
    SWITCH(dominance,   kMonotone)     \
    SWITCH(relaxation,  kCoveredEdges) \
    SWITCH(cuts,        kCoveredEdges) \
    SWITCH(search,      kEveryKind)    \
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
    left.tables &= elimination;
    return left;
}

// Work is given in *sizes*, multiples of a part's vertices plus ports, unless it says otherwise.
//
// A value stays only if it matters on graphs other than those that prompted it. `50: 1.2` says that
// with 50 in its place, the runs that change need 1.2 times the work, in the geometric mean. `gap`
// is the same for the gap at a limit, and `large` is the worst ratio of times on large graphs. The
// figures are from `python -m benchmarks.thresholds`. Any change of a search moves them by about 0.1.
// clang-format off
namespace tuning {

// The turns.
constexpr Work kTurn = 200;                  // 50: 1.2. Of the search, and so the unit of all shares
constexpr Work kLeadingShare = 20;           // 1: 1.4. Turns, for an engine that is several times as fast
constexpr Work kMajorShare = 4;              // 1: gap 1.6. Turns, for one that may well do better
constexpr Work kMinorShare = 3;              // 1: large 1.3. The part of a turn for one that seldom does
constexpr int kEarlyRounds = 3;              // 10: gap 1.2. Most parts end before these
constexpr int kLateRounds = 12;              // 3: 1.3. For what mostly proves needless
constexpr double kSparseDegree = 3.3;        // 4: gap 1.5. Above this mean, the relaxation beats messages
constexpr int kSmallPart = 100;              // 0: 1.1. Vertices: the search finds good solutions itself
constexpr int kLargePart = 500;              // 1e9: 2.0. Vertices: too many to branch on one by one
constexpr Work kFirstLook = 10'000;          // 1e9: gap 2.2. At each part, so that a hard one starves none
constexpr Work kPriceOfCopies = 10;          // 0: large 2.8. A vertex of the graph, before any engine starts

// Before the turns.
constexpr Work kBitsetSteps = 2;             // 1e6: large 15. An edge; more would cost what the kernel does
constexpr Work kBriefly = 50;                // 3000: large 11. For a try that mostly succeeds at once or never
constexpr Work kThoroughly = 3000;           // 50: 2.3. For a last try, when only the search is left
constexpr Work kSmallKernel = 5000;          // 1e9: large 10. In size: enumerated before it is probed
constexpr Work kRootProbing = 5;             // 0: 1.3. For probes that remove nothing
constexpr Work kCheapEquations = 500;        // 1e9: large 18. Dearer systems wait for one more enumeration
constexpr int kSmallShare = 100;             // 1e9: large 11. A part below 1/this of the kernel gets no cases

// Enumeration, probing and cases.
constexpr int kManySolutions = 6;            // 1: 1.3. In quick succession, and enumeration gives up
constexpr int kCloseness = 6;                // 0: 1.1. Quick means within 1/this of a size
constexpr Work kMostProbing = 2500;          // 1e9: large 1.7. In all: contradictions come early or never
constexpr Work kCreditForRemoval = 200;      // 0: gap 1.2. In all: one failure makes the next likely
constexpr Work kPathsForEachPort = 10;       // 1e9: large 2.1. A dense graph is tied long before its last path
constexpr int kLargeClass = 8;               // 2: 1.5. With 1/this of the ports, a case decides much
constexpr Work kFirstRestart = 20;           // 1e18: 1.1. Conflicts of the exact cover: early ones mislead

// The search and lockstep.
constexpr int kSweepsAhead = 20;             // 5: 1.2. Go on if so many like the last reach the cutoff
constexpr int kMostSweeps = 30;              // 1e9: 2.7. By then a branch gains more
constexpr int kWidthSquares = 2;             // 0: 1.2. Vertices over the squared width, to follow an order
constexpr float kCertaintyWeight = 10;       // 0: 1.1. Against a vertex that the bound has decided
constexpr float kTellingLink = 1.5f;         // 1: gap 1.2. For a link along which a branch propagates
constexpr float kKnownWhiteness = 0.01f;     // 1: 1.2. Branching on a mate gains little
constexpr Work kPassGrowth = 3;              // 0: gap 1.3. Of deepening, so that its last pass dominates

// Improvement, swaps and diving.
constexpr double kFirstBall = 30;            // 120: gap 1.2. Vertices: nearly always easy
constexpr double kBallGrowth = 1.05;         // 1: gap 1.4. After an easy one
constexpr Work kBallWork = 600;              // 18000: 1.2. A free vertex: a few dives
constexpr Work kRelaxedBallWork = 18'000;    // 600: 1.2. The same, at the price of the relaxation's nodes
constexpr int kMostLooks = 24;               // 1e9: large gap 1.3. For a partner, so that a hub costs no more
constexpr int kMostDisplaced = 3;            // 1: 1.1. White neighbours; more are never worth one
constexpr int kFirstCooling = 3;             // 30: 1.1. Moves a vertex: small graphs need no more
constexpr double kHottest = 0.2;             // 0: gap 1.2. Of a typical own mate: no worse than greedy
constexpr double kSureWhite = 0.9;           // 2: 1.1. All these become white at once
constexpr int kDivingPace = 20;              // 1e9: 1.2. So do 1/this of the others

// Dominance, independence and separators.
constexpr Work kMostDominance = 2'000'000;   // 1e15: large 1.7. In all: elimination does the rest faster
constexpr double kIndependenceReach = 40;    // 1e9: 1.8. Turns, times excess degree over open vertices
constexpr Work kPieceAllowance = 10'000'000; // 1e15: large gap 4.5. In all; four times that after a failure
constexpr int kSmallestPiece = 24;           // 6: gap 1.7. Vertices: smaller ones hardly burden the search
constexpr int kLargestSeparator = 10;        // 1: large 11. Vertices: each about doubles the work
constexpr int kPieceToSeparator = 6;         // 0: 1.2. Or a piece is little more than its border
constexpr int kBalance = 6;                  // 1e9: gap 1.2. Several vertices must cut off 1/this
constexpr int kTriesAtCut = 8;               // 1: 1.0, but 1.4 on large real networks. Pairs of balls

// The relaxation.
constexpr double kStep = 1.4;                // 4: 1.1. For a typical own mate: converges fastest
constexpr int kPassesInBlock = 5;            // 15: 1.1. Between two looks at the estimates, which cost one
constexpr int kMostBlocks = 30;              // 1e9: gap 1.2. By then a branch gains more
constexpr double kPrecision = 0.05;          // 1e9: gap 1.2. Of the value, however far the cutoff is
constexpr double kStricterAtRoot = 0.2;      // 1: gap 1.1. Its prices serve every node
constexpr int kNodesBetweenCuts = 4;         // 1: gap 1.2. Separation costs several nodes
constexpr double kViolated = 0.04;           // 0.001: gap 1.1. Less may be an unfinished programme's error
constexpr int kStepsFromVertex = 400;        // 1e6: 1.1. In search of a cycle, so that hubs cost no more

// Sparse tables.
constexpr int kBusiestCorner = 12;           // 1e6: large gap 8. Neighbours: a face at a hub says little
constexpr double kNarrow = 1000;             // 0: gap 2.1. Entries a vertex: an early pass is exact
constexpr Work kTablesToOrdering = 3;        // 20: 1.1. A narrower order saves more than it costs
constexpr int kRepricingSweeps = 20;         // 1: large 3.8. Between two looks at the rise
constexpr Work kJoinsToSweeps = 5;           // 1e9: 1.1. Sweeps pay by the entries that they drop
constexpr int kMostRivals = 48;              // 1e9: gap 1.3. The cheapest entries dominate most of what can be

// Counting.
constexpr Work kCountProbing = 100;          // 5: 1.2. A port, at the root: a count meets every dead end
constexpr Work kQuickTables = 200'000;       // 0: 1.7. A vertex: these go before the oracle, which cannot pause
constexpr Work kTablesToSearch = 2;          // 1e9: 3.9. The search goes first, for 1/this of the tables' work
constexpr Work kWorthNarrowing = 100'000'000;  // 1e6: 8.0. In all: dearer tables wait for a better order
constexpr double kPlanToOrdering = 8;        // 1: 1.5. The tables' work over that of looking for an order
constexpr double kWorthPlanning = 3;         // 1: 1.1. Times the best size, which is only an estimate

// Limits. They bound memory, or the wait for a refusal, and were not chosen for speed.
constexpr std::int64_t kCacheBytes = 512 << 20;  // leaves room for a second process on a small machine
constexpr std::int64_t kTableBytes = 1 << 30;    // a larger pass of the sparse tables would take minutes
constexpr std::int64_t kKeptBytes = 640 << 20;   // of dense tables, which keep all to find the solution
constexpr double kMostDenseBytes = 1.5e9;        // for the equations that peeling leaves
constexpr int kMostDimensions = 1024;            // of their solutions, each a number for every vertex
constexpr int kMostIdle = 20;                    // sweeps without a price, and a cut is forgotten
constexpr int kFirstRoom = 500;                  // entries a sparse table, however many tables there are
constexpr int kDeepestCut = 200;                 // keeps a dissection within any stack
constexpr double kMostOrdering = 1e8;            // in all, so that too wide a count is soon refused

}  // namespace tuning
// clang-format on

}  // namespace bnr
