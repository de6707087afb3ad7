// What every technique that takes turns looks like, and what it may know of the others.
//
// An engine improves `part.upper` with a solution, or raises `part.lower`. Whenever it spends work
// or allocates, a limit may end the run, and both must be true then. It leaves the domains of the
// search alone, and works on a `Fork`.
#pragma once

#include <memory>

#include "perfect/parity.hpp"
#include "schedule/part.hpp"
#include "tables/ordering.hpp"

namespace bnr {

class Engine {
public:
    virtual ~Engine() = default;

    // The work that it should get in this round, or 0.
    virtual Work share() = 0;
    virtual void run(Work work) = 0;
};

class Search;
class SharedSwaps;

// In a round, the search has a turn and then each engine.
struct Round {
    Part& part;
    const Techniques& techniques;
    const Ordering& ordering;
    Search& search;
    Parity& parity;      // of the search
    SharedSwaps* swaps;  // or null
    int root_mark = parity.domains().mark();

    Cost first_upper = part.upper;
    Work until = 0;
    int number = 0;
    Work turn = 0;         // what the search has just had: the unit of all shares
    Work in_lockstep = 0;  // likewise
    Work searched = 0;     // in all its turns
    std::int64_t nodes = 0;
    int improvements = 0;  // rounds that found a better solution
    bool relaxed = false;  // whether the search is bounded by the relaxation

    Budget& budget() const { return parity.domains().budget(); }
    const Kernel<Cheapest>& kernel() const { return part.incumbent.kernel; }

    bool large() const { return part.members.size() > kernel().size() / tuning::kSmallShare; }
    bool waited(int rounds) const { return number >= rounds || !techniques.patience; }
    Work side_turn() const { return std::max(turn, in_lockstep / 4); }
};

// A copy of the domains and equations, as they were at the root of the search.
struct Fork {
    explicit Fork(const Round& round)
        : domains(round.parity.domains()), parity(round.parity, domains) {
        parity.undo(round.root_mark);
    }
    Fork(const Fork&) = delete;

    Domains domains;
    Parity parity;
};

// Each is asked in every round, until it applies and returns an engine.
#define BNR_NOTHING(name, kinds)
#define BNR_START(name, kinds) std::unique_ptr<Engine> start_##name(Round& round);
BNR_START(search, kEveryKind)
BNR_TECHNIQUES(BNR_NOTHING, BNR_START)
#undef BNR_START

// Until the part is settled, or about `most` work is spent.
void take_turns(Round round, Work most);

}  // namespace bnr
