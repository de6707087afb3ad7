#include "search/lead.hpp"

#include "schedule/booking.hpp"

namespace bnr {

Lead::~Lead() {
    const Booking booking(round_.budget(), "search", part_);
    if (round_.number) consult();
    search_.abandon();
}

void Lead::take_turn(Work until) {
    const Techniques& techniques = round_.techniques;
    const Booking booking(round_.budget(), "search", part_);
    if (round_.number++) search_.lower_cutoff(part_.upper);
    else search_.start(part_.members, part_.upper);
    const Work before = round_.budget().spent();
    const Work turn = tuning::kTurn * part_.size;
    const bool over = search_.run(std::min(until, before + (techniques.search ? turn : 1)));
    consult();
    if (over) part_.lower = part_.upper;
    // Messages find a first solution much sooner than the relaxation does.
    const int wait = part_.upper < kInfinite ? tuning::kEarlyRounds : tuning::kLateRounds;
    if (!part_.settled() && techniques.relaxation && round_.waited(wait) &&
        !std::exchange(round_.relaxed, true)) {
        search_.relax(part_.upper);
        consult();
    }

    const Work taken = round_.budget().spent() - before;
    round_.turn = std::max(turn, taken);
    round_.searched += taken;
}

void Lead::consult() {
    part_.upper = search_.take_best(part_.incumbent.labelling, part_.upper);
    part_.lower = std::max(part_.lower, search_.root_bound());
}

}  // namespace bnr
