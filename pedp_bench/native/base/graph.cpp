#include "base/graph.hpp"

#include <algorithm>
#include <stdexcept>

namespace bnr {

bool Graph::admits_every_edge() const {
    return (kind == &kPerfect || kind == &kPlain) &&
           std::find(forces.begin(), forces.end(), Force::kExcluded) == forces.end();
}

Cost lowest_conceivable(const Graph& graph) {
    Cost negative = 0, positive = 0;
    for (const Cost cost : graph.costs) {
        negative += std::clamp<Cost>(cost, -kMaxTotalCost, 0);
        positive += std::clamp<Cost>(cost, 0, kMaxTotalCost);
        if (positive - negative >= kMaxTotalCost)
            throw std::overflow_error("the absolute costs must sum to less than 2^56");
    }
    return negative;
}

}  // namespace bnr
