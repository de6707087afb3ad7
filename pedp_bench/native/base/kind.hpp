// What tells the four kinds of domination apart: the pairs of states that an edge allows.
#pragma once

#include "base/labels.hpp"

namespace bnr {

using Pairs = unsigned;  // a set of pairs of states, one at each end of a link

constexpr Pairs either_way(int a, int b) {
    return 1u << (kStates * a + b) | 1u << (kStates * b + a);
}

struct EdgeRule {
    Pairs left_out, chosen;  // the edge costs its weight if it is chosen

    constexpr bool operator==(EdgeRule other) const {
        return left_out == other.left_out && chosen == other.chosen;
    }
};

struct Kind {
    EdgeRule edge;
    bool has_black;

    // Whether touching a vertex never harms its neighbours. Then every edge allows away at both
    // ends and every vertex has a mate of its own, on which the relaxation and the swaps rest.
    bool monotone = false;
};

constexpr EdgeRule kPerfectEdge{either_way(kWhite, kAway), either_way(kBlack, kBlack) |
                                                               either_way(kBlack, kHere) |
                                                               either_way(kHere, kHere)};

inline constexpr Kind kPerfect{kPerfectEdge, true};
inline constexpr Kind kEfficient{kPerfectEdge, false};

constexpr EdgeRule kCoveredEdge{either_way(kWhite, kAway) | either_way(kAway, kAway),
                                either_way(kHere, kHere)};

inline constexpr Kind kMatching{kCoveredEdge, false};

// plain/covering.hpp says why the same pairs suffice, and what the vertices cost.
inline constexpr Kind kPlain{kCoveredEdge, false, true};

}  // namespace bnr
