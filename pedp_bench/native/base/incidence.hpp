// The edges at each vertex of a graph.
#pragma once

#include <numeric>

#include "base/graph.hpp"
#include "base/range.hpp"

namespace bnr {

struct Arc {
    int neighbour, edge;
};

class Incidence {
public:
    Incidence(int order, const Vec<std::array<int, 2>>& edges)
        : starts_(order + 2, 0), arcs_(2 * edges.size()) {
        for (const auto [u, v] : edges) ++starts_[u + 2], ++starts_[v + 2];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int edge = 0; edge < length(edges); ++edge) {
            const auto [u, v] = edges[edge];
            arcs_[starts_[u + 1]++] = {v, edge};
            arcs_[starts_[v + 1]++] = {u, edge};
        }
    }

    Range<Arc> operator[](int vertex) const {
        return {arcs_.data() + starts_[vertex], arcs_.data() + starts_[vertex + 1]};
    }

private:
    Vec<int> starts_;
    Vec<Arc> arcs_;
};

}  // namespace bnr
