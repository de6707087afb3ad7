// What a census can ask about the solutions of one kind.
#pragma once

#include <cstdint>

namespace census {

constexpr std::int64_t kInfeasible = -1;

struct Figures {
    std::int64_t optimum = kInfeasible, count = 0, optimal_count = 0;

    // Adds so many solutions with that many edges.
    void add(std::int64_t edges, std::int64_t solutions) {
        if (!solutions) return;
        count += solutions;
        if (optimum == kInfeasible || edges < optimum) optimum = edges, optimal_count = 0;
        if (edges == optimum) optimal_count += solutions;
    }
};

}  // namespace census
