// Settling a part by meeting all of its solutions, for as long as they seem to be few.
#pragma once

#include "base/techniques.hpp"
#include "schedule/part.hpp"
#include "search/enumeration.hpp"

namespace bnr {

// A kernel below this size is enumerated before it is probed or split.
constexpr Work kSmallKernel = 5000;

bool few_solutions(const Part& part);

// For a small share of work. Leaves the domains as they were.
void exhaust_briefly(Part& part, Parity& parity, Prober* prober);

// Has `parity` adopt the part, and tries to settle it for a small share of work. It may remove
// labels that are in no solution below `part.upper`. `few` says whether solutions seem to be few so
// far.
void prepare_part(Part& part, Parity& parity, Prober* prober, const Techniques& techniques,
                  bool few);

// An enumeration with labels of its own, so that it can take turns with the search.
class Rival {
public:
    Rival(Part& part, const Parity& from, const Techniques& techniques);

    static bool has_a_chance(const Part& part, const Techniques& techniques);

    void take_turn(Work work);

private:
    Part& part_;
    Domains domains_;
    Parity parity_;
    Prober prober_;
    Enumeration enumeration_;
};

}  // namespace bnr
