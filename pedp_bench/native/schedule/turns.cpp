// The one loop that hands out work.
#include "schedule/booking.hpp"
#include "schedule/engine.hpp"

namespace bnr {

void take_turns(Round round, Work most) {
    struct Seat {
        std::string_view name;
        bool on;
        std::unique_ptr<Engine> (*start)(Round&);
        std::unique_ptr<Engine> engine = nullptr;
    };
#define BNR_SEAT(name, kinds) {#name, round.techniques.name, start_##name},
    Seat seats[] = {{"search", true, start_search}, BNR_TECHNIQUES(BNR_NOTHING, BNR_SEAT)};
#undef BNR_SEAT

    Part& part = round.part;
    Budget& budget = round.budget();
    round.until = most == kEndless ? kEndless : budget.spent() + most;
    bool worth_copies = part.members.size() > round.kernel().size() / 100;
    for (round.number = 1; !part.settled() && budget.spent() < round.until; ++round.number) {
        for (Seat& seat : seats) {
            if (!seat.on || part.settled()) continue;
            if (&seat - seats > 2 && !worth_copies &&
                round.number * round.turn < 100 * Work{round.kernel().size()})
                continue;
            const Booking booking(budget, seat.name, part);
            if (!seat.engine) seat.engine = seat.start(round);
            if (const Work work = seat.engine ? seat.engine->share() : 0) seat.engine->run(work);
        }
    }
}

}  // namespace bnr
