// Optima of subproblems, with which counting and listing enter only the branches that hold an
// optimal solution. A solution is optimal exactly if each of its components is.
#pragma once

#include "search/search.hpp"

namespace bnr {

class Oracle {
public:
    Oracle(const Kernel<Cheapest>& kernel, Parity& parity, const Ordering& ordering,
           const Techniques& techniques);

    // The optimum if it is at most `most`, and otherwise `kInfinite`.
    Cost optimum(Component component, Cost most = kMaxTotalCost);
    Cost optimum(const Partition& partition, Cost most = kMaxTotalCost);

private:
    const Kernel<Cheapest>& kernel_;
    const Domains& domains_;
    Search search_;
    Cache<Cost> optima_;
    Vec<Labels> scratch_;
};

}  // namespace bnr
