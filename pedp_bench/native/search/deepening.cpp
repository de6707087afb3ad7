#include "search/deepening.hpp"

namespace bnr {
namespace {

// Of one pass's work to that of the pass before: the step grows below the first ratio and shrinks
// above the second. At the third the pass is given up for a shorter step.
constexpr Work kTooSlowGrowth = 2, kTooFastGrowth = 4, kHopelessGrowth = 6;
constexpr Work kShortestPass = 200;  // as a multiple of the size

}  // namespace

Deepening::Deepening(Part& part, const Parity& from, int mark, const Ordering& ordering,
                     const Techniques& techniques, bool relaxed)
    : part_(part),
      domains_(from.domains()),
      parity_(from, domains_),
      search_(part.incumbent.kernel, parity_, ordering, techniques),
      relaxed_(relaxed),
      step_(1 + std::min((part.upper - part.lower) / 64, std::abs(part.lower) / 400)),
      last_pass_(kShortestPass * part.size) {
    parity_.undo(mark);
}

void Deepening::take_turn(Work work) {
    Budget& budget = domains_.budget();
    for (credit_ += work; credit_ > 0;) {
        const Work before = budget.spent();
        if (!in_pass_ && !begin_pass()) {
            credit_ = 0;
            return;
        }
        const Work begun = budget.spent();  // the root costs the same whatever the step
        const std::int64_t nodes = search_.nodes();
        search_.lower_cutoff(part_.upper);
        const bool over = search_.run(before + credit_);
        part_.incumbent.nodes += search_.nodes() - nodes;
        part_.upper = search_.take_best(part_.incumbent.labelling, part_.upper);
        credit_ -= budget.spent() - before + 1;
        this_pass_ += budget.spent() - begun;
        if (over) {
            end_pass();
        } else if (step_ > 1 && this_pass_ > kHopelessGrowth * last_pass_) {
            search_.abandon();
            in_pass_ = false;
            step_ = (step_ + 3) / 4;
        }
    }
}

bool Deepening::begin_pass() {
    if (part_.upper - part_.lower < 2) return false;  // the first search asks the same question
    step_ = std::min(step_, (part_.upper - part_.lower) / 2);
    cutoff_ = part_.lower + step_;
    this_pass_ = 0;
    in_pass_ = true;
    if (std::exchange(started_, true)) search_.restart(cutoff_);
    else search_.start(part_.members, cutoff_, relaxed_);
    return true;
}

void Deepening::end_pass() {
    in_pass_ = false;
    part_.lower = std::max(part_.lower, std::min(cutoff_, part_.upper));
    if (this_pass_ < kTooSlowGrowth * last_pass_) step_ += (step_ + 1) / 2;
    else if (this_pass_ > kTooFastGrowth * last_pass_) step_ = (step_ + 1) / 2;
    last_pass_ = std::max(this_pass_, kShortestPass * part_.size);
}

}  // namespace bnr
