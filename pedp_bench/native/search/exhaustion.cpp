#include "search/exhaustion.hpp"

#include "schedule/engine.hpp"

namespace bnr {
namespace {

void enumerate(Part& part, Enumeration& enumeration, Budget& budget, Work work) {
    const Work until = budget.spent() + work;
    const std::int64_t nodes_before = enumeration.nodes();
    while (few_solutions(part)) {
        const Work before = budget.spent();
        const Enumeration::Event event = enumeration.next(until);
        if (event == Enumeration::kExhausted) part.lower = part.upper;
        if (event != Enumeration::kSolution) break;
        part.offer(enumeration.labels());
        part.close_solutions += tuning::kCloseness * (budget.spent() - before) < part.size;
    }
    part.incumbent.nodes += enumeration.nodes() - nodes_before;
}

class Exhaustion final : public Engine {
public:
    explicit Exhaustion(Round& round)
        : round_(round),
          fork_(round),
          prober_(fork_.domains),
          enumeration_(fork_.parity, round.part.members,
                       round.techniques.probing ? &prober_ : nullptr) {}

    Work share() override { return few_solutions(round_.part) ? round_.turn : 0; }
    void run(Work work) override { enumerate(round_.part, enumeration_, round_.budget(), work); }

private:
    Round& round_;
    Fork fork_;
    Prober prober_;
    Enumeration enumeration_;
};

}  // namespace

void exhaust_within(Work sizes, Part& part, Parity& parity, Prober* prober) {
    Enumeration enumeration(parity, part.members, prober);
    enumerate(part, enumeration, parity.domains().budget(), sizes * part.size);
    enumeration.abandon();
}

std::unique_ptr<Engine> start_enumeration(Round& round) {
    if (!round.number || !few_solutions(round.part)) return nullptr;
    return std::make_unique<Exhaustion>(round);
}

}  // namespace bnr
