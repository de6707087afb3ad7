// What takes turns with the search of a part, each on its own copy of the domains.
//
// Any of them may settle the part first: enumeration while solutions are few, the sparse tables
// where the part is narrow, lockstep where nodes stay large, and deepening where the bound is
// close. Improvement only finds solutions, and waits the longer, the less it has achieved.
#pragma once

#include "search/deepening.hpp"
#include "search/exhaustion.hpp"
#include "search/improvement.hpp"
#include "search/lockstep.hpp"
#include "tables/sparse_tabulation.hpp"

namespace bnr {

class Helpers {
public:
    // Before the search starts, as they work from its root.
    Helpers(Part& part, Parity& parity, const Ordering& ordering, const Techniques& techniques);

    // After the search has had a `turn` of work.
    void take_turns(Work turn, const Search& search);

private:
    void improve(Work turn, bool relaxed);

    Part& part_;
    Parity& parity_;
    const Ordering& ordering_;
    const Techniques& techniques_;
    int root_mark_;
    bool worth_copies_;
    int turns_ = 0, failures_ = 0, turns_to_wait_;
    LockstepTurns lockstep_;
    std::optional<Rival> rival_;
    std::optional<Improver> improver_;
    std::optional<SparseTabulation> tables_;
    std::optional<Deepening> deepening_;
};

}  // namespace bnr
