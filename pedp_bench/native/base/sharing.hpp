// How two parts of a graph share the state of a vertex that both touch.
#pragma once

#include "base/labels.hpp"

namespace bnr {

struct Sharing {
    State whole, first, second;
};
constexpr Sharing kSharings[] = {{kWhite, kWhite, kWhite},
                                 {kBlack, kBlack, kBlack},
                                 {kAway, kAway, kAway},
                                 {kHere, kHere, kAway},
                                 {kHere, kAway, kHere}};

// Counting plain solutions adds this way. `kHere` then says that a part has one chosen edge at the
// vertex or more, and so each set of edges still has exactly one state in every part.
constexpr Sharing kSeveralMates{kHere, kHere, kHere};

}  // namespace bnr
