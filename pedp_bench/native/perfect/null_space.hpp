// The null space of a sparse system of equations modulo a prime.
//
// After peeling, every variable is linear in the parameters, and so is every condition. Evaluating
// them with one parameter at 1 and the others at 0 gives a column of a dense matrix. Its null
// vectors are the settings that satisfy the conditions, and evaluating those gives the solutions.
#pragma once

#include <optional>

#include "perfect/peeling.hpp"
#include "perfect/space.hpp"

namespace bnr {

// About what `null_space` will spend, or `kEndless` if the dense matrix would not fit in memory.
Work null_space_work(const Peeling& peeling, int prime);

// Nothing if its dimension is above `most`.
std::optional<Space> null_space(const Peeling& peeling, int prime, int most, Budget& budget);

}  // namespace bnr
