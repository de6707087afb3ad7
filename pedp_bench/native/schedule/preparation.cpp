#include "schedule/preparation.hpp"

#include "perfect/cases.hpp"
#include "schedule/booking.hpp"
#include "search/exhaustion.hpp"

namespace bnr {

// Enumeration gets its share before a system or an exact cover that would take far longer to solve.
void prepare_part(Part& part, Parity& parity, Prober* prober, const Techniques& techniques,
                  bool few) {
    Budget& budget = parity.domains().budget();
    const auto booked = [&](std::string_view technique, auto step) {
        const Booking booking(budget, technique, part);
        return step();
    };
    const auto enumerate = [&](Work sizes, Prober* with) {
        if (techniques.enumeration && !part.settled())
            booked("enumeration", [&] { exhaust_within(sizes, part, parity, with); });
    };
    Cases cases = booked("squares", [&] { return Cases(parity, part.members, techniques); });
    const auto close_cases = [&](Work sizes) {
        if (part.settled() || !booked("squares", [&] { return cases.close_dear(part, sizes); }))
            return;
        part.close_solutions = 0;
        enumerate(tuning::kBriefly, nullptr);
    };
    const auto adopt = [&](Work most) {
        const int mark = parity.domains().mark();
        if (parity.adopt(part.members, techniques, most)) return;
        parity.undo(mark);
        part.lower = part.upper;
    };

    close_cases(tuning::kBriefly);
    for (const Work most : {tuning::kCheapEquations * part.size, kEndless}) {
        if (part.settled()) return;
        booked("parity", [&] { adopt(most); });
        if (parity.active() || few) enumerate(tuning::kBriefly, prober);
        if (parity.postponed() == kEndless) break;
    }
    close_cases(tuning::kThoroughly);
}

}  // namespace bnr
