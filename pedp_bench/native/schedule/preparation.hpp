// The cheap tries at a part with perfect edges, before the turns begin.
#pragma once

#include "infer/probing.hpp"
#include "perfect/parity.hpp"
#include "schedule/part.hpp"

namespace bnr {

// Has `parity` adopt the part, and tries to settle it for a small share of work. It may remove
// labels that are in no solution below `part.upper`. `few` says whether solutions seem to be few so
// far.
void prepare_part(Part& part, Parity& parity, Prober* prober, const Techniques& techniques,
                  bool few);

}  // namespace bnr
