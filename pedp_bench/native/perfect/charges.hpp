// A lower bound in one pass, which is tight where yellow vertices meet every edge.
//
// A link is charged to its end that is surely yellow, or half to each end. Whatever the far end
// does, an end pays at least the least entry that its own state leaves. Then no two wholes share a
// cost, and the sum of their cheapest labels is a bound.
#pragma once

#include "perfect/wholes.hpp"

namespace bnr {

// On the cost of the component, with the labels that are left.
Cost charged_bound(const Kernel<Cheapest>& kernel, const Domains& domains, const Wholes& wholes);

}  // namespace bnr
