// The mates of the yellow vertices form an exact cover.
//
// Each whole that is surely yellow is an item, and has exactly one mate. Across an edge, the mate
// is the one neighbour that is not white, so that neighbour is the mate of all its yellow
// neighbours or of none: they are one option. So are the two ends of a link that holds both mates
// or neither. Any other mate is an option by itself. Every solution thus gives a cover, although a
// cover need not give a solution.
#pragma once

#include "perfect/exact_cover.hpp"
#include "perfect/wholes.hpp"

namespace bnr {

// With `kFound`, it narrows the domains to the mates of the cover, and does not propagate.
ExactCover::Verdict choose_mates(Domains& domains, const Wholes& wholes, Work until);

}  // namespace bnr
