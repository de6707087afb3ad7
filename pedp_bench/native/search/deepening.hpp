// A bound that rises: a second search, whose cutoff lies just above the best bound.
//
// If it finds nothing, its cutoff is a lower bound, and it starts again with a higher one. If it
// finds a solution, it goes on like any search and ends with the optimum. So it meets the nodes
// roughly in the order of their bounds, as a best-first search would, without storing any. The
// step is chosen so that each pass costs a few times the one before.
#pragma once

#include "schedule/part.hpp"
#include "search/search.hpp"

namespace bnr {

class Deepening {
public:
    // Copies the domains of `from` as they were at `mark`, the root of the search.
    Deepening(Part& part, const Parity& from, int mark, const Ordering& ordering,
              const Techniques& techniques, bool relaxed);

    void take_turn(Work work);

private:
    bool begin_pass();
    void end_pass();

    Part& part_;
    Domains domains_;
    Parity parity_;
    Search search_;
    bool relaxed_, started_ = false, in_pass_ = false;
    Cost step_, cutoff_ = 0;
    Work credit_ = 0, this_pass_ = 0, last_pass_;
};

}  // namespace bnr
