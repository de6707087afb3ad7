// Squares: the opposite corners of a cycle of four edges are both yellow, or neither is.
//
// A yellow vertex has only one neighbour that is not white, so one of the two between the corners
// is white, and all neighbours of a white vertex are yellow. This ties the vertices into classes.
// Only the edges of perfect domination count, so the plain kind has no classes.
#pragma once

#include "base/lists.hpp"
#include "perfect/wholes.hpp"

namespace bnr {

// The classes, as lists of wholes, that hold a good share of all ports. Most ports first.
Lists large_classes(const Network& network, const Wholes& wholes, Budget& budget);

}  // namespace bnr
