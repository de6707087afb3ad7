// Settling a part by meeting all of its solutions, for as long as they seem to be few.
#pragma once

#include "schedule/part.hpp"
#include "search/enumeration.hpp"

namespace bnr {

inline bool few_solutions(const Part& part) {
    return part.close_solutions < tuning::kManySolutions;
}

// For so many times the size of the part. Leaves the domains as they were.
void exhaust_within(Work sizes, Part& part, Parity& parity, Prober* prober);

}  // namespace bnr
