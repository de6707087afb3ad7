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
// clang-format off
namespace tuning {

// Before the turns.
constexpr Work kBitsetSteps = 2;              // an edge; more would cost what the kernel does
constexpr Work kSmallKernel = 5000;           // in size: enumerated before it is probed or split
constexpr Work kRootProbing = 5;              // for probes that remove nothing
constexpr Work kBriefly = 50;        // settles most graphs that have few solutions
constexpr Work kThoroughCase = 3000;          // after them, when only the search is left
constexpr Work kCheapEquations = 500;         // dearer systems wait for one more enumeration
constexpr int kSmallShare = 100;              // a part below 1/this of the kernel gets no cases

// The turns.
constexpr Work kTurn = 200;                   // of the search: long enough to hide the switching
constexpr Work kFirstLook = 10'000;           // at each part, so that a hard one starves no other
constexpr Work kPriceOfCopies = 10;           // a vertex of the graph, before any engine starts
constexpr double kSparseDegree = 3.3;           // above this mean, messages stall deep in a search
constexpr Work kLockstepTurns = 20;           // where it keeps up it is several times as fast
constexpr int kLargePart = 500;           // vertices: beyond, the relaxation ends a part first
constexpr Work kMinorShare = 5;            // 1/this of a turn: its price on runs that finish

// Enumeration and probing.
constexpr int kManySolutions = 6;             // in quick succession, and enumeration gives up
constexpr int kCloseness = 6;                 // quick means within 1/this of a size
constexpr Work kMostProbing = 5000;          // in all: contradictions come early or never
constexpr Work kCreditForRemoval = 200;       // in all: one failure makes the next likely

// Perfect edges.
constexpr int kMostDimensions = 1024;         // beyond, updating the basis costs more than it prunes
constexpr double kMostDenseBytes = 1.5e9;     // for the equations that peeling leaves
constexpr Work kPathsForEachPort = 10;        // a dense graph is tied long before its last path
constexpr int kLargeClass = 8;                // with 1/this of the ports, a case decides much
constexpr double kFirstRestart = 20;          // conflicts of the exact cover: early ones mislead
constexpr double kRestartGrowth = 1.2;        // so that a proof of no cover still ends

// The search and lockstep.
constexpr int kSweepsAhead = 20;              // go on if so many like the last reach the cutoff
constexpr int kMostSweeps = 30;               // by then a branch gains more
constexpr std::int64_t kCacheBytes = 512 << 20;  // leaves room for a second process on a small machine
constexpr int kNodesBeforeRestart = 2000;     // the first branches were chosen without experience
constexpr float kCertaintyWeight = 10;        // against a vertex that the bound has decided
constexpr float kTellingLink = 1.5f;         // a neighbour that has lost labels propagates further
constexpr float kKnownWhiteness = 0.01f;      // branching on a mate gains little

// Deepening: each pass should cost a few times the one before, so that the last dominates.
constexpr Work kPassGrowth = 3;               // below it the step grows

// Improvement.
constexpr int kSmallPart = 100;          // vertices: a ball would be most of a smaller part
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
constexpr int kDominanceRounds = 8;           // later ones find next to nothing

// Independence.
constexpr double kIndependenceReach = 40;     // turns, times the excess degree over the open vertices

// Diving.
constexpr double kSureWhite = 0.9;            // all these become white at once
constexpr double kFaintWhite = 0.1;           // a dive ends when none is whiter
constexpr int kDivingPace = 20;               // 1/this of those in between become white in a step
constexpr double kDivingNoise = 0.05;         // so that dives differ

// Separators.
constexpr Work kSeparatorTurns = 12;          // over the largest separator, each vertex of which costs
constexpr Work kPieceAllowance = 10'000'000;  // in all, for a piece; four times that after a failure
constexpr int kSmallestPiece = 24;            // vertices: smaller ones hardly burden the search
constexpr int kLargestSeparator = 10;         // vertices: each about doubles the work
constexpr int kPieceToSeparator = 6;          // or a piece is little more than its border
constexpr int kTriesAtCut = 8;                // pairs of balls
constexpr Work kMostDissection = 800;         // enough for fifty pieces in a row
constexpr int kDeepestCut = 200;              // keeps the recursion within any stack

// The relaxation.
constexpr double kStep = 1.4;                 // for a typical own mate: converges fastest
constexpr int kPassesInBlock = 5;             // between two looks at the estimates, which cost one
constexpr int kMostBlocks = 30;             // which starts from none
constexpr int kNodesBetweenCuts = 4;          // separation costs several nodes
constexpr double kWorthMoreRounds = 0.04;     // of the gap, from the last three rounds of cuts
constexpr int kMostIdle = 20;                 // sweeps without a price, and a cut is forgotten
constexpr double kViolated = 0.04;            // less may be the error of an unfinished programme
constexpr int kStepsFromVertex = 400;         // in search of a cycle, so that hubs cost no more

// Sparse tables.
constexpr int kBusiestCorner = 12;            // neighbours: a face at a hub says little
constexpr int kFirstRoom = 500;               // entries: a first pass costs a few turns
constexpr double kNarrow = 1000;              // entries a vertex: an early pass is exact
constexpr Work kMajorShare = 4;            // turns, while tables of faces have the best bound
constexpr Work kTablesToOrdering = 3;         // a narrower order saves more than it costs
constexpr Work kFruitlessOrdering = 3000;     // without any order by then, none will come
constexpr std::int64_t kTableBytes = 1 << 30; // a larger pass would take minutes
constexpr int kFirstSweeps = 20;              // of the prices, between two looks at the rise
constexpr int kFirstRepricings = 10;          // at most: prices between faces settle slowly
constexpr Work kJoinsToSweeps = 5;            // sweeps pay by the entries that they drop
constexpr int kMostRivals = 48;               // the cheapest entries dominate most of what can be

constexpr double kPrecision = 0.05;  // temporary
constexpr double kStricterAtRoot = 0.2;  // temporary
constexpr int kMatchingRounds = 5;  // temporary
constexpr double kWidthSquares = 2;  // temporary
constexpr Work kQuickTables = 200'000;  // temporary
constexpr Work kWorthNarrowing = 100'000'000;  // temporary
constexpr Work kTablesToSearch = 2;  // temporary
constexpr Work kCountProbing = 100;  // temporary
constexpr double kPlanToOrdering = 8;  // temporary
constexpr double kMostOrdering = 1e8;  // temporary
constexpr double kWorthPlanning = 3;  // temporary
constexpr Work kNodeProbing = 2;  // temporary
constexpr int kEarlyRounds = 3;  // temporary
constexpr int kLateRounds = 12;  // temporary
constexpr int kRepricingsAhead = 100;  // temporary
}  // namespace tuning
// clang-format on

}  // namespace bnr
