#include "search/exhaustion.hpp"

#include "perfect/cases.hpp"

namespace bnr {
namespace {

// Shares of work, as multiples of the size of the part.
constexpr Work kPlainEnumeration = 50, kProbedEnumeration = 100;
constexpr Work kBeforeCases = 30, kCheapEquations = 500;

// Enumeration gives up after this many solutions that cost it under 1 / kCloseness of the size.
constexpr int kManySolutions = 6, kCloseness = 6;

void enumerate(Part& part, Enumeration& enumeration, Budget& budget, Work work) {
    const Work until = budget.spent() + work;
    const std::int64_t nodes_before = enumeration.nodes();
    while (few_solutions(part)) {
        const Work before = budget.spent();
        const Enumeration::Event event = enumeration.next(until);
        if (event == Enumeration::kExhausted) part.lower = part.upper;
        if (event != Enumeration::kSolution) break;
        part.offer(enumeration.labels());
        part.close_solutions += kCloseness * (budget.spent() - before) < part.size;
    }
    part.incumbent.nodes += enumeration.nodes() - nodes_before;
}

void exhaust_within(Work share, Part& part, Parity& parity, Prober* prober) {
    Enumeration enumeration(parity, part.members, prober);
    enumerate(part, enumeration, parity.domains().budget(), share * part.size);
    enumeration.abandon();
}

}  // namespace

bool few_solutions(const Part& part) { return part.close_solutions < kManySolutions; }

void exhaust_briefly(Part& part, Parity& parity, Prober* prober) {
    exhaust_within(prober ? kProbedEnumeration : kPlainEnumeration, part, parity, prober);
}

// The cheap steps come first: enumeration gets its share before a system or an exact cover that
// would take far longer to solve.
void prepare_part(Part& part, Parity& parity, Prober* prober, const Techniques& techniques,
                  bool few) {
    Cases cases(parity, part.members, techniques);
    // Probing settles many lattices sooner than their cases do. Among hubs it gets nowhere.
    const bool is_lattice = cases.any() && part.incumbent.kernel.hubs.empty();
    if (techniques.enumeration && is_lattice && few && part.size > kSmallKernel) {
        exhaust_within(kBeforeCases, part, parity, prober);
        if (part.settled()) return;
    }
    const auto close_cases = [&](Work share) {
        if (!cases.close_dear(part, share) || part.settled() || !techniques.enumeration) return;
        part.close_solutions = 0;
        exhaust_briefly(part, parity, nullptr);
    };
    close_cases(Cases::kBrief);
    for (const Work most : {kCheapEquations * part.size, kEndless}) {
        if (part.settled()) return;
        const int mark = parity.domains().mark();
        if (!parity.adopt(part.members, techniques, most)) {
            parity.undo(mark);
            part.lower = part.upper;
        } else if (techniques.enumeration && (parity.active() || few)) {
            exhaust_briefly(part, parity, prober);
        }
        if (parity.postponed() == kEndless) break;
    }
    close_cases(Cases::kThorough);
}

bool Rival::has_a_chance(const Part& part, const Techniques& techniques) {
    return techniques.enumeration && few_solutions(part);
}

Rival::Rival(Part& part, const Parity& from, const Techniques& techniques)
    : part_(part),
      domains_(from.domains()),
      parity_(from, domains_),
      prober_(domains_),
      enumeration_(parity_, part.members, techniques.probing ? &prober_ : nullptr) {}

void Rival::take_turn(Work work) { enumerate(part_, enumeration_, domains_.budget(), work); }

}  // namespace bnr
